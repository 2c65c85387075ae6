// Flexible job shops as in FJSPLIB: each operation lists the machines that can do it, with a duration for each.
import { InputError } from "../../model/input-error.ts";
import type { Operation } from "../../model/problem.ts";
import type { BenchmarkFormat } from "./format.ts";
import { type Line, numbersOf, requireEnd, wordCount } from "./lines.ts";
import { withObjective } from "./shop-objectives.ts";
import { durationOn, linesFor, machineNamed, sizeOf } from "./shops.ts";

/** Jobs, machines and perhaps the mean number of choices, which nothing needs. */
const HEADER = /^(\d+\s+\d+)(\s+\d+([.,]\d*)?)?$/;
const TELLING_JOBS = 5;

/** Without comments, and without the titles above the first number. */
function dataLines(all: Line[]): Line[] {
  const lines = all.filter(({ text }) => !/^(#|\/\/)/.test(text));
  const first = lines.findIndex(({ text }) => /^[+-]?\d/.test(text));
  return first < 0 ? [] : lines.slice(first);
}

/** Whether the counts on the line use up just its numbers. */
function addsUp({ text }: Line): boolean {
  const numbers = text.split(/\s+/).map(Number);
  let [at, steps] = [1, 0];
  for (; at < numbers.length && numbers[at] >= 1; steps++) at += 1 + 2 * numbers[at];
  return steps > 0 && steps === numbers[0] && at === numbers.length;
}

function routeOf(line: Line, machineCount: number): Operation[] {
  const numbers = numbersOf(line);
  const fault = (cause: string): InputError => new InputError(`line ${line.number}: ${cause}`);
  let used = 0;
  const next = (meaning: string): number => {
    if (used < numbers.length) return numbers[used++];
    throw fault(`it ends where ${meaning} must come; check its counts, and keep each job on one line`);
  };
  const nextCount = (meaning: string): number => {
    const count = next(meaning);
    if (Number.isInteger(count) && count > 0) return count;
    throw fault(`${meaning} is ${count}; it must be a whole number above 0`);
  };
  const route: Operation[] = [];
  const stepCount = nextCount("the number of operations");
  for (let step = 1; step <= stepCount; step++) {
    const durations: Record<string, number> = {};
    for (let left = nextCount(`the number of machines of operation ${step}`); left > 0; left--) {
      const number = next(`a machine of operation ${step}`);
      const machine = machineNamed(number, machineCount, line, 1);
      const duration = durationOn(line, next(`a duration of operation ${step}`));
      if ((durations[machine] ?? duration) !== duration) {
        throw fault(
          `operation ${step} takes both ${durations[machine]} and ${duration} on machine ${number}; keep one`,
        );
      }
      durations[machine] = duration;
    }
    route.push({ duration: durations });
  }
  if (used === numbers.length) return route;
  throw fault(`it goes on after operation ${stepCount}, the job's last; check its counts`);
}

export const flexibleJobShop: BenchmarkFormat = {
  names: ["flexible-job-shop", "fjsp-makespan"],
  takes: ["dueFactor", "objective"],
  recognises(all) {
    const [header, ...jobs] = dataLines(all.slice(0, 2000));
    const [, size, , decimals] = HEADER.exec(header?.text ?? "") ?? [];
    if (size === undefined) return false;
    const hasOneLineEach = wordCount(header) === 3 && jobs.length === Number.parseInt(size, 10);
    const isFlexibleHeader = decimals !== undefined || (hasOneLineEach && wordCount(jobs[0]) > 3);
    return isFlexibleHeader || jobs.slice(0, TELLING_JOBS).some(addsUp);
  },
  read(all, choices) {
    const lines = dataLines(all);
    const header = lines[0] && { ...lines[0], text: lines[0].text.replace(HEADER, "$1") };
    const { jobCount, machineCount } = sizeOf(header);
    const routes = linesFor(lines, 1, jobCount, "jobs").map((line) => routeOf(line, machineCount));
    requireEnd(lines, 1 + jobCount);
    const { terms, ...costs } = withObjective(routes, choices, "makespan");
    const reading = `a flexible job shop of ${machineCount} machines; ${terms}`;
    return { problem: { machines: machineCount, ...costs }, reading };
  },
};
