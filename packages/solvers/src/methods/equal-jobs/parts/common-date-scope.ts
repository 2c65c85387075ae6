// The problems that common-date.ts takes, and which of its algorithms fits.
import { byRising } from "@punctual/core-wasm/papers/sorting";
import type { Scope } from "../../../engine/method.ts";
import type { Instance } from "../../../model/instance.ts";
import { releasedTogether } from "./structure.ts";

function isConstant(column: Float64Array): boolean {
  return column.every((value) => value === column[0]);
}

/** Whether the jobs share a target start, as in Hassin and Shani, or else a due date. With equal jobs it is both. */
export function commonDateOf({ jobs, operations }: Instance): "start" | "due" | undefined {
  const duration = operations.optionDuration;
  if (jobs.dueFrom.every((due, job) => due - duration[job] === jobs.dueFrom[0] - duration[0])) return "start";
  return isConstant(jobs.dueFrom) ? "due" : undefined;
}

/** The jobs by rising duration, and then by falling cost of rejection. */
export function byDuration({ jobs, operations }: Instance): Int32Array {
  const savings = jobs.rejectCost.map((price) => -price);
  return byRising(operations.optionDuration, savings);
}

/** The number that Hassin and Shani give the algorithm that fits. O(n), and O(n log n) if it comes down to 21. */
export function commonDateAlgorithm(instance: Instance): 18 | 21 | 23 | 25 | undefined {
  const { earlyWeight, tardyWeight, rejectCost } = instance.jobs;
  const duration = instance.operations.optionDuration;
  if (!(isConstant(earlyWeight) && isConstant(tardyWeight))) {
    const isSymmetric = earlyWeight.every((weight, job) => weight === tardyWeight[job]);
    return isSymmetric && isConstant(duration) && isConstant(rejectCost) ? 18 : undefined;
  }
  if (isConstant(duration)) return 23;
  if (isConstant(rejectCost)) return 21;
  const some = duration.findIndex((length) => length > 0);
  const rate = rejectCost[some] / duration[some];
  const isAtRate = (price: number, job: number): boolean => Math.abs(price - rate * duration[job]) <= 1e-15 * price;
  if (rejectCost.every((price, job) => price < Infinity && isAtRate(price, job))) return 25;
  const order = byDuration(instance);
  return order.every((job, rank) => rank === 0 || rejectCost[job] <= rejectCost[order[rank - 1]]) ? 21 : undefined;
}

export const COMMON_DATE: Scope = {
  supports: ["release dates", "earliness costs", "rejection"],
  requires: [
    (instance) =>
      commonDateOf(instance)
        ? undefined
        : "needs equal durations (duration), or a common due date or target start (due)",
    releasedTogether,
    (instance) =>
      commonDateAlgorithm(instance)
        ? undefined
        : "needs equal durations (duration), or shared weights (earlyWeight, tardyWeight) and a rejectCost that is proportional to the duration or never rises with it",
  ],
};
