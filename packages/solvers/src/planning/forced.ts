import { checkSchedule } from "../checker/checker.ts";
import { claimOfSlots, follow, type Slot, slotsOf } from "../engine/mending.ts";
import { Lineup } from "../model/lineup.ts";
import type { NumericClaim } from "../model/result.ts";
import { setupBefore } from "../model/setups.ts";
import { toTicks } from "../model/time-grid.ts";
import type { Plan } from "./plan.ts";

/** The plan with the slot forced to its date and the others pushed aside, or as it is if that is not feasible. */
export function forcedOnTime(plan: Plan, miss: Slot | undefined): NumericClaim {
  const { valid, frozenUntil, claim } = plan;
  // A lineup knows no plant rule.
  if (valid.rules.length > 0) return { ...claim, cost: null, lowerBound: null };
  const claimOf = (slots: Slot[][]): NumericClaim => ({
    ...claimOfSlots(valid, slots),
    due: claim.due,
    replan: claim.replan,
  });
  if (!miss) return claimOf(plan.slots);
  const [from, to] = plan.dueOf(miss);
  const wishes = plan.slots.map((slots) => slots.map((slot) => ({ ...slot })));
  let end = Math.floor(miss.end > to ? to : from);
  for (const wish of wishes[miss.job].slice(0, miss.operation + 1).reverse()) {
    const { job, operation, lane } = wish;
    if (wish.start < frozenUntil || (operation < miss.operation && wish.end <= end)) break;
    end = plan.calendarOf(lane).begin(end, plan.floor.durationOfStep(job, operation, lane) as number);
    wish.start = Math.max(end, frozenUntil, 0);
    for (const other of plan.on(lane)) {
      if (other.job === job || other.start > wish.start || other.start < frozenUntil) continue;
      const setup = setupBefore(valid, valid.machines[plan.machineOf(lane)], other.job, job).time;
      const free = plan.calendarOf(lane).finish(other.end, toTicks(valid.grid, setup));
      if (free > wish.start) wishes[other.job][other.operation].start = wish.start + 1;
    }
  }
  const slots = slotsOf(follow(new Lineup(plan.floor, frozenUntil), wishes.flat()));
  const isKept = plan.slots.flat().every(({ job, operation, start }) => {
    const moved = slots[job][operation];
    return (
      moved &&
      (start >= frozenUntil || moved.start === start) &&
      plan.time(moved.end) <= (valid.dating?.until ?? Infinity)
    );
  });
  const isUseful =
    isKept && slots[miss.job][miss.operation].end <= to && checkSchedule(valid, claimOf(slots))[0].feasible;
  return claimOf(isUseful ? slots : plan.slots);
}
