// Each reduction keeps the optimum, which the enumeration finds on both sides, and what cannot matter does not.
import { expect, test } from "vitest";
import { solve } from "../../src/index.ts";
import { solvePlant } from "../../src/methods/general/portfolio.ts";
import { runReduced } from "../../src/methods/simplify/reduction.ts";
import { SIMPLIFIED_FEATURES, simplify } from "../../src/methods/simplify/simplify.ts";
import { fitsWorkingTime, inWorkingTime } from "../../src/methods/simplify/working-time.ts";
import { searchAndProve } from "../../src/methods/single/parts/portfolio.ts";
import { compile } from "../../src/model/compile.ts";
import { Random } from "../../src/model/random.ts";
import { validate } from "../../src/model/validate.ts";
import { runAlone } from "../support/harness.js";
import { randomShop } from "../support/planted.js";
import { PLANT_FEATURES, plants } from "../support/plants.js";
import { holds } from "../support/problems.js";

const without = (...names) => PLANT_FEATURES.filter((name) => !names.includes(name));

function* idle() {
  for (;;) yield 0.01;
}

const enumerate = (context) => solvePlant(context, { search: idle });
const exactly = (problem, run) => runAlone(problem, run, { workLimit: 1e4 });
const withJob = (problem, index, fields) => ({
  ...problem,
  jobs: problem.jobs.with(index, { ...problem.jobs[index], ...fields }),
});
const withFirstMachine = ({ machines, ...rest }, fields) => ({
  ...rest,
  machines: machines.with(0, { ...machines[0], ...fields }),
});

/** Each takes a distance, which is near enough for it to matter in some cases. */
const ADDITIONS = {
  "a break": (problem, far) =>
    withFirstMachine(problem, { breaks: [...(problem.machines[0].breaks ?? []), [far, far + 9]] }),
  "a deadline": (problem, far) => withJob(problem, 0, { deadline: far }),
  "a price of rejection": (problem, far) => withJob(problem, 0, { rejectCost: far }),
  "a late machine": (problem, far) => ({
    ...problem,
    machines: [{ id: "late", availableFrom: far }, ...problem.machines],
  }),
  "a slow mode": ({ jobs, machines, ...rest }, far) => ({
    ...rest,
    machines,
    jobs: [
      { duration: { [machines.at(-1).id]: far, A: 1 }, due: 2, family: jobs[0].family },
      ...jobs.map((job) => ({ ...job, after: job.after?.map((id) => id + 1) })),
    ],
  }),
  "an order due ahead": ({ jobs, ...rest }, far) => ({
    ...rest,
    jobs: [...jobs, { duration: 2, due: far, family: jobs[0].family }],
  }),
  "a link": (problem, far) =>
    problem.jobs.length < 2
      ? problem
      : withJob(withJob(problem, 0, { deadline: 15 }), 1, { release: far, deadline: undefined, after: [1] }),
  "a pin": (problem, far) => withJob(problem, 0, { pin: { start: far % 9 } }),
};

const simplified = new Set();

test.each(Object.keys(ADDITIONS))("with %s, the simplified problem has the same optimum", async (name) => {
  let reductions = 0;
  await holds(plants({ fewest: 2, most: 4, features: without("quote") }), 100, (plain) => {
    if (plain.jobs.length === 0) return;
    const problem = ADDITIONS[name](plain, [14, 17, 22, 30, 60, 500][JSON.stringify(plain).length % 6]);
    const least = exactly(problem, enumerate);
    const found = exactly(problem, function* (context) {
      // The plan that simplifying makes would hide a reduction that loses every schedule.
      const reduction = yield* simplify(Object.create(context, { offer: { value: () => {} } }));
      if (reduction) for (const feature of context.instance.features) simplified.add(feature);
      reductions += Number(reduction !== undefined);
      yield* reduction ? runReduced(context, reduction, enumerate) : enumerate(context);
    });
    expect(found.cost).toEqual(least.cost < Infinity ? expect.closeTo(least.cost, 8) : Infinity);
    expect(found.isProved).toBe(least.isProved);
    return solve(problem, { workLimit: 2 }).then(() => {});
  });
  expect(reductions).toBeGreaterThan(10);
});

test("those cases have each feature that simplifying lists", () => {
  expect(SIMPLIFIED_FEATURES.filter((feature) => !simplified.has(feature))).toEqual([]);
});

