// What it would cost to put one job on time, by solving again.

import { checkSchedule } from "../checker/checker.ts";
import type { Slot } from "../engine/mending.ts";
import type { Prepare } from "../engine/preparing.ts";
import { schedule } from "../engine/run.ts";
import { reachOf } from "../model/dated/results.ts";
import { latestEnd } from "../model/horizon.ts";
import type { DueTerms, Job } from "../model/problem.ts";
import type { Result, Status } from "../model/result.ts";
import { DEGREE } from "../model/tables.ts";
import { fromTicks, toTicks } from "../model/time-grid.ts";
import { derived } from "../model/validate.ts";
import type { Budget } from "./budget.ts";
import { forcedOnTime } from "./forced.ts";
import { Plan } from "./plan.ts";
import { replanOn } from "./replanner.ts";
import { tidy } from "./rows.ts";

/** The best plan found in which the job is on time. */
export interface OnTime {
  /** `optimal`: no plan with the job on time costs less. `infeasible`: there is none. `unknown`: none was found. */
  status: Status;
  /** Of that whole plan. */
  cost: number | null;
  /** How much more the other jobs and the changeovers cost in it. Negative if the given plan can be improved. */
  othersPay: number | null;
  /** The other jobs whose cost changes, the largest rise first. */
  affected: { job: string; change: number }[];
  /** Why there is no such plan, or why a late job is early in it. */
  reason?: string;
  conflict?: string[];
}

/** A weight times the largest deviation stays below this, well within exact numbers. */
const MOST_PENALTY = 1e13;

const CLOSED = "none of its machines works at its due date";

export async function putOnTime(prepare: Prepare, plan: Plan, job: number, budget: Budget): Promise<OnTime> {
  const none = (status: Status, reason?: string, conflict?: string[]): OnTime => ({
    status,
    cost: null,
    othersPay: null,
    affected: [],
    reason,
    ...(conflict && { conflict }),
  });
  const miss = plan.missOf(job);
  const obstacle = miss && obstacleTo(plan, miss);
  if (obstacle) return none("infeasible", obstacle);

  const start = forcedOnTime(plan, miss);
  const solveWith = (change: Partial<Job>, share: number): Promise<Result> => {
    const changed: Prepare = (reach) => {
      const valid = prepare(reach);
      return derived(valid, {
        ...valid.problem,
        jobs: valid.problem.jobs.with(job, { ...valid.problem.jobs[job], ...change }),
      });
    };
    if (start.replan)
      return replanOn({ prepare: changed, old: start, moment: start.replan, price: 0, budget: budget.part(share) });
    return schedule("solve", changed, { ...budget.take(share), start });
  };
  // A high price leaves the plan feasible, so the search can start from it. On time, the job pays none of it.
  const mayBeEarly = miss !== undefined && isDueWhenClosed(plan, miss);
  const pressed = pressedJob(plan, job, mayBeEarly);
  let found = await solveWith(pressed, 0.8);
  let other = planOf(prepare, found);
  const { due, deadline = Infinity } = plan.valid.problem.jobs[job];
  if (due !== undefined && other?.rows[job].at(-1)?.tardiness !== 0 && statusOf(found) !== "infeasible") {
    const latest = Math.max(0, Math.min(deadline, [due].flat().at(-1) as number));
    found = await solveWith({ ...pressed, deadline: latest }, 1);
    other = planOf(prepare, found);
  }
  if (statusOf(found) === "infeasible")
    return none("infeasible", `if its due date is a deadline, ${found.reason}`, found.conflict);
  const misses = other?.rows[job].some(({ earliness, tardiness }) => tardiness > 0 || (earliness > 0 && !mayBeEarly));
  if (!other || misses) return none("unknown", "no plan with it on time was found");

  const affected = plan.valid.jobIds
    .map((id, index) => ({ job: id, change: tidy(other.costOf(index) - plan.costOf(index), plan.cost) }))
    .filter(({ change }, index) => change !== 0 && index !== job)
    .sort((first, second) => second.change - first.change);
  const othersPay =
    plan.valid.problem.aggregate === "max"
      ? affected.reduce((sum, { change }) => sum + change, 0)
      : other.cost - other.costOf(job) - (plan.cost - plan.costOf(job));
  return {
    status: statusOf(found),
    cost: other.cost,
    othersPay: tidy(othersPay, plan.cost),
    affected,
    ...(mayBeEarly && { reason: `${CLOSED}, so it ends before that` }),
  };
}

