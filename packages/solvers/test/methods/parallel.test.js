// Parallel machines, breaks and pins. The oracle is the general path's enumeration, which shares no kernel with them.
import { expect, test } from "vitest";
import { obstacle } from "../../src/engine/scope.ts";
import { runFor } from "../../src/engine/steps.ts";
import { Random } from "../../src/generators/random.ts";
import { solve, time } from "../../src/index.ts";
import { timeGivenOrder } from "../../src/methods/general/given-order.ts";
import { solvePlant } from "../../src/methods/general/portfolio.ts";
import { boundByPaths } from "../../src/methods/parallel/bound.ts";
import { PARALLEL } from "../../src/methods/parallel/environment.ts";
import { searchLanes } from "../../src/methods/parallel/search.ts";
import { Plant } from "../../src/methods/plant/plant.ts";
import { compile } from "../../src/model/compile.ts";
import { validate } from "../../src/model/validate.ts";
import { runAlone } from "../support/harness.js";
import { PLANT_FEATURES, plants } from "../support/plants.js";
import { holds } from "../support/problems.js";

const OTHERS = ["chains", "operationDues", "permutation", "quote", "max"];
const features = PLANT_FEATURES.filter((name) => !OTHERS.includes(name));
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

test("its schedules pass the checker under any mix of features", () =>
  holds(within(searched, { fewest: 15, most: 50, longest: 9 }), 14, async (problem) => {
    const { cost, reason } = await solve(problem, { method: "local-search", workLimit: 8 });
    expect(cost === null).toBe(reason !== undefined);
  }));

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
