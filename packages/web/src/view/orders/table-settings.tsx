import type { TableOptions } from "@punctual/solvers/tables";
import type { Source } from "../../shared/source.ts";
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

/** For text that is not Unicode, by the languages that each is for. */
const ENCODINGS: [string, string][] = [
  ["", "Western European"],
  ["windows-1250", "Central European"],
  ["windows-1257", "Baltic"],
  ["windows-1251", "Cyrillic"],
  ["windows-1253", "Greek"],
  ["windows-1254", "Turkish"],
  ["windows-1255", "Hebrew"],
  ["windows-1256", "Arabic"],
  ["windows-874", "Thai"],
  ["windows-1258", "Vietnamese"],
  ["gb18030", "Chinese, simplified"],
  ["big5", "Chinese, traditional"],
  ["shift_jis", "Japanese"],
  ["euc-kr", "Korean"],
  ["macintosh", "Old Mac"],
];

interface Props {
  source: Source;
  onOptions(options: TableOptions): void;
  onEncoding(encoding: string | undefined): void;
}

/** These go before what the tables say. */
export function TableSettings({ source: { options, original }, onOptions, onEncoding }: Props) {
  const encoding = original?.choices.encoding ?? "";
  const isListed = ENCODINGS.some(([name]) => name === encoding);
  const setText = (name: keyof TableOptions) => (text: string) => onOptions({ [name]: text || undefined });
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
        onChange={(text) => onOptions({ machines: text ? Number(text) : undefined })}
      />
      {original && (
        <Choice
          label={LABELS.encoding}
          value={encoding}
          choices={isListed ? ENCODINGS : [...ENCODINGS, [encoding, encoding]]}
          onChange={(name) => onEncoding(name || undefined)}
        />
      )}
    </div>
  );
}
