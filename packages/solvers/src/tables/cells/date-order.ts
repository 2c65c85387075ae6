// Whether the day or the month comes first, as the tables themselves show it.
import type { Sheet } from "../files/sheet.ts";
import { type DateOrder, digitsOf } from "./dates.ts";
import { formatNamedBy } from "./header-formats.ts";

const MOST_TITLE_ROWS = 50;
const MOST_YEARS_APART = 2;
const MAY_TELL = /^(?:\p{L}[\p{L}.,-]{1,14} )?(\d\d?) ?[-/.] ?(\d\d?) ?[-/.] ?\d\d/u;

/**
 * The order that most cells can only be read in, or else the one that a header names. `asked` is the day that is to be
 * read. A cell with a year of two digits may be a part number, so it counts only if it is like that day and near it.
 */
export function orderShownIn(sheets: Sheet[], asked = ""): DateOrder | undefined {
  const own = digitsOf(asked);
  const votes = { dmy: 0, mdy: 0 };
  const orders = new Map<string, keyof typeof votes | undefined>();
  const orderOf = (cell: string): keyof typeof votes | undefined => {
    const [, first, second] = MAY_TELL.exec(cell)?.map(Number) ?? [];
    const digits = first > 12 !== second > 12 && Math.max(first, second) <= 31 && digitsOf(cell);
    if (!digits) return undefined;
    const year = digits.numbers[2];
    const isLikeOwn = !own || (digits.mark === own.mark && yearsBetween(year, own.numbers[2]) <= MOST_YEARS_APART);
    return /^(?:19|20)\d\d$/.test(year) || (year.length === 2 && isLikeOwn) ? (first > 12 ? "dmy" : "mdy") : undefined;
  };
  for (const { rows } of sheets) {
    for (const { cells } of rows) {
      for (const cell of cells) {
        if (typeof cell !== "string" || !MAY_TELL.test(cell)) continue;
        if (!orders.has(cell)) orders.set(cell, orderOf(cell));
        const order = orders.get(cell);
        if (order) votes[order]++;
      }
    }
  }
  if (votes.dmy + votes.mdy > 0) return votes.dmy >= votes.mdy ? "dmy" : "mdy";
  const top = sheets.flatMap(({ rows }) => rows.slice(0, MOST_TITLE_ROWS).flatMap(({ cells }) => cells));
  const named = new Set(top.map((cell) => (typeof cell === "string" ? formatNamedBy(cell).order : undefined)));
  return named.has("dmy") === named.has("mdy") ? undefined : named.has("dmy") ? "dmy" : "mdy";
}

function yearsBetween(first: string, second: string): number {
  return Math.abs((Number(first) % 100) - (Number(second) % 100));
}
