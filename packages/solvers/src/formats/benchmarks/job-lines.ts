// Files with the number of jobs, then one line for each job.
import type { Job } from "../../model/problem.ts";
import type { BenchmarkFormat } from "./format.ts";
import { countOf, isCount, requireEnd, rowsOf, wordCount } from "./lines.ts";

function jobLines(names: string[], columns: (keyof Job)[], idle: boolean): BenchmarkFormat {
  return {
    names,
    recognises: (lines) => isCount(lines[0]) && wordCount(lines[1]) === columns.length,
    read(lines) {
      const count = countOf(lines[0], "the number of jobs");
      const rows = rowsOf(lines, 1, count, columns);
      requireEnd(lines, 1 + count);
      const jobs = rows.map((row) => Object.fromEntries(columns.map((column, k) => [column, row[k]])));
      return { problem: idle ? { jobs } : { idle, jobs }, reading: `a line for each job: ${columns.join(", ")}` };
    },
  };
}

export const tanakaWt = jobLines(["tanaka-wt"], ["duration", "due", "tardyWeight"], true);

export const tanakaWet = jobLines(["tanaka-wet"], ["duration", "due", "earlyWeight", "tardyWeight"], false);

export const sourdSks = jobLines(
  ["sourd-sks", "bulbul-bky"],
  ["duration", "release", "due", "earlyWeight", "tardyWeight"],
  true,
);
