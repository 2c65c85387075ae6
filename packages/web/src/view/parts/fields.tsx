import { useRef } from "preact/hooks";
import { Button } from "./button.tsx";

interface FieldProps {
  label: string;
  value: string | number | boolean | undefined;
  onChange(value: string): void;
}

/** `choices` are pairs of a value and its text. */
export function Choice({
  label,
  value,
  choices,
  onChange,
  disabled,
}: FieldProps & { choices: [string | number, string][]; disabled?: boolean }) {
  // It shows a choice only once that has been accepted.
  const choose = ({ currentTarget: own }: { currentTarget: HTMLSelectElement }): void => {
    const chosen = own.value;
    own.value = String(value ?? "");
    onChange(chosen);
  };
  return (
    <label class="field">
      <span>{label}</span>
      <select value={String(value ?? "")} disabled={disabled} onChange={choose}>
        {choices.map(([own, text]) => (
          <option key={own} value={own}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}

/** Tells of a change only when the user has finished typing. */
export function Entry({ label, value, hint, isNumber, onChange }: FieldProps & { hint?: string; isNumber?: boolean }) {
  return (
    <label class="field">
      <span>{label}</span>
      <input
        key={String(value)}
        type={(isNumber ? "number" : "text") as "text"}
        step="any"
        defaultValue={String(value ?? "")}
        placeholder={hint}
        onChange={(event) => onChange(event.currentTarget.value.trim())}
      />
    </label>
  );
}

export function FileButton({
  label,
  look,
  onFiles,
}: {
  label: string;
  look?: "primary";
  onFiles(files: File[]): void;
}) {
  const input = useRef<HTMLInputElement>(null);
  const take = ({ currentTarget: own }: { currentTarget: HTMLInputElement }): void => {
    if (own.files?.length) onFiles([...own.files]);
    own.value = "";
  };
  return (
    <>
      <Button label={label} look={look} onClick={() => input.current?.click()} />
      <input ref={input} type="file" multiple hidden onChange={take} />
    </>
  );
}
