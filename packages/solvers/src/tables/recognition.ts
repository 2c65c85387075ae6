// Judges what a column may hold by the words of its header, its unit and its cells together.
import { parseYesNo } from "./cell-reader.ts";
import { isCompactDate, isSerial, looksLikeDate } from "./cells/dates.ts";
import { isMoney, isNumber } from "./cells/numbers.ts";
import type { Cell, Row } from "./files/sheet.ts";
import { type Heading, headingOf, isKnownWord, squash } from "./headers.ts";
import { UNIT_CODES } from "./vocabulary/values.ts";

type CellKind = "date" | "span" | "number" | "text";
type Holding = CellKind | "time" | "flag";

export interface Field {
  /**
   * Up to three lists between bars, each of names between commas, the better ones first. A header fits a name that it
   * spells, or whose words it has in any order and language. The second list is of weak names, which give way to any
   * other fit. A name of the third also fits beside words that are unknown, and is then only a guess.
   */
  names: string;
  /** Words that a header may have beside those of a name. */
  may?: string;
  /** Words that rule a header out. */
  never?: string;
  /** What most cells must be. A "time" is a date or a number, and a "span" may be a number too. */
  cells?: Holding;
  /** A header that spells a name of the first list fits whatever its cells are, and those are then bad cells. */
  isTrusted?: boolean;
  /** Words in brackets or before a slash count too, as "Status (Payment)" is not that of the work. */
  isWhole?: boolean;
}

/** A text in place of a `Field` lists names that must be spelt. */
export type Vocabulary<Name extends string = string> = Record<Name, Field | string>;

export interface Fit<Name extends string, Own> {
  field: Name;
  column: Own;
  /** 0 for a name, 1 for a name with more words, 2 for a weak name, and 3 for a guess. */
  tier: number;
  rank: number;
  isGuess: boolean;
  /** The header spells a name of a trusted field. */
  isPlain: boolean;
}

interface Phrase {
  field: string;
  /** The position of the field in its vocabulary. */
  order: number;
  rules: { may: string[]; never: string[]; cells?: Holding; isTrusted?: boolean; isWhole?: boolean };
  list: number;
  rank: number;
  words: string[];
}

interface Index {
  byKey: Map<string, Phrase[]>;
  byFirstWord: Map<string, Phrase[]>;
}

const SAMPLE_ROWS = 200;
const MOST_UNKNOWN_WORDS = 2;
const SPAN =
  /^\d+:\d\d(?::\d\d)?$|^PT\d|^(?:[\d.,]+ ?(?:[dhms]|hrs?|std|(?:min|sec|sek|hour|day|tag|hor|heur)[a-z]*)\.? ?)+\d*$/i;
/** What may follow a number in a cell, as in `80%` or `950 kg`. */
export const MEASURE =
  /(?<=\d) ?(?:%|kg|lbs?|t|l|pcs?|ea|stk?|stück|uds?|pzas?|un|(?:piece|unit|sheet|case|bottle|part)s?)\.?$/i;
