// What the hours of the plant allow a job that has it to itself. Times are ticks.
import type { Slot } from "../../engine/mending.ts";
import { costRulesOf } from "../../engine/rows.ts";
import type { Cause } from "./account.ts";
import type { Plan } from "./plan.ts";

/** No plan that keeps the started and frozen work ends the slot sooner. */
export function earliestEnd(plan: Plan, last: Slot, { onItsMachines = false } = {}): number {
  let [handover, end] = [-Infinity, -Infinity];
  for (const slot of plan.slots[last.job].slice(0, last.operation + 1)) {
    if (plan.isKept(slot)) {
      const way = plan.wayOf(slot);
      [handover, end] = [way.handover < way.duration ? slot.start : slot.end, slot.end];
      continue;
    }
    const wait = slot.operation > 0 ? plan.tiesTo(slot)[0].minWait : 0;
    const [ready, fed] = [Math.max(0, plan.frozenUntil, plan.releaseOf(slot), handover + wait), end + wait];
    [handover, end] = [Infinity, Infinity];
    for (const way of onItsMachines ? [plan.wayOf(slot)] : plan.waysOf(slot)) {
      const { availableFrom } = plan.floor.tables.machines[way.machine];
      const start = way.calendar.firstStart(Math.max(ready, availableFrom), way.unbroken);
      handover = Math.min(handover, way.calendar.finish(start, way.handover));
      end = Math.min(end, Math.max(fed, way.calendar.finish(start, way.duration)));
    }
  }
  return end;
}

/** For the moment that the slot's date is for. */
export function evenAlone(plan: Plan, slot: Slot, end = earliestEnd(plan, slot)): string {
  const tail = plan.tailOf(slot);
  return `even alone it cannot ${tail > 0 ? "be complete" : "end"} before ${plan.when(end + tail)}`;
}

/** Whether no work of the slot can go on when it is due, so that it cannot end then. */
export function isDueWhenClosed(plan: Plan, slot: Slot): boolean {
  const [from, to] = plan.dueOf(slot);
  return (
    !plan.valid.problem.quoteDue &&
    plan.waysOf(slot).every(({ duration, calendar }) => duration > 0 && calendar.workWithin(from - 1, to) === 0)
  );
}

/** On its machine: the last end that is not late if the slot is late, else the first that is not early. */
export function nearestEnd(plan: Plan, slot: Slot): number {
  const { calendar, duration, unbroken } = plan.wayOf(slot);
  const [from, to] = plan.dueOf(slot);
  const start =
    slot.end > to
      ? calendar.lastStart(calendar.begin(Math.floor(to), duration), unbroken)
      : calendar.firstStart(calendar.begin(Math.ceil(from) - 1, duration) + 1, unbroken);
  return calendar.finish(start, duration);
}

/** Where the working hours let the slot end only before or after its date: the other of the two. */
export function alternativeOf(plan: Plan, slot: Slot): { cause: Cause; isDearer: boolean } | undefined {
  const [[from, to], end, tail] = [plan.dueOf(slot), nearestEnd(plan, slot), plan.tailOf(slot)];
  const isLate = slot.end > to;
  const miss = isLate ? from - end : end - to;
  const isWithinReach = isLate ? end >= earliestEnd(plan, slot, { onItsMachines: true }) : end <= plan.until;
  if (miss <= 0 || !isWithinReach || plan.isKept(slot) || plan.isPinned(slot)) return undefined;
  const due: [number, number] = [plan.time(from + tail), plan.time(to + tail)];
  const [cost, present] = [end, slot.end].map((time) =>
    costRulesOf(plan.valid).deviation(plan.termsOf(slot), due, plan.time(time + tail)),
  );
  const price = cost > 0 ? `, at a cost of ${Number(cost.toPrecision(6))}` : "";
  const other = `${plan.when(end)}, ${plan.span(miss)} ${isLate ? "early" : "late"}${price}`;
  const words = `it cannot end on its date on ${plan.machineName(slot.lane)}, and the alternative is ${other}`;
  return { cause: { kind: "alternative", words }, isDearer: cost >= present };
}
