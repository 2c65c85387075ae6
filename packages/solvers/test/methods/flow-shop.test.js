// The engines of `auto` for permutation flow shops. The debug build also recounts every move that is taken, and
// holds the bounds that were found for it to its price.
import { expect, test } from "vitest";
import { runFor } from "../../src/engine/steps.ts";
import { generate } from "../../src/generators/index.ts";
import { solve, time } from "../../src/index.ts";
import { boundByPartition } from "../../src/methods/flow-shop/partition.ts";
import { FlowSearch } from "../../src/methods/flow-shop/search.ts";
import { Plant } from "../../src/methods/plant/plant.ts";
import { ShopSearch } from "../../src/methods/shop/search.ts";
import { FLOW_FEATURES, flowOptimum, flowShops, lineOptimum, sequenceOf } from "../support/flow-shops.js";
import { runAlone } from "../support/harness.js";
import { holds } from "../support/problems.js";

const shops = (fewest, most, features = FLOW_FEATURES) => flowShops({ features, fewest, most, fewestMachines: 2 });
const searchAlone = (problem, workLimit) =>
  runAlone(problem, (context) => new FlowSearch(context).run(), { workLimit }).cost;
const near = (cost) => (cost < Infinity ? expect.closeTo(cost, 8) : cost);

test("the timing of a line is optimal", () =>
  holds(shops(1, 9, FLOW_FEATURES.slice(1)), 150, async (problem) => {
    const order = [...problem.jobs.keys()].reverse();
    const { cost } = await time(problem, { sequence: sequenceOf(problem, order) });
    expect(cost ?? Infinity).toEqual(near(lineOptimum(problem, order)));
  }));

test("the search alone finds the optimum of small problems", () =>
  holds(shops(1, 5), 60, (problem) => {
    expect(searchAlone(problem, 2)).toEqual(near(flowOptimum(problem)));
  }));

test("the partition alone reaches the optimum, from no schedule and from a dearer one", () =>
  holds(shops(1, 5), 60, (problem) => {
    const least = flowOptimum(problem);
    for (const excess of least < Infinity ? [Infinity, 1] : []) {
      const { lowerBound } = runAlone(problem, (context) => {
        const { instance } = context;
        const upperBound = least * instance.costScale + excess;
        return boundByPartition({ instance, upperBound, boundImprovements: (bound) => context.raiseBound(bound) });
      });
      expect(lowerBound).toBeCloseTo(least, 5);
    }
  }));

test("auto proves eight jobs, and dropping dominated lines changes nothing", () =>
  holds(shops(8, 8, ["factories", "releases", "completion", "lateMachines"]), 8, async (drawn) => {
    const jobs = drawn.jobs.map((job) => ({ ...job, earlyWeight: 0, due: Math.floor(job.due / 3) }));
    // A job that is never early still stops lines from being compared.
    const plain = jobs.with(0, { ...jobs[0], due: [-1, jobs[0].due + 1] });
    const guarded = plain.with(0, { ...plain[0], earlyWeight: 1 });
    const boundOf = (list) => runAlone({ ...drawn, idle: false, jobs: list }, boundByPartition).lowerBound;
    const { status, cost } = await solve({ ...drawn, jobs: plain }, { workLimit: 1000, threads: 1 });
    expect([status, boundOf(plain), boundOf(guarded)]).toEqual(["optimal", cost, cost]);
  }));

test("a large flow shop without a common order starts from the same search", async () => {
  const problem = generate("jing", { jobs: 60, machines: 5, factories: 2 });
  const { cost } = await solve({ ...problem, permutation: false }, { workLimit: 40, threads: 1 });
  expect(cost).toBeLessThan(1.1 * searchAlone(problem, 25));
});

