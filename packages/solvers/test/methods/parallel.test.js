// Parallel machines, breaks and pins. The oracle is the general path's enumeration, which shares no kernel with them.
import { expect, test } from "vitest";
import { checkSchedule } from "../../src/checker/checker.ts";
import { obstacle } from "../../src/engine/scope.ts";
import { runFor } from "../../src/engine/steps.ts";
import { solve, time } from "../../src/index.ts";
import { timeGivenOrder } from "../../src/methods/general/given-order.ts";
import { solvePlant } from "../../src/methods/general/portfolio.ts";
import { boundByPaths } from "../../src/methods/parallel/bound.ts";
import { PARALLEL } from "../../src/methods/parallel/environment.ts";
import { searchLanes } from "../../src/methods/parallel/search.ts";
import { meanDuration, searcherOf } from "../../src/methods/parallel/searcher.ts";
import { Sweeps } from "../../src/methods/parallel/sweeps.ts";
import { Plant } from "../../src/methods/plant/plant.ts";
import { compile } from "../../src/model/compile.ts";
import { Random } from "../../src/model/random.ts";
import { validate } from "../../src/model/validate.ts";
import { runAlone } from "../support/harness.js";
import { withPlantedLimits } from "../support/planted.js";
import { PLANT_FEATURES, plants } from "../support/plants.js";
import { holds } from "../support/problems.js";

const OTHERS = ["chains", "operationDues", "permutation", "quote", "max"];
const features = PLANT_FEATURES.filter((name) => !OTHERS.includes(name));
const WITHOUT_ZEROS = features.filter((name) => name !== "zeros");
const within = (scope, options) =>
  plants({ features, ...options }).filter((problem) => !obstacle(scope, compile(validate(problem))));
const [searched, bounded] = PARALLEL.solving;

function* idle() {
  for (;;) yield 0.01;
}

const optimumOf = (problem) => runAlone(problem, (context) => solvePlant(context, { search: idle })).cost;

/** The bound's own claim, given an incumbent that is a feasible schedule at a cost of `excess` above the optimum. */
function boundAlone(problem, excess) {
  let schedule = null;
  runAlone(problem, function* (context) {
    const exact = solvePlant(context, { search: idle });
    for (const work of exact) {
      schedule = context.incumbent;
      yield work;
    }
    schedule = context.incumbent;
  });
  if (!schedule) return undefined;
  const { costScale } = compile(validate(problem));
  const { lowerBound } = runAlone(problem, (context) => {
    context.offer({ ...schedule, cost: schedule.cost + excess * costScale });
    // Schedules from the bound itself would cap a wrong claim at the optimum, and so hide it.
    context.offer = () => {};
    return runFor(boundByPaths(context, new Plant(context.instance)), 15);
  });
  return { lowerBound, least: schedule.cost / costScale };
}

function stretched(problem, factor) {
  const isTime = (key) => /duration|due|release|deadline|start|availableFrom|breaks|imes$|^[ABC]$/.test(key);
  const stretch = (value) => (Array.isArray(value) ? value.map(stretch) : value * factor + (value > 0 ? value % 3 : 0));
  return JSON.parse(JSON.stringify(problem), (key, value) =>
    isTime(key) && (typeof value === "number" || Array.isArray(value)) ? stretch(value) : value,
  );
}

function tardinessProblem(jobCount, machines, seed) {
  const random = new Random(seed);
  const jobs = Array.from({ length: jobCount }, () => ({
    duration: random.whole(1, 20),
    due: random.whole(0, Math.floor((6 * jobCount) / machines)),
    tardyWeight: random.whole(1, 9),
  }));
  return { jobs, machines };
}

test("the search alone reaches the optimum of nearly all small problems, and never beats it", async () => {
  let [runs, misses] = [0, 0];
  await holds(within(searched, { fewest: 3, most: 5, longest: 5 }), 30, (problem) => {
    const least = optimumOf(problem);
    const { cost } = runAlone(problem, (context) => runFor(searchLanes(context, new Plant(context.instance)), 4));
    expect(cost).toBeGreaterThanOrEqual(least - 1e-9);
    runs++;
    if (cost > least + 1e-9) misses++;
  });
  expect(misses / runs).toBeLessThan(0.07);
});