function statusOf({ replan, status }: Result): Status {
  return replan?.status ?? status;
}

function planOf(prepare: Prepare, { schedule, rejected, due, replan, cost }: Result): Plan | undefined {
  if (cost === null) return undefined;
  const claim = { schedule, rejected, due, replan };
  const valid = prepare(reachOf(claim));
  const [verdict, slots] = checkSchedule(valid, claim);
  if (verdict.cost === null) throw new Error(`solving again gave a wrong answer: ${verdict.fault}`);
  return new Plan(valid, claim, slots, verdict.cost);
}

/** Why no plan at all has the slot on time, where that is plain without a search. */
function obstacleTo(plan: Plan, slot: Slot): string | undefined {
  if (slot.start < plan.frozenUntil) return "it has started or is frozen";
  if (plan.valid.problem.quoteDue) return undefined;
  const [soonest, latest] = [plan.earliestEnd(slot), plan.dueOf(slot)[1]];
  if (soonest > latest) return plan.evenAlone(slot);
  return slot.end <= latest && isDueWhenClosed(plan, slot) ? CLOSED : undefined;
}

function isDueWhenClosed(plan: Plan, slot: Slot): boolean {
  const [from, to] = plan.dueOf(slot);
  return (
    !plan.valid.problem.quoteDue &&
    plan.valid.machines.every((_, lane) => {
      const duration = plan.floor.durationOfStep(slot.job, slot.operation, lane);
      return duration === undefined || (duration > 0 && plan.calendarOf(lane).workWithin(from - 1, to) === 0);
    })
  );
}

/** The job with no way out, and with a price on each tick off its dates that outweighs the rest of the plan. */
function pressedJob(plan: Plan, index: number, mayBeEarly: boolean): Partial<Job> {
  const { problem, grid } = plan.valid;
  const job = problem.jobs[index];
  const degree = DEGREE[problem.penalty ?? "linear"];
  const last = plan.slots.flat().reduce((latest, { end }) => Math.max(latest, end), 1);
  const dates = [job, ...(job.operations ?? [])].flatMap(({ due }) => due ?? []);
  const farthest =
    latestEnd(plan.floor.tables, plan.valid.jobIds) +
    Math.max(0, ...dates.map((date) => Math.abs(toTicks(grid, date))));
  const perTick = Math.min(10 * (Math.abs(plan.cost) + weightOf(plan, last)), MOST_PENALTY / (farthest + 1) ** degree);
  const weight = Math.floor(perTick / fromTicks(grid, 1) ** degree);
  const pressed = <Terms extends DueTerms>(terms: Terms): Terms => ({
    ...terms,
    earlyWeight: Math.max(mayBeEarly ? 0 : weight, terms.earlyWeight ?? (terms.tardyWeight === undefined ? 1 : 0)),
    tardyWeight: Math.max(weight, terms.tardyWeight ?? 1),
  });
  return { ...pressed(job), operations: job.operations?.map(pressed), rejectCost: undefined };
}

/** What the heaviest job would pay for missing by the whole plan's length: a scale even for a plan that is free. */
function weightOf({ valid: { problem, grid } }: Plan, last: number): number {
  const heaviest = problem.jobs.reduce((most, job) => Math.max(most, job.earlyWeight ?? 1, job.tardyWeight ?? 1), 0);
  return heaviest * fromTicks(grid, last) ** DEGREE[problem.penalty ?? "linear"];
}