const RATIO = /^(\d(?:[\d.,' ]*\d)?) ?(\p{L}*\.? ?(?:\/| (?:per|pro|por|par) ).+)$/u;

const indexes = new WeakMap<Vocabulary, Index>();

function indexOf(vocabulary: Vocabulary): Index {
  const known = indexes.get(vocabulary);
  if (known) return known;
  const index: Index = { byKey: new Map(), byFirstWord: new Map() };
  const put = (map: Map<string, Phrase[]>, key: string, phrase: Phrase): unknown =>
    map.get(key)?.push(phrase) ?? map.set(key, [phrase]);
  for (const [order, [field, given]] of Object.entries(vocabulary).entries()) {
    const own: Field = typeof given === "string" ? { names: given.replace("|", ","), isTrusted: true } : given;
    const rules = { ...own, may: own.may?.split(" ") ?? [], never: own.never?.split(" ") ?? [] };
    for (const [list, names] of own.names.split("|").entries()) {
      for (const [rank, name] of names.split(",").entries()) {
        const words = typeof given === "string" || name.length < 3 ? [] : headingOf(name).words;
        const phrase = { field, order, rules, list, rank, words };
        if (list < 2 && name) put(index.byKey, squash(name), phrase);
        if (words.length > 0) put(index.byFirstWord, words[0], phrase);
      }
    }
  }
  indexes.set(vocabulary, index);
  return index;
}

export function kindOf(cell: Cell): CellKind {
  if (typeof cell === "number") return "number";
  if (cell.length > 60 || !/\p{Nd}/u.test(cell)) return "text";
  if (isNumber(cell.replace(MEASURE, ""))) return "number";
  return SPAN.test(cell) ? "span" : looksLikeDate(cell) ? "date" : ratioIn(cell) ? "number" : "text";
}

function isFlag(cell: Cell): boolean {
  try {
    parseYesNo(cell);
    return true;
  } catch {
    return false;
  }
}

/** Whether half of the cells or more are of a kind. A column without cells holds anything. */
export function holds(cells: Cell[], holding: Holding): boolean {
  const kinds = { time: ["date", "number"], span: ["span", "number"] }[holding as string] ?? [holding];
  const fits = (cell: Cell): boolean => kinds.includes(kindOf(cell)) || (holding === "date" && isCompactDate(cell));
  const filled = cells.filter((cell) => !/^[-–—]$/.test(String(cell)));
  return holding === "flag" ? filled.every(isFlag) : 2 * filled.filter(fits).length >= filled.length;
}

/** Rows from all over a table, as an export that is sorted may begin with rows unlike the rest. */
export function sampleOf(rows: Row[]): Row[] {
  if (rows.length <= SAMPLE_ROWS) return rows;
  return Array.from({ length: SAMPLE_ROWS }, (_, k) => rows[Math.floor((k * rows.length) / SAMPLE_ROWS)]);
}

/** What a cell such as `MIN` or `pcs/h` says, if it is a unit of time or of a rate. */
export function unitIn(cell: Cell): Heading | undefined {
  const heading = headingOf(`(${UNIT_CODES.get(String(cell)) ?? cell})`);
  return (heading.unit ?? heading.per) && !/^\d/.test(String(cell)) && heading.words.length <= 2 ? heading : undefined;
}

/** The parts of a cell such as `45 s/pc` or `800 sheets/h`. */
export function ratioIn(cell: Cell | undefined): { amount: string; heading: Heading } | undefined {
  const [, amount, unit] = (typeof cell === "string" && cell.length <= 60 && RATIO.exec(cell)) || [];
  const heading = unit === undefined ? undefined : unitIn(unit);
  return heading && { amount: amount as string, heading };
}

/** Amounts with a currency are money, whatever their header says: "Rate" and "Balance" may be. */
export function markMoney(columns: (Heading & { index: number })[], rows: Row[]): void {
  const marked = new Set(
    rows.flatMap(({ cells }) => cells.flatMap((cell, index) => (cell && isMoney(cell) ? index : []))),
  );
  for (const index of marked)
    if (columns[index] && !columns[index].words.includes("money")) columns[index].words.push("money");
}

/** Numbers to the left of a column of such units are times, whatever their header says: "Machine" may be one. */
export function markTimes(columns: (Heading & { index: number })[], rows: Row[]): void {
  const cellsAt = (index: number): Cell[] => rows.flatMap(({ cells }) => cells[index] ?? []);
  for (const { index, words } of columns) {
    const left = columns[index - 1];
    if (!left || left.words.includes("time") || !words.some((word) => word === "unit" || word === "format")) continue;
    const units = cellsAt(index);
    if (units.length === 0 || !units.every(unitIn) || !holds(cellsAt(left.index), "number")) continue;
    if (left.words.some((word) => word === "quantity" || word === "rate")) continue;
    for (const own of [left.words, left.core]) own.push("time");
  }
}

/** For each field, the best name that a header fits. One that it spells goes before any other. */
function phrasesFitting({ keys, words, core }: Heading, { byKey, byFirstWord }: Index) {
  const best = new Map<string, { phrase: Phrase; tier: number; rank: number; isSpelt: boolean }>();
  const offer = (phrase: Phrase, tier: number, rank: number, isSpelt: boolean): void => {
    const other = best.get(phrase.field);
    if (phrase.rules.never.some((word) => words.includes(word))) return;
    const lead = other ? Number(isSpelt) - Number(other.isSpelt) || other.tier - tier || other.rank - rank : 1;
    if (lead > 0) best.set(phrase.field, { phrase, tier, rank, isSpelt });
  };
  for (const key of keys)
    for (const phrase of byKey.get(key) ?? []) offer(phrase, 2 * phrase.list, 10 * phrase.rank, true);
  // What is left out of the core must not change the meaning, as "kg" does in "Weight (kg)".
  const hasCore = core.length < words.length && !words.some((word) => /^(?:mass|measure|actual)$/.test(word));
  for (const own of hasCore ? [words, core] : [words]) {
    for (const phrase of own.flatMap((word) => byFirstWord.get(word) ?? [])) {
      if (!phrase.words.every((word) => own.includes(word)) || (own !== words && phrase.rules.isWhole)) continue;
      const more = own.filter((word) => !phrase.words.includes(word));
      const others = more.filter((word) => !phrase.rules.may.includes(word));
      const isGuess = phrase.list === 2;
      if (others.length > (isGuess ? MOST_UNKNOWN_WORDS : 0) || others.some(isKnownWord)) continue;
      const extra = Math.min(8, more.length + words.length - own.length);
      offer(phrase, phrase.list > 0 ? phrase.list + 1 : Math.min(1, extra), 10 * phrase.rank + 1 + extra, false);
    }
  }
  return best.values();
}

/** Every field that each column could give, the best fits first. Without `rows` the headers alone decide. */
export function fitsAmong<Name extends string, Own extends Heading & { index: number }>(
  columns: Own[],
  rows: Row[],
  vocabulary: Vocabulary<Name>,
): Fit<Name, Own>[] {
  const index = indexOf(vocabulary);
  const fits: (Fit<Name, Own> & { order: number })[] = [];
  for (const column of columns) {
    let cells: Cell[] | undefined;
    for (const { phrase, tier, rank, isSpelt } of phrasesFitting(column, index)) {
      const { field, order, rules } = phrase;
      const [isGuess, isPlain] = [tier === 3, isSpelt && rules.isTrusted === true];
      const holding = isGuess ? (rules.cells === "time" ? "date" : (rules.cells ?? "text")) : rules.cells;
      if (holding && !(isPlain && tier === 0)) {
        cells ??= rows.flatMap((row) => row.cells[column.index] ?? []);
        if (!holds(cells, holding) && !(holding === "date" && !isGuess && cells.every(isSerial))) continue;
        if (isGuess && rows.length > 0 && cells.length === 0) continue;
      }
      fits.push({ field: field as Name, column, tier, rank, isGuess, isPlain, order });
    }
  }
  return fits.sort((one, other) => one.tier - other.tier || one.order - other.order || one.rank - other.rank);
}