test("its schedules pass the checker with any of the features that it takes", () =>
  holds(
    shops(
      10,
      25,
      FLOW_FEATURES.filter((name) => name !== "deadlines"),
    ),
    20,
    async (problem) => {
      const { cost, lowerBound } = await solve(problem, { workLimit: 5, threads: 1 });
      expect(lowerBound).toBeLessThanOrEqual(cost);
    },
  ));

test("on a long line of early jobs, whose sketches are lumped, the search reports the cost of the optimal timing", async () => {
  const problem = generate("jing", { jobs: 120, machines: 5, factories: 1, tardiness: 0, dueRange: 0.1 });
  const { cost, schedule } = await solve(problem, { method: "local-search", workLimit: 15, threads: 1 });
  const rows = schedule.filter(({ operation }) => operation === 0).sort((one, other) => one.start - other.start);
  const order = rows.map(({ job }) => job - 1);
  expect((await time(problem, { method: "jing", sequence: sequenceOf(problem, order) })).cost).toBe(cost);
  expect(cost).toBeLessThan((await time(problem)).cost);
});

test("it keeps deadlines that leave no slack around a known schedule", async () => {
  const loose = generate("jing", { jobs: 20, machines: 4, factories: 3 });
  const { schedule } = await time(loose);
  const deadlineOf = (job) => Math.max(...schedule.filter((row) => row.job === `${job + 1}`).map(({ end }) => end));
  const problem = { ...loose, jobs: loose.jobs.map((job, index) => ({ ...job, deadline: deadlineOf(index) })) };
  expect(searchAlone(problem, 40)).toBeLessThan(Infinity);
});

test("it beats the shop engine and ig-ite in a fraction of their work", async () => {
  const problems = [1, 2, 3].map((seed) => generate("jing", { jobs: 50, machines: 10, factories: 3, seed }));
  const general = (context) => runFor(new ShopSearch(context, new Plant(context.instance)).steps, 20);
  const totals = { own: 0, general: 0, paper: 0 };
  for (const problem of problems) {
    totals.own += searchAlone(problem, 6);
    totals.general += runAlone(problem, general).cost;
    totals.paper += (await solve(problem, { method: "ig-ite", workLimit: 60 })).cost;
  }
  expect(totals.own).toBeLessThan(Math.min(totals.general, totals.paper));
});

test("a work limit gives the same result each time, and a start is never lost", async () => {
  const problem = generate("jing", { jobs: 60, machines: 7, factories: 4 });
  const options = { workLimit: 20, threads: 1 };
  const start = await solve(problem, options);
  expect({ ...(await solve(problem, options)), seconds: 0 }).toEqual({ ...start, seconds: 0 });
  expect((await solve(problem, { ...options, start, seed: 2 })).cost).toBeLessThanOrEqual(start.cost);
});

test("times beyond 32 bits and tied operations of no duration go to other engines", async () => {
  const problem = generate("jing", { jobs: 8, machines: 2 });
  const far = { ...problem, jobs: problem.jobs.map((job) => ({ ...job, due: job.due.map((date) => date + 1e10) })) };
  const instant = structuredClone(problem);
  for (const job of instant.jobs) job.operations[0].duration = 0;
  for (const odd of [far, instant]) {
    expect((await solve(odd, { workLimit: 10, threads: 1 })).cost).toBeLessThan(Infinity);
  }
});

test("a pin where a job is anyway costs next to nothing", async () => {
  const problem = generate("jing", { jobs: 40, machines: 5, factories: 3 });
  const { cost, schedule } = await solve(problem, { workLimit: 100 });
  const { job, machine, start } = schedule.filter(({ operation }) => operation === 0)[25];
  problem.jobs[job - 1].pin = { machine, start };
  const engineAlone = runAlone(problem, (context) => new ShopSearch(context, new Plant(context.instance)).steps, {
    workLimit: 100,
  });
  const pinned = await solve(problem, { workLimit: 100 });
  expect(pinned.cost).toBeLessThan(Math.min(1.05 * cost, engineAlone.cost));
});
