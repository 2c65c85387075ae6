import { changeoverBetween, type Rules, type Run } from "../../../model/rules.ts";

/** Lower bounds for what lies between two loads that are neighbours so far. */
export interface LeastChangeover {
  /** Of the changeover into the second. */
  time: number;
  /** From the end of the first to the start of the second. Infinity if the second can never follow. */
  gap: number;
  /** Of all changeovers between them. */
  cost: number;
}

/**
 * Some of `between` may yet come between the two. No triangle inequality holds, so that may be shorter or cheaper than
 * the direct changeover, or the way around a forbidden one. Without them the values are exact. O(between).
 */
export function leastChangeover(
  rules: Rules,
  previous: Run | undefined,
  next: Run,
  between: readonly Run[],
  remount = false,
): LeastChangeover {
  let [timeOut, costOut, timeIn, costIn] = [Infinity, Infinity, Infinity, Infinity];
  for (const other of between) {
    const out = changeoverBetween(rules, previous, other);
    if (!out.isForbidden) {
      timeOut = Math.min(timeOut, out.time + other.mode.duration);
      costOut = Math.min(costOut, out.cost);
    }
    const into = changeoverBetween(rules, other, next);
    if (!into.isForbidden) {
      timeIn = Math.min(timeIn, into.time);
      costIn = Math.min(costIn, into.cost);
    }
  }
  const { time, cost, isForbidden } = changeoverBetween(rules, previous, next, remount);
  if (isForbidden) return { time: timeIn, gap: timeOut + timeIn, cost: costOut + costIn };
  return {
    time: Math.min(time, timeIn),
    gap: Math.min(time, timeOut + timeIn),
    cost: Math.min(cost, costOut + costIn),
  };
}
