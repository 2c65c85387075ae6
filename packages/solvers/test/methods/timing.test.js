import { expect, test } from "vitest";
import { time } from "../../src/index.ts";
import { bestTiming } from "../support/brute-force.js";
import { FEATURES, holds, problems, spreadProblem } from "../support/problems.js";

const features = FEATURES.filter((feature) => feature !== "precedence");

test.each([
  ["linear costs", features.filter((feature) => !["shapes", "max", "noIdle", "tardinessOnly"].includes(feature)), []],
  ["squares and counts", features.filter((feature) => feature !== "noIdle"), ["shapes"]],
  ["curves", features, ["curves"]],
  ["the max aggregate", features, ["max"]],
  ["the max of plain costs", ["windows", "releases", "zeros"], ["max"]],
  ["no idle time", features, ["noIdle"]],
])("timing is optimal for %s", (_, some, always) =>
  holds(problems({ features: some, always, most: 14 }), 300, async (problem) => {
    const best = bestTiming(problem, [...problem.jobs.keys()]);
    const result = await time(problem);
    expect(result.status).toBe(best < Infinity ? "feasible" : "infeasible");
    if (best < Infinity) expect(result.cost).toBeCloseTo(best, 7);
  }),
);

const jobs = [
  { id: "A", duration: 4, due: 10 },
  { id: "B", duration: 6, due: 12, rejectCost: 1 },
  { id: "C", duration: 2, due: 3, deadline: 5 },
];

test("follows the sequence, and claims nothing about other orders", async () => {
  const result = await time({ jobs }, { sequence: ["C", "B", "A"] });
  expect(result).toMatchObject({ status: "feasible", cost: 6, lowerBound: null });
  expect(result.schedule.map(({ job }) => job)).toEqual(["C", "B", "A"]);
});

test("rejects a job that the sequence leaves out, if it may be", async () => {
  expect(await time({ jobs }, { sequence: ["C", "A"] })).toMatchObject({ cost: 1, rejected: ["B"] });
  await expect(time({ jobs }, { sequence: ["C", "B"] })).rejects.toThrow('the sequence lacks "A"');
});

test("refuses unknown and repeated ids", async () => {
  await expect(time({ jobs }, { sequence: ["C", "A", "X"] })).rejects.toThrow('names "X", which is no job');
  await expect(time({ jobs }, { sequence: ["C", "A", "A"] })).rejects.toThrow('names job "A" too often');
});

test("names the job that an order makes late, and the link that it breaks", async () => {
  expect(await time({ jobs })).toMatchObject({ status: "infeasible", conflict: ["C"], cost: null });
  const linked = { jobs: [{ duration: 1, after: [2] }, { duration: 1 }] };
  expect((await time(linked)).reason).toContain('job "1" must come after "2"');
});

test.each(["linear", "squared", "count"])(
  "a long order with a %s penalty beats running back to back",
  async (penalty) => {
    const problem = { ...spreadProblem(20_000), penalty };
    problem.jobs.sort((first, second) => first.due - second.due);
    expect((await time(problem)).cost).toBeLessThan((await time({ ...problem, idle: false })).cost);
  },
);
