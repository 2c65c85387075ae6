import fc from "fast-check";
import { expect, test } from "vitest";
import { bound, solve, time } from "../../src/index.ts";
import { plainSpaceOf } from "../../src/methods/quoted-due/parts/date-space.ts";
import { DateTree } from "../../src/methods/quoted-due/parts/date-tree.ts";
import { Quoter } from "../../src/methods/quoted-due/parts/quoter.ts";
import { subsetDp } from "../../src/methods/single/subset-dp.ts";
import { runAlone } from "../support/harness.js";
import { FEATURES, holds, problems, spreadProblem } from "../support/problems.js";
import { quotedOptimum } from "../support/quoted-brute-force.js";

const prices = fc.constantFrom(0, 0.1, 0.5, 1, 1, 2, 1 / 3);
const withoutDates = (jobs) => jobs.map(({ due, ...job }) => job);
const quoted = (options) =>
  fc
    .tuple(problems(options), prices)
    .map(([problem, weight]) => ({ ...problem, jobs: withoutDates(problem.jobs), quoteDue: { weight } }));
const features = FEATURES.filter((feature) => feature !== "zeros" && feature !== "multiples");

/** Waiting beyond the last release and the last point of a curve, and then for all the work, cannot help. */
function lastStart({ jobs, machines }) {
  const times = jobs.flatMap((job) => [
    job.release ?? 0,
    job.costCurve?.at(-1)[0] ?? 0,
    job.costCurve ? (job.deadline ?? 0) : 0,
  ]);
  return Math.max(machines?.[0].availableFrom ?? 0, ...times) + jobs.reduce((sum, job) => sum + job.duration, 0);
}

async function expectOptimal(problem, best) {
  const { status, cost } = await solve(problem, { workLimit: 5000 });
  expect([status, cost]).toEqual(best < Infinity ? ["optimal", expect.closeTo(best, 7)] : ["infeasible", null]);
}

test("every feature is solved with a quoted date as brute force solves it", () =>
  holds(quoted({ features, most: 3 }), 30, (problem) =>
    expectOptimal(problem, quotedOptimum(problem, { lastStart: lastStart(problem) })),
  ));

test("so are more jobs where none needs to wait", () => {
  const gapless = [
    "deadlines",
    "completion",
    "rejection",
    "precedence",
    "noIdle",
    "shapes",
    "zeros",
    "thirds",
    "lateMachine",
    "max",
  ];
  return holds(quoted({ features: gapless, fewest: 4, most: 5 }), 20, (problem) =>
    expectOptimal(problem, quotedOptimum(problem)),
  );
});

test("so are plain sums, shared weights and equal jobs", () => {
  const plain = quoted({ features: ["zeros", "decimals", "lateMachine", "noIdle", "max"], fewest: 2, most: 5 });
  return holds(fc.tuple(plain, fc.nat(2)), 30, ([drawn, shape]) => {
    const { duration, earlyWeight, tardyWeight } = drawn.jobs[0];
    const shared = [{}, { earlyWeight, tardyWeight }, { duration }][shape];
    const problem = { ...drawn, jobs: drawn.jobs.map((job) => ({ ...job, ...shared })) };
    return expectOptimal(problem, quotedOptimum(problem));
  });
});

test("a given order gets its best times and date", () =>
  holds(quoted({ features: features.filter((feature) => feature !== "precedence"), most: 3 }), 20, async (problem) => {
    const best = quotedOptimum(problem, { sequence: problem.jobs.map((_, job) => job), lastStart: lastStart(problem) });
    const { cost, lowerBound, warnings } = await time(problem);
    expect([cost, warnings]).toEqual([best < Infinity ? expect.closeTo(best, 7) : null, undefined]);
    expect(lowerBound).toBeNull();
  }));

