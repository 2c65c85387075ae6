// What the user says about one sheet. It is kept with that sheet, so it bears on no other.
import type { OpenSheet, TableOptions } from "@punctual/solvers/tables";
import { columnLetters } from "./letters.ts";
import { type Cell, placesOf, type SheetPlace, type SheetRow, type Source, sheetAt, withSheet } from "./source.ts";

export type SheetAnswers = NonNullable<OpenSheet["answers"]>;

export type Change = (source: Source) => Source;

const positionOf = (column: number): string => `@${columnLetters(column)}`;

/** A header finds its column in tomorrow's export too. One that repeats, or is missing, needs its position. */
function nameOfColumn(headers: Cell[], column: number): string {
  const own = headers[column];
  return own !== undefined && headers.indexOf(own) === headers.lastIndexOf(own) ? String(own) : positionOf(column);
}

/** -1 if there is none. */
export function columnNamed(headers: Cell[], name: string): number {
  const plain = (text: Cell): string => String(text ?? "").toLowerCase();
  const exact = headers.findIndex((header) => header !== undefined && String(header) === name);
  if (exact >= 0) return exact;
  if (!/^@[A-Z]{1,3}$/.test(name)) return headers.findIndex((header) => plain(header) === plain(name));
  return [...name.slice(1)].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

export function withAnswers(source: Source, place: SheetPlace, answers: SheetAnswers): Source {
  return withSheet(source, place, { answers: { ...sheetAt(source, place).answers, ...answers } });
}

/** Only one column of a sheet can give a field. Without a field, the reader decides. */
export function withField(source: Source, place: SheetPlace, headers: Cell[], column: number, field: string): Source {
  const others = (sheetAt(source, place).answers?.columns ?? []).filter(
    ([own, name]) => columnNamed(headers, name) !== column && (own !== field || field === "details"),
  );
  return withAnswers(source, place, { columns: field ? [...others, [field, nameOfColumn(headers, column)]] : others });
}

/** A column keeps its field under a new header. `source` has the new headers already. */
export function withHeadersRenamed(source: Source, place: SheetPlace, before: SheetRow): Source {
  const { rows, answers } = sheetAt(source, place);
  const headers = rows.find(({ number }) => number === before.number)?.cells ?? [];
  if (!answers?.columns || headers === before.cells) return source;
  const columns = answers.columns.flatMap(([field, name]): [string, string][] => {
    const column = columnNamed(before.cells, name);
    return headers[column] === undefined && !name.startsWith("@") ? [] : [[field, nameOfColumn(headers, column)]];
  });
  return withAnswers(source, place, { columns });
}

/** Only one sheet can hold the jobs. */
export function withRole(source: Source, place: SheetPlace, role: SheetAnswers["role"]): Source {
  const rivals = role === "jobs" ? placesOf(source).filter((one) => sheetAt(source, one).answers?.role === role) : [];
  const freed = rivals.reduce((sofar, rival) => withAnswers(sofar, rival, { role: undefined }), source);
  return withAnswers(freed, place, { role });
}

export function withOptions(source: Source, options: TableOptions): Source {
  return { ...source, options: { ...source.options, ...options } };
}
