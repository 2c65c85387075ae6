// Keeps the user's carried columns from being taken for a plan's own, whatever they are called.
import type { Cell, Sheet } from "../files/sheet.ts";
import { squash } from "../headers.ts";

/** The titles that count on the way back. No carried column is written under one of them. */
export const READ_BACK = [
  "Order",
  "Step",
  "Operation id",
  "Factory",
  "Machine",
  "Changeover start",
  "Start",
  "End",
  "Due",
  "Status",
  "Remount",
  "Plan start",
  "Replanned at",
  "Frozen until",
];

/** Every plan of ours has these, and each of its dispatch lists the first three. */
const SIGNATURE = ["Order", "Start", "Status", "Machine", "End", "Due", "Cost"];
const MOST_TITLE_ROWS = 50;

function headerOf({ rows }: Sheet, titles: string[]): number {
  return rows.slice(0, MOST_TITLE_ROWS).findIndex(({ cells }) => titles.every((title) => cells.includes(title)));
}

/** In a plan that we wrote, empties all columns that do not count. Anybody else's is left to be read by its headers. */
export function withOwnColumns(sheets: Sheet[]): Sheet[] {
  if (sheets.every((sheet) => headerOf(sheet, SIGNATURE) < 0)) return sheets;
  const titles = new Set(READ_BACK.map(squash));
  return sheets.map((sheet) => {
    const header = sheet.rows[headerOf(sheet, SIGNATURE.slice(0, 3))];
    if (!header) return sheet;
    const width = sheet.widthOf?.(header) ?? Infinity;
    const isOwn = header.cells.map((cell) => titles.has(squash(String(cell))));
    // A cell beyond the last header shows a broken row, and stays to be reported.
    const kept = (cell: Cell | undefined, index: number): Cell | undefined =>
      isOwn[index] || index >= width ? cell : undefined;
    const rows = sheet.rows.flatMap(({ number, cells }) => {
      const own = cells.map(kept);
      own.length = own.findLastIndex((cell) => cell !== undefined) + 1;
      return own.length > 0 ? { number, cells: own } : [];
    });
    return { ...sheet, rows };
  });
}
