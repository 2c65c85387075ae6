// How many pieces an order or a step has, and how many of them are still to be made.
import type { Cells } from "../cell-reader.ts";
import type { Column } from "../columns.ts";
import type { Cell, Row } from "../files/sheet.ts";
import { MEASURE } from "../recognition.ts";
import type { Table } from "../table.ts";
import { defined } from "./draft.ts";
import type { WorkTable } from "./spans.ts";

export interface Lot {
  quantity?: number;
  done?: number;
  left?: number;
  shareDone?: number;
}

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
