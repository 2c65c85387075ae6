// Each job by itself: its durations, dates, names and family.
import { InputError, show, showList } from "../input-error.ts";
import type { DueTerms, Duration, Id, Job } from "../problem.ts";
import { faultOfName, type NameIndex } from "./names.ts";
import { faultOfRuleTerms } from "./rule-terms.ts";
import type { Scope } from "./scope.ts";

export function validateJobs(scope: Scope): void {
  scope.problem.jobs.forEach((job, index) => {
    const fault = faultOfJob(scope, job) ?? faultOfRuleTerms(scope, job);
    if (fault) throw new InputError(`job ${show(scope.jobIds[index])}: ${fault}`);
  });
}

function faultOfJob({ problem, machineIndex, familyIndex, rules }: Scope, job: Job): string | undefined {
  if (job.duration === undefined && !job.operations) return "duration is missing; give a duration or operations";
  if (job.duration !== undefined && job.operations) return "it has both duration and operations; keep one of them";
  if (problem.quoteDue && job.due !== undefined) {
    return `due is ${show(job.due)}, but quoteDue picks the date for all jobs; remove one of them`;
  }
  // With plant rules the family and the table depend on the operation and its machine: see `modes.ts`.
  const needsFamily = familyIndex.size > 0 && rules.length === 0;
  if (needsFamily && job.family === undefined) {
    return `family is missing; with setups.families each job needs one of ${showList([...familyIndex.keys()])}`;
  }
  const unordered = job.costCurve?.find(([time], k, points) => k > 0 && time <= points[k - 1][0]);
  if (unordered) return `costCurve has the point ${show(unordered)} out of order; its times must rise`;
  for (const [k, operation] of job.operations?.entries() ?? []) {
    const fault =
      faultOfWindow(operation) ??
      faultOfName("machine", operation.machine, machineIndex, "machines") ??
      faultOfDuration(operation.duration, machineIndex, operation.machine) ??
      faultOfName("pin.machine", operation.pin?.machine, machineIndex, "machines");
    if (fault) return `operations[${k}].${fault}`;
  }
  return (
    faultOfWindow(job) ??
    faultOfDuration(job.duration, machineIndex) ??
    faultOfName("pin.machine", job.pin?.machine, machineIndex, "machines") ??
    (needsFamily ? faultOfName("family", job.family, familyIndex, "setups.families") : undefined)
  );
}

function faultOfWindow({ due }: DueTerms): string | undefined {
  if (!Array.isArray(due) || due[0] <= due[1]) return undefined;
  return `due is ${show(due)}, a window that ends before it starts; write it as [from, to]`;
}

function faultOfDuration(duration: Duration | undefined, machineIndex: NameIndex, required?: Id): string | undefined {
  if (typeof duration !== "object") return undefined;
  const names = Object.keys(duration);
  if (names.length === 0) return "duration is {}; name at least one machine, or give a number";
  if (required !== undefined && !names.includes(String(required))) {
    return `duration is ${show(duration)}, with no entry for its machine ${show(required)}; add one`;
  }
  const unknown = names.find((name) => !machineIndex.has(name));
  return faultOfName("duration's machine", unknown, machineIndex, "machines");
}
