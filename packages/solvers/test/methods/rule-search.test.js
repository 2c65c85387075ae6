// The searches for plants with rules. Every result has passed the checker, and the debug build recounts after each move.
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { check, solve, time } from "../../src/index.ts";
import { exhaust } from "../../src/methods/rules/proof/exhaust.ts";
import { Board } from "../../src/methods/rules/search/board.ts";
import { bottleneckOf } from "../../src/methods/rules/search/bottleneck.ts";
import { Drum } from "../../src/methods/rules/search/drum.ts";
import { tuneBuilder } from "../../src/methods/rules/search/first-plans.ts";
import { projectOf, searchProject } from "../../src/methods/rules/search/project.ts";
import { searchBoard } from "../../src/methods/rules/search/search.ts";
import { translate } from "../../src/methods/rules/search/translate.ts";
import { compile } from "../../src/model/compile.ts";
import { Random } from "../../src/model/random.ts";
import { validate } from "../../src/model/validate.ts";
import { bruteForceRules } from "../support/rule-brute-force.js";
import { BASIC_FEATURES, RULE_FEATURES, randomRuleProblem } from "../support/rule-problems.js";
import { prove } from "../support/rule-proofs.js";

const cases = JSON.parse(readFileSync(new URL("../support/plant-cases.json", import.meta.url), "utf8"));

const RUNS = Number(process.env.PROPERTY_RUNS ?? 1);
const seedsUpTo = (count) => Array.from({ length: count * RUNS }, (_, index) => index + 1);

/** Rules that can leave a plant without any plan. */
const HARD = ["deadlines", "pins", "maxWaits", "links", "forbidden", "operationTerms"];
const SOFT_FEATURES = [...RULE_FEATURES, ...BASIC_FEATURES].filter((feature) => !HARD.includes(feature));

/** The search, which stops once it has reached `optimum`. */
const searchUpTo = (optimum, search = (context) => searchBoard(context, context.instance.rules)) =>
  function* (context) {
    for (const work of search(context)) {
      if (context.upperBound <= optimum * context.instance.costScale + 1e-6) return;
      yield work;
    }
  };

describe("solve", () => {
  it("proves each stored case", async () => {
    for (const { name, problem, optimum } of cases) {
      expect(await solve(problem, { workLimit: 1000 }), name).toMatchObject({ status: "optimal", cost: optimum });
    }
  });

  it("agrees with brute force where all rules mix with rejection, breaks and deadlines", async () => {
    for (const seed of seedsUpTo(40)) {
      const options = { fewest: 3, most: 3, share: 0.5, always: ["rejection", "breaks", "deadlines"] };
      const problem = randomRuleProblem(new Random(1000 + seed), options);
      const { status, cost = null } = await solve(problem, { workLimit: 500, seed });
      expect(status, `seed ${seed}`).toMatch(/optimal|infeasible/);
      const least = bruteForceRules(problem, { lastStart: 10, below: (cost ?? Infinity) + 1e-3 });
      expect(least, `seed ${seed}`).toBeGreaterThanOrEqual((cost ?? Infinity) - 1e-6);
    }
  });

  it("plans larger plants of any mix, and keeps what a start has reached", async () => {
    let planned = 0;
    for (const seed of seedsUpTo(25)) {
      const problem = randomRuleProblem(new Random(seed), { fewest: 35, most: 70, features: SOFT_FEATURES });
      const first = await solve(problem, { workLimit: 25, seed });
      // Needs that add up to more than there is bar some modes and changeovers.
      if (first.cost === null) continue;
      expect(check(problem, first), `seed ${seed}`).toMatchObject({ feasible: true });
      planned++;
      const second = await solve(problem, { workLimit: 5, seed: seed + 1, start: first });
      expect(second.cost, `seed ${seed}`).toBeLessThanOrEqual(first.cost + 1e-6);
    }
    expect(planned).toBeGreaterThan(20 * RUNS);
  });

  it("reports only plans that keep hard rules too", async () => {
    let planned = 0;
    for (const seed of seedsUpTo(50)) {
      const problem = randomRuleProblem(new Random(seed), { fewest: 12, most: 40, share: 0.5 });
      const result = await solve(problem, { workLimit: 25, seed });
      if (result.status === "infeasible" || result.status === "unknown") continue;
      expect(check(problem, result), `seed ${seed}`).toMatchObject({ feasible: true });
      planned++;
    }
    expect(planned).toBeGreaterThan(25 * RUNS);
  });

  it("repeats a run on two threads", async () => {
    const problem = randomRuleProblem(new Random(3), { fewest: 60, most: 60, features: SOFT_FEATURES });
    const run = async () => (await solve(problem, { workLimit: 40, threads: 2 })).schedule;
    const first = await run();
    expect(first.length).toBeGreaterThan(20);
    expect(await run()).toEqual(first);
  });
});

