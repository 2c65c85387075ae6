// The spellings of lengths of time, and what becomes of one that is finer than the grid.
import { DAY, HOUR, MINUTE, SECOND, TextFault } from "../../model/dated/text.ts";
import { plainWords } from "./calendar-words.ts";

const UNIT_WORDS: [RegExp, string][] = [
  [/^(d|days?|tag(e|en)?|dias?|j|jours?)$/, "d"],
  [/^(h|hrs?|hours?|std|stunden?|hs|horas?|heures?)$/, "h"],
  [/^(m|mn|mins?|minut(es?|en|os?))$/, "min"],
  [/^(s|se[ckg]s?|seconde?s?|sekunden?|segundos?)$/, "s"],
];
const LENGTHS: Record<string, number> = { d: DAY, h: HOUR, min: MINUTE, s: SECOND };
const NUMBER = /\d[\d.,'’]{0,30}(?:\s\d{3}\b[\d.,]{0,30}){0,4}(?=\s*[a-z])/g;

/** The difference of two of a workbook's dates is off by up to a microsecond. */
const NOISE = 0.005;
/** A third of an hour to six digits or more is off by less than this. */
const CUT_DIGITS = 2;
/** Below this, a whole minute would be too coarse. */
const SHORT = 10 * MINUTE;

/** With the units and decimals of the JSON problem: `1,5 Std.`, `1h30` and `PT1H30M` among others. */
export function rewriteSpan(cell: string, parseNumber: (text: string) => number): string {
  return plainWords(cell)
    .replace(/^p(?=[\dt])(\d+d)?(?:t(.*))?$/, "$1$2")
    .replace(/(?<=[a-z])\.(?= |$)/g, "")
    .replace(NUMBER, (part) => String(parseNumber(part)))
    .replace(/[a-z]+/g, (word) => UNIT_WORDS.find(([pattern]) => pattern.test(word))?.[1] ?? word)
    .replace(/^(\d+ ?h ?[0-5]\d)$/, "$1 min");
}

/** The milliseconds of a rewritten text with just one unit, whole or not. Days are left to the caller, who knows the shifts. */
export function lengthOfSimple(text: string): number | undefined {
  const [, amount, unit] = /^(\d+(?:\.\d+)?) ?(h|min|s)$/.exec(text) ?? [];
  return amount === undefined ? undefined : Number(amount) * LENGTHS[unit];
}

/** `12:30` under a header that says mm:ss. */
export function asMinutes(text: string): string {
  const [, first, second, third] = /^(\d+):([0-5]\d(?:[.,]\d+)?)(:00)?$/.exec(text) ?? [];
  if (first === undefined || (third && Number(first) < 24)) return text;
  if (!third) return `${first} min ${second} s`;
  throw new TextFault(
    `which a spreadsheet has taken for hours, against its header; write it as "0:${first}:${second}"`,
  );
}

/** Whole milliseconds. `rounding` says what was done, unless it only took away the noise of binary arithmetic. */
export function onGrid(span: number, timeStep?: number): { span: number; rounding?: string } {
  if (Math.abs(span - Math.round(span)) < Math.max(NOISE, 1e-14 * span) && span >= 0.5)
    return { span: Math.round(span) };
  const seconds = Math.round(span / SECOND) * SECOND;
  if (seconds > 0 && Math.abs(span - seconds) < CUT_DIGITS) return { span: seconds, rounding: "to the nearest second" };
  const [unit, name] = span < SHORT ? [SECOND, "whole seconds"] : [MINUTE, "whole minutes"];
  const step = timeStep || unit;
  return { span: Math.ceil(span / step) * step, rounding: `up to ${timeStep ? `steps of ${spanText(step)}` : name}` };
}

export function spanText(span: number): string {
  if (span > 0 && span % HOUR === 0) return `${span / HOUR} h`;
  return span % MINUTE === 0 ? `${span / MINUTE} min` : `${span / SECOND} s`;
}
