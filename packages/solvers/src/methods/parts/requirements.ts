// Demands on a problem's structure that several methods make. Each needs one operation with one option for each job.

import type { Requirement } from "../../engine/method.ts";
import { tiesAreOrdered } from "../../model/features.ts";
import type { Instance } from "../../model/instance.ts";

/** Demands that the columns hold one value for all jobs. */
function equalIn(what: string, columnsOf: (instance: Instance) => Float64Array[]): Requirement {
  return (instance, nameOf) => {
    for (const column of columnsOf(instance)) {
      const other = column.findIndex((value) => value !== column[0]);
      if (other > 0) return `needs ${what}, but jobs ${nameOf(0)} and ${nameOf(other)} differ`;
    }
    return undefined;
  };
}

export const commonDue = equalIn("a common due date (due)", ({ jobs }) => [jobs.dueFrom, jobs.dueTo]);

export const equalDurations = equalIn("equal durations (duration)", ({ operations }) => [operations.optionDuration]);

export const sharedWeights = equalIn("the same weights for all jobs (earlyWeight, tardyWeight)", ({ jobs }) => [
  jobs.earlyWeight,
  jobs.tardyWeight,
]);

export const positiveDurations: Requirement = ({ operations }, nameOf) => {
  const job = operations.optionDuration.indexOf(0);
  return job < 0 ? undefined : `needs durations above 0 (duration), but job ${nameOf(job)} has none`;
};

function mayGainByWaiting({ features }: Instance): boolean {
  return features.includes("earliness costs") || features.includes("cost curves");
}

/** For a method that runs every order without idle time. */
export const noWaiting: Requirement = (instance) =>
  instance.idle && mayGainByWaiting(instance) ? 'does not insert idle time, so it needs "idle": false' : undefined;

/** For a method that inserts idle time wherever it pays. */
export const mayWait: Requirement = (instance) =>
  !instance.idle && mayGainByWaiting(instance)
    ? 'does not handle "idle": false where ending later can pay (earlyWeight, costCurve)'
    : undefined;

/** Without idle time nothing can part two jobs of no duration, so where their order counts some orders have no schedule. */
export const everyOrderRuns: Requirement = (instance) =>
  !instance.idle && tiesAreOrdered(instance)
    ? 'does not handle several jobs of no duration (duration) under "idle": false with setups or release dates'
    : undefined;