test("ranges of dates alone prove a plain sum, from a poor order", () =>
  holds(quoted({ features: ["zeros", "thirds", "lateMachine"], fewest: 2, most: 5 }), 10, (problem) => {
    function* run(context) {
      const quoter = new Quoter(context);
      quoter.offer(Int32Array.from(problem.jobs.keys()));
      const tree = new DateTree(context, quoter, plainSpaceOf(context.instance), { run: subsetDp.run });
      yield* tree.run();
      context.boundImprovements(tree.bound);
    }
    expect(runAlone(problem, run)).toMatchObject({ cost: expect.closeTo(quotedOptimum(problem), 7), isProved: true });
  }));

test.each([{}, { aggregate: "max" }, { penalty: "squared" }])(
  "millions of equally good dates are not tried one by one under %j",
  async (fields) => {
    const jobs = [1700.001, 1300, 900.5].map((duration, job) => ({ duration, release: 100 * job, deadline: 30_000 }));
    const problem = { ...fields, quoteDue: { weight: 0 }, jobs };
    const free = await solve({ ...problem, jobs: jobs.map(({ deadline, ...job }) => job) });
    const optimal = { status: "optimal", cost: expect.closeTo(free.cost, 4) };
    expect(await solve(problem, { workLimit: 1000 })).toMatchObject(optimal);
  },
);

test("summed squares are proved where the date does not matter", () => {
  const jobs = [{ duration: 1, tardyWeight: 2, release: 4, rejectCost: 5 }];
  return expectOptimal({ jobs, idle: false, penalty: "squared", quoteDue: { weight: 2 } }, 5);
});

const twoJobs = {
  aggregate: "max",
  quoteDue: { weight: 2 },
  jobs: [
    { duration: 0.1, earlyWeight: 2, tardyWeight: 3 },
    { duration: 0.1, earlyWeight: 2, tardyWeight: 1 },
  ],
};

test("a date between ticks shows in the rows, and its bound is not rounded up", async () => {
  expect(await solve(twoJobs)).toMatchObject({
    status: "optimal",
    cost: 0.25,
    due: 0.05,
    schedule: [
      { job: "1", start: 0, earliness: 0, tardiness: 0.05, cost: 0.25 },
      { job: "2", start: 0.1, earliness: 0, tardiness: 0.15, cost: 0.25 },
    ],
  });
  expect((await bound(twoJobs)).lowerBound).toBeCloseTo(0.25, 9);
});

test.each(["sum", "max"])("a start with a date between ticks is taken under %s", async (aggregate) => {
  const problem = { ...twoJobs, aggregate, quoteDue: { weight: 1 } };
  const best = await solve(problem);
  const result = await solve(problem, { start: { schedule: best.schedule, due: 0.133 } });
  expect([result.status, result.cost, result.warnings]).toEqual(["optimal", best.cost, undefined]);
});

test("a curve that falls faster than the date costs is refused", async () => {
  const jobs = [
    {
      duration: 1,
      tardyWeight: 5,
      costCurve: [
        [0, 0],
        [1, -2],
      ],
    },
  ];
  await expect(solve({ jobs, quoteDue: { weight: 1 } })).rejects.toThrow("falls for ever");
  expect(await solve({ jobs, quoteDue: { weight: 3 } })).toMatchObject({ status: "optimal", cost: 1, due: 1 });
});

test("shared weights are proved at any size", async () => {
  const jobs = withoutDates(spreadProblem(3000, () => ({ earlyWeight: 2, tardyWeight: 5 })).jobs);
  expect((await solve({ jobs, quoteDue: { weight: 1 } }, { workLimit: 5 })).status).toBe("optimal");
});

test("a large problem improves within a work limit, and the same way each time", async () => {
  const jobs = withoutDates(spreadProblem(80, (draw) => ({ release: draw(0, 2000) })).jobs);
  const run = (workLimit) => solve({ jobs, quoteDue: { weight: 1 } }, { workLimit });
  const [brief, longer, again] = [await run(2), await run(40), await run(40)];
  expect(longer.cost).toBeLessThan(brief.cost);
  expect(longer.schedule).toEqual(again.schedule);
});
