// Problems and checks for the methods that take due dates with linear costs and idle time.
import { expect, test } from "vitest";
import { generate } from "../../src/generators/index.ts";
import { bound, solve, time } from "../../src/index.ts";
import { allOrders, bestTiming, optimum } from "./brute-force.js";
import { methodAlone } from "./harness.js";
import { holds, problems, spreadProblem } from "./problems.js";

const FEATURES = ["zeros", "decimals", "thirds", "tardinessOnly", "lateMachine", "multiples", "completion"];

/** Completion weights come on top of the early weights, so that no job gains by ending before its due date. */
export function weightedProblems(most, fewest = 1) {
  return problems({ features: FEATURES, fewest, most }).map((problem) => ({
    ...problem,
    jobs: problem.jobs.map((job) => ({ ...job, earlyWeight: (job.earlyWeight ?? 0) + (job.completionWeight ?? 0) })),
  }));
}

/** All jobs take the weights that `weightsOf` makes of the first job's. */
export function sharedProblems(most, weightsOf = (weights) => weights) {
  return weightedProblems(most, 2).map((problem) => {
    const { earlyWeight, tardyWeight, completionWeight } = problem.jobs[0];
    const weights = weightsOf({ earlyWeight, tardyWeight, completionWeight });
    return { ...problem, jobs: problem.jobs.map(({ duration, due }) => ({ duration, due, ...weights })) };
  });
}

/** The search must find and prove the optimum from no schedule, and from the second best cost, where cuts bite most. */
export async function expectExact(problem, method, optionSets) {
  const orders = allOrders(problem);
  const best = orders[0].cost;
  for (const order of [undefined, orders.find(({ cost }) => cost > best + 1e-6)?.order]) {
    for (const { parameters, ...options } of optionSets) {
      const settings = { ...options, order, parameters: { heuristicStart: false, ...parameters } };
      const { cost, isProved } = await methodAlone(problem, method, settings);
      expect(cost).toBeCloseTo(best, 8);
      expect(isProved).toBe(true);
    }
  }
}

export async function expectBounds(problem, methods) {
  const best = optimum(problem);
  for (const method of methods) {
    const { lowerBound } = await bound(problem, { method });
    expect(lowerBound, method).toBeGreaterThanOrEqual(-1e-6);
    expect(lowerBound, method).toBeLessThanOrEqual(best + 1e-9);
  }
}

export function testLimits(method, generator) {
  test("a work limit ends the search with a schedule and a bound, the same each time", async () => {
    for (const jobs of [60, 2000]) {
      const problem = generate(generator, { jobs });
      const [first, second] = [
        await solve(problem, { method, workLimit: 12 }),
        await solve(problem, { method, workLimit: 12 }),
      ];
      expect(first.status).toBe("feasible");
      expect(first.lowerBound).toBeLessThan(first.cost);
      expect({ ...second, seconds: 0 }).toEqual({ ...first, seconds: 0 });
    }
  });
}

export function testTiming(method) {
  test("the timing is optimal", () =>
    holds(weightedProblems(9), 100, async (problem) => {
      const order = problem.jobs.map((_, job) => job).reverse();
      const { cost } = await time(problem, { method, sequence: order.map((job) => job + 1) });
      expect(cost).toBeCloseTo(bestTiming(problem, order), 8);
    }));

  test("the timing of a long order agrees with auto", async () => {
    const problem = spreadProblem(2000, (draw, job) => ({ due: 55 * job + draw(-900, 900) }));
    expect((await time(problem, { method })).cost).toBe((await time(problem)).cost);
  });

  test("the timing takes decimals, large times, jobs without a due date and a needless ban on idle time", async () => {
    const jobs = [
      { duration: 0.5, completionWeight: 2 },
      { duration: 1.25, due: 1e9 },
      { duration: 2, due: -3 },
      { duration: 1 },
    ];
    const tardy = { idle: false, jobs: [9, 2, 30].map((due) => ({ duration: 3, due, release: 1, tardyWeight: 2 })) };
    for (const problem of [{ jobs }, tardy])
      expect((await time(problem, { method })).cost).toBe((await time(problem)).cost);
  });

  test.each([
    [{ release: 1 }, {}, /release.*"1" and "2"/],
    [{ due: [4, 6] }, {}, /due windows/],
    [{ deadline: 9 }, {}, /deadline/],
    [{ completionWeight: 2 }, {}, /completionWeight.*"2"/],
    [{}, { idle: false }, /idle/],
    [{}, { penalty: "squared" }, /penalty/],
  ])("the timing refuses %j %j", async (fields, top, message) => {
    const job = { duration: 2, due: 5 };
    await expect(time({ ...top, jobs: [job, { ...job, ...fields }] }, { method })).rejects.toThrow(message);
  });
}