describe("the board alone", () => {
  it("reaches nearly all stored optima", () => {
    const missed = cases.filter(
      ({ problem, optimum }) => prove(problem, searchUpTo(optimum), { workLimit: 60 }).cost !== optimum,
    );
    expect(missed.length, missed.map(({ name }) => name).join()).toBeLessThanOrEqual(3);
  });

  it.each([
    ["a longest wait before a step of a job that was never admitted", 373, { fewest: 4, most: 6, share: 0.45 }],
    ["a step that displaces one batch and joins the next", 405, { fewest: 12, most: 40, share: 0.5 }],
  ])("keeps the rules with %s", (_, seed, options) => {
    const problem = randomRuleProblem(new Random(seed), options);
    expect(prove(problem, searchUpTo(-Infinity), { workLimit: 25 }).status).toBe("feasible");
  });

  it("reaches nearly all optima of random plants, and never beats a proof", () => {
    let missed = 0;
    for (const seed of seedsUpTo(80)) {
      const problem = randomRuleProblem(new Random(seed), { fewest: 4, most: 6, share: 0.45 });
      const optimum = prove(problem, exhaust).cost ?? Infinity;
      const cost = prove(problem, searchUpTo(optimum === Infinity ? -Infinity : optimum), { workLimit: 30 }).cost;
      expect(cost ?? Infinity, `seed ${seed}`).toBeGreaterThanOrEqual(optimum - 1e-6);
      if ((cost ?? Infinity) > optimum + 1e-6) missed++;
    }
    expect(missed).toBeLessThanOrEqual(6 * RUNS);
  });
});

describe("time", () => {
  it("keeps each machine to the order, at a size that is not proved", async () => {
    const features = SOFT_FEATURES.filter((feature) => !["batches", "unlimited", "zeros"].includes(feature));
    for (const seed of seedsUpTo(6)) {
      const problem = randomRuleProblem(new Random(seed), { fewest: 35, most: 45, features });
      const { jobIds } = validate(problem);
      const { schedule, status } = await time(problem, { workLimit: 30 });
      expect(status, `seed ${seed}`).toMatch(/feasible|optimal/);
      const lastPlaces = new Map();
      for (const { job, machine } of schedule.toSorted((first, second) => first.start - second.start)) {
        expect(jobIds.indexOf(job), `seed ${seed}`).toBeGreaterThanOrEqual(lastPlaces.get(machine) ?? 0);
        lastPlaces.set(machine, jobIds.indexOf(job));
      }
    }
  });
});

describe("the bottleneck", () => {
  /** An overloaded mixer with changeovers, and two packers with time to spare. */
  const random = new Random(1);
  const line = {
    jobs: Array.from({ length: 24 }, () => ({
      family: "abcd"[random.whole(0, 3)],
      due: random.whole(20, 110),
      tardyWeight: random.whole(1, 9),
      operations: [
        { machine: "mixer", duration: random.whole(1, 7), setup: 5, minWait: 1 },
        { duration: { left: 1, right: 1 } },
      ],
    })),
  };

  const mixing = Array.from({ length: 24 }, (_, job) => 2 * job);

  it("is the full centre, and only while it is full", () => {
    const { rules } = compile(validate(line));
    const modes = rules.steps.map((step) => step.modes);
    expect(bottleneckOf(rules, modes, () => 1)).toEqual(mixing);
    expect(bottleneckOf(rules, modes, () => 0.5)).toBeUndefined();
  });

  it("is planned alone, and the rest follows it", () => {
    const costAfter = (steps) =>
      prove(line, function* (context) {
        const { instance } = context;
        const board = new Board(context, instance.rules, translate(instance, instance.rules));
        yield* steps(board);
        board.offerBest();
      }).cost;
    const drummed = costAfter((board) => new Drum(board, mixing).run(100));
    expect(drummed).toBeLessThan(costAfter((board) => tuneBuilder(board, 0)) / 2);
  });
});

describe("a plain project", () => {
  function randomProject(random, count) {
    const crews = ["fitters", "welders"];
    return {
      makespanWeight: 2,
      resources: crews.map((id) => ({ id, kind: "crew", capacity: 4 })),
      machines: [{ id: "site", unlimited: true }],
      jobs: Array.from({ length: count }, (_, job) => ({
        duration: random.whole(0, 5),
        release: random.whole(0, 2),
        minWait: random.whole(0, 1),
        uses: Object.fromEntries(crews.map((id) => [id, random.whole(1, 3)])),
        after:
          job > 1 && random.share() < 0.4 ? [{ job: String(random.whole(1, job)), minWait: random.whole(0, 2) }] : [],
      })),
    };
  }

  it("gets its optimum from the search for projects", () => {
    const search = (context) => {
      const { instance } = context;
      return searchProject(context, instance.rules, projectOf(instance, instance.rules));
    };
    for (const seed of seedsUpTo(30)) {
      const problem = randomProject(new Random(seed), 6);
      const { cost } = prove(problem, exhaust);
      expect(prove(problem, searchUpTo(cost, search), { workLimit: 50 }).cost, `seed ${seed}`).toBe(cost);
    }
  });

  it.each([
    ["a due date", ({ jobs }) => Object.assign(jobs[0], { due: 3, tardyWeight: 1 })],
    ["a longest wait", ({ jobs }) => Object.assign(jobs[1], { after: [{ job: "1", maxWait: 9 }] })],
    ["a fraction of a person", ({ jobs }) => Object.assign(jobs[0], { duration: 1, uses: { fitters: 0.5 } })],
    ["a crew's absence", ({ resources }) => Object.assign(resources[0], { periods: [[2, 4, 3]] })],
    ["a break", ({ machines }) => Object.assign(machines[0], { breaks: [[2, 4]] })],
  ])("is left to the board if it has %s", (_, change) => {
    const problem = randomProject(new Random(1), 6);
    change(problem);
    const instance = compile(validate(problem));
    expect(projectOf(instance, instance.rules)).toBeUndefined();
  });
});