test("under any mix of features it keeps planted deadlines and pins, and is no worse than their plan", () => {
  const free = features.filter((name) => !["deadlines", "pins"].includes(name));
  const planted = within(searched, { fewest: 15, most: 50, longest: 9, features: free }).map(withPlantedLimits);
  return holds(
    planted.filter(({ ceiling }) => ceiling !== null),
    14,
    async ({ problem, ceiling }) => {
      const { cost } = await solve(problem, { method: "local-search", workLimit: 40 });
      expect(cost ?? Infinity).toBeLessThanOrEqual(ceiling + 1e-9);
    },
  );
});

/** A first schedule, and then nothing but sweeps. Returns the costs before and after, if they apply. */
function sweepAlone(problem, work) {
  let before;
  const { cost } = runAlone(problem, function* (context) {
    const plant = new Plant(context.instance);
    yield* runFor(searchLanes(context, plant), 0.5);
    if (!context.incumbent) return;
    const searcher = searcherOf(context, plant);
    searcher.load(context.incumbent);
    const scales = { roughness: searcher.calls.measureRoughness(), meanDuration: meanDuration(plant) };
    const offer = context.offer.bind(context);
    context.offer = (schedule) => {
      expect(checkedCost(problem, schedule)).toBeCloseTo(schedule.cost / context.instance.costScale, 6);
      offer(schedule);
    };
    const sweeps = yield* Sweeps.of(context, plant, searcher, scales, Infinity);
    if (!sweeps) return;
    before = context.upperBound / context.instance.costScale;
    yield* runFor(sweeps.run(Infinity), work);
  });
  return { before, cost };
}

function checkedCost(problem, { operations, lanes, starts }) {
  const { machines } = problem;
  const schedule = Array.from(operations, (job, at) => ({
    job: job + 1,
    machine: machines[lanes[at] % machines.length].id,
    factory: Math.floor(lanes[at] / machines.length) + 1,
    start: starts[at],
  }));
  return checkSchedule(validate(problem), { schedule, rejected: [] })[0].cost;
}

test("sweeps offer only feasible schedules at their true cost, and mostly gain", async () => {
  const suited = features.filter((name) => !["precedence", "rejection", "noIdle"].includes(name));
  let [runs, gains] = [0, 0];
  await holds(within(searched, { fewest: 40, most: 70, longest: 9, features: suited }), 10, (problem) => {
    const { before, cost } = sweepAlone(problem, 25);
    runs += Number(before !== undefined);
    gains += Number(cost < before);
  });
  expect(gains).toBeGreaterThan(runs / 2);
});

test("on a slow machine a short run anneals on, and is not spent on prices for sweeps", () => {
  const random = new Random(1);
  const jobs = Array.from({ length: 60 }, () => ({ duration: random.whole(20, 90), due: random.whole(0, 1500) }));
  const counted = [];
  const search = (context) => {
    context.workLeft = () => 1000;
    context.count = (statistic) => counted.push(statistic);
    return searchLanes(context, new Plant(context.instance));
  };
  runAlone({ jobs, machines: [{ id: "A" }, { id: "B", availableFrom: 9 }] }, search, { workLimit: 40 });
  expect(counted.filter((statistic) => statistic === "cycles").length).toBeGreaterThan(2);
  expect(counted).not.toContain("sweeps");
});

test("the bound never passes the optimum, even under a poor incumbent", () =>
  holds(within(bounded, { fewest: 2, most: 5, longest: 4 }), 40, (problem) => {
    const { lowerBound = 0, least = 0 } = boundAlone(problem, 3) ?? {};
    expect(lowerBound).toBeLessThanOrEqual(least + 1e-9);
  }));

test("nor does it on a coarse grid", () =>
  holds(
    within(bounded, { fewest: 2, most: 4, features: features.filter((name) => name !== "shapes") }),
    20,
    (small) => {
      const { lowerBound = 0, least = 0 } = boundAlone(stretched(small, 701), 500) ?? {};
      expect(lowerBound).toBeLessThanOrEqual(least + 1e-9 * (1 + Math.abs(least)));
    },
  ));

