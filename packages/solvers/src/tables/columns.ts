// A column is known by its position, as headers may repeat or be missing.
import { columnLetters, type Row } from "./files/sheet.ts";
import { type Heading, headingOf, squash } from "./headers.ts";

export interface Column extends Heading {
  index: number;
  /** Empty for a column without one. */
  header: string;
}

export function columnAt(index: number, header = ""): Column {
  return header ? { index, header, ...headingOf(header) } : { index, header, keys: ["", ""], words: [], core: [] };
}

/** Only those with a header. */
export function columnsOf({ cells }: Row): Column[] {
  return cells.flatMap((cell, index) => (cell === undefined ? [] : columnAt(index, String(cell))));
}

/**
 * Gives, for a row, those of `columns` that it reaches. A loop over them takes time by the row's own length, where one
 * over all columns would make a wide header over short rows quadratic.
 */
export function reachedBy<Own extends { index: number }>(columns: Own[]): (row: Row) => Own[] {
  const byLength = new Map<number, Own[]>();
  return ({ cells: { length } }) => {
    const reached = byLength.get(length) ?? columns.filter(({ index }) => index < length);
    byLength.set(length, reached);
    return reached;
  };
}

export function isHeaded(column: Column, header: string): boolean {
  const key = squash(header);
  return column.header === header || (key !== "" && [squash(column.header), ...column.keys].includes(key));
}

/** The position that a header such as `@C` stands for. */
export function positionIn(header: string): number | undefined {
  if (!/^@[A-Z]{1,3}$/.test(header)) return undefined;
  return [...header.slice(1)].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

export function titleOf({ header, index }: Column): string {
  return header || `Column ${columnLetters(index)}`;
}
