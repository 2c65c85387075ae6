// Equal jobs with convex costs: the problems that zigzag.ts and rejection.ts take.
import type { Requirement, Scope } from "../../../engine/method.ts";
import type { Feature } from "../../../model/features.ts";
import type { Instance } from "../../../model/instance.ts";
import { equalJobs, mayWait, openTogether, releasedTogether } from "./structure.ts";

export const CONVEX_FEATURES: readonly Feature[] = [
  "release dates",
  "due windows",
  "earliness costs",
  "completion weights",
  "cost curves",
  "a squared penalty",
  "no idle time",
];

export const PARALLEL_FEATURES: readonly Feature[] = ["several machines", "several factories"];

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

export const ZIGZAG: Scope = { supports: [...CONVEX_FEATURES, ...PARALLEL_FEATURES], requires: SHARED_CONVEX };

export const REJECTION: Scope = { supports: [...CONVEX_FEATURES, "rejection"], requires: SHARED_CONVEX };