/** Four families, with changes that are often dearer and longer than those by way of a third. */
function withDetours(problem) {
  const random = new Random(JSON.stringify(problem).length);
  const families = ["red", "white", "green", "blue"];
  const table = (most) => families.map(() => families.map(() => most * random.whole(0, 1) + random.whole(0, 1)));
  const jobs = problem.jobs.map((job) => ({ ...job, family: families[random.whole(0, 3)] }));
  return { ...problem, jobs, setups: { families, times: table(6), costs: table(9) } };
}

test("nor with setups that break the triangle inequality", () =>
  holds(within(bounded, { fewest: 3, most: 5, longest: 4, features: WITHOUT_ZEROS }), 30, (problem) => {
    const { lowerBound = 0, least = 0 } = boundAlone(withDetours(problem), 20) ?? {};
    expect(lowerBound).toBeLessThanOrEqual(least + 1e-9);
  }));

test("the bound for hundreds of jobs sees changeovers", async () => {
  const families = ["red", "white", "green"];
  const setups = { families, times: families.map((from) => families.map((to) => (from === to ? 0 : 7))) };
  const day = (start) => families.map((family, rank) => ({ duration: 6 + rank, due: start + 40, family }));
  const jobs = Array.from({ length: 90 }, (_, index) => day(100 * index)).flat();
  const least = 90 * optimumOf({ jobs: day(0), setups });
  const { lowerBound } = runAlone(
    { jobs, setups },
    function* (context) {
      const plant = new Plant(context.instance);
      yield* runFor(searchLanes(context, plant), 1);
      yield* runFor(boundByPaths(context, plant), 250);
    },
    { workLimit: 1000 },
  );
  expect(lowerBound).toBeLessThanOrEqual(least);
  expect(lowerBound).toBeGreaterThan(0.8 * least);
});

test("auto proves weighted tardiness problems beyond the enumeration's reach", async () => {
  expect((await solve(tardinessProblem(20, 3, 1), { workLimit: 300 })).status).toBe("optimal");
});

test("the timing of an order agrees with the general timing", () =>
  holds(within(PARALLEL.timing[0], { fewest: 2, most: 7, always: ["breaks"] }), 60, async (problem) => {
    const sequence = Int32Array.from(problem.jobs.keys());
    const general = runAlone(problem, (context) =>
      timeGivenOrder(Object.defineProperty(context, "sequence", { value: sequence })),
    );
    const { cost } = await time(problem);
    expect(cost).toEqual(general.cost < Infinity ? expect.closeTo(general.cost, 8) : null);
  }));

test("a job waits for the morning where that is cheaper, unless it then holds up another", async () => {
  const machines = [{ id: "M", breaks: [[10, 30]] }];
  const first = { duration: 4, due: 29, earlyWeight: 1, tardyWeight: 1, pausable: false };
  expect((await time({ jobs: [first], machines })).schedule).toMatchObject([{ start: 30, end: 34 }]);
  const jobs = [first, { duration: 2, due: 32, tardyWeight: 9 }];
  expect((await time({ jobs, machines })).schedule[0]).toMatchObject({ start: 6, end: 10 });
});

test("replanning around many pins is feasible at once", async () => {
  const problem = tardinessProblem(300, 4, 1);
  const breaks = Array.from({ length: 20 }, (_, day) => [100 * day + 70, 100 * day + 100]);
  problem.machines = ["A", "B", "C", "D"].map((id) => ({ id, breaks }));
  const { schedule } = await solve(problem, { method: "local-search", workLimit: 10 });
  for (const { job, machine, start, end } of schedule) {
    const dip = [-10, 0, 10, 11].map((offset) => [end + offset, offset === 0 ? 0 : 20]);
    Object.assign(problem.jobs[job - 1], start < 400 ? { pin: { machine, start } } : { costCurve: dip });
  }
  problem.jobs.push({ duration: 15, due: 420, tardyWeight: 50 });
  expect((await solve(problem, { workLimit: 3 })).status).toBe("feasible");
});
