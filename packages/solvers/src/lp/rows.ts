import type { LinearModel } from "./model.ts";

/** Sparse rows over the columns of some model. */
export type Rows = Pick<LinearModel, "rowCount" | "rowLower" | "rowUpper" | "rowStart" | "entryColumn" | "entryValue">;

function joined<Values extends Float64Array | Int32Array>(first: Values, second: Values): Values {
  const both = new (first.constructor as new (length: number) => Values)(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

export function joinRows(first: Rows, second: Rows): Rows {
  const laterStarts = second.rowStart.subarray(1).map((start) => start + first.entryColumn.length);
  return {
    rowCount: first.rowCount + second.rowCount,
    rowLower: joined(first.rowLower, second.rowLower),
    rowUpper: joined(first.rowUpper, second.rowUpper),
    rowStart: joined(first.rowStart, laterStarts),
    entryColumn: joined(first.entryColumn, second.entryColumn),
    entryValue: joined(first.entryValue, second.entryValue),
  };
}

export function pickRows(rows: Rows, picked: readonly number[]): Rows {
  const rowStart = new Int32Array(picked.length + 1);
  picked.forEach((row, place) => {
    rowStart[place + 1] = rowStart[place] + rows.rowStart[row + 1] - rows.rowStart[row];
  });
  const entryColumn = new Int32Array(rowStart[picked.length]);
  const entryValue = new Float64Array(entryColumn.length);
  picked.forEach((row, place) => {
    entryColumn.set(rows.entryColumn.subarray(rows.rowStart[row], rows.rowStart[row + 1]), rowStart[place]);
    entryValue.set(rows.entryValue.subarray(rows.rowStart[row], rows.rowStart[row + 1]), rowStart[place]);
  });
  const rowLower = Float64Array.from(picked, (row) => rows.rowLower[row]);
  const rowUpper = Float64Array.from(picked, (row) => rows.rowUpper[row]);
  return { rowCount: picked.length, rowLower, rowUpper, rowStart, entryColumn, entryValue };
}
