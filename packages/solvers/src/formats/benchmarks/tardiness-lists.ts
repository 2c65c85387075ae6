// Weighted tardiness files that list all durations, then all weights, then all due dates.
import { InputError, show } from "../../model/input-error.ts";
import type { Job } from "../../model/problem.ts";
import { type BenchmarkFormat, chosenInstance } from "./format.ts";
import { countOf, isCount, type Line, numbersOf, requireEnd, rowOf, wordCount } from "./lines.ts";

const READING = "all durations, then all tardy weights, then all due dates";
const ORLIB_INSTANCES = 125;

function jobsOf([durations, weights, dues]: number[][]): Job[] {
  return durations.map((duration, job) => ({ duration, due: dues[job], tardyWeight: weights[job] }));
}

export const orlibWt: BenchmarkFormat = {
  names: ["orlib-wt"],
  takes: ["jobs"],
  recognises: ([first]) => wordCount(first) > 1 && /^[\d\s]+$/.test(first.text),
  read(lines, choices) {
    const numbers = lines.flatMap(numbersOf);
    const size = choices.jobs ?? numbers.length / (3 * ORLIB_INSTANCES);
    const instanceCount = numbers.length / (3 * size);
    if (!Number.isInteger(size) || !Number.isInteger(instanceCount) || size < 1) {
      const fault = choices.jobs === undefined ? `${ORLIB_INSTANCES} instances` : `instances of ${size} jobs`;
      throw new InputError(
        `the file has ${numbers.length} numbers and no header, which does not make ${fault} in the format orlib-wt; give the size of an instance with --jobs, or name another --format`,
      );
    }
    const from = 3 * size * chosenInstance(choices, instanceCount);
    const lists = [0, 1, 2].map((list) => numbers.slice(from + list * size, from + (list + 1) * size));
    return { problem: { jobs: jobsOf(lists) }, reading: READING, instanceCount };
  },
};

export const geigerWt: BenchmarkFormat = {
  names: ["geiger-wt", "pessoa-pwt"],
  takes: ["machines"],
  recognises: (lines) => {
    const width = wordCount(lines[1]);
    return isCount(lines[0]) && (width > 5 || (lines.length === 4 && width === Number(lines[0].text)));
  },
  read(lines, { machines, fileName = "" }) {
    const count = countOf(lines[0], "the number of jobs");
    const lists = ["the durations", "the weights", "the due dates"].map((list, k) => rowOf(lines[1 + k], count, list));
    requireEnd(lines, 4);
    const named = /-(\d+)m-[^/\\]*$/.exec(fileName)?.[1];
    if (machines === undefined && named === undefined) {
      return { problem: { jobs: jobsOf(lists) }, reading: `${READING}; one machine (--machines)` };
    }
    const problem = { machines: machines ?? Number(named), jobs: jobsOf(lists) };
    const source = machines === undefined ? "by the file's name, " : "";
    return { problem, name: "pessoa-pwt", reading: `${READING}; ${source}${problem.machines} machines (--machines)` };
  },
};

export const cicirelloWtsds: BenchmarkFormat = {
  names: ["cicirello-wtsds"],
  recognises: ([first]) => /^(Problem (Instance|Size):|Begin (Generator|Problem))/i.test(first.text),
  read(lines) {
    const columns = ["Process Times:", "Weights:", "Duedates:"].map((heading) => ({
      heading,
      lines: section(lines, heading),
    }));
    const declared = lines.map(({ text }) => /^Problem Size:\s*(\d+)$/i.exec(text)).find(Boolean);
    const count = declared ? Number(declared[1]) : columns[0].lines.length;
    const lists = columns.map(({ heading, lines: entries }) => {
      if (entries.length === count) return entries.map((line) => rowOf(line, 1, `one entry of ${show(heading)}`)[0]);
      throw new InputError(
        `the section ${show(heading)} has ${entries.length} lines; it must have ${count}, one for each job`,
      );
    });
    const [initialTimes, ...times] = setupRows(section(lines, "Setup Times:"), count);
    const reading = `${READING}, then setup times; jobs are numbered from 1`;
    return { problem: { jobs: jobsOf(lists), setups: { times, initialTimes } }, reading };
  },
};

/** The lines between a heading and the next heading or end mark. */
function section(lines: Line[], heading: string): Line[] {
  const from = lines.findIndex(({ text }) => text.replace(/\s+/g, " ").toLowerCase() === heading.toLowerCase()) + 1;
  if (from === 0) throw new InputError(`the section ${show(heading)} is missing; is the file cut short?`);
  const to = lines.findIndex(({ text }, index) => index >= from && /:$|^End /i.test(text));
  return lines.slice(from, to < 0 ? undefined : to);
}

/** The row of initial setups, then one row for each job. */
function setupRows(lines: Line[], count: number): number[][] {
  if (lines.length < count * count) {
    const expected = `${count * count}, one for each pair of jobs and each first job`;
    throw new InputError(`the section "Setup Times:" has ${lines.length} lines; it must have ${expected}`);
  }
  const rows = Array.from({ length: count + 1 }, () => new Array<number>(count).fill(NaN));
  for (const line of lines) {
    const [from, to, time] = rowOf(line, 3, "from job, to job, setup time");
    if (from === to || !Number.isInteger(from) || !Number.isNaN(rows[from + 1]?.[to])) {
      const range = `two different jobs from 0 to ${count - 1}, or -1 and a job`;
      throw new InputError(`line ${line.number}: the pair ${from} ${to} is repeated or unknown; it must be ${range}`);
    }
    rows[from + 1][to] = time;
  }
  for (let job = 0; job < count; job++) rows[job + 1][job] = 0;
  return rows;
}
