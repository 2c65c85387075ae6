// Turns what a caller gives beside the problem, a start or a sequence, into the instance's terms.
import { checkSchedule } from "../checker/checker.ts";
import { InputError, show, showList } from "../model/input-error.ts";
import type { Instance, Schedule } from "../model/instance.ts";
import { nearest } from "../model/nearest.ts";
import { type ValidProblem, validateClaim } from "../model/validate.ts";

/** The start as a schedule, or why it cannot be one. The costs that it claims do not matter. */
export function scheduleOfStart(valid: ValidProblem, instance: Instance, start: unknown): Schedule | string {
  const [{ cost, fault }, rows] = checkSchedule(valid, validateClaim(start));
  if (cost === null) return `the start is not feasible and was not used: ${fault}`;
  rows.sort((first, second) => first.start - second.start || first.end - second.end);
  return {
    operations: Int32Array.from(rows, ({ job, operation }) => instance.jobs.operationStart[job] + operation),
    lanes: Int32Array.from(rows, ({ lane }) => lane),
    starts: Float64Array.from(rows, (row) => row.start),
    ends: Float64Array.from(rows, ({ end }) => end),
    cost: instance.wholeCosts ? Math.round(cost * instance.costScale) : cost,
  };
}

/** The operations that `ids` stand for: a job's k-th mention is its k-th operation. */
export function operationsOfSequence(valid: ValidProblem, instance: Instance, ids?: (string | number)[]): Int32Array {
  const { operationStart, rejectCost } = instance.jobs;
  if (!ids) return new Int32Array(operationStart[instance.jobCount]).map((_, operation) => operation);
  const next = operationStart.slice();
  const sequence = Int32Array.from(ids, (id) => {
    const job = valid.jobIndex.get(String(id));
    if (job === undefined) {
      const hint = instance.jobCount > 0 ? `; did you mean ${show(nearest(String(id), valid.jobIds))}?` : "";
      throw new InputError(`the sequence names ${show(id)}, which is no job${hint}`);
    }
    if (next[job] === operationStart[job + 1]) {
      throw new InputError(`the sequence names job ${show(id)} too often; name a job once for each operation`);
    }
    return next[job]++;
  });
  const missing = valid.jobIds.filter((_, job) => {
    const leftOut = next[job] === operationStart[job];
    return next[job] < operationStart[job + 1] && !(leftOut && rejectCost[job] < Infinity);
  });
  if (missing.length > 0) {
    throw new InputError(`the sequence lacks ${showList(missing)}; only jobs that may be rejected can be left out`);
  }
  return sequence;
}
