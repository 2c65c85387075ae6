import type { FileChoices } from "../../shared/source.ts";
import { SETTING_LABELS as LABELS } from "../../text/messages.ts";
import { Choice, Entry } from "../parts/fields.tsx";

const NUMBERS = {
  instance: LABELS.instance,
  jobs: LABELS.jobs,
  machines: LABELS.machines,
};

/** Two factors make a window. */
function dueFactorOf(text: string): FileChoices["dueFactor"] {
  const [from, to] = text.split(":").map(Number);
  return text ? (to === undefined ? from : [from, to]) : undefined;
}

interface Props {
  choices: FileChoices;
  onChange(choices: FileChoices): void;
}

/** What a benchmark file, or text in an unusual encoding, does not say itself. */
export function FileSettings({ choices, onChange }: Props) {
  const set = (change: FileChoices): void => onChange({ ...choices, ...change });
  return (
    <div class="settings">
      <Entry
        label={LABELS.format}
        value={choices.format}
        hint="Automatic"
        onChange={(text) => set({ format: text || undefined })}
      />
      {Object.entries(NUMBERS).map(([name, label]) => (
        <Entry
          key={name}
          label={label}
          isNumber
          value={choices[name as keyof typeof NUMBERS]}
          onChange={(text) => set({ [name]: text ? Number(text) : undefined })}
        />
      ))}
      <Entry
        label={LABELS["due-factor"]}
        value={[choices.dueFactor].flat().join(":")}
        hint="0.4, or 0.2:0.5"
        onChange={(text) => set({ dueFactor: dueFactorOf(text) })}
      />
      <Entry
        label={LABELS.encoding}
        value={choices.encoding}
        hint="Automatic"
        onChange={(text) => set({ encoding: text || undefined })}
      />
      <Choice
        label={LABELS.idle}
        value={choices.idle}
        choices={[
          ["", "Automatic"],
          ["true", "Allowed"],
          ["false", "Forbidden"],
        ]}
        onChange={(text) => set({ idle: text ? text === "true" : undefined })}
      />
    </div>
  );
}
