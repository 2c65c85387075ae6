// A sheet as the grid shows it: the header first, then all other rows, and a spare column and row to type into.
import type { OpenSheet, SheetReading } from "@punctual/solvers/tables";
import { type CellEdit, type SheetRow, widthOf } from "../../shared/source.ts";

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
    const lengths = sample.map(({ cells }) => String(cells[column] ?? "").length);
    const title = String(header.cells[column] ?? "").length;
    const use = reading.uses?.[column] ?? "carried through";
    // A header may take two lines.
    const letters = Math.max(title > 14 ? title / 2 + 3 : title, ...lengths);
    edges.push(
      edges[column] +
        Math.round(Math.min(340, Math.max(reading.fields ? 44 + 6.4 * use.length : 0, 88, 26 + 7.2 * letters))),
    );
  }
  const faults = new Map(reading.faults.map(({ row, column, message }) => [keyOf(row, column), message]));
  return { rows, edges, faults, hasSpareRow };
}

/** Cells as a spreadsheet copies them: tabs between them, and quotes round any that holds a tab or a line break. */
export function pastedEdits(text: string, { rows }: GridModel, at: Position): CellEdit[] {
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
