// The routes of `auto` for equal jobs.
import { expect, test } from "vitest";
import { obstacle } from "../../src/engine/scope.ts";
import { generate } from "../../src/generators/index.ts";
import { solve } from "../../src/index.ts";
import { firstProof } from "../../src/methods/equal-jobs/parts/algorithm.ts";
import { unitJobs } from "../../src/methods/equal-jobs/unit-jobs.ts";
import { compile } from "../../src/model/compile.ts";
import { validate } from "../../src/model/validate.ts";
import { runAlone } from "../support/harness.js";
import { parallelOptimum, reshaped, unitProblems, withEqualJobs } from "../support/parallel.js";
import { holds } from "../support/problems.js";

const FEATURES = ["windows", "releases", "deadlines", "completion", "curves", "rejection", "shapes", "thirds", "max"];

const slotsAlone = (problem) => runAlone(problem, (context) => firstProof(context, [unitJobs], Infinity));

test("unit jobs with any costs are proved on identical machines", () =>
  holds(unitProblems([...FEATURES, "decimals", "tardinessOnly"], { lateMachines: true }), 250, async (problem) => {
    const best = parallelOptimum(problem);
    const result = await solve(problem, { workLimit: 1000 });
    expect(result.status).toBe(best < Infinity ? "optimal" : "infeasible");
    if (best < Infinity) expect(result.cost).toBeCloseTo(best, 7);
  }));

test("slots are used only where they hold an optimum", async () => {
  let taken = 0;
  const offSlots = reshaped({ features: [...FEATURES, "tardinessOnly", "noIdle"], most: 4 }, (problem, draw) => {
    const length = draw(2, 3);
    const dateOf = (date) => length * date + (date % 5 === 2 ? 1 : 0);
    return { ...withEqualJobs(problem, length, dateOf), machines: draw(1, 2) };
  });
  await holds(offSlots, 300, async (problem) => {
    if (obstacle(unitJobs, compile(validate(problem)))) return;
    taken++;
    const best = parallelOptimum(problem);
    expect(slotsAlone(problem).cost).toBeCloseTo(best, 7);
    expect((await solve(problem, { workLimit: 1000 })).cost ?? Infinity).toBeCloseTo(best, 7);
  });
  expect(taken).toBeGreaterThan(60);
});

test("a conflict on several machines has no deadline to spare", () =>
  holds(unitProblems(["windows"], { always: ["deadlines", "releases"], lateMachines: true }), 60, async (drawn) => {
    const tighten = (job, index) => ({
      ...job,
      deadline: (job.release ?? 0) + job.duration * (1 + ((index % 3) >> 1)),
    });
    const problem = { ...drawn, machines: drawn.machines.slice(0, 2), jobs: drawn.jobs.map(tighten) };
    const { conflict } = await solve(problem, { workLimit: 1000 });
    const only = (ids) => ({ ...problem, jobs: ids.map((id) => problem.jobs[id - 1]) });
    expect(parallelOptimum(conflict ? only(conflict) : problem) === Infinity).toBe(conflict !== undefined);
    for (const spared of conflict ?? []) {
      expect(parallelOptimum(only(conflict.filter((id) => id !== spared)))).toBeLessThan(Infinity);
    }
  }));

test.each(["sum", "max", "count"])(
  "the flow agrees with the dense assignment on crowded windows: %s",
  async (objective) => {
    for (const machines of [1, 4]) {
      const problem = generate("janiak", { jobs: 120, machines, dueRange: 0.3, releases: 0.3, objective });
      const { cost } = await solve(problem, { method: "janiak" });
      expect(slotsAlone(problem)).toMatchObject({ cost, isProved: true });
    }
  },
);

test("a stopped flow leaves a schedule and a valid bound", async () => {
  const problem = generate("janiak", { jobs: 600, machines: 3, dueRange: 0.2 });
  const [stopped, done] = [await solve(problem, { workLimit: 1 }), await solve(problem, { workLimit: 10_000 })];
  expect([stopped.status, done.status]).toEqual(["feasible", "optimal"]);
  expect(stopped.lowerBound).toBeGreaterThan(0);
  expect(stopped.lowerBound).toBeLessThanOrEqual(done.cost);
});

test("on one machine a flow that cannot end in time gives way", () => {
  const problem = generate("janiak", { jobs: 5000, machines: 1, dueRange: 0.2 });
  const proofs = [];
  const run = function* (context) {
    proofs.push(yield* firstProof(context, [unitJobs], Infinity));
  };
  expect(runAlone(problem, run, { workLimit: 200 }).cost).toBeLessThan(Infinity);
  expect(proofs).toEqual([false]);
});

test("dates trillions of slots apart take no memory", async () => {
  const jobs = [1, 1, 1, 4e12, 4e12, 4e12].map((due, index) => ({
    duration: 1,
    due,
    tardyWeight: index + 1,
    earlyWeight: 2,
  }));
  expect(await solve({ machines: 2, jobs })).toMatchObject({ status: "optimal", cost: 3 });
});

test("durations by machine are taken only if the machines are identical", async () => {
  const on = (duration, rest) => ({
    machines: 2,
    jobs: [1, 2, 3].map((tardyWeight) => ({ duration, due: 1, tardyWeight })),
    ...rest,
  });
  expect(await solve(on({ M1: 1, M2: 1 }))).toMatchObject({ status: "optimal", cost: 1 });
  for (const problem of [on({ M1: 1, M2: 2 }), on({ M1: 1 }), on(1, { permutation: true })]) {
    expect(obstacle(unitJobs, compile(validate(problem)))).toMatch(/\((duration|permutation)\)/);
  }
});

test("the general engine takes over where a common date is too early", async () => {
  const jobs = [3, 4, 5, 6, 7].map((duration) => ({ duration, due: 4, rejectCost: 14 }));
  expect(await solve({ jobs }, { workLimit: 5000 })).toMatchObject({
    status: "optimal",
    cost: parallelOptimum({ jobs }),
  });
});
