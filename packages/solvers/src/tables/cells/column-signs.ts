// What only a whole column shows of its cells.
import { DAY, parseDate } from "../../model/dated/text.ts";
import type { Zone } from "../../model/dated/zone.ts";
import type { Cell, Row } from "../files/sheet.ts";

const SAMPLE_ROWS = 1000;
const DAY_AND_MONTH = /^(?:0?[1-9]|[12]\d|3[01])\.(?:0[1-9]|1[0-2])$/;
/** So many numbers do not all look like days of the year by chance. */
const TELLING_COUNT = 4;

/**
 * Whether a column of numbers such as 28.12 holds days without a year. `expectsDates` is what the headers suggest. A
 * workbook's number has lost the zero of October.
 */
export function holdsDaysWithoutYear(rows: Row[], index: number, expectsDates: boolean): boolean {
  const cells = rows.slice(0, SAMPLE_ROWS).flatMap(({ cells }) => cells[index] ?? []);
  const numbers = cells.filter((cell) => /^[\d.]+$/.test(String(cell)));
  const days = numbers.filter((cell) => DAY_AND_MONTH.test(String(cell)));
  const octobers = numbers.filter((cell) => typeof cell === "number" && DAY_AND_MONTH.test(`${cell}0`));
  if (days.length + octobers.length < numbers.length) return false;
  return days.some((cell) => /^0/.test(String(cell))) || new Set(days).size >= (expectsDates ? 2 : TELLING_COUNT);
}

/** Whether any cell is a date such as 27.03.2026, as they are written where a point marks thousands. */
export function hasDottedDates(rows: Row[]): boolean {
  const isDotted = (cell: Cell | undefined): boolean => /^\d\d?\.\d\d?\.(?:\d\d){1,2}(?: |$)/.test(String(cell));
  return rows.slice(0, SAMPLE_ROWS).some(({ cells }) => cells.some(isDotted));
}

/** The day that begins at a rewritten date, by its own clock or by the plant's. Undefined for any other time. */
export function dayBeginningAt(date: string, zone: Zone): string | undefined {
  if (/^.{10}(?: 00:00(?:Z|[-+].*)?)?$/.test(date)) return date.slice(0, 10);
  const { wall, offset } = parseDate(date);
  const local = offset === undefined || zone.name === "UTC" ? NaN : zone.wallAt(wall - offset);
  return local % DAY === 0 ? new Date(local).toISOString().slice(0, 10) : undefined;
}
