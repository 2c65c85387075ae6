// How kept and finished work holds the steps that follow it. Times are ticks.
import { tickFrom, toTicks } from "../../model/time-grid.ts";
import type { Bookings } from "./bookings.ts";
import type { OldPlan } from "./old-plan.ts";
import type { Today } from "./today.ts";

/** A step starts from `release` on and by `latestStart`, ends from `leastEnd` on, and pays for starting after that. */
export interface Anchor {
  position: number;
  /** The kept step that it follows, unless that work has left the orders. */
  from?: number;
  release: number;
  leastEnd: number;
  latestStart: number;
  waitWeight: number;
}

/** Whether a release cannot say all of it. */
export function isBeyondRelease({ release, leastEnd, latestStart, waitWeight }: Anchor): boolean {
  return leastEnd > release || latestStart < Infinity || waitWeight > 0;
}

/** The steps in `freed` have no longest wait after work that has left the orders. */
export function anchorsOf(today: Today, old: OldPlan, { booked }: Bookings, freed: Set<number>): Anchor[] {
  const { valid, whole, rules } = today;
  const anchors: Anchor[] = [];
  rules.steps.forEach(({ arcs }, position) => {
    for (const { from, minWait, maxWait, waitWeight } of booked[position] ? [] : arcs) {
      const run = booked[from];
      if (!run) continue;
      const [release, leastEnd, latestStart] = [run.handover + minWait, run.end + minWait, run.end + maxWait];
      anchors.push({ position, from, release, leastEnd, latestStart, waitWeight });
    }
  });
  for (const { job, operation, after, end: reported, minWait, maxWait } of valid.history?.waits ?? []) {
    const position = whole.jobs.operationStart[valid.jobIndex.get(job) as number] + operation;
    const planned = old.byJob.get(after)?.reduce((last, row) => Math.max(last, row.end ?? row.start), -Infinity);
    const end = reported === undefined ? planned && Math.min(planned, today.now) : tickFrom(valid.grid, reported);
    if (end === undefined || booked[position]) continue;
    const release = end + toTicks(valid.grid, minWait);
    const isLimited = !freed.has(position) && whole.idle && !whole.permutation;
    const latestStart = isLimited ? end + toTicks(valid.grid, maxWait) : Infinity;
    anchors.push({ position, release, leastEnd: release, latestStart, waitWeight: 0 });
  }
  return anchors;
}
