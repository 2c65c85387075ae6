// A sheet as the grid shows it: the header first, then all other rows, and a spare column and row to type into.
import type { OpenSheet, SheetReading } from "@punctual/solvers/tables";
import { type Cell, type CellEdit, type SheetRow, widthOf } from "../../shared/source.ts";
import { labelOfUse } from "../../text/fields.ts";

export const ROW_HEIGHT = 32;
export const NUMBER_WIDTH = 52;
const SAMPLE_ROWS = 60;

export interface Position {
  /** An index into `rows`. */
  row: number;
  column: number;
}

export interface GridModel {
  rows: SheetRow[];
  /** The left edge of each column, and the right edge of the last. */
  edges: number[];
  /** By `keyOf`. */
  faults: Map<string, string>;
  hasSpareRow: boolean;
  /** It has nothing but its headers. */
  isEmpty: boolean;
}

/** A workbook's numbers have the noise of binary arithmetic, which a spreadsheet does not show either. */
export function cellText(cell: Cell): string {
  return String(typeof cell === "number" && !Number.isInteger(cell) ? Number(cell.toPrecision(10)) : (cell ?? ""));
}

export function keyOf(rowNumber: number, column: number): string {
  return `${rowNumber}/${column}`;
}

export function gridOf(sheet: OpenSheet, reading: SheetReading, hasSpareRow: boolean): GridModel {
  const header = sheet.rows.find(({ number }) => number === reading.header) ??
    sheet.rows[0] ?? { number: 1, cells: [] };
  const rows = [header, ...sheet.rows.filter((row) => row !== header)];
  if (hasSpareRow) rows.push({ number: (sheet.rows.at(-1) ?? header).number + 1, cells: [] });
  const sample = rows.slice(0, SAMPLE_ROWS).filter(({ number }) => number > header.number);
  const edges = [NUMBER_WIDTH];
  for (let column = 0, count = widthOf(sheet); column <= count; column++) {
    const lengths = sample.map(({ cells }) => cellText(cells[column]).length);
    const title = String(header.cells[column] ?? "").length;
    const use = labelOfUse(reading.uses?.[column] ?? "carried through");
    // A header may take two lines.
    const letters = Math.max(title > 14 ? title / 2 + 3 : title, ...lengths);
    edges.push(
      edges[column] +
        Math.round(Math.min(340, Math.max(reading.fields ? 50 + 6.4 * use.length : 0, 88, 26 + 7.2 * letters))),
    );
  }
  const faults = new Map(reading.faults.map(({ row, column, message }) => [keyOf(row, column), message]));
  const isEmpty = rows.slice(1).every(({ cells }) => cells.every((cell) => cell === undefined));
  return { rows, edges, faults, hasSpareRow, isEmpty };
}

/** Cells as a spreadsheet copies them: tabs between them, and quotes round any that holds a tab or a line break. */
function editsAt(text: string, { rows }: GridModel, at: Position): CellEdit[] {
  const edits: CellEdit[] = [];
  const last = Math.max(rows[0].number, (rows.at(-1) as SheetRow).number);
  let { row, column } = at;
  const cells = text.replace(/\r\n?/g, "\n").replace(/\n?$/, "\n");
  for (const [, quoted, plain, end] of cells.matchAll(/(?:"((?:[^"]|"")*)"|([^\t\n]*))([\t\n])/g)) {
    const value = (quoted?.replaceAll('""', '"') ?? plain).trim() || undefined;
    edits.push({ row: rows[row]?.number ?? last + row - rows.length + 1, column, value });
    [row, column] = end === "\t" ? [row, column + 1] : [row + 1, at.column];
  }
  return edits;
}

/** In an empty table, a block that begins with headers brings its own in the place of the table's. */
export function pastedEdits(text: string, grid: GridModel, at: Position): CellEdit[] {
  const [{ number, cells: headers }] = grid.rows;
  const whole = editsAt(text, grid, { row: 0, column: 0 });
  const first = whole.filter(({ row }) => row === number).map(({ value }) => String(value ?? "").toLowerCase());
  const isHeader = (text: string): boolean => headers.some((header) => String(header).toLowerCase() === text);
  if (!grid.isEmpty || first.length === whole.length || !first.some(isHeader)) return editsAt(text, grid, at);
  return [...headers.map((_, column) => ({ row: number, column, value: undefined })), ...whole];
}
