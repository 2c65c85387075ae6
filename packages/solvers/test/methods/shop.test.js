// The shop engine. The debug build recounts after every move, and `solve` checks every result.
import { describe, expect, onTestFinished, test } from "vitest";
import { solve } from "../../src/index.ts";
import { solvePlant } from "../../src/methods/general/portfolio.ts";
import { Plant } from "../../src/methods/plant/plant.ts";
import { Builder } from "../../src/methods/shop/builder.ts";
import { Engine } from "../../src/methods/shop/engine.ts";
import { ANNEALING } from "../../src/methods/shop/parameters.ts";
import { ShopSearch } from "../../src/methods/shop/search.ts";
import { isLongestPath, squeeze } from "../../src/methods/shop/tabu.ts";
import { translate } from "../../src/methods/shop/translate.ts";
import { compile } from "../../src/model/compile.ts";
import { validate } from "../../src/model/validate.ts";
import { runAlone } from "../support/harness.js";
import { costOfRows, listPlan, plantedPlant, randomShop, withPlantedLimits } from "../support/planted.js";
import { PLANT_FEATURES, plants } from "../support/plants.js";
import { holds } from "../support/problems.js";

const without = (...names) => PLANT_FEATURES.filter((name) => !names.includes(name));

function* idle() {
  for (;;) yield 0.01;
}

/** The engine with nothing beside it. Each schedule that it offers must pass the checker at the cost that it claims. */
function searchAlone(problem, workLimit) {
  const { jobIds, machines } = validate(problem);
  const run = (context) => {
    const plant = new Plant(context.instance);
    const offer = context.offer.bind(context);
    context.offer = (schedule) => {
      const rows = Array.from(schedule.operations, (operation, entry) => ({
        job: jobIds[plant.owners[operation]],
        operation: operation - plant.firstOf(plant.owners[operation]),
        factory: Math.floor(schedule.lanes[entry] / machines.length) + 1,
        machine: machines[schedule.lanes[entry] % machines.length].id,
        start: schedule.starts[entry],
        end: schedule.ends[entry],
      }));
      expect(costOfRows(problem, rows, schedule.due)).toBeCloseTo(schedule.cost / context.instance.costScale, 6);
      offer(schedule);
    };
    return new ShopSearch(context, plant).steps;
  };
  return runAlone(problem, run, { workLimit }).cost;
}

const dueDateRule = (problem) => {
  const dueOf = (job) =>
    Math.min(job.due[1], ...problem.jobs.filter(({ after }) => after?.includes(job.id)).map((next) => dueOf(next) - 1));
  const sorted = { ...problem, jobs: problem.jobs.toSorted((one, other) => dueOf(one) - dueOf(other)) };
  return costOfRows(sorted, listPlan(sorted).rows);
};

describe("with any mix of features", () => {
  test("it reaches the optimum of nearly all tiny problems, and never beats it", async () => {
    let [runs, misses] = [0, 0];
    await holds(plants({ fewest: 3, most: 5, longest: 4, features: without("quote") }), 120, (problem) => {
      const least = runAlone(problem, (context) => solvePlant(context, { search: idle }), { workLimit: 1e4 }).cost;
      const cost = searchAlone(problem, 3);
      expect(cost).toBeGreaterThanOrEqual(least - 1e-9);
      runs++;
      if (cost > least + 1e-9) misses++;
    });
    expect(misses / runs).toBeLessThan(0.05);
  });

  test("it keeps planted deadlines and pins, and beats the plan that they come from", async () => {
    let [runs, misses] = [0, 0];
    await holds(plants({ fewest: 15, most: 40, longest: 9, features: without("deadlines", "pins") }), 60, (free) => {
      const { problem, ceiling } = withPlantedLimits(free);
      if (ceiling === null) return;
      runs++;
      if (!(searchAlone(problem, 12) <= ceiling + 1e-9)) misses++;
    });
    expect(runs).toBeGreaterThan(30);
    // On one machine the pins leave gaps that must be filled to the tick, which takes more work than this.
    expect(misses / runs).toBeLessThan(0.12);
  });

  test("it plans a problem that is larger than a window", () => {
    const { smallestWindow, windowPerMachine } = ANNEALING;
    Object.assign(ANNEALING, { smallestWindow: 12, windowPerMachine: 1 });
    onTestFinished(() => Object.assign(ANNEALING, { smallestWindow, windowPerMachine }));
    const features = without("deadlines", "pins", "permutation");
    return holds(plants({ fewest: 30, most: 50, longest: 9, features }), 40, (problem) => {
      const ceiling = costOfRows(problem, listPlan(problem).rows) ?? Number.MAX_VALUE;
      expect(searchAlone(problem, 5)).toBeLessThanOrEqual(ceiling + 1e-9);
    });
  });
});

describe("on a planted plant", () => {
  test("the first plan beats the due-date rule", () => {
    const problem = plantedPlant(200, 1);
    const { cost } = runAlone(problem, (context) => {
      const engine = new Engine(context, new Plant(context.instance), translate(context.instance));
      return new Builder(engine).buildFirst(engine.kernel.newSolution(), 0);
    });
    expect(cost).toBeLessThan(dueDateRule(problem));
  });

  test.each([1, 2, 3])("the search ends neither early nor late (seed %i)", async (seed) => {
    expect(await solve(plantedPlant(120, seed), { workLimit: 300 })).toMatchObject({ status: "optimal", cost: 0 });
  });

  test("a start is improved, not replaced by a worse plan", async () => {
    const problem = plantedPlant(60, 4);
    for (const job of problem.jobs) job.due = job.due.map((date) => Math.floor(0.6 * date));
    const start = await solve(problem, { workLimit: 40 });
    expect((await solve(problem, { workLimit: 5, start, seed: 2 })).cost).toBeLessThanOrEqual(start.cost);
  });
});

