// What holds for every method: on any problem that it says it takes, it gives a true answer. The problems have the
// structures that the papers need, each with a few features more, which a method must either handle or refuse.
import fc from "fast-check";
import { expect, test } from "vitest";
import { bound, methods, solve, time } from "../src/index.ts";
import { bestTiming, optimum } from "./support/brute-force.js";
import { FEATURES, holds, problems } from "./support/problems.js";

const sharing =
  (...fields) =>
  (problem) => {
    const shared = Object.fromEntries(fields.map((field) => [field, problem.jobs[0][field]]));
    return { ...problem, jobs: problem.jobs.map((job) => ({ ...job, ...shared })) };
  };
const withEach = (fields) => (problem) => ({
  ...problem,
  jobs: problem.jobs.map((job) => ({ ...job, ...fields(job) })),
});

const STRUCTURES = [
  sharing("due"),
  sharing("earlyWeight", "tardyWeight"),
  sharing("duration"),
  withEach(() => ({ duration: 1 })),
  withEach(({ tardyWeight }) => ({ earlyWeight: tardyWeight })),
  withEach(() => ({ earlyWeight: 1, tardyWeight: 1 })),
  withEach(() => ({ due: 40 })),
];

const cases = fc
  .tuple(fc.noBias(fc.subarray(FEATURES, { maxLength: 2 })), fc.noBias(fc.subarray(STRUCTURES, { maxLength: 2 })))
  .chain(([always, structures]) =>
    problems({ features: [], always, most: 5 }).map((problem) =>
      structures.reduce((shaped, shape) => shape(shaped), problem),
    ),
  );

async function holdToTruth(problem, { name: method, kind }, least) {
  const label = `${kind} ${method}`;
  if (kind === "time") {
    const listed = problem.jobs.map((_, job) => job);
    const isOrderly = problem.jobs.every(
      ({ after = [], duration }, job) => duration > 0 && after.every((id) => id <= job),
    );
    const best = bestTiming(problem, listed);
    if (isOrderly)
      expect((await time(problem, { method })).cost, label).toEqual(best < Infinity ? expect.closeTo(best, 7) : null);
    return;
  }
  const result = await (kind === "solve" ? solve : bound)(problem, { method, workLimit: 3 });
  expect(result.lowerBound ?? -Infinity, label).toBeLessThanOrEqual(least + 1e-7);
  if (result.status === "infeasible" || (kind === "bound" && result.reason)) expect(least, label).toBe(Infinity);
}

test("no method gives a false bound, proof or timing", () =>
  holds(cases, 15, async (problem) => {
    const least = optimum(problem);
    for (const method of methods(problem)) await holdToTruth(problem, method, least);
  }));

test("every method takes an empty problem", async () => {
  for (const { name: method, kind } of methods()) {
    const result = await { solve, time, bound }[kind]({ jobs: [] }, { method });
    expect(kind === "bound" ? result.lowerBound : result.cost, method).toBe(0);
  }
});