test("one machine in working time has the same optimum, which the one-machine proof finds", () => {
  const features = without("machines", "factories", "chains", "operationDues", "pins", "quote", "zeros");
  const pausable = ({ jobs, ...rest }) => ({ ...rest, jobs: jobs.map((job) => ({ ...job, pausable: true })) });
  const cases = plants({ fewest: 2, most: 5, features, always: ["breaks"] }).map(pausable);
  return holds(
    cases.filter((problem) => fitsWorkingTime(compile(validate(problem)))),
    100,
    async (problem) => {
      const least = exactly(problem, enumerate).cost;
      const { cost } = exactly(problem, (context) => runReduced(context, inWorkingTime(context.instance), enumerate));
      expect(cost).toEqual(least < Infinity ? expect.closeTo(least, 8) : Infinity);
      const proved = exactly(problem, (context) =>
        runReduced(context, inWorkingTime(context.instance), searchAndProve),
      );
      expect(proved.cost).toEqual(least < Infinity ? expect.closeTo(least, 8) : Infinity);
      expect(proved.isProved).toBe(least < Infinity);
    },
  );
});

function oneMachine(jobCount) {
  const random = new Random(1);
  const draw = () => ({
    duration: random.whole(1, 30),
    due: random.whole(50, 14 * jobCount),
    earlyWeight: random.whole(1, 9),
    tardyWeight: random.whole(1, 9),
  });
  return { machines: [{ id: "A" }], jobs: Array.from({ length: jobCount }, draw) };
}

test.each([
  ["a far break", (problem) => ADDITIONS["a break"](problem, 1e6)],
  ["a huge price of rejection", (problem) => ADDITIONS["a price of rejection"](problem, 1e9)],
  ["a machine that comes too late", (problem) => ADDITIONS["a late machine"](problem, 1e6)],
  ["an order due far ahead", (problem) => ADDITIONS["an order due ahead"](problem, 1e7)],
  [
    "a pin where the job is anyway",
    (problem, { schedule }) =>
      withJob(problem, schedule[9].job - 1, { pin: { machine: "A", start: schedule[9].start } }),
  ],
])("%s costs one machine neither its optimum nor its proof", async (_, add) => {
  const problem = oneMachine(40);
  const plain = await solve(problem, { workLimit: 500 });
  expect(await solve(add(problem, plain), { workLimit: 500 })).toMatchObject({ status: "optimal", cost: plain.cost });
});

test("one machine with shifts gets the one-machine proof", async () => {
  const breaks = Array.from({ length: 12 }, (_, day) => [100 * day + 70, 100 * day + 100]);
  const { status, stats } = await solve(withFirstMachine(oneMachine(35), { breaks }), { workLimit: 2000 });
  expect(status).toBe("optimal");
  expect(stats.iterations).toBeGreaterThan(0);
});

test("pins that clash are still named as pins", async () => {
  const jobs = [0, 3].map((start) => ({ duration: 4, pin: { start } }));
  expect((await solve({ jobs })).reason).toMatch(/pins/);
});

test("a makespan keeps its tabu search beside a far break, a price of rejection and a slow mode", async () => {
  const problem = randomShop(8, 8, 1);
  const ids = [...Array.from({ length: 8 }, (_, machine) => `M${machine + 1}`), "X"];
  problem.machines = ids.map((id) => ({ id, breaks: id === "M2" ? [[900, 920]] : [] }));
  problem.jobs[0].operations[0].duration.X = 5000;
  problem.jobs[1].rejectCost = 1e6;
  const { cost, stats } = await solve(problem, { workLimit: 100, target: 399 });
  expect(cost).toBe(399);
  expect(stats.iterations).toBeGreaterThan(0);
});

test("the last deadline is not taken for a far one", async () => {
  const jobs = [
    { duration: 2, due: 20, deadline: 10, rejectCost: 1e6 },
    { duration: 3, due: 30, deadline: 10 },
  ];
  expect(await solve({ jobs }, { workLimit: 100 })).toMatchObject({ status: "optimal", cost: 32 });
  const instant = { duration: 0, due: 20, deadline: 10 };
  expect(await solve({ jobs: [instant] }, { workLimit: 100 })).toMatchObject({ status: "optimal", cost: 10 });
});
