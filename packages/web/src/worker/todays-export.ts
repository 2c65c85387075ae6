// Today's export in the place of yesterday's. The rest of the plant, and all that the user has said about it, stays.
import { InputError } from "@punctual/solvers";
import type { OpenSheet } from "@punctual/solvers/tables";
import {
  type InputFile,
  placesOf,
  type Reading,
  type SheetPlace,
  type Source,
  sheetAt,
  withCells,
  withRows,
} from "../shared/source.ts";
import { type Opened, openFiles } from "./opening.ts";
import { type AnyProblem, awaitedBy, jobsById } from "./problems.ts";
import { readingOf } from "./reading.ts";
import { inspectTables } from "./tables.ts";

/** `linked` is the problem with its links to jobs that it does not list, if there are any. Throws if it cannot be read. */
export async function withExport(before: Source, inputs: InputFile[]): Promise<Opened & { linked?: string }> {
  const isTables = before.kind === "tables";
  const today = await openFiles({ inputs, choices: { encoding: before.original?.choices.encoding } });
  let { source } = today;
  if (isTables && source.kind === "tables") source = merged(before, await readingOf(before), today);
  let reading = await readingOf(source);
  const mayHaveGone = reading.error && source.kind === "tables";
  const linked = mayHaveGone
    ? inspectTables(source.files, { ...source.options, allowAbsent: true }).problem
    : undefined;
  if (linked) {
    source = withoutGoneLinks(source, reading, linked as AnyProblem);
    reading = await readingOf(source);
  }
  if (reading.problem) return { source, reading, linked: linked && JSON.stringify(linked) };
  // The sheet has kept yesterday's name.
  const [{ name = inputs[0].name }] = before.files;
  throw new InputError(inputs.length > 1 ? reading.error : reading.error?.replaceAll(name, () => inputs[0].name));
}

/** A sheet takes the place of the one with its name, or else of the one that holds the same. */
function merged(before: Source, { sheets }: Reading, today: Opened): Source {
  let source: Source = { ...before, original: undefined, isExample: false };
  const open = new Set(placesOf(before));
  const take = (fits: (place: SheetPlace) => boolean): SheetPlace | undefined => {
    const place = [...open].find(fits);
    return place && open.delete(place) ? place : undefined;
  };
  const places = placesOf(today.source);
  const namesakes = places.map((own) =>
    take((place) => sheetAt(before, place).name === sheetAt(today.source, own).name),
  );
  for (const [index, own] of places.entries()) {
    const sheet = sheetAt(today.source, own);
    const { role } = today.reading.sheets[own[0]]?.[own[1]] ?? {};
    const holds = role ?? (index === 0 ? "jobs" : undefined);
    const place = namesakes[index] ?? (holds && take(([file, at]) => sheets[file][at].role === holds));
    if (place) source = withSheetOfToday(source, place, sheets[place[0]][place[1]].header, sheet);
    else if (role) source = { ...source, files: [...source.files, { name: sheet.name, sheets: [sheet] }] };
  }
  return source;
}

/** What the user has said about a column must still meet that column, so each keeps its place under the old header. */
function withSheetOfToday(source: Source, place: SheetPlace, header: number | undefined, today: OpenSheet): Source {
  const old = sheetAt(source, place);
  const [before, after] = [old, today].map(({ rows }) =>
    Array.from(rows.find(({ number }) => number === header)?.cells ?? []),
  );
  const free = new Set(after.keys());
  const columns = before.map((title) => {
    const column = [...free].find((other) => after[other] === title);
    return column !== undefined && free.delete(column) ? column : -1;
  });
  const isInPlace = columns.every((column, index) => column === index || (column < 0 && index >= after.length));
  const order = [...columns, ...free];
  const rows =
    isInPlace || columns.every((column) => column < 0)
      ? today.rows
      : today.rows.map(({ width: _, ...row }) => ({
          ...row,
          cells: [...order.map((column) => row.cells[column]), ...row.cells.slice(after.length)],
        }));
  const { sheets, ...file } = source.files[place[0]];
  const sheet = { ...old, rows, delimiter: today.delimiter, countsFrom1904: today.countsFrom1904 };
  return { ...source, files: source.files.with(place[0], { ...file, sheets: sheets.with(place[1], sheet) }) };
}

/** An export drops finished orders, while those that waited for them still name them, perhaps in each of their rows. */
function withoutGoneLinks(before: Source, { sheets }: Reading, linked: AnyProblem): Source {
  const listed = jobsById(linked);
  const gone = new Set(linked.jobs.flatMap(awaitedBy).filter((id) => !listed.has(id)));
  let source = before;
  for (const place of placesOf(before)) {
    const { role, faults, header = 0 } = sheets[place[0]][place[1]];
    const { rows } = sheetAt(source, place);
    const edits = [...new Set(faults.map(({ column }) => column))].flatMap((column) =>
      rows.flatMap(({ number: row, cells }) => {
        const cell = String(cells[column]);
        const names = gone.has(cell) ? [cell] : cell.split(/[,;]/.test(cell) ? / *[,;] */ : /[ /]+/);
        const rest = names.filter((name) => !gone.has(name));
        return row > header && rest.length < names.length ? { row, column, value: rest.join(", ") || undefined } : [];
      }),
    );
    const emptied = new Set(edits.flatMap(({ row, value }) => (role === "links" && !value ? row : [])));
    source = withCells(source, place, edits);
    source = withRows(
      source,
      place,
      sheetAt(source, place).rows.filter(({ number }) => !emptied.has(number)),
    );
  }
  return source;
}
