// The classic makespan sets of job shops and flow shops. They hold only routes, so the objective is a choice.
import type { Operation } from "../../model/problem.ts";
import { type BenchmarkFormat, chosenInstance } from "./format.ts";
import { type Line, requireEnd, rowOf, wordCount } from "./lines.ts";
import { withObjective } from "./shop-objectives.ts";
import { durationOn, jobOfLine, linesFor, looseSize, machineNamed, type ShopSize, sizeOf } from "./shops.ts";

interface Shop {
  machineCount: number;
  routes: Operation[][];
}

/** Lines of words are titles, and a row of signs parts instances. */
function dataLines(lines: Line[]): Line[] {
  return lines.filter(({ text }) => /^[+-]?\d/.test(text) && !/[a-z]{3}/i.test(text));
}

/** Taillard's own files give seeds and bounds after the size. */
function hasTaillardTitle([first]: Line[]): boolean {
  return /^(number|nb) of jobs/i.test(first.text);
}

/** Reads instances up to the end of the file. `next` reads one from `lines[from]` on and says how many lines it used. */
function classic(
  name: string,
  recognises: BenchmarkFormat["recognises"],
  next: (lines: Line[], from: number, size: ShopSize, isTitled: boolean) => [Operation[][], number],
  permutation: boolean,
): BenchmarkFormat {
  return {
    names: [name],
    takes: ["dueFactor", "objective"],
    recognises,
    read(all, choices) {
      const [lines, isTitled] = [dataLines(all), hasTaillardTitle(all)];
      const shops: Shop[] = [];
      let used = 0;
      do {
        const size = sizeOf(lines[used], isTitled ? Math.max(2, wordCount(lines[used])) : 2);
        const [routes, length] = next(lines, used + 1, size, isTitled);
        shops.push({ machineCount: size.machineCount, routes });
        used += 1 + length;
      } while (used < lines.length && lines[used].number > lines[used - 1].number + 1);
      requireEnd(lines, used);
      const { machineCount, routes } = shops[chosenInstance(choices, shops.length)];
      const kind = permutation ? "a permutation flow shop" : "a job shop";
      const { terms, ...costs } = withObjective(routes, choices, "earliness-tardiness");
      const problem = { machines: machineCount, ...(permutation && { permutation }), ...costs };
      return { problem, reading: `${kind} of ${machineCount} machines; ${terms}`, instanceCount: shops.length };
    },
  };
}

function isTaillardJobShop(lines: Line[]): boolean {
  return hasTaillardTitle(lines) && lines.some(({ text }) => /^machines$/i.test(text));
}

/** The first size in the file, and the data from there on. */
function opening(all: Line[]): { size?: ShopSize; lines: Line[] } {
  const lines = dataLines(all.slice(0, 2000));
  return { size: looseSize(lines[0]), lines };
}

export const classicJobShop = classic(
  "job-shop",
  (all) => {
    const { size, lines } = opening(all);
    const width = 2 * (size?.machineCount ?? NaN);
    const isFlowShop = width === size?.jobCount && lines.length === size.machineCount + 1;
    return isTaillardJobShop(all) || (wordCount(lines[1]) === width && !isFlowShop);
  },
  (lines, from, { jobCount, machineCount }, isTitled) => {
    if (!isTitled) {
      const jobs = linesFor(lines, from, jobCount, "jobs").map((line) => jobOfLine(line, machineCount, ["duration"]));
      return [jobs.map(({ operations }) => operations as Operation[]), jobCount];
    }
    const block = linesFor(lines, from, 2 * jobCount, "lines of times and machines");
    const routes = block.slice(jobCount).map((line, job) => {
      const durations = rowOf(block[job], machineCount, "a job's durations");
      const machines = rowOf(line, machineCount, "a job's machines");
      return machines.map((number, step) => ({
        machine: machineNamed(number, machineCount, line, 1),
        duration: durationOn(block[job], durations[step]),
      }));
    });
    return [routes, 2 * jobCount];
  },
  false,
);

/** Only by name: the content is that of any job shop. */
export const jobShopMakespan: BenchmarkFormat = {
  names: ["jobshop-makespan"],
  recognises: () => false,
  read: (lines, choices) => classicJobShop.read(lines, { ...choices, objective: "makespan" }),
};

export const taillardFlowShop = classic(
  "taillard-flow-shop",
  (all) => {
    if (hasTaillardTitle(all)) return !isTaillardJobShop(all);
    const { size, lines } = opening(all);
    return wordCount(lines[1]) === size?.jobCount && lines.length === size.machineCount + 1;
  },
  (lines, from, { jobCount, machineCount }) => {
    const rows = linesFor(lines, from, machineCount, "machines").map((line) =>
      rowOf(line, jobCount, "a machine's durations").map((duration) => durationOn(line, duration)),
    );
    const routes = rows[0].map((_, job) => rows.map((row, step) => ({ machine: `M${step + 1}`, duration: row[job] })));
    return [routes, machineCount];
  },
  true,
);
