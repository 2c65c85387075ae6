import type { Requirement, Scope } from "../../../engine/method.ts";
import type { Instance } from "../../../model/instance.ts";
import { commonDue, sharedWeights } from "../../parts/requirements.ts";

/** The job's earliest start. */
export function readyTime({ jobs, machines }: Instance, job: number): number {
  return Math.max(jobs.release[job], machines[0].availableFrom);
}

const commonRelease: Requirement = (instance, nameOf) => {
  const other = instance.jobs.release.findIndex((_, job) => readyTime(instance, job) !== readyTime(instance, 0));
  return other < 0
    ? undefined
    : `needs equal release dates (release), but jobs ${nameOf(0)} and ${nameOf(other)} differ`;
};

/** Needs a common due date. Lets `"idle": false` pass where no job could gain by waiting. */
export const mayWait: Requirement = (instance) => {
  const { idle, jobs } = instance;
  const gains = jobs.earlyWeight.some((weight, job) => weight > 0 && readyTime(instance, job) < jobs.dueFrom[job]);
  return idle || !gains ? undefined : "lets jobs wait, so it does not handle no idle time (idle)";
};

/** Jobs that differ in their durations alone, around one due date. */
export const SHARED_WEIGHTS_SCOPE: Required<Pick<Scope, "supports" | "requires">> = {
  supports: ["earliness costs", "release dates", "no idle time"],
  requires: [commonDue, sharedWeights, commonRelease, mayWait],
};
