// On the debug build every move that these tests make is recounted, and on both every result passes the checker.
import { expect, test } from "vitest";
import { solve, time } from "../../src/index.ts";
import { Search } from "../../src/methods/single/parts/search.ts";
import { optimum } from "../support/brute-force.js";
import { runAlone } from "../support/harness.js";
import { holds, problems, spreadProblem } from "../support/problems.js";

test("the search alone reaches the optimum of nearly all small problems, and never goes below", async () => {
  let [feasible, reached] = [0, 0];
  await holds(problems({ fewest: 3, most: 6 }), 200, async (problem) => {
    const best = optimum(problem);
    const { cost, lowerBound } = runAlone(problem, (context) => new Search(context).run(), { workLimit: 4 });
    expect(cost).toBeGreaterThanOrEqual(best - 1e-7);
    expect(lowerBound).toBeLessThanOrEqual(best + 1e-7);
    feasible += best < Infinity ? 1 : 0;
    reached += cost < best + 1e-7 ? 1 : 0;
  });
  expect(reached / feasible).toBeGreaterThan(0.95);
});

test("any mix of features at middle sizes gives a checked schedule or a proof that there is none", () =>
  holds(problems({ fewest: 20, most: 60 }), 80, async (problem) => {
    const { status, cost } = await solve(problem, { method: "local-search", workLimit: 15 });
    if (problem.jobs.every(({ deadline }) => deadline === undefined)) expect(cost).not.toBeNull();
    else expect(cost === null).toBe(status === "infeasible" || status === "unknown");
  }));

const families = ["a", "b", "c"];
const setups = { families, times: families.map((from) => families.map((to) => (from === to ? 0 : 15))) };

test.each([
  ["plain", {}, () => ({})],
  ["tardiness", {}, () => ({ earlyWeight: 0 })],
  ["no idle time and releases", { idle: false }, (draw) => ({ release: draw(0, 1000) })],
  ["setups", { setups }, (draw) => ({ family: families[draw(0, 2)] })],
  ["rejection and links", {}, (draw, index) => ({ rejectCost: draw(0, 900), after: index % 50 === 1 ? [index] : [] })],
  ["deadlines", {}, (draw) => ({ deadline: 240_000 + draw(0, 100_000) })],
  ["squares", { penalty: "squared" }, () => ({})],
  ["counts", { penalty: "count" }, () => ({})],
])("an order of many spans improves on the timed due-date order: %s", async (_, settings, extra) => {
  const problem = { ...spreadProblem(4500, extra), ...settings };
  const byDue = [...problem.jobs.keys()].sort((first, second) => problem.jobs[first].due - problem.jobs[second].due);
  const baseline = await time(problem, { sequence: byDue.map((index) => index + 1) });
  const { cost } = await solve(problem, { method: "local-search", workLimit: 120 });
  expect(cost).toBeLessThan(baseline.cost ?? Infinity);
});

test("a cost that meets the trivial bound ends the run at once", async () => {
  const jobs = Array.from({ length: 500 }, (_, index) => ({ duration: 3, due: 10 * (500 - index) }));
  const result = await solve({ jobs }, { method: "local-search", workLimit: 10_000 });
  expect(result).toMatchObject({ status: "optimal", cost: 0 });
  expect(result.stats.work).toBeLessThan(5);
});

test("jobs of no duration that are linked against the list get a schedule but no false proof", async () => {
  const jobs = [
    { duration: 0, due: 0, after: [2] },
    { duration: 0, due: 0 },
  ];
  const problem = {
    jobs,
    setups: {
      initialTimes: [0, 0],
      costs: [
        [0, 0],
        [1, 0],
      ],
    },
  };
  // Both at time 0 would cost nothing, as the list's order then counts.
  expect(await solve(problem, { workLimit: 5 })).toMatchObject({ status: "feasible", lowerBound: 0 });
});
