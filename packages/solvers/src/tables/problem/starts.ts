// The columns that tell started work from work that has not started.
import { type Cells, parseYesNo, type Time } from "../cell-reader.ts";
import { isNoDate, looksLikeDate } from "../cells/dates.ts";
import { saysStarted } from "../cells/statuses.ts";
import type { Column } from "../columns.ts";
import type { Cell, Row } from "../files/sheet.ts";
import type { Intake } from "../intake.ts";
import { type Lot, shareLeftOf } from "./lots.ts";
import type { WorkTable } from "./spans.ts";

interface Sign {
  column: Column;
  isIn(row: Row): boolean;
  /** Each order repeats it in all its rows, so it does not say which step has started. */
  isOfOrder?: boolean;
}

interface Source {
  /** The finished ones too. */
  rows: Row[];
  key?: Column;
  statuses: Column[];
  lotIn?: (row: Row) => Lot;
}

export interface Start {
  time?: Time;
  /** An actual start is among its signs. */
  isTimed: boolean;
}

/** What exports write for something that has not happened. */
export function isNoEvent(cell: Cell): boolean {
  return isNoDate(cell) || /^[-–—0]$/.test(String(cell));
}

/** Undefined for a date in a problem of plain numbers, which shows that something has happened but not when. */
export function eventTimeIn(row: Row, column: Column | undefined, cells: Cells, { isDated }: Intake): Time | undefined {
  const cell = column && row.cells[column.index];
  return cell === undefined || (!isDated && looksLikeDate(cell)) ? undefined : cells.time(row, column);
}

/** It tells if a row is running, or if all open rows are said not to have started. */
function statusSign({ rows }: WorkTable, column: Column): Sign[] {
  const values = [...new Set(rows.map(({ cells }) => cells[column.index]))];
  const meanings = new Map(values.map((cell) => [cell, cell === undefined ? undefined : saysStarted(cell)]));
  const all = [...meanings.values()];
  const tells = all.includes(true) || (all.length > 0 && !all.includes(undefined));
  return tells ? [{ column, isIn: ({ cells }) => meanings.get(cells[column.index]) === true }] : [];
}

function isOfOrder({ column: { index }, isIn }: Sign, { rows, key }: Source): boolean {
  const firsts = new Map<Cell | undefined, Row>();
  let isRepeated = false;
  for (const row of key ? rows : []) {
    const order = row.cells[(key as Column).index];
    const first = firsts.get(order);
    if (!first) firsts.set(order, row);
    else if (first.cells[index] !== row.cells[index]) return false;
    else isRepeated ||= isIn(row);
  }
  return isRepeated;
}

export class Starts {
  private readonly signs: Sign[];

  constructor(
    readonly table: WorkTable,
    source: Source,
    readonly cells: Cells,
    private readonly intake: Intake,
  ) {
    const { isStarted, actualStart, quantity, quantityDone, quantityLeft, shareDone } = table.columns;
    const { lotIn, statuses } = source;
    const signs = statuses.flatMap((column) => statusSign(table, column));
    const isYes = (cell: Cell): boolean => !isNoEvent(cell) && parseYesNo(cell);
    if (isStarted) signs.push({ column: isStarted, isIn: (row) => cells.remembered(row, isStarted, isYes) ?? false });
    // Among plain numbers, 0 is a time like any other.
    const isTime = (cell: Cell = "-"): boolean => !isNoEvent(cell) || (!intake.isDated && String(cell) === "0");
    if (actualStart) signs.push({ column: actualStart, isIn: (row) => isTime(row.cells[actualStart.index]) });
    const isCounted = intake.tables.some(({ columns }) => columns.quantity ?? columns.quantityLeft);
    const counted = (isCounted ? quantityDone : undefined) ?? shareDone ?? (quantity && quantityLeft);
    const isBegun = (lot: Lot): boolean => (lot.done ?? 0) > 0 || shareLeftOf(lot) < 1;
    if (counted && lotIn) signs.push({ column: counted, isIn: (row) => isBegun(lotIn(row)) });
    this.signs = signs.map((sign) => ({ ...sign, isOfOrder: isOfOrder(sign, source) }));
  }

  get isTelling(): boolean {
    return this.signs.length > 0;
  }

  get tellsOfSteps(): boolean {
    return this.signs.some((sign) => !sign.isOfOrder);
  }

  /** Undefined unless the row shows a start. With `ofStep` only the columns count in which steps differ. */
  startIn(row: Row, ofStep = false): Start | undefined {
    const shown = this.signs.filter((sign) => !(ofStep && sign.isOfOrder) && sign.isIn(row));
    if (shown.length === 0) return undefined;
    const timed = shown.find(({ column }) => column === this.table.columns.actualStart)?.column;
    return { time: eventTimeIn(row, timed, this.cells, this.intake), isTimed: timed !== undefined };
  }
}
