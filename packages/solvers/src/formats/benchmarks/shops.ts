// Shops with due dates: a line with the numbers of jobs and machines, then a line for each job.
import { InputError, show } from "../../model/input-error.ts";
import type { Job, Operation, Problem } from "../../model/problem.ts";
import type { BenchmarkFormat } from "./format.ts";
import { countOf, type Line, requireEnd, rowOf, wordCount } from "./lines.ts";

export interface ShopSize {
  jobCount: number;
  machineCount: number;
}

/** The first two of the line's `width` numbers. */
export function sizeOf(line: Line | undefined, width = 2): ShopSize {
  const [jobCount, machineCount] = rowOf(line, width, "the numbers of jobs and machines");
  if ([jobCount, machineCount].every((count) => Number.isInteger(count) && count > 0))
    return { jobCount, machineCount };
  throw new InputError(
    `line ${line?.number}: ${jobCount} jobs on ${machineCount} machines; both must be whole numbers above 0`,
  );
}

/** The size on the line, if it is two whole numbers. */
export function looseSize(line: Line | undefined): ShopSize | undefined {
  const [, jobs, machines] = /^(\d+)\s+(\d+)$/.exec(line?.text ?? "") ?? [];
  return jobs === undefined ? undefined : { jobCount: Number(jobs), machineCount: Number(machines) };
}

/** `count` lines from `lines[from]` on. */
export function linesFor(lines: Line[], from: number, count: number, what: string): Line[] {
  if (from + count <= lines.length) return lines.slice(from, from + count);
  const found = Math.max(0, lines.length - from);
  throw new InputError(
    `line ${lines.at(-1)?.number}: the file ends after ${found} of ${count} ${what}; is it cut short?`,
  );
}

/** Our name for the machine that the file numbers `number`, counting from `first`. */
export function machineNamed(number: number, machineCount: number, line: Line, first = 0): string {
  if (Number.isInteger(number) && number >= first && number < first + machineCount) return `M${number - first + 1}`;
  throw new InputError(
    `line ${line.number}: there is no machine ${number}; they run from ${first} to ${first + machineCount - 1}`,
  );
}

export function durationOn(line: Line, duration: number): number {
  if (duration >= 0) return duration;
  throw new InputError(`line ${line.number}: a duration is ${duration}; it must be 0 or more`);
}

/** A job's line: for each operation its machine and the `columns`, then the `ending`. */
export function jobOfLine(
  line: Line,
  machineCount: number,
  columns: (keyof Operation)[],
  ending: (keyof Job)[] = [],
): Job {
  const width = 1 + columns.length;
  const meaning = [`${machineCount} times machine, ${columns.join(", ")}`, ...ending].join("; ");
  const row = rowOf(line, width * machineCount + ending.length, meaning);
  const fields = (names: string[], from: number): object =>
    Object.fromEntries(names.map((name, k) => [name, row[from + k]]));
  const operations = Array.from({ length: machineCount }, (_, step) => ({
    machine: machineNamed(row[width * step], machineCount, line),
    ...fields(columns, width * step + 1),
  })) as Operation[];
  for (const { duration } of operations) durationOn(line, duration as number);
  return { operations, ...fields(ending, width * machineCount) };
}

function jobShop(name: string, columns: (keyof Operation)[], ending: (keyof Job)[]): BenchmarkFormat {
  return {
    names: [name],
    recognises(lines) {
      const size = looseSize(lines[0]);
      const width = (size?.machineCount ?? NaN) * (1 + columns.length) + ending.length;
      // A Taillard flow shop may have lines of the same width, but it has one for each machine.
      const isFlowShop = width === size?.jobCount && lines.length === size.machineCount + 1;
      return wordCount(lines[1]) === width && !isFlowShop;
    },
    read(lines) {
      const { jobCount, machineCount } = sizeOf(lines[0]);
      const jobs = linesFor(lines, 1, jobCount, "jobs").map((line) => jobOfLine(line, machineCount, columns, ending));
      requireEnd(lines, 1 + jobCount);
      const then = ending.length > 0 ? `, then the job's ${ending.join(", ")}` : "";
      const reading = `a job shop of ${machineCount} machines; for each operation: machine, ${columns.join(", ")}${then}`;
      return { problem: { machines: machineCount, jobs }, reading };
    },
  };
}

export const baptisteJitjss = jobShop("baptiste-jitjss", ["duration", "due", "earlyWeight", "tardyWeight"], []);

export const beckRefaloEtjss = jobShop("beck-refalo-etjss", ["duration"], ["due", "earlyWeight", "tardyWeight"]);

export const dpfspTardiness: BenchmarkFormat = {
  names: ["dpfsp-tardiness"],
  recognises: (lines) =>
    wordCount(lines[1]) === 1 && wordCount(lines[2]) === 2 * (looseSize(lines[0])?.machineCount ?? NaN),
  read(lines) {
    const { jobCount, machineCount } = sizeOf(lines[0]);
    const factories = countOf(lines[1], "the number of factories");
    const routes = linesFor(lines, 2, jobCount, "jobs").map((line) => jobOfLine(line, machineCount, ["duration"]));
    const [heading] = linesFor(lines, 2 + jobCount, 1, "headings of due dates");
    if (!/^due ?dates?$/i.test(heading.text)) {
      throw new InputError(`line ${heading.number}: ${show(heading.text)} stands where the word Duedate must come`);
    }
    const dues = linesFor(lines, 3 + jobCount, jobCount, "due dates").map((line) => rowOf(line, 1, "a due date")[0]);
    requireEnd(lines, 3 + 2 * jobCount);
    const jobs = routes.map((route, job) => ({ ...route, due: dues[job], tardyWeight: 1 }));
    const problem: Problem = { machines: machineCount, factories, permutation: true, jobs };
    return { problem, reading: `${factories} permutation flow shops of ${machineCount} machines; total tardiness` };
  },
};
