// What the algorithms for equal jobs ask of a problem. Each job has one operation, and every check is O(n).
import type { Requirement } from "../../../engine/method.ts";
import { ANY_MACHINE, type Instance } from "../../../model/instance.ts";

export function durationOf({ operations }: Instance, job: number): number {
  return operations.optionDuration[operations.optionStart[job]];
}

/** Factories count as more machines. */
export function machineCount({ machines, factoryCount }: Instance): number {
  return machines.length * factoryCount;
}

/** When the first machine is available. */
export function firstAvailable({ machines }: Instance): number {
  return machines.reduce((first, { availableFrom }) => Math.min(first, availableFrom), Infinity);
}

/** Before this nothing can start. */
export function firstStart(instance: Instance): number {
  const firstRelease = instance.jobs.release.reduce((first, release) => Math.min(first, release));
  return Math.max(firstRelease, firstAvailable(instance));
}

/** No cost ever falls with time. */
export function isRegular({ features, curves }: Instance): boolean {
  return !features.includes("earliness costs") && curves.slope.every((slope) => slope >= 0);
}

/** Every job has the same positive duration on every machine. */
export const equalJobs: Requirement = (instance, nameOf) => {
  const { optionStart, optionMachine, optionDuration } = instance.operations;
  if (instance.permutation && instance.machines.length > 1) return "does not handle a common order (permutation)";
  for (let job = 0; job < instance.jobCount; job++) {
    const [first, stop] = [optionStart[job], optionStart[job + 1]];
    let isAlike = optionMachine[first] === ANY_MACHINE || stop - first === instance.machines.length;
    for (let option = first + 1; option < stop; option++) isAlike &&= optionDuration[option] === optionDuration[first];
    if (!isAlike) return `needs identical machines (duration), but job ${nameOf(job)} does not run alike on all`;
    if (optionDuration[first] !== optionDuration[0]) {
      return `needs equal durations (duration), but jobs ${nameOf(0)} and ${nameOf(job)} differ`;
    }
  }
  return optionDuration[0] > 0 ? undefined : "needs durations above 0 (duration)";
};

export const openTogether: Requirement = (instance) => {
  const start = firstStart(instance);
  const isLate = instance.machines.some(({ availableFrom }) => availableFrom > start);
  return isLate ? "needs machines that are available from the same time (availableFrom)" : undefined;
};

export const releasedTogether: Requirement = (instance, nameOf) => {
  const start = firstStart(instance);
  const job = instance.jobs.release.findIndex((release) => release > start);
  return job < 0 ? undefined : `needs a common release (release), but job ${nameOf(job)} comes later`;
};

/** Where no cost falls, closing the gaps of an optimal schedule keeps it optimal. */
export const mayWait: Requirement = (instance) =>
  instance.idle || isRegular(instance) ? undefined : "needs idle time (idle) where a job gains by waiting";

/**
 * Some optimal schedule of equal jobs starts each a whole number of durations after `firstStart`. Rounding all starts
 * down to such slots keeps a schedule feasible if the releases are on them, and costs nothing if no cost falls inside a
 * slot. A sum of piecewise linear costs has an optimum in which each block touches some date, so there it is enough that
 * all dates are on slots.
 */
export const fitsSlots: Requirement = (instance, nameOf) => {
  const { jobs, curves, penalty } = instance;
  const [length, origin] = [durationOf(instance, 0), firstStart(instance)];
  if (length === 1) return undefined;
  const isOff = (date: number): boolean => date > origin && date < Infinity && (date - origin) % length !== 0;
  const fault = (field: string, job?: number): string =>
    `needs dates that are whole durations apart (${field})${job === undefined ? "" : `, but job ${nameOf(job)} has another`}`;
  if (instance.machines.some(({ availableFrom }) => isOff(availableFrom))) return fault("availableFrom");
  const released = jobs.release.findIndex(isOff);
  if (released >= 0) return fault("release", released);
  if (isRegular(instance)) return undefined;

  const fallsInSteps = penalty === "count" && curves.slope.every((slope) => slope >= 0);
  if (!fallsInSteps && (penalty === "squared" || instance.aggregate === "max")) {
    const field = penalty === "squared" ? "penalty" : "aggregate";
    return `needs durations of one time step (duration, timeStep), as with this ${field} the best starts may lie between slots`;
  }
  for (let job = 0; job < instance.jobCount; job++) {
    if (jobs.earlyWeight[job] > 0 && isOff(jobs.dueFrom[job])) return fault("due", job);
    if (fallsInSteps) continue;
    if (jobs.tardyWeight[job] > 0 && isOff(jobs.dueTo[job])) return fault("due", job);
    if (isOff(jobs.deadline[job])) return fault("deadline", job);
  }
  return !fallsInSteps && curves.time.some(isOff) ? fault("costCurve") : undefined;
};
