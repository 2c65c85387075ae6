// What a header says: its words, by their meanings, and its unit.
import { DAY, HOUR, MINUTE, SECOND } from "../model/dated/text.ts";
import { MACHINE_NAMES, ORDER } from "./vocabulary/job-fields.ts";
import { FILLERS, PER_WORDS, SHORT_UNIT_WORDS, UNIT_WORDS, WORDS } from "./vocabulary/words.ts";

export const UNITS = { second: SECOND, minute: MINUTE, hour: HOUR, day: DAY };
export type Unit = keyof typeof UNITS;

/** A plan carries columns of any name, so only these very names count in it. */
export const PLAN = {
  id: ORDER,
  step: "step",
  operation: "operation",
  operationId: "operation id",
  factory: "factory",
  machine: MACHINE_NAMES,
  start: "start,start date,start time,planned start,begin",
  end: "end,end date,end time,planned end,finish",
  setupStart: "changeover start",
  remount: "remount",
  due: "due",
  status: "status",
};

export interface Heading {
  /** The whole header and the header without its unit, both squashed. */
  keys: string[];
  /** Their meanings, each once. A unit of time adds "time", `per hour` adds "hourly", and `per piece` adds "each". */
  words: string[];
  /** Those that are neither in brackets nor in front of a slash, as `Orders` is in `Orders/Machine`. */
  core: string[];
  /** Of `Duration (min)`. */
  unit?: Unit;
  /** Of `Late cost per day`. */
  per?: Unit;
  /** The 100 of `Hours per 100`. */
  base?: number;
}

export function squash(text: string): string {
  return text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}

function byWord<Key extends string>(lists: Record<Key, string>): Map<string, Key> {
  const entries = Object.entries(lists) as [Key, string][];
  return new Map(entries.flatMap(([key, list]) => list.split(" ").map((word) => [word, key] as const)));
}

const [LONG_UNITS, SHORT_UNITS] = [byWord(UNIT_WORDS), byWord(SHORT_UNIT_WORDS)];
const MEANINGS = byWord(WORDS);
for (const meaning of Object.keys(WORDS)) if (!meaning.includes(" ")) MEANINGS.set(meaning, meaning);
const [IS_FILLER, IS_PER] = [FILLERS, PER_WORDS].map((list) => new Set(list.split(" ")));
const COUNTED = ["piece", "part", "unit", "product", "mass", "measure", "cycle", "batch"];
const LONGEST_COMPOUND = 40;
const HINTS =
  /(?<=\S )\(?per (?:time unit|unit time)\b\)?|(?<=machine|line|cent(?:er|re)|resource|tool|predecessor)\(s\)|[([][dmyhsjta]+(?:[-./: ][dmyhsjta]+)+[)\]]/g;
const LENGTHS = /^(?:quantity|measure|length|width|la?e?nge|breite|longitud|largo|longueur|metrage|comprimento)$/;
const MONEY = /^(?:[€$£¥]|eur|usd|gbp|chf)$/;

export function isKnownWord(meaning: string): boolean {
  return Object.hasOwn(WORDS, meaning) || meaning === "hourly";
}

export function unitNamed(word: string): Unit | undefined {
  return LONG_UNITS.get(word.toLowerCase()) ?? SHORT_UNITS.get(word.toLowerCase());
}

function meaningOf(word: string): string | undefined {
  const stems =
    word.length > 3
      ? [word, word.replace(/[sne]$/, ""), word.replace(/e[sn]$/, ""), word.replace(/(?<=[dvt])as?$/, "o")]
      : [word];
  const known = [...stems, word.replace(/([aou])e/g, "$1")].find((stem) => MEANINGS.has(stem));
  return known && MEANINGS.get(known);
}

/** The parts of a compound such as "Liefertermin" or "ORDERQTY", if all of them are known. */
function partsOf(word: string, depth = 3): string[] | undefined {
  if (meaningOf(word) || LONG_UNITS.has(word)) return [word];
  for (let cut = word.length - 2; cut >= 3 && depth > 1 && word.length <= LONGEST_COMPOUND; cut--) {
    const [head, tail] = [word.slice(0, cut), word.slice(cut)];
    const rest = meaningOf(head) && (tail.length > 2 || /^(?:no|nr|id|dt)$/.test(tail)) && partsOf(tail, depth - 1);
    if (rest) return [head, ...rest];
  }
  return undefined;
}

