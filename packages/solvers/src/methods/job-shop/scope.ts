// The problems that are networks of time lags with convex piecewise linear costs.
import type { Requirement } from "../../engine/method.ts";
import type { Feature } from "../../model/features.ts";

export const LAG_FEATURES: readonly Feature[] = [
  ...(["several machines", "chains of operations", "due dates of operations", "release dates", "precedence"] as const),
  ...(["due windows", "earliness costs", "completion weights", "cost curves", "setup times", "setup costs"] as const),
];

export const convexCurves: Requirement = ({ jobs, jobCount, curves }, nameOf) => {
  for (let job = 0; job < jobCount; job++) {
    for (let point = jobs.curveStart[job] + 1; point < jobs.curveStart[job + 1]; point++) {
      if (curves.slope[point] >= curves.slope[point - 1]) continue;
      return `needs convex cost curves (costCurve), but that of job ${nameOf(job)} is not`;
    }
  }
  return undefined;
};
