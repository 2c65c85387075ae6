// The columns that the user has mapped to fields.
import { InputError, show } from "../../model/input-error.ts";
import { nearest } from "../../model/nearest.ts";
import { columnAt, columnsOf, isHeaded, positionIn } from "../columns.ts";
import type { Sheet } from "../files/sheet.ts";
import { squash } from "../headers.ts";
import type { Intake } from "../intake.ts";
import { ROLES, type TableOptions } from "../options.ts";
import { fitsAmong } from "../recognition.ts";
import { JOBS, ROUTINGS } from "../vocabulary/job-fields.ts";
import { CHANGEOVERS, CREWS, HOLIDAYS, LINKS, MACHINES, SHIFTS, TOOLS } from "../vocabulary/plant-fields.ts";

const VOCABULARIES = [JOBS, ROUTINGS, MACHINES, CHANGEOVERS, SHIFTS, HOLIDAYS, TOOLS, CREWS, LINKS];
const MOST_TITLE_ROWS = 50;

/** A field may be spelt loosely or by one of its headers, may have its kind of table in front, and may come second. */
export function fieldFirst(pair: [string, string]): [string, string] {
  const fields = [...VOCABULARIES.flatMap(Object.keys), "details"];
  const byName = (word: string): string | undefined => fields.find((field) => squash(field) === squash(word));
  const byHeader = (word: string): string | undefined =>
    fitsAmong([columnAt(0, word)], [], JOBS).find(({ isGuess, isPlain }) => isPlain || (!isGuess && word === pair[0]))
      ?.field;
  for (const find of [byName, byHeader]) {
    for (const [word, header] of [pair, pair.toReversed()]) {
      const role = ROLES.find((one) => word.toLowerCase().startsWith(`${one}.`));
      const field = find(role ? word.slice(role.length + 1) : word);
      if (field !== undefined) return [role ? `${role}.${field}` : field, header];
    }
  }
  throw new InputError(`--column: there is no field ${show(pair[0])}; did you mean "${nearest(pair[0], fields)}"?`);
}

/** Before any table is read, so that a misspelt header is not reported as a missing column. */
export function requireMappedHeaders({ columns = [], headerRow }: TableOptions, sheets: Sheet[]): void {
  if (columns.length === 0) return;
  const top = sheets.flatMap(({ rows }) =>
    rows.filter(({ number }, at) => at < MOST_TITLE_ROWS || number === headerRow).flatMap(columnsOf),
  );
  for (const [, header] of columns) {
    if (positionIn(header) !== undefined || top.some((column) => isHeaded(column, header))) continue;
    const meant = nearest(
      header,
      top.map((column) => column.header),
    );
    throw new InputError(`--column: no table has a column ${show(header)}; did you mean ${show(meant)}?`);
  }
}

export function requireMetColumns({ options, metColumns }: Intake): void {
  const [field, header] = options.columns?.find((pair) => !metColumns.has(pair)) ?? [];
  if (header === undefined) return;
  throw new InputError(`--column: the table with the column ${show(header)} has no field ${field}; name another`);
}
