// A workbook stores dates, times and padded ids as plain numbers. Only a cell's format tells what it shows.
import { DAY, HOUR, isoWall } from "../../model/dated/text.ts";
import type { Cell } from "./sheet.ts";

/** Days from day 0 of a workbook to 1970, and from it to day 0 of a workbook that counts from 1904. */
export const SERIAL_OF_1970 = 25_569;
export const SERIAL_OF_1904 = 1462;
const SERIAL_OF_10000 = 2_958_466;

export type Format = (value: number) => Cell;

/** The formats that a workbook need not spell out, as far as they are dates and times. */
export function builtInCode(id: number): string {
  if (id === 22) return "ymd h";
  if (id === 18 || id === 20 || id === 32) return "h";
  if (id === 19 || id === 21 || id === 33 || (id >= 45 && id <= 47)) return "h s";
  return (id >= 14 && id <= 17) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? "ymd" : "";
}

export function formatOf(code: string, countsFrom1904: boolean): Format {
  const [positive] = code.toLowerCase().split(";");
  const bare = positive.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general/g, "");
  const hasTime = /[hs]|\[m/.test(bare);
  const shift = countsFrom1904 ? SERIAL_OF_1904 : 0;
  // With its seconds, a time cannot be taken for minutes and seconds under a header that says mm:ss.
  const clock = (value: number): string => clockOf(value).replace(/^\d+:\d\d$/, bare.includes("s") ? "$&:00" : "$&");
  if (/[dy]|mmm/.test(bare)) {
    // A day of 1900 with a time is a duration such as `d h:mm`.
    const isSpan = (value: number): boolean => hasTime && value < 366 && !bare.includes("y");
    return (value) => {
      if (value < 0 || value >= SERIAL_OF_10000) return value;
      return isSpan(value) ? clock(value) : dateOfSerial(value + shift, hasTime);
    };
  }
  if (hasTime) {
    return (value) => {
      if (value < 0 || value >= SERIAL_OF_10000) return value;
      return value + shift > SERIAL_OF_1970 ? dateOfSerial(value + shift, true) : clock(value);
    };
  }
  const literal = positive.replace(/["\\]/g, "");
  const [, unit] = /^(?:general|[#0,.]+) *(h|hrs?|hours?|std|mins?|minutes?|s|secs?|days?)\.?$/.exec(literal) ?? [];
  // A further zero keeps a value such as 1.234 from being read as thousands.
  if (unit) return (value) => `${/\.\d{3}$/.test(String(value)) ? `${value}0` : value} ${unit}`;
  const [, prefix, zeros] = /^([a-z-]*)(00+)$/i.exec(code.replace(/["\\]/g, "")) ?? [];
  if (zeros === undefined) return (value) => value;
  return (value) =>
    Number.isInteger(value) && value >= 0 ? prefix + String(value).padStart(zeros.length, "0") : value;
}

/**
 * A strict workbook writes dates, times of day and spans as ISO 8601 does, with the noise of the numbers that they
 * were. A time may come with day 0 as its date. Undefined for any other text.
 */
export function cellOfIso(text: string, format?: Format): Cell | undefined {
  const [, day, ...clock] = /^(\d{4}-\d\d-\d\d)?T?(?:(\d\d):(\d\d)(?::(\d\d(?:\.\d+)?))?)?Z?$/.exec(text) ?? [];
  const [, days = 0, ...span] =
    /^P(?:(\d{1,5})D)?(?:T(?:(\d{1,6})H)?(?:(\d{1,6})M)?(?:(\d{1,9}(?:\.\d+)?)S)?)?$/.exec(text) ?? [];
  const [hours = 0, minutes = 0, seconds = 0] = [...clock, ...span];
  const time = Number(days) + Number(hours) / 24 + Number(minutes) / 1440 + Number(seconds) / 86_400;
  const serial = day === undefined ? 0 : Date.parse(day) / DAY + SERIAL_OF_1970;
  if (clock.length + span.length === 0 || Number.isNaN(serial)) return undefined;
  if (serial > 366) return dateOfSerial(serial + time, clock[0] !== undefined);
  if (serial > 1) return undefined;
  const shown = format?.(time);
  return /^\d+:/.test(String(shown)) ? shown : clockOf(time);
}

/** To the millisecond, which is as fine as a workbook counts. */
export function dateOfSerial(serial: number, withTime: boolean): string {
  const text = isoWall(Math.round((serial - SERIAL_OF_1970) * DAY))
    .replace("T", " ")
    .replace(/:00$/, "");
  return withTime ? text : text.replace(" 00:00", "");
}

export function clockOf(days: number): string {
  const span = Math.round(days * DAY);
  return `${Math.floor(span / HOUR)}:${isoWall(span % HOUR)
    .slice(14)
    .replace(/:00$/, "")}`;
}
