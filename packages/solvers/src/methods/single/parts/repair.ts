// Turns what a relaxation suggests into an order that the search can start from.
import type { Instance, Schedule } from "../../../model/instance.ts";

/** For each job its end in the schedule, or NaN if it is rejected. */
export function endsByJob({ jobCount }: Instance, { operations, ends }: Schedule): Float64Array {
  const byJob = new Float64Array(jobCount).fill(NaN);
  operations.forEach((job, position) => {
    byJob[job] = ends[position];
  });
  return byJob;
}

/**
 * The ends that a relaxed path suggests. Of a job's repeats the one nearest to the incumbent counts; a job that the path
 * misses stays where the incumbent has it, unless it may be rejected.
 */
export function endsOfPath(
  instance: Instance,
  incumbent: Schedule,
  path: { jobs: Int32Array; ends: Float64Array },
): Float64Array {
  const known = endsByJob(instance, incumbent);
  const ends = new Float64Array(instance.jobCount).fill(NaN);
  path.jobs.forEach((job, k) => {
    const nearer = Math.abs(path.ends[k] - known[job]) < Math.abs(ends[job] - known[job]);
    if (nearer || Number.isNaN(ends[job])) ends[job] = path.ends[k];
  });
  return ends.map((end, job) => (Number.isNaN(end) && instance.jobs.rejectCost[job] === Infinity ? known[job] : end));
}

/** Orders the jobs by their midpoints, each delayed until its predecessors are done. NaN rejects a job and all after it. */
export function orderByEnds({ jobs, operations }: Instance, ends: Float64Array): Int32Array {
  const { topologicalOrder, predecessorStart, predecessors } = jobs;
  const keys = ends.map((end, job) => end - operations.optionDuration[job] / 2);
  for (const job of topologicalOrder) {
    for (let link = predecessorStart[job]; link < predecessorStart[job + 1]; link++) {
      keys[job] = Math.max(keys[job], keys[predecessors[link]]);
    }
  }
  // The sort is stable, so among equal keys a predecessor stays first.
  return topologicalOrder.filter((job) => !Number.isNaN(keys[job])).sort((first, second) => keys[first] - keys[second]);
}
