import type { FileChoices } from "../../shared/source.ts";
import { SETTING_LABELS as LABELS } from "../../text/messages.ts";
import { Choice, Entry } from "../parts/fields.tsx";

const NUMBERS = {
  instance: LABELS.instance,
  dueFactor: LABELS["due-factor"],
  jobs: LABELS.jobs,
  machines: LABELS.machines,
};

/** What a benchmark file, or text in an unusual encoding, does not say itself. */
export function FileSettings({ choices, onChange }: { choices: FileChoices; onChange(choices: FileChoices): void }) {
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
          value={choices[name as keyof typeof NUMBERS]?.toString()}
          onChange={(text) => set({ [name]: text ? Number(text) : undefined })}
        />
      ))}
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
