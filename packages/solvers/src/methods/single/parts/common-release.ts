// Problems whose jobs are all ready at one time, so that an order without idle time fixes every end.
import type { Requirement, Scope } from "../../../engine/method.ts";
import { tiesAreOrdered } from "../../../model/features.ts";
import type { Instance } from "../../../model/instance.ts";
import { noWaiting } from "../../parts/requirements.ts";

export function readyTime({ jobs, machines }: Instance, job = 0): number {
  return Math.max(jobs.release[job], machines[0].availableFrom);
}

export const commonRelease: Requirement = (instance, nameOf) => {
  const other = instance.jobs.release.findIndex((_, job) => readyTime(instance, job) !== readyTime(instance));
  if (other < 0) return undefined;
  return `needs the same release date for all jobs (release), but jobs ${nameOf(0)} and ${nameOf(other)} differ`;
};

export const freeTies: Requirement = (instance, nameOf) => {
  if (!tiesAreOrdered(instance)) return undefined;
  const durations = instance.operations.optionDuration;
  const jobs = `${nameOf(durations.indexOf(0))} and ${nameOf(durations.lastIndexOf(0))}`;
  return `takes at most one job of no duration (duration) beside setups or release dates, but jobs ${jobs} have none`;
};

/** Linear earliness and tardiness, and setup costs. */
export const PACKED_LINEAR: Scope = {
  supports: ["no idle time", "earliness costs", "due windows", "setup costs", "release dates"],
  requires: [noWaiting, commonRelease, freeTies],
};

/** A search that prices its moves job by job takes any summed costs. */
export const PACKED_SUMMED: Scope = {
  ...PACKED_LINEAR,
  supports: [...PACKED_LINEAR.supports, "completion weights", "cost curves", "a squared penalty", "a count penalty"],
};