function tokensOf(header: string): string[] {
  const text = header
    .slice(0, 200)
    .replace(/\bn\.? ?[º°]/gi, "no ")
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})|[\s_]+/g, " ")
    .toLowerCase()
    .replace(HINTS, "")
    .replace(/(?<=\d)[.,](?=000)/g, "");
  const tokens = text.match(/\p{L}+|\p{N}+|[()[\]/%#€$£¥]/gu) ?? [];
  return tokens.flatMap((token) => (token.length > 4 && partsOf(token.replaceAll("ß", "ss"))) || token);
}

export function headingOf(header: string): Heading {
  const tokens = tokensOf(header);
  const heading: Heading = { keys: [], words: [], core: [] };
  const plain = tokens.map((token) => (MONEY.test(token) ? "" : squash(token)));
  const bare = [...plain];
  let isInBrackets = false;
  const add = (meaning: string, isCore = !isInBrackets): void => {
    for (const word of meaning.split(" ")) {
      if (!heading.words.includes(word)) heading.words.push(word);
      if (isCore && !heading.core.includes(word)) heading.core.push(word);
    }
  };
  for (let at = 0; at < tokens.length; at++) {
    const [before, token, next = "", third = ""] = [tokens[at - 1], ...tokens.slice(at, at + 3)];
    const ends = (from: number): boolean => /^[)\]]?$/.test(tokens[from] ?? "");
    const mayBeShort =
      (isInBrackets && ends(at + 1)) ||
      before === "in" ||
      (at > 0 && token === "s" && next === "") ||
      (IS_PER.has(next) && !unitNamed(third));
    const isMinimum =
      token === "min" && !isInBrackets && /^(?:wait|gap|lag|q|size|batch|lot|transfer|max|espera|attente)/.test(next);
    const isMetre = token === "m" && heading.words.some((word) => LENGTHS.test(word));
    const unit = isMinimum || isMetre ? undefined : mayBeShort ? unitNamed(token) : LONG_UNITS.get(token);
    if (/^[()[\]]$/.test(token)) isInBrackets = "([".includes(token);
    else if (IS_PER.has(token) && unitNamed(next) && next !== "m") {
      heading.per = unitNamed(next);
      add("hourly", true);
      bare.fill("", at, ++at + 1);
    } else if (IS_PER.has(token) && (/^10*$/.test(next) || next === "m" || COUNTED.includes(meaningOf(next) ?? ""))) {
      const counted = meaningOf(next) ?? "";
      if (/^\d/.test(next)) heading.base = Number(next);
      add(counted === "cycle" || counted === "batch" ? `each ${counted}` : "each", true);
      at += heading.base && COUNTED.includes(meaningOf(third) ?? "") ? 2 : 1;
    } else if (token === "/") {
      if (!isInBrackets) heading.core = [];
    } else if (unit) {
      heading.unit ??= unit;
      add(!isInBrackets && /^(?:day|tag|dia|jour)$/.test(token) ? "date" : "time", true);
      if (isInBrackets || ends(at + 1)) bare.fill("", before === "in" ? at - 1 : at, at + 1);
    } else if (token === "%" || MONEY.test(token)) add(token === "%" ? "percent" : "money", true);
    else if (token === "m" && isInBrackets) add("measure");
    else if (!IS_FILLER.has(token)) {
      const meaning = token === "#" ? "no" : (meaningOf(token) ?? token);
      // "Number of machines" counts them, where "Machine number" and "Número de máquina" name one.
      const isCount =
        /^(?:no|num|number|numero|nombre|#)$/.test(token) && /..s$/.test(IS_FILLER.has(next) ? third : next);
      add(isCount ? "count" : meaning);
    }
  }
  heading.keys = [plain.join(""), bare.join("")];
  return heading;
}
