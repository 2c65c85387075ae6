// What has happened: the rows that are finished, and the signs that others have started.
import { TextFault } from "../../model/dated/text.ts";
import { listed, show, showList } from "../../model/input-error.ts";
import { Cells, parseYesNo } from "../cell-reader.ts";
import { statusOf } from "../cells/statuses.ts";
import type { Column } from "../columns.ts";
import type { Cell, Row } from "../files/sheet.ts";
import type { Intake } from "../intake.ts";
import { kindOf } from "../recognition.ts";
import { flagFor } from "../suspects.ts";
import { lotReader, shareLeftOf } from "./lots.ts";
import type { WorkTable } from "./spans.ts";
import { isNoEvent, Starts } from "./starts.ts";

export interface Progress {
  /** Cancelled ones too. They are no longer among the table's rows. */
  finished: Row[];
  /** Missing unless a column tells started work from work that has not started. */
  starts?: Starts;
}

export const PROGRESS_FIELDS = [
  "status",
  "isDone",
  "actualEnd",
  "isStarted",
  "actualStart",
  "actualMachine",
  "quantityDone",
  "quantityLeft",
  "timeLeft",
  "shareDone",
] as const;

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

/** Takes the finished and cancelled rows out of the table. The rows of one order have the same cell in `key`. */
export function readProgress(table: WorkTable, key: Column | undefined, intake: Intake): Progress {
  const { columns: c } = table;
  settleCounts(table);
  if (PROGRESS_FIELDS.every((field) => !c[field])) return { finished: [] };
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
    if (isNoEvent(cell) || kindOf(cell) !== "text") return !isNoEvent(cell);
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
  const every = table.rows;
  table.rows = every.filter((row) => !finished.has(row));
  const statusColumns = statuses.map(({ column }) => column);
  const found = new Starts(table, { rows: every, key, statuses: statusColumns, lotIn }, cells, intake);
  const starts = found.isTelling ? found : undefined;
  if (!starts) table.release("actualMachine");
  if (finished.size === 0) return { finished: [], starts };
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
  return { finished: [...finished], starts };
}
