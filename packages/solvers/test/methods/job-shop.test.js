// The engines of `auto` for job shops, and the bound by machine prices.
import { expect, test } from "vitest";
import { runFor } from "../../src/engine/steps.ts";
import { generate } from "../../src/generators/index.ts";
import { solve, time } from "../../src/index.ts";
import { timeGivenOrder } from "../../src/methods/general/given-order.ts";
import { boundByPrices } from "../../src/methods/job-shop/bound.ts";
import { searchJobShop } from "../../src/methods/job-shop/search.ts";
import { timeJobShop } from "../../src/methods/job-shop/timing.ts";
import { Plant } from "../../src/methods/plant/plant.ts";
import { runAlone } from "../support/harness.js";
import { byDueDate, interleaved, LAG_FEATURES } from "../support/job-shops.js";
import { PLANT_FEATURES, plants } from "../support/plants.js";
import { holds } from "../support/problems.js";

/** The bound under a made-up incumbent that is too dear, so that nothing caps it at the optimum. */
function uncappedBound(problem, cost, length, memoryBytes) {
  let highest = -Infinity;
  runAlone(problem, function* ({ instance }) {
    const upperBound = (2 * Math.abs(cost) + 5) * instance.costScale;
    const raiseBound = (value) => (highest = Math.max(highest, value / instance.costScale));
    const context = { instance, memoryBytes, upperBound, incumbent: { ends: Float64Array.of(length) }, raiseBound };
    yield* boundByPrices(context, new Plant(instance));
  });
  return highest;
}

test("machine prices never pass the optimum of any mix of features, on fine and coarse grids", async () => {
  const features = PLANT_FEATURES.filter((name) => name !== "quote" && name !== "max");
  let [solved, met] = [0, 0];
  await holds(plants({ fewest: 2, most: 5, longest: 9, features }), 40, async (problem) => {
    const { status, cost, schedule } = await solve(problem, { workLimit: 1e4 });
    if (status !== "optimal") return;
    const length = Math.max(0, ...schedule.map(({ end }) => end));
    const bounds = [1e8, 2e4, 8e3].map((memoryBytes) => uncappedBound(problem, cost, length, memoryBytes));
    expect(Math.max(...bounds)).toBeLessThanOrEqual(cost + 1e-9);
    solved++;
    if (bounds[0] > cost - 0.5) met++;
  });
  expect(met).toBeGreaterThan(solved / 3);
});

/** Gives every other job a convex curve, which falls at first. */
function withCurves(problem) {
  const costCurve = [
    [0, 9],
    [3, 3],
    [7, 2],
    [12, 12],
  ];
  return { ...problem, jobs: problem.jobs.map((job, index) => (index % 2 === 0 ? job : { ...job, costCurve })) };
}

/** The cost of a `time` method's run on the operations of these jobs. */
function timed(problem, ids, run) {
  return runAlone(problem, (context) => {
    const next = context.instance.jobs.operationStart.slice();
    context.sequence = Int32Array.from(ids, (id) => next[id - 1]++);
    return run(context);
  }).cost;
}

test("the flow, plain or scaled, agrees with the general timing", () => {
  const features = [...LAG_FEATURES, "deadlines", "factories", "pins", "zeros"];
  return holds(plants({ most: 24, longest: 6, features, always: ["machines", "chains"] }), 80, (drawn) => {
    const problem = drawn.jobs.length % 3 === 0 ? withCurves(drawn) : drawn;
    const ids = interleaved(problem);
    const cost = timed(problem, ids, timeGivenOrder);
    for (const paths of [50, 0]) {
      const own = timed(problem, ids, (context) => timeJobShop(context, paths));
      expect(own).toEqual(cost < Infinity ? expect.closeTo(cost, 7) : cost);
    }
  });
});

test("timing 30 jobs by 20 machines takes a few paths for each operation", async () => {
  const problem = generate("girish", { seed: 1, jobs: 30, machines: 20, slack: "loose" });
  expect((await time(problem, { sequence: byDueDate(problem) })).stats.paths).toBeLessThan(10 * 600);
});

const searchAlone = (problem, workLimit) =>
  runAlone(problem, (context) => runFor(searchJobShop(context, new Plant(context.instance)), workLimit), { workLimit });

test("the search alone nearly always finds the optimum of tiny shops, and never less", async () => {
  const features = [...LAG_FEATURES, "deadlines"];
  let [solved, met] = [0, 0];
  await holds(plants({ fewest: 4, most: 6, features, always: ["machines", "chains"] }), 25, async (problem) => {
    const { status, cost } = await solve(problem, { workLimit: 1e4 });
    const found = searchAlone(problem, 2).cost;
    if (status === "infeasible") return void expect(found).toBe(Infinity);
    expect(found).toBeGreaterThanOrEqual(cost - 1e-9);
    solved++;
    if (found < cost + 1e-9) met++;
  });
  expect(met).toBeGreaterThanOrEqual(0.9 * solved);
});

// The debug kernel proves each warm timing optimal, and `solve` checks each result.
test("larger shops with any of the search's features get schedules", () => {
  const shops = plants({ fewest: 35, most: 60, longest: 9, features: LAG_FEATURES, always: ["machines", "chains"] });
  return holds(shops, 12, async (drawn) => {
    const problem = drawn.jobs.length % 3 === 0 ? withCurves(drawn) : drawn;
    expect((await solve(problem, { workLimit: 12 })).status).toMatch(/feasible|optimal/);
  });
});

test("the search alone meets a tight deadline on all jobs", () => {
  const problem = generate("girish", { seed: 2, jobs: 10, machines: 4, dates: "last" });
  const length = ({ operations }) => operations.reduce((sum, { duration }) => sum + duration, 0);
  const jobs = problem.jobs.map((job) => ({ ...job, deadline: 270, due: 400 - length(job) }));
  expect(searchAlone({ ...problem, jobs }, 30).cost).toBeLessThan(Infinity);
});

test("auto beats the paper's search, repeatably and with a close bound", async () => {
  const problem = generate("girish", { seed: 1, jobs: 8, machines: 4 });
  const { cost, lowerBound } = await solve(problem, { workLimit: 80 });
  expect(cost).toBeLessThanOrEqual((await solve(problem, { method: "girish-search" })).cost);
  expect(lowerBound).toBeGreaterThan(0.6 * cost);
  expect((await solve(problem, { workLimit: 80 })).cost).toBe(cost);
});

test("times of a hundred million ticks are timed alike, and still get a bound", async () => {
  const problem = generate("girish", { seed: 4, jobs: 6, machines: 3 });
  const stretch = ({ duration, due, ...rest }) => ({ ...rest, duration: 1e7 * duration, due: 1e7 * due });
  const long = { ...problem, jobs: problem.jobs.map(({ operations }) => ({ operations: operations.map(stretch) })) };
  const sequence = byDueDate(problem);
  expect((await time(long, { sequence })).cost / 1e7).toBeCloseTo((await time(problem, { sequence })).cost, 6);
  const { cost, lowerBound } = await solve(long, { workLimit: 60 });
  expect(lowerBound).toBeGreaterThan(0.3 * cost);
});

test("the search goes on from a given start", async () => {
  const problem = generate("girish", { seed: 5, jobs: 20, machines: 8 });
  const start = await solve(problem, { method: "local-search", workLimit: 40 });
  expect((await solve(problem, { method: "local-search", workLimit: 30, seed: 2, start })).cost).toBeLessThan(
    start.cost,
  );
});
