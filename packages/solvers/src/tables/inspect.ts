// For an editor: the cells of a file as plain data, and a reading of such cells that tells column by column and cell by
// cell what it made of them.
import { InputError } from "../model/input-error.ts";
import { openSheets } from "./files/open.ts";
import { type OpenSheet, plainSheet, sheetOf } from "./files/plain-sheets.ts";
import type { Sheet } from "./files/sheet.ts";
import type { Intake } from "./intake.ts";
import { ROLES, type TableFile, type TableOptions, type TableRole } from "./options.ts";
import { intakeFor, readCast, type TableReading } from "./problem/read.ts";
import { type Cast, castOpened } from "./problem/roles.ts";

export interface OpenFile extends Omit<TableFile, "content"> {
  sheets: OpenSheet[];
}

export interface SheetReading {
  /** Missing if the sheet is not used. */
  role?: TableRole;
  /** The number of the header row. Missing, like `fields` and `uses`, unless the sheet was read by its headers. */
  header?: number;
  /** What `columns` may name for this sheet. */
  fields?: string[];
  /** For each column, what it was read as: a field, perhaps with more words, as in "duration in minutes". */
  uses?: (string | undefined)[];
  /** The rows that were not read, as in "the total in row 9". */
  skipped?: string[];
  /** `row` is a row's number, and `column` counts from 0. The message begins with "is". */
  faults: { row: number; column: number; message: string }[];
}

export interface TableInspection extends Partial<TableReading> {
  notes: string[];
  warnings: string[];
  /** What `readTables` would throw. There is a problem if and only if there is no error. */
  error?: string;
  /** By file and sheet. */
  sheets: SheetReading[][];
}

/** Throws an InputError if the file is no table at all. */
export function openTable({ content, ...file }: TableFile, encoding?: string): OpenFile & { notes: string[] } {
  const notes: string[] = [];
  const sheets = openSheets(content, file.name ?? "", encoding, notes).map(plainSheet);
  return { ...file, sheets, notes };
}

/** Reads as `readTables` does, and throws for no fault of the input. */
export function inspectTables(files: OpenFile[], options: TableOptions = {}): TableInspection {
  const opened = files.map(({ name, sheets }) => sheets.map((sheet) => sheetOf(sheet, name ?? "")));
  const notes: string[] = [];
  let cast: Cast | undefined;
  let intake: Intake | undefined;
  let outcome: Pick<TableInspection, "problem" | "error">;
  try {
    const empty = opened.flat().find(({ rows }) => rows.length === 0);
    if (empty || !opened[0]?.length) throw new InputError(`${empty?.place || "the table"} is empty; give it headers`);
    cast = castOpened(files, opened, options, notes);
    intake = intakeFor(cast, options, notes);
    outcome = { problem: readCast(cast, intake).problem };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    outcome = { error: error.message };
  }
  const sheets = opened.map((own) => own.map((sheet) => readingOf(sheet, cast, intake)));
  return { ...outcome, notes, warnings: intake?.warnings ?? [], sheets };
}

function readingOf(sheet: Sheet, cast?: Cast, intake?: Intake): SheetReading {
  const table = intake?.tables.find((one) => one.sheet === sheet);
  const faults = (intake?.faults.cells ?? []).flatMap(({ sheet: own, ...fault }) => (own === sheet ? [fault] : []));
  return {
    role:
      ROLES.find((role) => cast?.[role].includes(sheet)) ?? ROLES.find((role) => cast?.holdings.get(sheet) === role),
    header: table?.headerRow.number,
    fields: table && Object.keys(table.vocabulary),
    uses: table?.all.map((column) => table.uses.get(column)),
    skipped: table?.skipped.length ? table.skipped : undefined,
    faults,
  };
}
