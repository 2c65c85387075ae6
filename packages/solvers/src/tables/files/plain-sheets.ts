// Sheets as plain data, which an editor can keep, change and send to a worker.
import type { Row, Sheet } from "./sheet.ts";

export interface OpenSheet extends Pick<Sheet, "name" | "delimiter" | "isHidden" | "countsFrom1904" | "answers"> {
  /** `width` is there if a text file's row ends in empty cells. */
  rows: (Row & { width?: number })[];
}

export function plainSheet({ place: _, rows, widthOf, ...traits }: Sheet): OpenSheet {
  return {
    ...traits,
    rows: rows.map((row) => (widthOf && widthOf(row) > row.cells.length ? { ...row, width: widthOf(row) } : row)),
  };
}

/** Restores what the readers rely on, which an edit may have broken: no empty row, and no row that ends empty. */
export function sheetOf({ rows, ...traits }: OpenSheet, file: string): Sheet {
  const widths = new Map(rows.map(({ number, cells, width = 0 }) => [number, Math.max(width, cells.length)]));
  const filled = rows.flatMap(({ number, cells, hasSum }) => {
    const length = cells.findLastIndex((cell) => cell !== undefined) + 1;
    return length > 0 ? [{ number, cells: cells.slice(0, length), hasSum }] : [];
  });
  if (traits.delimiter === undefined)
    return { ...traits, place: `${file && `${file}, `}sheet ${JSON.stringify(traits.name)}`, rows: filled };
  return { ...traits, place: file, rows: filled, widthOf: ({ number }) => widths.get(number) as number };
}
