import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { check, solve } from "../src/index.ts";
import { Random } from "../src/model/random.ts";
import { replan } from "../src/planning/index.ts";
import { plantOptimum, plants } from "./support/plants.js";
import { holds } from "./support/problems.js";
import { bruteForceRules } from "./support/rule-brute-force.js";
import { randomRuleProblem } from "./support/rule-problems.js";

const OPTIONS = { workLimit: 300, missDeadlines: true };
const DAYS = { planStart: "2026-03-26", shifts: [{ days: "Mon-Fri", from: "06:00", to: "14:00" }] };

const withDeadlines = (problem, deadlineOf) => ({
  ...problem,
  jobs: problem.jobs.map((job, k) => ({ ...job, deadline: deadlineOf(job, k) })),
});

/** Every way to share `total` among the first two jobs. */
const sharesOf = (total) => Array.from({ length: total + 1 }, (_, first) => [first, total - first]);

/** Holds the result to an oracle for the least cost, which is asked once for each way to share an overrun. */
async function agreesWith(optimumOf, problem) {
  const granting = (shares) => withDeadlines(problem, ({ deadline }, k) => (k < 2 ? deadline + shares[k] : undefined));
  const costWith = (total) => Math.min(...sharesOf(total).map((shares) => optimumOf(granting(shares))));
  const result = await solve(problem, OPTIONS);
  const { bestEffort } = result;
  if (!bestEffort) {
    const { status, cost } = await solve(problem, { workLimit: OPTIONS.workLimit });
    expect(result.status).toBe(status);
    expect(result.cost ?? 0).toBeCloseTo(cost ?? 0, 9);
    if (cost === null) expect(optimumOf(withDeadlines(problem, () => undefined))).toBe(Infinity);
    return;
  }
  const { overrun, isLeast, isCheapest, jobs } = bestEffort.missed;
  expect(result).toMatchObject({ status: "infeasible", cost: null, schedule: [] });
  const shares = [1, 2].map(
    (id) => jobs.find(({ job }) => job === (problem.jobs[id - 1]?.id ?? String(id)))?.overrun ?? 0,
  );
  expect(shares[0] + shares[1]).toBe(overrun);
  expect(check(granting(shares), bestEffort)).toEqual({ valid: true, feasible: true, cost: bestEffort.cost });
  expect([isLeast, costWith(overrun - 1)]).toEqual([true, Infinity]);
  if (problem.aggregate !== "max") expect(isCheapest).toBe(true);
  if (isCheapest) expect(bestEffort.cost).toBeLessThanOrEqual(costWith(overrun) + 1e-9);
}

describe("against brute force", () => {
  const deadlines = fc.array(fc.noBias(fc.nat(4)), { minLength: 2, maxLength: 2 });

  test("without plant rules", () =>
    holds(fc.tuple(plants({ fewest: 2, most: 2, longest: 2 }), deadlines), 25, async ([problem, dates]) => {
      if (problem.jobs.flatMap((job) => job.operations ?? [job]).length > 3) return;
      await agreesWith(
        (one) => plantOptimum(one, 12),
        withDeadlines(problem, (_, k) => dates[k]),
      );
    }));

  test("with plant rules", () =>
    holds(fc.tuple(fc.noBias(fc.nat()), deadlines), 25, async ([seed, dates]) => {
      const problem = randomRuleProblem(new Random(seed), { fewest: 2, most: 3 });
      if (problem.jobs.length < 2 || JSON.stringify(problem).match(/"(duration|due|release)":\d+\.\d|timeStep/)) return;
      await agreesWith(
        bruteForceRules,
        withDeadlines(problem, (_, k) => dates[k]),
      );
    }));
});

