// The part of Hoogeveen, Oosterhout and van de Velde's algorithm that takes O(n log n): the dual, and greedy swaps.
import type { RunContext, Steps } from "../../../engine/method.ts";
import type { Schedule } from "../../../model/instance.ts";
import { bestMatching, type Matching, raiseMatchingBound } from "./matching-dual.ts";
import type { SharedJobs } from "./shared-jobs.ts";
import { greedySwaps, missOf } from "./tie-breaking.ts";

const WORK_PER_JOB = 5e-4;

export interface Root {
  schedule: Schedule;
  /** Null if the schedule is optimal. */
  open: Matching | null;
}

export function rootOf(jobs: SharedJobs): Root {
  if (jobs.isRegular) return { schedule: jobs.schedule(jobs.orderOf(new Uint8Array(jobs.count))), open: null };
  const matching = bestMatching(jobs);
  if (matching.price === 0) return { schedule: jobs.schedule(matching.order()), open: null };
  const candidates = greedySwaps(matching);
  const [below, above] = candidates.map((swaps) => jobs.schedule(matching.order(swaps)));
  // A best matching that fills the room exactly costs what the bound says.
  const fills = candidates.some((swaps) => missOf(matching, swaps) === 0);
  return { schedule: above.cost < below.cost ? above : below, open: fills ? null : matching };
}

/** Reports the root's schedule and bound. Returns the best matching unless the schedule is optimal. */
export function* solveRoot(context: RunContext, jobs: SharedJobs): Steps<Matching | null> {
  const { schedule, open } = rootOf(jobs);
  context.offer(schedule);
  if (open) raiseMatchingBound(context, open.bound());
  else context.raiseBound(schedule.cost);
  yield WORK_PER_JOB * jobs.count;
  return open;
}
