// A bound under the max aggregate, and so on the makespan. A level of cost is a deadline for each job, and each level
// whose windows leave no schedule is below the optimum.
import type { RunContext, Steps } from "../../engine/method.ts";
import { costQuantum, jobCost } from "../../model/costs.ts";
import type { Feature } from "../../model/features.ts";
import type { Instance } from "../../model/instance.ts";
import { Narrowing } from "./narrowing.ts";
import { OVERLOAD_FEATURES, TASK_WORK } from "./overload.ts";
import { poolsOf } from "./pools.ts";
import { tasksOf } from "./tasks.ts";
import { Windows } from "./windows.ts";

export const LARGEST_COST_FEATURES: readonly Feature[] = OVERLOAD_FEATURES.filter(
  (feature) => feature !== "cost curves" && feature !== "a quoted due date",
);

/** Without whole costs, the levels are halved down to this share of the incumbent's cost. */
const FINEST_SHARE = 1e-4;

/** Ever finer, as the coarser have done what they can. A finer share is tried when those before it take nothing. */
const SHAVINGS = [[], [0.25], [0.25, 0.06]];

/** Shaving goes up by this share of the gap, as a level that it cannot refute costs it the most work. */
const SHAVING_STEP = 0.2;

/** From its due date on a job's cost never falls. Infinity if no end by the horizon costs more than `level`. */
function lastEndWithin(instance: Instance, job: number, level: number): number {
  let [within, beyond] = [Math.max(0, instance.jobs.dueTo[job]), instance.horizon + 1];
  if (within >= beyond || jobCost(instance, job, beyond) <= level) return Infinity;
  while (beyond - within > 1) {
    const middle = Math.floor((within + beyond) / 2);
    if (jobCost(instance, job, middle) <= level) within = middle;
    else beyond = middle;
  }
  return within;
}

/** It needs an incumbent, and returns when it can refute no more. */
export function* boundLargestCost(context: RunContext): Steps {
  const { instance } = context;
  const { deadline, rejectCost } = instance.jobs;
  const tasks = tasksOf(instance);
  const windows = new Windows(instance, tasks);
  const narrowing = new Narrowing(poolsOf(instance, tasks), windows);
  const quantum = instance.wholeCosts
    ? 1
    : Math.max(costQuantum(instance, context.upperBound), FINEST_SHARE * context.upperBound);

  const mayPause = (task: number): boolean =>
    instance.rules?.steps[task].modes.some(({ crews }) => crews.length > 0) ?? false;

  function* admits(level: number, shares: number[]): Steps<boolean> {
    const limitOf = (job: number): number =>
      rejectCost[job] > level ? Math.min(deadline[job], lastEndWithin(instance, job, level)) : Infinity;
    yield 2 * TASK_WORK * tasks.length;
    if (!windows.reset(limitOf) || !(yield* narrowing.holds())) return false;
    for (let next = 0; next < shares.length; ) {
      const outcome = yield* narrowing.shave(shares[next], mayPause);
      if (outcome === false) return false;
      next = outcome === "same" ? next + 1 : 0;
    }
    return true;
  }

  let least = 0;
  for (const shares of SHAVINGS) {
    for (let admitted = Infinity; ; ) {
      least = Math.max(least, context.lowerBound);
      const gap = Math.min(admitted, context.upperBound) - least;
      if (gap < quantum) break;
      const exact = least + (shares.length > 0 && admitted === Infinity ? SHAVING_STEP : 0.5) * gap;
      const level = instance.wholeCosts ? Math.floor(exact) : exact;
      if (yield* admits(level, shares)) admitted = level;
      else {
        least = instance.wholeCosts ? level + 1 : level;
        context.raiseBound(least);
      }
    }
  }
}
