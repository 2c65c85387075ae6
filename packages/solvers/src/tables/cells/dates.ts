// The usual spellings of dates and times, rewritten as the JSON problem has them: `2026-03-27 14:30`.
import { parseTimeOfDay, TextFault } from "../../model/dated/text.ts";
import { clockOf, dateOfSerial, SERIAL_OF_1970 } from "../files/number-formats.ts";
import type { Cell } from "../files/sheet.ts";
import { monthNamed, plainWords, WEEKDAYS, weekdayNamed } from "./calendar-words.ts";
import { offsetNamed } from "./zones.ts";

export type DateOrder = "dmy" | "mdy" | "ymd";

/** Gives the order for a day in digits, such as `01/02/26`, that does not begin with a year of four. */
export type OrderFor = (day: string) => DateOrder | undefined;

const HALF = "[ap]\\.? ?m\\.?";
const CLOCK = `\\d\\d?:\\d\\d(?::\\d\\d(?:[.,]\\d+)?)?(?: ?${HALF})?|\\d\\d? ?(?:${HALF}|uhr|h(?: ?\\d\\d)?)|\\d\\d?\\.\\d\\d(?:\\.\\d\\d(?:\\.\\d+)?)?(?: ?${HALF})?`;
const ZONE = "(?:utc|gmt)?[-+]\\d\\d?(?::?\\d\\d)?|[a-z]{1,5}";
const TIME = new RegExp(
  `(?<=\\d\\.?)(?:t|(?<=[a-z]\\d{2,4}):|(?<=^\\d{4}-\\d\\d-\\d\\d)-|,? (?:(?:at|um|a|as|a las?|-) )?)(${CLOCK})(?: ?(?:uhr|hr?s?)\\b)? ?(${ZONE})?$`,
);
const DIGITS = /^(\d{1,4}) ?([-/.]) ?(\d\d?) ?\2 ?(\d{1,4})\.?$/;
/** Most cells of a long export are spelt so, and need none of the other patterns. */
const USUAL = /^(\d{1,4}[-/.]\d\d?[-/.]\d{1,4})(?:[ T](\d\d?:\d\d(?::\d\d)?))?$/;
const COMPACT = /^((?:19|20)\d\d)(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])$/;
const COMPACT_WITH_TIME = /^((?:19|20)\d{6})[t ]?([01]\d|2[0-3])([0-5]\d)([0-5]\d)?(z?)$/;
/** As Java and C print a date: `mar 27 14:30:00 cet 2026`. */
const YEAR_LAST = /^([a-z]+ \d\d?) (\d\d:\d\d:\d\d(?: [a-z]+)?) (\d{4})$/;
const LAST_LIKELY_SERIAL = 73_050;
const LONGEST = 80;

/** Whether a cell such as 20260327 could be a day. */
export function isCompactDate(cell: Cell): boolean {
  return COMPACT.test(String(cell));
}

export function looksLikeDate(cell: Cell): boolean {
  if (typeof cell === "number" || cell.length > LONGEST || !/\d\D+\d/.test(cell)) return false;
  const { day } = partsOf(cell);
  return (DIGITS.test(day) && !/^\d{1,3}\.\d{3}\./.test(day)) || namedMonthDate(day) !== undefined;
}

/** What databases and ERP systems export for no date. */
export function isNoDate(cell: Cell): boolean {
  return typeof cell === "string" && /^(?:null|0{8}|0{2,4}[-./]00[-./]0{2,4}(?:[ T][0:.]+)?)$/i.test(cell);
}

/** "Mar" is Tuesday in two languages, but before a day and a year it is March. */
function withoutWeekday(text: string): string {
  const [prefix, word] = /^([a-z]{2,10})(?:-feira)?\.?,? (?:den |le |the )?/.exec(text) ?? [];
  if (!prefix || (word === "mar" && !/^(?:\d+[-/.]\d|\d* ?(?:de )?[a-z]{3})/.test(text.slice(prefix.length))))
    return text;
  return WEEKDAYS.some((language) => weekdayNamed(word, language) >= 0) ? text.slice(prefix.length) : text;
}

function partsOf(cell: string): { day: string; time?: string; zone?: string } {
  const usual = USUAL.exec(cell);
  if (usual) return { day: usual[1], time: usual[2] };
  const text = withoutWeekday(plainWords(cell.slice(0, LONGEST)))
    .replace(COMPACT_WITH_TIME, (_, day, hours, minutes, seconds = "00", zone) =>
      [`${day} ${hours}`, minutes, seconds + zone].join(":"),
    )
    .replace(YEAR_LAST, "$1 $3 $2");
  const [suffix = "", time, zone] = TIME.exec(text) ?? [];
  return { day: text.slice(0, text.length - suffix.length), time, zone };
}

export const NO_YEAR = 'which has no year; add the year, as in "27.03.2026" or "2026-03-27"';

