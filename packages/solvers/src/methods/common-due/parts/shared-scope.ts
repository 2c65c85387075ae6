import type { Requirement, Scope } from "../../../engine/method.ts";
import { commonRelease, readyTime } from "../../parts/common-release.ts";
import { commonDue, sharedWeights } from "../../parts/requirements.ts";

/** Like `mayWait`, but it also passes jobs that are released too late to be early. */
export const mayWaitForDate: Requirement = (instance) => {
  const { idle, jobs } = instance;
  const gains = jobs.earlyWeight.some((weight, job) => weight > 0 && readyTime(instance, job) < jobs.dueFrom[job]);
  return idle || !gains ? undefined : "lets jobs wait, so it does not handle no idle time (idle)";
};

/** Jobs that differ in their durations alone, around one due date. */
export const SHARED_WEIGHTS_SCOPE: Required<Pick<Scope, "supports" | "requires">> = {
  supports: ["earliness costs", "release dates", "no idle time"],
  requires: [commonDue, sharedWeights, commonRelease, mayWaitForDate],
};
