// Whether the day or the month comes first, as the tables themselves show it.
import type { Sheet } from "../files/sheet.ts";
import type { DateOrder } from "./dates.ts";
import { formatNamedBy } from "./header-formats.ts";

const MOST_TITLE_ROWS = 50;
const MOST_YEARS_APART = 2;
const IN_DIGITS = /^(?:\p{L}[\p{L}.,-]{1,14} )?(\d\d?) ?([-/.]) ?(\d\d?) ?\2 ?((?:19|20)?\d\d)(?:$|[\s,T.])/u;

/**
 * The order that most cells can only be read in, or else the one that a header names. `asked` is the day that is to be
 * read. A cell with a year of two digits may be a part number, so it counts only if it is like that day and near it.
 */
export function orderShownIn(sheets: Sheet[], asked = ""): DateOrder | undefined {
  const [, , ownMark, , ownYear] = IN_DIGITS.exec(asked) ?? [];
  const votes = { dmy: 0, mdy: 0 };
  for (const { rows } of sheets) {
    for (const { cells } of rows) {
      for (const cell of cells) {
        const parts = typeof cell === "string" && cell.length > 5 && IN_DIGITS.exec(cell);
        if (!parts) continue;
        const [first, second, year] = [Number(parts[1]), Number(parts[3]), parts[4]];
        if (first > 12 === second > 12 || first > 31 || second > 31) continue;
        const isLikeOwn = !ownMark || (parts[2] === ownMark && yearsBetween(year, ownYear) <= MOST_YEARS_APART);
        if (year.length === 4 || isLikeOwn) votes[first > 12 ? "dmy" : "mdy"]++;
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