/** Whether a cell is a day and a month in any spelling. As a number it may be a decimal just as well. */
export function lacksYear(cell: Cell): boolean {
  const { day } = partsOf(String(cell));
  const words = wordsOf(day);
  if (words.length !== 2) return false;
  const [low, high] = words.map((word) => monthNamed(word) || Number(word)).sort((a, b) => a - b);
  return low >= 1 && low <= 12 && high <= 31 && words.some((word) => /\d/.test(word));
}

/** The day is not yet held to the calendar. */
export function rewriteDate(cell: Cell, orderFor: OrderFor): string {
  if (typeof cell === "string" && /^\d{4}-\d\d-\d\d(?: \d\d:\d\d)?$/.test(cell)) return cell;
  const serial = Number(String(cell).replace(",", "."));
  if (serial > SERIAL_OF_1970 && serial < LAST_LIKELY_SERIAL) return dateOfSerial(serial, false);
  const { day: dayText, time, zone } = partsOf(String(cell));
  const parts = COMPACT.exec(dayText)?.slice(1) ?? digitsDate(dayText, orderFor) ?? namedMonthDate(dayText);
  if (!parts || !/^(\d\d){1,2}$/.test(parts[0])) {
    if (lacksYear(cell)) throw new TextFault(NO_YEAR);
    throw new TextFault('which is not a date; write it as "2026-03-27" or "2026-03-27 14:30"');
  }
  const [year, month, day] = parts;
  const date = `${year.padStart(4, "20")}-${month.padStart(2, "0")}-${day.padStart(2, "0")}`;
  return time === undefined ? date : `${date} ${rewriteTime(time)}${zone ? offsetNamed(zone) : ""}`;
}

function wordsOf(day: string): string[] {
  return day.replace(/(?<=\d)(?:st|nd|rd|th|er|o)\b|\b(?:of|del?)\b/g, "").match(/[a-z]+|\d+/g) ?? [];
}

function namedMonthDate(text: string): string[] | undefined {
  const words = wordsOf(text);
  const numbers = words.filter((word) => /\d/.test(word));
  const month = words.length === 3 && numbers.length === 2 && monthNamed(words.find((word) => /\D/.test(word)) ?? "");
  if (!month) return undefined;
  const [day, year] = numbers[0].length === 4 ? numbers.reverse() : numbers;
  return [year, String(month), day];
}

function digitsDate(text: string, orderFor: OrderFor): string[] | undefined {
  const [, first, mark, second, third] = DIGITS.exec(text) ?? [];
  if (first === undefined) return undefined;
  if (first.length > 2) return [first, second, third];
  // Nobody writes the month first with points, and the order is no matter on the 3rd of March.
  const order = orderFor(text) ?? (mark === "." || Number(first) === Number(second) ? "dmy" : undefined);
  if (order === undefined) {
    throw new TextFault("in which day and month cannot be told apart; give --date-order dmy or --date-order mdy");
  }
  const [year, month, day] = { dmy: [third, second, first], mdy: [third, first, second], ymd: [first, second, third] }[
    order
  ];
  if (Number(month) <= 12) return [year, month, day];
  throw new TextFault(`which is no date in the order ${order}; write all dates alike, or give --date-order`);
}

/** `6:00`, `6 pm`, `18h30`, `18.30 Uhr`, a whole hour, or a workbook's fraction of a day, as `18:00`. */
export function rewriteTime(cell: Cell): string {
  if (typeof cell === "string" && /^(?:[01]\d|2[0-3]):[0-5]\d$/.test(cell)) return cell;
  const text = typeof cell === "number" && cell < 1 && cell > 0 ? clockOf(cell) : withColons(cell);
  const [, hours, rest = ":00", half] = /^(\d\d?)(:[\d:.]+)?\s?(?:([ap])\.?\s?m\.?)?$/.exec(text) ?? [];
  const hour = half ? (Number(hours) % 12) + (half === "p" ? 12 : 0) : Number(hours);
  const time =
    half && Number(hours) > 12 ? "" : String(hour).padStart(2, "0") + rest.replace(/(?<=:\d\d):00(\.0+)?$/, "");
  parseTimeOfDay(time);
  return time;
}

/** A number such as 6.25 may be hours with decimals, and is left as it is. As text, 6.30 has its zero and is a time. */
function withColons(cell: Cell): string {
  const text = String(cell).toLowerCase();
  if (typeof cell === "number" || /^\d\d?:\d\d$/.test(text)) return text;
  return text
    .replace(/\s?(?:uhr|hr?s?)$/, "")
    .replace(/^(\d\d?)(?:\s?h\s?|\.)(\d\d)(?:\.(\d\d))?(?!\d)/, (_, hours, minutes, seconds = "00") =>
      [hours, minutes, seconds].join(":"),
    )
    .replace(",", ".");
}

/** Whether a number could be a spreadsheet's count of days for a date of these decades. */
export function isSerial(cell: Cell): boolean {
  return Number(cell) > 40_000 && Number(cell) < 60_000;
}
