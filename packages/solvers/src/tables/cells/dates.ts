// The usual spellings of dates and times, rewritten as the JSON problem has them: `2026-03-27 14:30`.
import { parseTimeOfDay, TextFault } from "../../model/dated/text.ts";
import { clockOf, dateOfSerial, SERIAL_OF_1970 } from "../files/number-formats.ts";
import type { Cell } from "../files/sheet.ts";

export type DateOrder = "dmy" | "mdy" | "ymd";

const MONTHS = "january february march april may june july august september october november december".split(" ");
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;
const TIME =
  /(?:t|,? (?:at )?)(\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?: ?[ap]\.?m\.?)?|\d\d? ?[ap]\.?m\.?) ?(z|utc|gmt|[-+]\d\d(?::?\d\d)?)?$/;
const DIGITS = /^(\d{1,4}) ?([-/.]) ?(\d\d?) ?\2 ?(\d{1,4})\.?$/;
const COMPACT = /^((?:19|20)\d\d)(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])$/;
const LAST_LIKELY_SERIAL = 73_050;

/** Whether a cell such as 20260327 could be a day. */
export function isCompactDate(cell: Cell): boolean {
  return COMPACT.test(String(cell));
}

export function looksLikeDate(cell: Cell): boolean {
  if (typeof cell === "number") return false;
  const day = plain(cell).replace(TIME, "");
  return (DIGITS.test(day) && !/^\d{1,3}\.\d{3}\./.test(day)) || namedMonthDate(day) !== undefined;
}

/** The order that a cell such as 27/03/2026 can only be read in, if there is one. */
export function orderShownBy(cell: Cell | undefined): DateOrder | undefined {
  const [, first, , second] = /^(?:[a-z]{3,9},? )?(\d\d?)([-/.])(\d\d?)\2(?:\d\d){1,2}\b/i.exec(String(cell)) ?? [];
  if (first === undefined || Number(first) > 31 || Number(second) > 31) return undefined;
  return Number(first) > 12 === Number(second) > 12 ? undefined : Number(first) > 12 ? "dmy" : "mdy";
}

function plain(text: string): string {
  return text.normalize("NFKC").toLowerCase().replace(/\s+/g, " ").replace(WEEKDAY, "");
}

/** `orderFor` is asked about dates in digits that do not begin with a year of four. The day is not yet held to the calendar. */
export function rewriteDate(cell: Cell, orderFor: () => DateOrder | undefined): string {
  if (typeof cell === "string" && /^\d{4}-\d\d-\d\d(?: \d\d:\d\d)?$/.test(cell)) return cell;
  const serial = Number(String(cell).replace(",", "."));
  if (serial > SERIAL_OF_1970 && serial < LAST_LIKELY_SERIAL) return dateOfSerial(serial, false);
  const text = plain(String(cell));
  const [suffix = "", time, offset = ""] = TIME.exec(text) ?? [];
  const dayText = text.slice(0, text.length - suffix.length);
  const parts = COMPACT.exec(dayText)?.slice(1) ?? namedMonthDate(dayText) ?? digitsDate(dayText, orderFor);
  if (!parts || !/^(\d\d){1,2}$/.test(parts[0])) {
    throw new TextFault('which is not a date; write it as "2026-03-27" or "2026-03-27 14:30"');
  }
  const [year, month, day] = parts;
  const date = `${year.padStart(4, "20")}-${month.padStart(2, "0")}-${day.padStart(2, "0")}`;
  return time === undefined ? date : `${date} ${rewriteTime(time)}${offset.replace(/^[a-z]+$/, "Z")}`;
}

function namedMonthDate(text: string): string[] | undefined {
  const words = text.replace(/(?<=\d)(?:st|nd|rd|th)\b|\bof\b/g, "").match(/[a-z]+|\d+/g) ?? [];
  const at = words.findIndex((word) => word.length > 2 && MONTHS.some((month) => month.startsWith(word)));
  const numbers = words.filter((word) => /\d/.test(word));
  if (at < 0 || words.length !== 3 || numbers.length !== 2) return undefined;
  const [day, year] = numbers[0].length === 4 ? numbers.reverse() : numbers;
  return [year, String(MONTHS.findIndex((month) => month.startsWith(words[at])) + 1), day];
}

function digitsDate(text: string, orderFor: () => DateOrder | undefined): string[] | undefined {
  const [, first, mark, second, third] = DIGITS.exec(text) ?? [];
  if (first === undefined) return undefined;
  if (first.length > 2) return [first, second, third];
  // Nobody writes the month first with points, and the order is no matter on the 3rd of March.
  const order = orderFor() ?? (mark === "." || Number(first) === Number(second) ? "dmy" : undefined);
  if (order === undefined) {
    throw new TextFault("in which day and month cannot be told apart; give --date-order dmy or --date-order mdy");
  }
  const [year, month, day] = { dmy: [third, second, first], mdy: [third, first, second], ymd: [first, second, third] }[
    order
  ];
  if (Number(month) <= 12) return [year, month, day];
  throw new TextFault(`which is no date in the order ${order}; write all dates alike, or give --date-order`);
}

/** `6:00`, `6 pm`, a whole hour, or a workbook's fraction of a day, as `18:00`. */
export function rewriteTime(cell: Cell): string {
  const text = typeof cell === "number" && cell < 1 && cell > 0 ? clockOf(cell) : String(cell).toLowerCase();
  const [, hours, rest = ":00", half] = /^(\d\d?)(:[\d:.]+)?\s?(?:([ap])\.?m\.?)?$/.exec(text) ?? [];
  const hour = half ? (Number(hours) % 12) + (half === "p" ? 12 : 0) : Number(hours);
  const time =
    half && Number(hours) > 12 ? "" : String(hour).padStart(2, "0") + rest.replace(/(?<=:\d\d):00(\.0+)?$/, "");
  parseTimeOfDay(time);
  return time;
}
