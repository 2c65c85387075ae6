// The exact methods and bounds as users call them, against brute force.
import { expect, test } from "vitest";
import { bound, solve } from "../../src/index.ts";
import { proveMinimax } from "../../src/methods/single/parts/minimax.ts";
import { proveBySubsets } from "../../src/methods/single/parts/subsets.ts";
import { allOrders, optimum } from "../support/brute-force.js";
import { runAlone } from "../support/harness.js";
import { FEATURES, holds, problems, SUMMED, spreadProblem } from "../support/problems.js";

test.each([
  ["auto", FEATURES],
  ["local-search", FEATURES],
  ["ssdp", SUMMED],
  ["subset-dp", SUMMED],
])("%s proves the optimum, or that there is no schedule", (method, features) =>
  holds(problems({ features, most: 6 }), 250, async (problem) => {
    const best = optimum(problem);
    const result = await solve(problem, { method, workLimit: 5000 });
    expect(result.status).toBe(best < Infinity ? "optimal" : "infeasible");
    if (best < Infinity) expect(result.cost).toBeCloseTo(best, 7);
  }),
);

test.each([
  ["auto", FEATURES],
  ["lagrangian", SUMMED],
])("the bound %s is valid whenever it is stopped", (method, features) =>
  holds(problems({ features, most: 6 }), 100, async (problem) => {
    const best = optimum(problem);
    for (const workLimit of [0, 0.05, 100]) {
      const { lowerBound } = await bound(problem, { method, workLimit });
      if (best < Infinity) expect(lowerBound).toBeLessThanOrEqual(best + 1e-7);
    }
  }),
);

test.each([
  ["sets of jobs", proveBySubsets, { features: SUMMED }],
  ["levels", proveMinimax, { always: ["max"] }],
  ["levels with setup costs", proveMinimax, { always: ["max", "setupCosts"] }],
])("the proof by %s finds the optimum from a worse incumbent", (_, prove, kind) =>
  holds(problems({ ...kind, fewest: 3, most: 6 }), 200, async (problem) => {
    const orders = allOrders(problem);
    for (const start of [orders.find(({ cost }) => cost > orders[0].cost + 1e-6), orders.at(-1)]) {
      if (!start) continue;
      const { cost, isProved } = runAlone(problem, prove, start);
      expect(cost).toBeCloseTo(orders[0].cost, 7);
      expect(isProved).toBe(true);
    }
  }),
);

test("a conflict is a set of deadlines that clash, none of which can be spared", () =>
  holds(problems({ always: ["deadlines", "releases"], fewest: 3, most: 6 }), 200, async (drawn) => {
    const tighten = (job) => (job.deadline ? { ...job, deadline: Math.ceil(0.7 * job.deadline) } : job);
    const problem = { ...drawn, jobs: drawn.jobs.map(({ costCurve, ...job }) => tighten(job)) };
    const { status, conflict } = await solve(problem, { workLimit: 5000 });
    expect(status === "infeasible").toBe(optimum(problem) === Infinity);
    if (!conflict) return;
    const keeping = (ids) => ({
      ...problem,
      jobs: problem.jobs.map((job, index) => (ids.includes(String(index + 1)) ? job : { ...job, deadline: undefined })),
    });
    expect(optimum(keeping(conflict))).toBe(Infinity);
    for (const spared of conflict)
      expect(optimum(keeping(conflict.filter((id) => id !== spared)))).toBeLessThan(Infinity);
  }));

test("a clash of three jobs is found among thousands", async () => {
  const { jobs } = spreadProblem(3000, (draw) => ({ deadline: 200_000 + draw(0, 100_000) }));
  for (const id of ["X", "Y", "Z"]) jobs.push({ id, duration: 40, release: 5000, deadline: 5100 });
  const result = await solve({ jobs }, { workLimit: 20_000 });
  expect(result).toMatchObject({ status: "infeasible", conflict: ["X", "Y", "Z"], cost: null, lowerBound: null });
  expect(result.reason).toBe('jobs "X", "Y" and "Z" cannot all keep their deadlines in any order');
});

test("the two exact methods agree beyond the reach of brute force", () =>
  holds(problems({ features: SUMMED, fewest: 9, most: 12 }), 40, async (problem) => {
    const bySubsets = await solve(problem, { method: "subset-dp", workLimit: 20_000 });
    const bySublimation = await solve(problem, { method: "ssdp", workLimit: 20_000 });
    expect(bySublimation.status).toBe(bySubsets.status);
    if (bySubsets.cost !== null) expect(bySublimation.cost).toBeCloseTo(bySubsets.cost, 7);
  }));

test("the largest cost of 200 jobs is proved", async () => {
  expect((await solve({ ...spreadProblem(200), aggregate: "max" }, { workLimit: 20_000 })).status).toBe("optimal");
});

test("a horizon of trillions of ticks is no obstacle to a small proof", async () => {
  const small = spreadProblem(13);
  const stretch = (job) => ({ ...job, duration: job.duration * 1e8 + 1, due: job.due * 1e8 });
  const stretched = await solve({ jobs: small.jobs.map(stretch) }, { workLimit: 20_000 });
  expect(stretched.status).toBe("optimal");
  expect(stretched.cost / 1e8).toBeCloseTo((await solve(small)).cost, 3);
});
