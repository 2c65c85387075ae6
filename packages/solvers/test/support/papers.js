// What the papers' tests share: short forms for worked examples and their results, and the checks that all make.
import { expect } from "vitest";
import { solve } from "../../src/index.ts";
import { oneMachineOf } from "../../src/methods/single/parts/one-machine.ts";
import { compile } from "../../src/model/compile.ts";
import { validate } from "../../src/model/validate.ts";

/** Each of the other columns is a list by job, or one number for all. */
export function problemOf(durations, dues, earlyWeights = 1, tardyWeights = 1) {
  const jobs = durations.map((duration, job) => ({
    duration,
    due: dues[job] ?? dues,
    earlyWeight: earlyWeights[job] ?? earlyWeights,
    tardyWeight: tardyWeights[job] ?? tardyWeights,
  }));
  return { jobs };
}

/** Commas part the rows, and spaces the numbers. */
export const table = (text) => text.split(",").map((row) => row.trim().split(" ").map(Number));

export const instanceOf = (problem) => compile(validate(problem));
export const machineOf = (problem) => oneMachineOf(instanceOf(problem));

export const endsOf = ({ schedule }) => schedule.map(({ end }) => end);
export const orderOf = ({ schedule }) => schedule.map(({ job }) => Number(job));

/** A run that its work limit cuts short ends within a few steps of it, and has a schedule. */
export async function expectStopAt(workLimit, problem, method) {
  const { status, stats } = await solve(problem, { method, workLimit });
  expect(status).toBe("feasible");
  expect(stats.work).toBeLessThan(workLimit + 3);
}
