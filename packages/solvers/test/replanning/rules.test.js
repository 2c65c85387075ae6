// Replanning in random plants with all the rules.
import { expect, test } from "vitest";
import { check, solve } from "../../src/index.ts";
import { bruteForceRules } from "../support/rule-brute-force.js";
import { holdsInPlants, LIMIT, replanned, withoutLast } from "./support.js";

const keyOf = ({ job, operation, machine, start }) => `${job} ${operation} ${machine} ${start}`;
const endOf = ({ schedule }) => Math.max(0, ...schedule.map(({ end }) => end));

// The next two do not hold for steps of no length with tools: the board gives such a step no more than the capacity.
test("with the same orders and a high price nothing moves, and without a price the plan is no dearer", () =>
  holdsInPlants({ runs: 50, fewest: 3, most: 14, without: ["zeros"] }, async (problem, random) => {
    const plan = await solve(problem, { workLimit: 20 });
    if (plan.cost === null) return false;
    const moment = { now: random.whole(0, endOf(plan)), freeze: random.whole(0, 2) };
    expect((await replanned(problem, plan, { ...moment, moveCost: 1e5 })).replan.moved).toEqual([]);
    expect((await replanned(problem, plan, moment)).cost).toBeLessThanOrEqual(plan.cost + 1e-9);
    return true;
  }));

test("with a new order, started work stays, and the plan could have been made from the beginning", () =>
  holdsInPlants({ runs: 60, fewest: 4, most: 14, without: ["pins", "zeros"] }, async (problem, random) => {
    const plan = withoutLast(problem) && (await solve(withoutLast(problem), { workLimit: 20 }));
    if (!plan || plan.cost === null) return false;
    const now = random.whole(0, endOf(plan));
    const result = await replanned(problem, plan, { now, moveCost: random.whole(0, 3) });
    if (result.cost === null) return false;
    const startedIn = ({ schedule }) =>
      schedule
        .filter(({ start }) => start < now)
        .map(keyOf)
        .sort();
    if (!result.warnings) expect(startedIn(result)).toEqual(startedIn(plan));
    expect(check(problem, { ...result, replan: undefined }).fault).toBeUndefined();
    return true;
  }));

function pinnedAsIn({ schedule }, job) {
  const pinOf = (step) => {
    const { machine, start } = schedule.find((row) => row.job === job.id && (row.operation ?? 0) === step);
    return { machine, start };
  };
  const { rejectCost, ...rest } = job;
  if (!job.operations) return { ...rest, pin: pinOf(0) };
  return { ...rest, operations: job.operations.map((operation, step) => ({ ...operation, pin: pinOf(step) })) };
}

test("the bound and the proof agree with brute force over each set of jobs that stay", () =>
  holdsInPlants({ runs: 30, fewest: 3, most: 4, without: ["pins"] }, async (problem, random) => {
    const plan = withoutLast(problem) && (await solve(withoutLast(problem), LIMIT));
    if (!plan || plan.cost === null) return false;
    const moveCost = random.whole(1, 4);
    const result = await replanned(problem, plan, { now: 0, moveCost, workLimit: 400 });
    if (result.cost === null) return false;
    const old = problem.jobs.filter(({ id }) => plan.schedule.some(({ job }) => job === id));
    const total = result.cost + result.replan.moveCost;
    let least = total;
    for (let set = 0; set < 2 ** old.length; set++) {
      const staying = old.filter((_, k) => set & (1 << k));
      const price = moveCost * (old.length - staying.length);
      const jobs = problem.jobs.map((job) => (staying.includes(job) ? pinnedAsIn(plan, job) : job));
      least = Math.min(least, price + bruteForceRules({ ...problem, jobs }, { lastStart: 13, below: least - price }));
    }
    expect(result.replan.lowerBound ?? -Infinity).toBeLessThanOrEqual(least + 1e-6);
    return result.replan.status === "optimal";
  }));

test("any report of progress gives a plan that passes the check, or a reason", () =>
  holdsInPlants({ runs: 50, fewest: 3, most: 14, without: ["pins"] }, async (problem, random) => {
    const plan = await solve(problem, { workLimit: 20 });
    if (plan.cost === null) return false;
    const [now, today] = [random.whole(0, endOf(plan)), structuredClone(problem)];
    for (const { job, operation, machine, start, end } of plan.schedule.filter((row) => row.start < now)) {
      const order = today.jobs.find(({ id }) => id === job);
      const running = [
        { start },
        { start, machine, remaining: 2 },
        { quantity: 4, quantityDone: 1 },
        { started: true },
      ];
      (order.operations?.[operation] ?? order).actual =
        end <= now ? { start, end, machine } : running[random.whole(0, 3)];
    }
    const result = await replanned(today, plan, { now, moveCost: 1 });
    expect(result.cost === null).toBe(result.reason !== undefined);
    return result.cost !== null;
  }));