describe("in a job shop", () => {
  // The optima are proved by CP-SAT.
  const [fixed, flexible] = [randomShop(8, 8, 1), randomShop(8, 6, 1, { choices: true })];
  const withJobs = (problem, change) => ({
    ...problem,
    jobs: problem.jobs.map((job, index) => ({ ...job, ...change(index) })),
  });
  const bestPlan = async () => {
    const { schedule } = await solve(fixed, { workLimit: 100, target: 399 });
    const rowsOf = (job) => schedule.filter((row) => row.job === `${job + 1}`);
    return { startOf: (job) => rowsOf(job)[0].start, endOf: (job) => rowsOf(job).at(-1).end };
  };

  test.each([
    ["without choices", fixed, 399],
    ["with choices", flexible, 241],
  ])("the tabu search finds the least makespan %s", async (_, problem, least) => {
    const { cost, stats } = await solve(problem, { workLimit: 100, target: least });
    expect(cost).toBe(least);
    expect(stats.iterations).toBeGreaterThan(0);
  });

  test("it keeps planted pins and deadlines, at the least makespan", async () => {
    const { startOf, endOf } = await bestPlan();
    const problem = withJobs(fixed, (job) =>
      job % 2 === 0 ? { deadline: endOf(job) } : job < 4 && { pin: { start: startOf(job) } },
    );
    const { cost, stats } = await solve(problem, { workLimit: 200, target: 399, seed: 2 });
    expect(cost).toBe(399);
    expect(stats.iterations).toBeGreaterThan(0);
  });

  test("it also takes the largest lateness, with releases and changeovers", () => {
    const families = ["red", "white"];
    const setups = {
      families,
      times: [
        [0, 9],
        [4, 0],
      ],
    };
    const terms = (job) => ({
      completionWeight: 0,
      release: 9 * job,
      family: families[job % 2],
      due: 150 + 30 * job,
      tardyWeight: 2,
    });
    const late = { ...withJobs(fixed, terms), setups };
    expect(isLongestPath(translate(compile(validate(late))))).toBe(true);
    // Rejection is beyond the tabu search, so this goes to the annealer.
    const annealed = searchAlone(
      withJobs(late, () => ({ rejectCost: 1e6 })),
      30,
    );
    expect(searchAlone(late, 30)).toBeLessThanOrEqual(annealed);
  });

  test("it reaches the least makespan of nearly all tiny problems", async () => {
    let [runs, misses] = [0, 0];
    const features = ["machines", "unrelated", "lateMachines", "releases", "deadlines", "pins", "zeros"];
    const latestEnd = ({ jobs, ...rest }) => ({
      ...rest,
      aggregate: "max",
      jobs: jobs.map(({ due, earlyWeight, tardyWeight, ...job }) => ({ ...job, completionWeight: 1 })),
    });
    await holds(
      plants({ fewest: 4, most: 7, features, always: ["chains", "machines"] }).map(latestEnd),
      100,
      (problem) => {
        const least = runAlone(problem, (context) => solvePlant(context, { search: idle }), { workLimit: 1e4 }).cost;
        runs++;
        if (searchAlone(problem, 5) !== least) misses++;
      },
    );
    expect(misses / runs).toBeLessThan(0.03);
  });

  test("squeezing lowers a sum of costs, and ends no job later than it is due or was", () => {
    const dated = withJobs(fixed, (job) => ({ completionWeight: 0, due: 200 + 30 * job, tardyWeight: 1 + (job % 3) }));
    runAlone({ ...dated, aggregate: "sum" }, function* (context) {
      const engine = new Engine(context, new Plant(context.instance), translate(context.instance));
      const [scratch, after] = [engine.kernel.newSolution(), engine.kernel.newSolution()];
      yield* new Builder(engine).buildFirst(scratch, 0);
      engine.kernel.load(engine.best);
      yield* squeeze(engine, scratch, 5);
      engine.kernel.store(after);
      const endOf = (solution, job) => solution.read().ends[solution.read().operations.indexOf(8 * job + 7)];
      expect(after.cost).toBeLessThan(engine.best.cost);
      for (const [job, { due }] of dated.jobs.entries()) {
        expect(endOf(after, job)).toBeLessThanOrEqual(Math.max(due, endOf(engine.best, job)));
      }
    });
  });

  test("annealing ends every job by its end in the best plan", async () => {
    const { endOf } = await bestPlan();
    const dated = withJobs(fixed, (job) => ({ completionWeight: 0, due: endOf(job), tardyWeight: 1 + (job % 3) }));
    expect(searchAlone({ ...dated, aggregate: "sum" }, 150)).toBe(0);
  });
});

describe("on several threads", () => {
  const overloaded = (orders) => {
    const problem = plantedPlant(orders, 5);
    return {
      ...problem,
      jobs: problem.jobs.map((job) => ({ ...job, due: job.due.map((date) => Math.floor(0.5 * date)) })),
    };
  };

  test.each([
    ["a population", overloaded(12), 150],
    ["a long cycle", overloaded(45), 100],
  ])("threads share %s, and the run repeats exactly", async (_, problem, workLimit) => {
    const run = async () => ({
      ...(await solve(problem, { method: "local-search", threads: 2, workLimit })),
      seconds: 0,
    });
    const result = await run();
    expect(result.stats.posts).toBeGreaterThan(2);
    expect(result.cost).toBeLessThan(dueDateRule(problem));
    expect(await run()).toEqual(result);
  });
});
