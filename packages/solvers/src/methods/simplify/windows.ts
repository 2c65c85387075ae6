// What a job's window can say is said by its window alone: the routes that take no pins or links then take the problem.
import { Calendar } from "../../model/calendar.ts";
import { ANY_MACHINE, type Instance } from "../../model/instance.ts";
import { conflictOf } from "../general/clashes.ts";
import { changed, type Reduction, reductionTo } from "./reduction.ts";

/**
 * On one machine a pinned machine says nothing, and a job of one operation with a pinned start is one that is released
 * then and must end as soon as it can. Both problems have the same schedules.
 */
export function pinsAsWindows(instance: Instance): Reduction | undefined {
  const { jobs, jobCount, machines, operations, features } = instance;
  if (!features.includes("pins") || machines.length > 1 || features.includes("chains of operations")) return undefined;
  const calendar = new Calendar(machines[0].breaks);
  const [release, deadline] = [jobs.release.slice(), jobs.deadline.slice()];
  for (const [job, start] of jobs.pinStart.entries()) {
    if (Number.isNaN(start)) continue;
    // A pin that cannot be kept is for the proofs to name.
    if (calendar.firstStart(start, 0) !== start || release[job] > start) return undefined;
    release[job] = start;
    deadline[job] = Math.min(deadline[job], calendar.finish(start, operations.optionDuration[job]));
  }
  const [pinMachine, pinStart] = [new Int32Array(jobCount).fill(ANY_MACHINE), new Float64Array(jobCount).fill(NaN)];
  return reductionTo(changed(instance, { jobs: { ...jobs, release, deadline, pinMachine, pinStart } }), {
    restoreConflict: (conflict) => (conflict.kind === "deadlines" ? conflictOf(instance, conflict.jobs) : conflict),
  });
}

/** A link from a job that must run, and must end before the other is released, holds in every schedule without it. */
export function withoutImpliedLinks(instance: Instance): Reduction | undefined {
  const { jobs, jobCount } = instance;
  if (jobs.predecessors.length === 0) return undefined;
  const predecessorStart = new Int32Array(jobCount + 1);
  const kept: number[] = [];
  for (let job = 0; job < jobCount; job++) {
    for (const before of jobs.predecessors.subarray(jobs.predecessorStart[job], jobs.predecessorStart[job + 1])) {
      if (jobs.rejectCost[before] < Infinity || jobs.deadline[before] >= jobs.release[job]) kept.push(before);
    }
    predecessorStart[job + 1] = kept.length;
  }
  if (kept.length === jobs.predecessors.length) return undefined;
  return reductionTo(changed(instance, { jobs: { ...jobs, predecessorStart, predecessors: Int32Array.from(kept) } }));
}
