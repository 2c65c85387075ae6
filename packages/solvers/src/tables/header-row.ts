// Finds the row of headers: the one that names fields, and holds words where the rows below it hold numbers and dates.
import { InputError } from "../model/input-error.ts";
import { columnAt, columnsOf, isHeaded } from "./columns.ts";
import type { Row, Sheet } from "./files/sheet.ts";
import { fitsAmong, kindOf, type Vocabulary } from "./recognition.ts";
import { JOBS } from "./vocabulary/job-fields.ts";
import { CHANGEOVERS, SHIFTS } from "./vocabulary/plant-fields.ts";

const MOST_TITLE_ROWS = 50;
const ROWS_BELOW = 8;

export function isKnownHeader(header: string): boolean {
  if (!/\p{L}/u.test(header)) return false;
  const columns = [columnAt(0, header)];
  const isKnownTo = (fields: Vocabulary): boolean =>
    fitsAmong(columns, [], fields).some(({ tier, column }) => tier < 3 && column.core.length === column.words.length);
  return !/[,;|\t]/.test(header) && [JOBS, CHANGEOVERS, SHIFTS].some(isKnownTo);
}

/** For each cell, whether it is a number, a span or a date. */
function figuresOf({ cells }: Row): (boolean | undefined)[] {
  return cells.map((cell) => (cell === undefined ? undefined : kindOf(cell) !== "text"));
}

/** Words over a column of figures count for a row, and figures over figures against it. */
function contrastOf(own: (boolean | undefined)[], below: (boolean | undefined)[][]): number {
  let contrast = 0;
  own.forEach((isFigure, index) => {
    const lead = below.reduce((sum, row) => sum + (row[index] === undefined ? 0 : row[index] ? 1 : -1), 0);
    if (isFigure !== undefined && lead > 0) contrast += isFigure ? -1 : 1;
    else if (isFigure) contrast -= 0.5;
  });
  return contrast;
}

/**
 * The position of the header among the sheet's rows, and the fields that it names. `extra` are headers that the user has
 * mapped, and `given` is the number of the row if the user has said it.
 */
export function findHeader(
  sheet: Sheet,
  vocabulary: Vocabulary,
  extra: string[] = [],
  given: number | undefined = sheet.answers?.headerRow,
): { at: number; fields: string[] } {
  const { rows } = sheet;
  const fitsAt = (at: number) =>
    fitsAmong(columnsOf(rows[at]), rows.slice(at + 1, at + 1 + ROWS_BELOW), vocabulary).filter((fit) => !fit.isGuess);
  const found = (at: number) => ({ at, fields: [...new Set(fitsAt(at).map(({ field }) => field))] });
  if (given !== undefined) {
    const at = rows.findIndex(({ number }) => number === given);
    if (at >= 0) return found(at);
    const place = sheet.place && `${sheet.place}: `;
    throw new InputError(
      `${place}--header-row is ${given}, but that row is empty; give the number of the headers' row`,
    );
  }
  const figures = rows.slice(0, MOST_TITLE_ROWS + ROWS_BELOW).map(figuresOf);
  let best = { at: 0, score: 0 };
  for (let at = 0; at < Math.min(rows.length, MOST_TITLE_ROWS); at++) {
    const contrast = contrastOf(figures[at], figures.slice(at + 1, at + 1 + ROWS_BELOW));
    if (contrast < -2 && best.score > 0) continue;
    const columns = columnsOf(rows[at]);
    // Each field and each column counts once, and a weak name, such as the job "A", by half.
    const counted = new Set<unknown>();
    let score = contrast + extra.filter((header) => columns.some((one) => isHeaded(one, header))).length;
    for (const { field, column, tier } of fitsAt(at)) {
      if (counted.has(field) || counted.has(column)) continue;
      counted.add(field).add(column);
      score += tier < 2 ? 1 : 0.5;
    }
    // A title such as "Machines" gives way to the header right below it.
    const followsTitle = at === best.at + 1 && rows[best.at].cells.length === 1;
    const isLike =
      score === best.score &&
      columns.length === 1 &&
      columns[0].words.join() === columnsOf(rows[best.at])[0].words.join();
    if (score > best.score || (score > 0 && followsTitle && (columns.length > 1 || isLike))) best = { at, score };
  }
  return found(best.at);
}