test("the least overrun goes before the cost, and the cost decides among equals", async () => {
  const jobs = [
    { id: "A", duration: 4, deadline: 4, due: 4, tardyWeight: 1 },
    { id: "B", duration: 4, deadline: 4, due: 4, tardyWeight: 3 },
    { id: "C", duration: 1, due: 1, tardyWeight: 100 },
  ];
  const { bestEffort, ...result } = await solve({ jobs }, OPTIONS);
  expect(result).toMatchObject({ status: "infeasible", cost: null, schedule: [], conflict: ["A", "B"] });
  expect(result.stats.work).toBeLessThanOrEqual(OPTIONS.workLimit);
  expect(bestEffort).toMatchObject({
    status: "infeasible",
    cost: 804,
    lowerBound: null,
    missed: { overrun: 4, isLeast: true, isCheapest: true, jobs: [{ job: "A", deadline: 4, end: 8, overrun: 4 }] },
    warnings: ['this plan breaks a hard deadline: "A" by 4; that is proved to be the least possible'],
  });
  expect(bestEffort.schedule.map(({ job, cost }) => [job, cost])).toEqual([
    ["B", 0],
    ["A", 4],
    ["C", 800],
  ]);
  expect(check({ jobs }, bestEffort).fault).toBe('job "A" ends at 8, after its deadline 4');
});

test("a deadline before the plan start is planned for, and the next day goes on from that plan", async () => {
  const jobs = [
    { id: "old", duration: "2 h", deadline: "2026-03-25 12:00" },
    { id: "new", duration: "9 h", due: "2026-03-26 12:00" },
  ];
  await expect(solve({ ...DAYS, jobs })).rejects.toThrow("or use --miss-deadlines");
  const { status, reason, conflict, bestEffort } = await solve({ ...DAYS, jobs }, OPTIONS);
  expect([status, conflict]).toEqual(["infeasible", ["old"]]);
  expect(reason).toBe('job "old" cannot keep its deadline Wed 2026-03-25 12:00, which is before planStart');
  expect(bestEffort.missed.jobs).toMatchObject([
    { job: "old", overrun: 20 * 60, endDate: expect.stringContaining("03-26T08:00") },
  ]);
  const next = await replan({ ...DAYS, jobs: jobs.slice(1) }, bestEffort, { now: "2026-03-27 07:00", workLimit: 40 });
  expect(next.replan).toMatchObject({ finished: ["old"], started: ["new"], moved: [] });
});

test("an order that may be left out is left out, and the problem has a plan", async () => {
  const jobs = [{ duration: "2 h", deadline: "2026-03-25 12:00", rejectCost: 7 }];
  expect(await solve({ ...DAYS, jobs }, OPTIONS)).toMatchObject({ status: "optimal", cost: 7, rejected: ["1"] });
});

test("the end of the working hours stays hard, also behind an earlier deadline", async () => {
  const saturday = { planStart: "2026-03-26", shifts: [{ date: "2026-03-28", from: "06:00", to: "14:00" }] };
  const within = (duration) => solve({ ...saturday, jobs: [{ duration, deadline: "2026-03-28 08:00" }] }, OPTIONS);
  expect((await within("8 h")).bestEffort.missed.overrun).toBe(6 * 60);
  const beyond = await within("9 h");
  expect([beyond.status, beyond.bestEffort]).toEqual(["infeasible", undefined]);
  expect(beyond.warnings).toEqual([
    expect.stringMatching(/^without the deadlines there is no plan either: .*no shift after/),
  ]);
});

test("a large overload keeps to the work limit, and repeats", async () => {
  const jobs = Array.from({ length: 200 }, (_, k) => ({ duration: 1 + (k % 7), due: 2 * k, deadline: 20 + k }));
  const [first, second] = [await solve({ machines: 2, jobs }, OPTIONS), await solve({ machines: 2, jobs }, OPTIONS)];
  expect(first.stats.work).toBeLessThan(1.05 * OPTIONS.workLimit);
  expect(first.bestEffort.schedule).toHaveLength(200);
  expect(second.bestEffort.schedule).toEqual(first.bestEffort.schedule);
});
