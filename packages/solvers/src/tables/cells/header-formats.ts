// What a header says of the spelling of its cells, as in `Due (mm/dd/yyyy)` or `Duration (mm:ss)`.
import type { DateOrder } from "./dates.ts";

export interface HeaderFormat {
  order?: DateOrder;
  /** For a date without marks, such as `ddmmyy`: the number of digits of each part. */
  widths?: number[];
  /** `12:30` is minutes and seconds. */
  isMinutes?: boolean;
}

/** Day is also Tag and jour, and year also Jahr, año and année. */
const DATE =
  /(?<![a-z])(d{1,2}|tt|jj|m{1,2}|y{2,4}|jjjj|aa(?:aa)?)([-./ ]?)(d{1,2}|tt|jj|m{1,2})\2(d{1,2}|tt|y{1,4}|j{2,4}|a{2,4})(?![a-z])/;
const MINUTES = /(?<![a-z:])(?:mm?|min):(?:ss?|se[ckg])(?![a-z])/;

export function formatNamedBy(header: string): HeaderFormat {
  const text = header.slice(0, 200).toLowerCase();
  const [, first, mark, second, third] = DATE.exec(text) ?? [];
  if (first === undefined || (first[0] === "m") === (second[0] === "m")) return { isMinutes: MINUTES.test(text) };
  const parts = [first, second, third];
  if (mark === "" && parts.some(({ length }) => length < 2)) return {};
  const order = first[0] === "m" ? "mdy" : /^[dt]/.test(third) || /^(?:y|a|jjjj)/.test(first) ? "ymd" : "dmy";
  return { order, widths: mark === "" ? parts.map(({ length }) => length) : undefined };
}

/** Puts marks into a date that has none. A spreadsheet may have dropped its first zero. */
export function withMarks(text: string, [first, second, third]: number[]): string {
  const length = first + second + third;
  if (!/^\d+$/.test(text) || text.length < length - 1 || text.length > length) return text;
  const digits = text.padStart(length, "0");
  return [digits.slice(0, first), digits.slice(first, first + second), digits.slice(first + second)].join("/");
}
