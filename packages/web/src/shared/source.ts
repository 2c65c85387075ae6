// The user's orders as cells. They are what is edited, saved and shared; the problem is only ever derived from them.
import type { MethodInfo } from "@punctual/solvers";
import type { ReadOptions } from "@punctual/solvers/formats";
import type {
  OpenFile,
  OpenSheet,
  SheetReading,
  TableOptions,
  TableProfile,
  TableRole,
} from "@punctual/solvers/tables";

export type SheetRow = OpenSheet["rows"][number];
export type Cell = SheetRow["cells"][number];

export interface InputFile {
  name: string;
  content: Uint8Array | string;
  /** For a table that the page begins. */
  holds?: TableRole;
}

export interface ExportKind {
  /** Those of its orders, as one text. */
  headers: string;
  profile: TableProfile;
}

/** What a file may need said about it before it can be opened. */
export type FileChoices = Omit<ReadOptions, "fileName"> & { encoding?: string };

export interface Source {
  /** A JSON problem is laid out as two sheets: a row for each job, and one for each other field. */
  kind: "tables" | "json";
  title: string;
  files: OpenFile[];
  /** Without the answers about sheets and columns, which each sheet has itself. */
  options: TableOptions;
  /** From opening the files. */
  notes: string[];
  /** Kept where opening took a guess or a choice, so that it can be made again: a benchmark's instance, an encoding. */
  original?: { inputs: InputFile[]; choices: FileChoices };
  /** It is an example and has not been edited, so it is not worth keeping. */
  isExample?: boolean;
  /** It began as an empty table, and so is no export of any kind. */
  isTyped?: boolean;
}

export interface Reading {
  /** The valid problem as JSON, which costs the page nothing to hand to a worker. Missing if there is an `error`. */
  problem?: string;
  error?: string;
  name?: string;
  jobCount: number;
  notes: string[];
  /** What may have been misread in tables. They stand beside any plan, and go into its files. */
  warnings: string[];
  /** By file and sheet. */
  sheets: SheetReading[][];
  /** The solving methods that apply. */
  methods: MethodInfo[];
  /** A matrix has a row for each job, so a new job would have no setups. */
  hasSetupsByJob?: boolean;
}

export type SheetPlace = [file: number, sheet: number];

export interface CellEdit {
  /** The row's number. A row that does not exist is added. */
  row: number;
  column: number;
  value: Cell;
}

export function sheetAt({ files }: Source, [file, sheet]: SheetPlace): OpenSheet {
  return files[file].sheets[sheet];
}

const UNREAD: SheetReading = { faults: [] };

/** The reading may be from before the sheet was added. */
export function readingAt({ sheets }: Reading, [file, sheet]: SheetPlace): SheetReading {
  return sheets[file]?.[sheet] ?? UNREAD;
}

/** By this computer's clock. */
export function dayOf(moment: number): string {
  return new Date(moment - 60_000 * new Date(moment).getTimezoneOffset()).toISOString().slice(0, 10);
}

export function placesOf({ files }: Source): SheetPlace[] {
  return files.flatMap(({ sheets }, file) => sheets.map((_, sheet): SheetPlace => [file, sheet]));
}

export function widthOf({ rows }: OpenSheet): number {
  return rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
}

/** All else is shared with `source`, which keeps the history small. */
export function withSheet(source: Source, [file, sheet]: SheetPlace, change: Partial<OpenSheet>): Source {
  const own = source.files[file];
  const sheets = own.sheets.with(sheet, { ...own.sheets[sheet], ...change });
  return { ...source, isExample: false, files: source.files.with(file, { ...own, sheets }) };
}

export function withRows(source: Source, place: SheetPlace, rows: SheetRow[]): Source {
  return withSheet(source, place, { rows });
}

/** A file goes with its last sheet, and so does all that was kept of its opening. */
export function withoutSheet(source: Source, [file, sheet]: SheetPlace): Source {
  const { files, notes, original } = source;
  const { name, sheets } = files[file];
  if (sheets.length > 1)
    return { ...source, files: files.with(file, { ...files[file], sheets: sheets.toSpliced(sheet, 1) }) };
  const inputs = original?.inputs.filter((input) => input.name !== name) ?? [];
  return {
    ...source,
    files: files.toSpliced(file, 1),
    notes: notes.filter((note) => !note.startsWith(`${name}: `)),
    original: original && inputs.length > 0 ? { ...original, inputs } : undefined,
  };
}

export function withCells(source: Source, place: SheetPlace, edits: CellEdit[]): Source {
  const rows = new Map(sheetAt(source, place).rows.map((row) => [row.number, row]));
  for (const { row: number, column, value } of edits) {
    const row = rows.get(number) ?? { number, cells: [] };
    const cells = Array.from({ length: Math.max(row.cells.length, column + 1) }, (_, index) => row.cells[index]);
    rows.set(number, { ...row, cells: cells.with(column, value) });
  }
  const inOrder = [...rows.values()].sort((first, second) => first.number - second.number);
  return withRows(source, place, inOrder);
}

/** A use such as "id and route" or "duration in minutes" names its fields in whole words. */
export function columnOf({ uses = [] }: SheetReading, field: string): number {
  return uses.findIndex((use) => use?.split(" and ").some((part) => part.split(" ")[0] === field));
}
