import type { TableOptions } from "@punctual/solvers/tables";
import { setOptions } from "../../state/editing.ts";
import { capitalised, SETTING_LABELS as LABELS } from "../../text/messages.ts";
import { Choice, Entry } from "../parts/fields.tsx";

const named = (...values: string[]): [string, string][] => values.map((value) => [value, capitalised(value)]);

const CHOICES: [name: "durationUnit" | "weightsPer" | "dateOrder" | "decimal", label: string, [string, string][]][] = [
  ["durationUnit", LABELS["duration-unit"], named("second", "minute", "hour", "day")],
  ["weightsPer", LABELS["weights-per"], named("minute", "hour", "day")],
  [
    "dateOrder",
    LABELS["date-order"],
    [
      ["dmy", "Day first"],
      ["mdy", "Month first"],
      ["ymd", "Year first"],
    ],
  ],
  ["decimal", LABELS.decimal, named("point", "comma")],
];

/** These go before what the tables say. */
export function TableSettings({ options }: { options: TableOptions }) {
  const setText = (name: keyof TableOptions) => (text: string) => setOptions({ [name]: text || undefined });
  return (
    <div class="settings">
      <Entry label={LABELS["plan-start"]} value={options.planStart} hint="Automatic" onChange={setText("planStart")} />
      <Entry label={LABELS["time-zone"]} value={options.timeZone} hint="Automatic" onChange={setText("timeZone")} />
      {CHOICES.map(([name, label, choices]) => (
        <Choice
          key={name}
          label={label}
          value={options[name]}
          choices={[["", "Automatic"], ...choices]}
          onChange={setText(name)}
        />
      ))}
      <Entry
        label={LABELS.machines}
        value={options.machines}
        hint="Automatic"
        isNumber
        onChange={(text) => setOptions({ machines: text ? Number(text) : undefined })}
      />
    </div>
  );
}
