// Each stage and each dominance rule of the sublimation, with no search to cover for it.
import { DOMINANCE_RULES } from "@punctual/core-wasm";
import { expect, test } from "vitest";
import { solve } from "../../src/index.ts";
import { tunePrices } from "../../src/methods/single/parts/prices.ts";
import { SeedingRelaxation } from "../../src/methods/single/parts/seeding.ts";
import { Sublimation } from "../../src/methods/single/parts/sublimation.ts";
import { allOrders } from "../support/brute-force.js";
import { runAlone } from "../support/harness.js";
import { holds, problems, SUMMED, spreadProblem } from "../support/problems.js";

/** Seeds could find the optimum too, so they are swallowed. */
function* noPolish() {}

/** The next best incumbent tests the margins of pruning; the worst leaves the rules all the work. */
function fromWorseIncumbents(kind, runs, check) {
  return holds(problems({ features: SUMMED, fewest: 3, most: 6, ...kind }), runs, async (problem) => {
    const orders = allOrders(problem);
    for (const start of [orders.find(({ cost }) => cost > orders[0].cost + 1e-6), orders.at(-1)]) {
      if (start) check(problem, start, orders[0].cost);
    }
  });
}

function provesWith(options) {
  return (problem, start, best) => {
    const run = (context) => new Sublimation(context, { polish: noPolish, ...options }).run(true);
    const { cost, lowerBound, isProved } = runAlone(problem, run, start);
    expect(cost).toBeCloseTo(best, 7);
    expect(lowerBound).toBeLessThanOrEqual(best + 1e-7);
    expect(isProved).toBe(true);
  };
}

/** For more jobs than brute force can take: from one swap off the optimum of the dynamic program over sets. */
async function agrees(problem) {
  const { cost, schedule } = await solve(problem, { method: "subset-dp" });
  const order = schedule.toSorted((one, other) => one.start - other.start).map(({ job }) => Number(job) - 1);
  for (let place = 1; place < order.length; place++) {
    const start = { order: order.toSpliced(place - 1, 2, order[place], order[place - 1]) };
    if (runAlone(problem, noPolish, start).cost > cost) return provesWith({})(problem, start, cost);
  }
}

test("without dominance rules", () => fromWorseIncumbents({}, 150, provesWith({ rules: [] })));

test.each(DOMINANCE_RULES)("with the rule %s alone", (rule) => {
  const pure = { features: ["windows", "shapes", "decimals", "lateMachine", "multiples"], always: ["tardinessOnly"] };
  return fromWorseIncumbents(rule === "postpone" ? pure : {}, 150, provesWith({ rules: [rule] }));
});

test.each([
  [[]],
  [["zeros"]],
  [["precedence", "rejection"]],
  [["setupTimes"]],
  [["noIdle", "releases"]],
  [["tardinessOnly"]],
])("with all rules, always with %j", (always) => fromWorseIncumbents({ always }, 120, provesWith({})));

test("through cutoffs, when the first attempt has no room", () =>
  fromWorseIncumbents({}, 150, provesWith({ firstRoom: 30 })));

test("through a narrowed network", () => fromWorseIncumbents({}, 150, provesWith({ cheapStates: 0 })));

test("the prices of time give a valid bound, on buckets of one tick or of many", () =>
  fromWorseIncumbents({}, 150, (problem, start, best) => {
    const run = (context) => tunePrices(context, new SeedingRelaxation(context, noPolish), 5, Infinity);
    const { lowerBound } = runAlone(problem, run, start);
    expect(lowerBound).toBeGreaterThan(-Infinity);
    expect(lowerBound).toBeLessThanOrEqual(best + 1e-7);
  }));

test("plain costs, whose arcs are tried four at a time, with more jobs than one vector holds", () =>
  holds(problems({ features: ["windows", "releases", "noIdle", "tardinessOnly"], fewest: 9, most: 11 }), 25, agrees));

test("pure tardiness, where the tardy jobs pin down the ends of the punctual ones", () =>
  holds(
    problems({ features: ["multiples", "lateMachine"], always: ["tardinessOnly"], fewest: 9, most: 11 }),
    25,
    agrees,
  ));

test("whole costs so large that a double holds few digits more are still proved", () => {
  const jobs = Array.from({ length: 12 }, (_, index) => {
    const weight = 5e9 + 123_456_789 * ((index * 5) % 12);
    return { duration: 3 + ((index * 7) % 19), due: 60, earlyWeight: weight, tardyWeight: weight };
  });
  return agrees({ penalty: "squared", jobs });
});

test("at any memory limit the run ends with its schedule and a true bound", async () => {
  const problem = spreadProblem(60);
  const { cost: best, status } = await solve(problem, { method: "ssdp" });
  expect(status).toBe("optimal");
  const statuses = new Set();
  for (const memoryLimit of [1, 2, 3, 5, 8, 13, 200]) {
    const result = await solve(problem, { method: "ssdp", memoryLimit, workLimit: 3000 });
    expect(result.cost).toBeGreaterThanOrEqual(best);
    expect(result.lowerBound).toBeLessThanOrEqual(best);
    expect(result.lowerBound).toBeGreaterThan(0.7 * best);
    statuses.add(result.status);
  }
  expect([...statuses].sort()).toEqual(["feasible", "optimal"]);
});

test("a horizon too long for any network still gets a close bound", async () => {
  const small = spreadProblem(40);
  const { cost: best } = await solve(small);
  const jobs = small.jobs.map((job, index) => ({ ...job, duration: job.duration + (index % 7) / 1e6 }));
  const { lowerBound, cost } = await solve({ jobs }, { method: "ssdp", workLimit: 2000 });
  expect(lowerBound).toBeGreaterThan(0.75 * best);
  expect(lowerBound).toBeLessThan(cost);
  expect(lowerBound).toBeLessThan(best + 1);
});
