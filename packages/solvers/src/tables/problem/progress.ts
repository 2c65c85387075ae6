// What has happened: the rows that are finished, and how much of the others is still to be made.
import { TextFault } from "../../model/dated/text.ts";
import { listed, show, showList } from "../../model/input-error.ts";
import { Cells, parseYesNo } from "../cell-reader.ts";
import { isNoDate } from "../cells/dates.ts";
import { statusOf } from "../cells/statuses.ts";
import type { Column } from "../columns.ts";
import type { Cell, Row } from "../files/sheet.ts";
import type { Intake } from "../intake.ts";
import { kindOf, MEASURE } from "../recognition.ts";
import { flagFor } from "../suspects.ts";
import type { Table } from "../table.ts";
import { defined } from "./draft.ts";
import type { WorkTable } from "./spans.ts";

export interface Lot {
  quantity?: number;
  done?: number;
  left?: number;
  shareDone?: number;
}

export const PROGRESS_FIELDS = [
  "status",
  "isDone",
  "actualEnd",
  "quantityDone",
  "quantityLeft",
  "timeLeft",
  "shareDone",
] as const;

export function quantityLeftOf({ quantity, done = 0, left, shareDone = 0 }: Lot): number | undefined {
  return (
    left ?? (quantity === undefined ? undefined : Math.max(0, done > 0 ? quantity - done : quantity * (1 - shareDone)))
  );
}

export function shareLeftOf(lot: Lot): number {
  return lot.quantity ? (quantityLeftOf(lot) as number) / lot.quantity : Math.max(0, 1 - (lot.shareDone ?? 0));
}

/** Reads a quantity, which may have its unit after it. */
export function quantityIn(cells: Cells, row: Row, column: Column | undefined): number | undefined {
  return cells.remembered(row, column, (cell) => {
    const text = typeof cell === "string" ? cell.replace(MEASURE, "") : cell;
    return /^[-–—]$/.test(String(text)) ? undefined : cells.parseCount(text);
  });
}

/** Reads a column of shares. Its bare numbers are percentages if any is above `most`, and else fractions. */
export function shareReader(table: Table<string>, column: Column | undefined, cells: Cells, most: number) {
  const isAbove = ({ cells }: Row): boolean => Number.parseFloat(String(cells[column?.index ?? -1])) > most;
  const scale = column && table.rows.some(isAbove) ? 100 : 1;
  const parse = (cell: Cell): number =>
    String(cell).endsWith("%")
      ? cells.parseAmount(String(cell).slice(0, -1).trim()) / 100
      : cells.parseAmount(cell) / scale;
  return (row: Row): number | undefined => cells.remembered(row, column, parse);
}

/** Undefined for a table that says nothing of quantities and progress. */
export function lotReader(table: WorkTable, cells: Cells): ((row: Row) => Lot) | undefined {
  const { quantity, quantityDone, quantityLeft, shareDone } = table.columns;
  if (!(quantity ?? quantityDone ?? quantityLeft ?? shareDone)) return undefined;
  const shareIn = shareReader(table, shareDone, cells, 1);
  // More may have been made than was ordered.
  const isOver = (row: Row): boolean => /^-\d/.test(String(row.cells[quantityLeft?.index ?? -1]));
  return (row) =>
    defined({
      quantity: quantityIn(cells, row, quantity),
      done: quantityIn(cells, row, quantityDone),
      left: isOver(row) ? 0 : quantityIn(cells, row, quantityLeft),
      shareDone: shareIn(row),
    });
}

/** A bare "Open" or "Done" counts pieces only where there is a quantity that it is part of, or a time for each. */
function settleCounts(table: WorkTable): void {
  const { quantity, pieceTime, rate } = table.columns;
  const amountIn = ({ cells }: Row, column?: Column): number => Number(cells[column?.index ?? -1]);
  for (const field of ["quantityDone", "quantityLeft"] as const) {
    if (!table.isWeak(field)) continue;
    const above = table.rows.filter((row) => amountIn(row, table.columns[field]) > amountIn(row, quantity));
    if (quantity ? 2 * above.length > table.rows.length : !(pieceTime ?? rate)) table.release(field);
  }
}

/** The cells of a column of statuses that close a row. Those that are not understood, or hold it, raise a doubt. */
function closingStatuses(table: WorkTable, column: Column, intake: Intake): Set<Cell | undefined> {
  const values = [...new Set(table.rows.flatMap(({ cells }) => cells[column.index] ?? []))];
  const statuses = values.map(statusOf);
  const open = values.filter((_, k) => statuses[k] === undefined || statuses[k] === "held").map(String);
  if (open.length > 0) {
    const remedy = `delete those that are not to be planned, or give ${flagFor(table, column, "details")} to plan all`;
    intake.doubt(
      table.sheet,
      `rows with ${showList(open, 10)} under ${show(column.header)} are planned as open; ${remedy}`,
    );
  }
  return new Set(values.filter((_, k) => statuses[k] === "closed"));
}

/** Takes the finished and cancelled rows out of the table, and returns them. */
export function leaveOutFinished(table: WorkTable, intake: Intake): Row[] {
  const { columns: c } = table;
  settleCounts(table);
  if (PROGRESS_FIELDS.every((field) => !c[field])) return [];
  const cells = new Cells(intake, table.sheet, [c.quantity, c.quantityDone, c.quantityLeft, c.shareDone]);
  const all = (field: "status" | "isDone"): Column[] => {
    const columns = c[field] ? [c[field], ...table.rivals(field)] : [];
    for (const column of columns) table.use(column, field);
    return columns;
  };
  const statuses = all("status").map((column) => ({ column, closing: closingStatuses(table, column, intake) }));
  const flags = all("isDone");
  const lotIn = (c.quantityDone ?? c.quantityLeft ?? c.shareDone) && lotReader(table, cells);
  const hasEnded = (cell: Cell): boolean => {
    if (isNoDate(cell) || kindOf(cell) !== "text") return !isNoDate(cell);
    throw new TextFault("which is not a date; give the day on which the work ended, or empty the cell");
  };
  const isFinished = (row: Row): boolean => {
    if (statuses.some(({ column, closing }) => closing.has(row.cells[column.index]))) return true;
    if (
      flags.some((column) => cells.remembered(row, column, (cell) => !/^[-–—]$/.test(String(cell)) && parseYesNo(cell)))
    )
      return true;
    if (cells.remembered(row, c.actualEnd, hasEnded)) return true;
    const timeLeft = row.cells[c.timeLeft?.index ?? -1];
    if (timeLeft !== undefined) return /^0+(?:[.,:]0+)*(?: ?[a-z]+)?$/i.test(String(timeLeft));
    const lot = lotIn?.(row);
    return lot !== undefined && (lot.left === 0 || shareLeftOf(lot) === 0);
  };
  const finished = new Set(table.rows.filter(isFinished));
  if (finished.size === 0) return [];
  table.rows = table.rows.filter((row) => !finished.has(row));
  if (table.rows.length === 0) {
    const column = PROGRESS_FIELDS.flatMap((field) => c[field] ?? [])[0];
    intake.doubt(
      table.sheet,
      `all rows are read as finished or cancelled; if they are not, give ${flagFor(table, column, "details")}`,
    );
  }
  const numbers = Array.from(finished, ({ number }) => number);
  const [count, which] = numbers.length === 1 ? ["1 row is", "row"] : [`${numbers.length} rows are`, "rows"];
  intake.note(table.sheet, `${count} finished or cancelled, and left out: ${which} ${listed(numbers, 20)}`);
  return [...finished];
}
