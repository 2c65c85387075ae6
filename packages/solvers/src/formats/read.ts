import { InputError, show } from "../model/input-error.ts";
import { nearest } from "../model/nearest.ts";
import type { Problem } from "../model/problem.ts";
import type { ClaimedResult } from "../model/result.ts";
import { validateClaim } from "../model/validate.ts";
import { classicJobShop, taillardFlowShop } from "./benchmarks/classic-shops.ts";
import { orlibCdd } from "./benchmarks/common-due.ts";
import { type BenchmarkFormat, type Choices, chosenInstance } from "./benchmarks/format.ts";
import { sourdSks, tanakaWet, tanakaWt } from "./benchmarks/job-lines.ts";
import { type Line, linesOf } from "./benchmarks/lines.ts";
import { baptisteJitjss, beckRefaloEtjss, dpfspTardiness, looseSize } from "./benchmarks/shops.ts";
import { cicirelloWtsds, geigerWt, orlibWt } from "./benchmarks/tardiness-lists.ts";
import { parseJson } from "./json.ts";
import { containerOf, headOf } from "./table-signs.ts";
import { decodeText } from "./text.ts";

export interface ReadOptions extends Choices {
  /** One of `FORMAT_NAMES`; by default the content decides. */
  format?: string;
}

export interface Reading {
  /** Not validated yet: every function that takes a problem does that. */
  problem: Problem;
  /** For a benchmark file, how it was understood, in one line for the user. */
  note?: string;
  /** For a benchmark file: its format, and how many instances it holds. */
  benchmark?: { format: string; instances: number };
}

const FORMATS = [
  orlibWt,
  orlibCdd,
  geigerWt,
  cicirelloWtsds,
  tanakaWt,
  tanakaWet,
  sourdSks,
  dpfspTardiness,
  baptisteJitjss,
  beckRefaloEtjss,
  classicJobShop,
  taillardFlowShop,
];

export const FORMAT_NAMES: readonly string[] = ["json", ...FORMATS.flatMap(({ names }) => names)];

const FLAGS = { idle: "--idle or --no-idle", dueFactor: "--due-factor", jobs: "--jobs", machines: "--machines" };

/** Reads JSON or a benchmark file. Throws an InputError that names the place of the first fault. */
export function readProblem(content: Uint8Array | string, options: ReadOptions = {}): Reading {
  const text = decodeText(content);
  if (options.format === undefined ? /^\s*[[{/"]/.test(text) : options.format === "json") {
    requireTaken(options, "json", []);
    chosenInstance(options, 1);
    return { problem: parseJson(text) as Problem };
  }
  const lines = linesOf(text);
  const format = options.format === undefined ? recognise(lines) : formatNamed(options.format);
  requireTaken(options, format.names[0], ["idle", ...(format.takes ?? [])]);
  const { problem, reading, name = format.names[0], instanceCount = 1 } = format.read(lines, options);
  if (options.format === "pessoa-pwt" && problem.machines === undefined) {
    throw new InputError("a pessoa-pwt file does not hold its number of machines; give --machines");
  }
  const instance = chosenInstance(options, instanceCount) + 1;
  if (options.idle !== undefined) problem.idle = options.idle;
  const which = instanceCount > 1 ? `, instance ${instance} of ${instanceCount} (--instance)` : "";
  const idle = problem.idle === false ? "no idle time (--idle allows it)" : "idle time allowed (--no-idle forbids it)";
  const note = `read as ${name}${which}: ${problem.jobs.length} jobs; ${reading}; ${idle}`;
  return { problem, note, benchmark: { format: name, instances: instanceCount } };
}

/** Whether a file is for `@punctual/solvers/tables`: a workbook, or text in columns that is in no format read here. */
export function isTable(content: Uint8Array | string, fileName = ""): boolean {
  if (containerOf(content)) return true;
  const head = headOf(content);
  if (/^\s*(```\w*\s+)?(\{|\[\s*([[{"\d\]]|$)|\/[/*])/.test(head)) return false;
  const lines = linesOf(head);
  const hasHeader = lines
    .slice(0, 60)
    .some(({ text }) => /[,;|\t]/.test(text) && /\p{L}/u.test(text) && text[0] !== "#");
  const isNamedSo = /\.[ct]sv$/i.test(fileName);
  if (hasHeader === isNamedSo || lines.length === 0) return isNamedSo;
  // A shop is recognised by its number of lines too.
  const all = lines.some(looseSize) ? linesOf(headOf(content, Infinity)) : lines;
  return !FORMATS.some((format) => format.recognises(all));
}

/** Reads a saved result, ours or anybody's. */
export function readResult(content: Uint8Array | string): ClaimedResult {
  return validateClaim(parseJson(decodeText(content)));
}

function requireTaken(options: Choices, format: string, taken: (keyof Choices)[]): void {
  for (const choice of Object.keys(FLAGS) as (keyof typeof FLAGS)[]) {
    if (options[choice] === undefined || taken.includes(choice)) continue;
    throw new InputError(`${FLAGS[choice]} does not apply to the format ${format}; leave it out`);
  }
}

function formatNamed(name: string): BenchmarkFormat {
  const format = FORMATS.find(({ names }) => names.includes(name));
  if (format) return format;
  throw new InputError(`there is no format ${show(name)}; did you mean "${nearest(name, FORMAT_NAMES)}"?`);
}

function recognise(lines: Line[]): BenchmarkFormat {
  const recognising = FORMATS.filter((format) => format.recognises(lines));
  // Any list of numbers could be orlib-wt, so it gives way to a shop that announces its size.
  const isShop = looseSize(lines[0]) !== undefined && recognising.length > 1;
  const fitting = recognising.filter((format) => !isShop || format !== orlibWt);
  if (fitting.length === 1) return fitting[0];
  if (fitting.length > 1) {
    const names = fitting.map((format) => format.names[0]).join(" or ");
    throw new InputError(`the file could be in the format ${names}; say which with --format`);
  }
  throw new InputError(
    `line ${lines[0].number}: a file that begins with ${show(lines[0].text)} is neither a JSON problem nor a known benchmark format; give --format with one of ${FORMAT_NAMES.join(", ")}`,
  );
}
