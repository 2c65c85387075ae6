import type { Requirement } from "../../engine/method.ts";
import type { Instance } from "../../model/instance.ts";

/** A job's earliest start on one machine. Under `commonRelease` it is that of all jobs. */
export function readyTime({ jobs, machines }: Instance, job = 0): number {
  return Math.max(jobs.release[job], machines[0].availableFrom);
}

export const commonRelease: Requirement = (instance, nameOf) => {
  const other = instance.jobs.release.findIndex((_, job) => readyTime(instance, job) !== readyTime(instance));
  if (other < 0) return undefined;
  return `needs equal release dates (release), but jobs ${nameOf(0)} and ${nameOf(other)} differ`;
};
