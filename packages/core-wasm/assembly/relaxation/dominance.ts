// Rules that forbid states and arcs which some optimal schedule does without.
//
// Among the optimal schedules take those with the fewest pairs of jobs against one fixed order, and among them one with
// the least sum of ends. Each rule forbids only what could be changed into a cheaper schedule, or into an equally cheap
// one that is better by those two measures. So that one schedule passes all the rules together.
import { Heap } from "../common/heap";
import { jobCost } from "../model/cost";
import { Job, jobAt, Machine, Penalty } from "../model/machine";

export enum Rule {
  Swap = 1,
  WaitBefore = 2,
  WaitAfter = 4,
  Postpone = 8,
}

/** Tests switch rules off to try each alone. */
let rules = Rule.Swap | Rule.WaitBefore | Rule.WaitAfter | Rule.Postpone;
let jobsInOrder = new StaticArray<i32>(0);
/** With costs that are not whole, two sums that differ by rounding alone must not decide anything. */
let relativeMargin = 0.0;
/** Something other than cost may rule a swap out. */
let swapsAreHindered = true;
let hasInstantJobs = false;

export function setDominanceRules(mask: i32): void {
  rules = mask;
}

export function jobInOrder(place: i32): Job {
  return jobAt(jobsInOrder[place]);
}

export function lastFreeEnd(job: Job): f64 {
  return job.tardyWeight > 0 ? job.dueTo : Infinity;
}

/** The fixed order is by due date, which agrees with the usual strict preferences and so leaves the fewest paths. */
export function prepareDominance(upperBound: f64): void {
  const sorted = new Heap(Machine.jobCount);
  for (let index = 0; index < Machine.jobCount; index++) {
    sorted.push(lastFreeEnd(jobAt(index)), index);
    if (jobAt(index).duration === 0) hasInstantJobs = true;
  }
  jobsInOrder = new StaticArray<i32>(Machine.jobCount);
  for (let place = 0; place < Machine.jobCount; place++) {
    jobsInOrder[place] = sorted.pop();
    jobAt(jobsInOrder[place]).tiePlace = place;
  }
  relativeMargin = Machine.wholeCosts && abs(upperBound) < 1e15 ? 0 : 1e-13;
  swapsAreHindered = isConstrained() || hasInstantJobs || !(rules & Rule.Swap);
}

function isConstrained(): bool {
  return Machine.hasSetups || Machine.hasReleases || Machine.hasDeadlines || Machine.hasPrecedence;
}

/** Whether `losesToSwap` depends on nothing but exact costs and the release of the second job. */
export function swapsAreSimple(): bool {
  if (!(rules & Rule.Swap) || relativeMargin > 0 || hasInstantJobs) return false;
  return !(
    Machine.hasSetups ||
    Machine.hasDeadlines ||
    Machine.hasPrecedence ||
    (Machine.hasReleases && !Machine.idle)
  );
}

export function isDirectlyAfter(job: Job, other: Job): bool {
  const links = Machine.predecessors;
  for (let link = links.start[job.index]; link < links.start[job.index + 1]; link++) {
    if (links.jobs[link] === other.index) return true;
  }
  return false;
}

/**
 * 1 if `first` followed after `gap` by `second`, which ends at `end`, loses to the two swapped; else 0. They cost `cost`.
 * The answer is as good as random, so the usual case does not branch on it.
 */
export function losesToSwap(first: Job, second: Job, end: f64, gap: f64, cost: f64): i32 {
  const swapped = jobCost(second, end - gap - first.duration) + jobCost(first, end);
  const margin = relativeMargin * (abs(cost) + abs(swapped));
  const loses =
    i32(swapped + margin < cost) | (i32(swapped + margin === cost - margin) & i32(second.tiePlace < first.tiePlace));
  return swapsAreHindered && loses
    ? i32(maySwap(first, second, end, end - second.duration - gap - first.duration))
    : loses;
}

function maySwap(first: Job, second: Job, end: f64, start: f64): bool {
  if (!(rules & Rule.Swap) || start < second.release || end > first.deadline) return false;
  // Only within one class do the setups around the pair stay the same. Jobs of no duration have an order of their own.
  if (first.setupClass !== second.setupClass || first.duration === 0 || second.duration === 0) return false;
  // If `first` may be waiting for its release where waiting is otherwise forbidden, `second` would not start there.
  if (!Machine.idle && Machine.hasReleases && start === first.release) return false;
  return !(Machine.hasPrecedence && isDirectlyAfter(second, first));
}

/** Whether the machine may have been idle for `unit` just before the setup of `job`, which ends at `end`. */
export function mayWaitBefore(job: Job, end: f64, unit: f64): bool {
  if (end - job.duration === job.release) return true;
  if (!Machine.idle) return false;
  if (job.duration === 0 || !(rules & Rule.WaitBefore)) return true;
  return jobCost(job, end - unit) > jobCost(job, end);
}

/** Whether the machine may be idle for `unit` just after `job`, which ends at `end`. */
export function mayWaitAfter(job: Job, end: f64, unit: f64): bool {
  if (!Machine.idle || job.duration === 0 || end + unit > job.deadline || !(rules & Rule.WaitAfter)) return true;
  const cost = jobCost(job, end);
  return jobCost(job, end + unit) >= cost - relativeMargin * abs(cost);
}

/** Whether the rules of postponing.ts hold: each job costs nothing until some time and never less later, in any order. */
export function mayPostpone(): bool {
  if (!(rules & Rule.Postpone) || !Machine.regular || isConstrained() || Machine.hasRejection) return false;
  if (hasInstantJobs || Machine.penalty === Penalty.Count || Machine.curveTimes.length > 0) return false;
  for (let index = 0; index < Machine.jobCount; index++) if (jobAt(index).completionWeight > 0) return false;
  return true;
}
