// The problems that each of the paper's algorithms takes.
import { byRising } from "@punctual/core-wasm/papers/sorting";
import type { Requirement, Scope } from "../../../engine/method.ts";
import type { Feature } from "../../../model/features.ts";
import type { Instance } from "../../../model/instance.ts";
import { showCount } from "../../../model/limits.ts";
import { equalJobs, firstStart, mayWait, openTogether, releasedTogether } from "../parts/structure.ts";

export const CONVEX_FEATURES: readonly Feature[] = [
  "release dates",
  "due windows",
  "earliness costs",
  "completion weights",
  "cost curves",
  "a squared penalty",
  "no idle time",
];

const PARALLEL: readonly Feature[] = ["several machines", "several factories"];

export const convexCurves: Requirement = ({ jobCount, jobs, curves }, nameOf) => {
  for (let job = 0; job < jobCount; job++) {
    for (let point = jobs.curveStart[job] + 1; point < jobs.curveStart[job + 1]; point++) {
      if (curves.slope[point] >= curves.slope[point - 1]) continue;
      return `needs convex costs (costCurve), but the slope of job ${nameOf(job)} falls`;
    }
  }
  return undefined;
};

/** The date that places the job's cost in time. */
export function targetOf({ jobs, curves }: Instance, job: number): number {
  if (jobs.tardyWeight[job] > 0) return jobs.dueTo[job];
  if (jobs.earlyWeight[job] > 0) return jobs.dueFrom[job];
  return jobs.curveStart[job] < jobs.curveStart[job + 1] ? curves.time[jobs.curveStart[job]] : 0;
}

/** Up to a constant, all costs are one function of the end less the target. */
const sharedCost: Requirement = (instance, nameOf) => {
  const { jobs, curves } = instance;
  const points = jobs.curveStart[1];
  const weights = [jobs.earlyWeight, jobs.tardyWeight, jobs.completionWeight];
  for (let job = 1; job < instance.jobCount; job++) {
    const [shift, first] = [targetOf(instance, job) - targetOf(instance, 0), jobs.curveStart[job]];
    let isAlike = weights.every((column) => column[job] === column[0]) && jobs.curveStart[job + 1] - first === points;
    isAlike &&= jobs.earlyWeight[0] === 0 || jobs.dueFrom[job] === jobs.dueFrom[0] + shift;
    for (let point = 0; point < points && isAlike; point++) {
      isAlike =
        curves.time[first + point] === curves.time[point] + shift &&
        curves.slope[first + point] === curves.slope[point];
    }
    if (isAlike) continue;
    return `needs one shape of cost for all jobs (earlyWeight, tardyWeight, completionWeight, due, costCurve), but jobs ${nameOf(0)} and ${nameOf(job)} differ`;
  }
  return undefined;
};

const SHARED_CONVEX = [equalJobs, mayWait, sharedCost, convexCurves, openTogether, releasedTogether];

export const ZIGZAG: Scope = { supports: [...CONVEX_FEATURES, ...PARALLEL], requires: SHARED_CONVEX };

export const REJECTION: Scope = { supports: [...CONVEX_FEATURES, "rejection"], requires: SHARED_CONVEX };

function isConstant(column: Float64Array): boolean {
  return column.every((value) => value === column[0]);
}

/** Whether the jobs share a target start, as in the paper, or else a due date. With equal jobs it is both. */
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

/** The number of the paper's algorithm for a common date that fits. O(n), and O(n log n) if it comes down to 21. */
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

/** The ends at which some job's cost has a kink or its range stops, rising. */
export function kinksOf(instance: Instance): Float64Array {
  const { jobs, curves, operations } = instance;
  const [duration, start] = [operations.optionDuration[0], firstStart(instance)];
  const firstEnds = jobs.release.map((release) => Math.max(release, start) + duration);
  const dates = new Set([...firstEnds, ...jobs.dueFrom, ...jobs.dueTo, ...jobs.deadline, ...curves.time]);
  return Float64Array.from(dates)
    .filter((date) => date >= start + duration && date <= instance.horizon)
    .sort();
}

const MOST_PAIRS = 4_000_000;

const fitsModel: Requirement = (instance) => {
  const { jobCount, horizon, penalty } = instance;
  const nearKinks =
    penalty === "squared" || jobCount ** 2 > MOST_PAIRS ? Infinity : kinksOf(instance).length * 2 * jobCount;
  if (jobCount * Math.min(horizon - firstStart(instance), nearKinks) <= MOST_PAIRS) return undefined;
  return `needs its time-indexed model here, which holds at most ${showCount(MOST_PAIRS)} pairs of a job and a start`;
};

export const TIME_INDEXED: Scope = {
  supports: [...CONVEX_FEATURES, ...PARALLEL, "rejection", "deadlines"],
  requires: [equalJobs, mayWait, convexCurves, openTogether, fitsModel],
};

/** By the names of the parameter `algorithm`, the fastest first. */
export const CASES = {
  "common-date": COMMON_DATE,
  zigzag: ZIGZAG,
  "dynamic-programming": REJECTION,
  "time-indexed": TIME_INDEXED,
};
