import type { SheetReading, TableOptions } from "@punctual/solvers/tables";
import type { Cell } from "../../shared/source.ts";
import { mapColumn } from "../../state/editing.ts";
import { spaced } from "../../text/messages.ts";

interface Props {
  headers: Cell[];
  column: number;
  reading: SheetReading;
  options: TableOptions;
}

/** Shows what a column was read as, and lets the user say otherwise. */
export function ColumnMenu({ headers, column, reading: { fields = [], uses, role }, options }: Props) {
  if (headers[column] === undefined) return null;
  const header = String(headers[column]);
  const use = uses?.[column];
  const unused = role === "jobs" ? "carried through" : "not used";
  const chosen = options.columns?.find(
    ([field, name]) => name === header && [...fields, "details"].includes(field),
  )?.[0];
  return (
    <select
      class={use ? "mapping" : "mapping is-unused"}
      aria-label={`Read ${header} as`}
      value={chosen ?? ""}
      onChange={(event) => mapColumn(header, event.currentTarget.value, headers.map(String))}
    >
      <option value="">{chosen ? "automatic" : spaced(use ?? unused)}</option>
      <optgroup label="Read it as">
        {fields.map((field) => (
          <option key={field} value={field}>
            {spaced(field)}
          </option>
        ))}
        <option value="details">{unused}</option>
      </optgroup>
    </select>
  );
}
