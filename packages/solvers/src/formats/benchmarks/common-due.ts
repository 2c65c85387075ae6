// OR-Library's common due date files: job sets to which a factor gives the date, or two factors a window.
import { datesByFactor } from "./due-factor.ts";
import { type BenchmarkFormat, chosenInstance } from "./format.ts";
import { countOf, isCount, requireEnd, rowsOf, wordCount } from "./lines.ts";

const DEFAULT_FACTOR = 0.2;
const COLUMNS = ["duration", "earlyWeight", "tardyWeight"];

export const orlibCdd: BenchmarkFormat = {
  names: ["orlib-cdd", "common-window"],
  takes: ["dueFactor"],
  recognises: (lines) => isCount(lines[0]) && wordCount(lines[1]) === 1 && wordCount(lines[2]) === 3,
  read(lines, choices) {
    const instanceCount = countOf(lines[0], "the number of instances");
    const chosen = chosenInstance(choices, instanceCount);
    let rows: number[][] = [];
    let used = 1;
    for (let instance = 0; instance < instanceCount; instance++) {
      const count = countOf(lines[used], `the number of jobs of instance ${instance + 1}`);
      const instanceRows = rowsOf(lines, used + 1, count, COLUMNS);
      if (instance === chosen) rows = instanceRows;
      used += 1 + count;
    }
    requireEnd(lines, used);

    const work = rows.reduce((sum, [duration]) => sum + duration, 0);
    const { dueFactor = DEFAULT_FACTOR } = choices;
    const due = datesByFactor(work, dueFactor);
    const jobs = rows.map(([duration, earlyWeight, tardyWeight]) => ({ duration, due, earlyWeight, tardyWeight }));
    const date = `all due at ${[due].flat().join(" to ")}, h = ${[dueFactor].flat().join(" to ")} (--due-factor)`;
    return { problem: { jobs }, reading: `a line for each job: ${COLUMNS.join(", ")}; ${date}`, instanceCount };
  },
};
