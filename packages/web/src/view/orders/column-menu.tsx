import type { OpenSheet, SheetReading } from "@punctual/solvers/tables";
import { columnNamed } from "../../shared/answers.ts";
import { columnLetters } from "../../shared/letters.ts";
import type { Cell } from "../../shared/source.ts";
import { fieldLabel, labelOfUse } from "../../text/fields.ts";

interface Props {
  sheet: OpenSheet;
  reading: SheetReading;
  column: number;
  headers: Cell[];
  onChoose(field: string): void;
}

/** Shows what a column was read as, and lets the user say otherwise. */
export function ColumnMenu({ sheet, reading: { fields = [], uses = [], role }, column, headers, onChoose }: Props) {
  const header = headers[column];
  if (header === undefined && column >= uses.length) return null;
  const use = uses[column];
  const said = sheet.answers?.columns?.find(([, name]) => columnNamed(headers, name) === column)?.[0];
  const chosen = said === "details" || fields.includes(said ?? "") ? said : undefined;
  const unused = role === "jobs" ? "carried through" : "not used";
  const choices = fields
    .map((field) => [field, fieldLabel(field)])
    .sort((one, other) => one[1].localeCompare(other[1]));
  return (
    <select
      class={use ? "mapping" : "mapping is-unused"}
      aria-label={`Read ${header ?? `column ${columnLetters(column)}`} as`}
      value={chosen ?? ""}
      onChange={(event) => onChoose(event.currentTarget.value)}
    >
      <option value="">{chosen ? "automatic" : use ? labelOfUse(use) : unused}</option>
      <option value="details">{fieldLabel("details")}</option>
      <optgroup label="Read it as">
        {choices.map(([field, label]) => (
          <option key={field} value={field}>
            {label}
          </option>
        ))}
      </optgroup>
    </select>
  );
}
