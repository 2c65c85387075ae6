// What the fixed order of dominance.ts implies under pure tardiness.
//
// Of the jobs done by some end, take the latest in the fixed order. It is the last of them or else overdue by then, as
// it could otherwise be postponed to that end for free. So a punctual job follows only jobs that are earlier in the
// fixed order, and those that it does not follow end after its due date.
//
// A job's "ordered end" is its end if all jobs ran in the fixed order.
import { larger, smaller } from "../common/numbers";
import { Work } from "../common/work";
import { jobAt, Machine } from "../model/machine";
import { jobInOrder, lastFreeEnd } from "./dominance";
import { EndWindows } from "./end-windows";

/** Narrows windows in ticks by the due dates alone. O(n). */
export function narrowByDueDates(ends: EndWindows): void {
  let lastEnd = Machine.availableFrom;
  let longest = 0.0;
  for (let index = 0; index < Machine.jobCount; index++) {
    lastEnd += jobAt(index).duration;
    longest = larger(longest, jobAt(index).duration);
  }
  let orderedEnd = lastEnd;
  // The span of time in which jobs later in the fixed order are overdue but not past their ordered ends.
  let overdueFrom = Infinity;
  let overdueUntil = 0.0;
  for (let place = Machine.jobCount - 1; place >= 0; place--) {
    const job = jobInOrder(place);
    const due = lastFreeEnd(job);
    // From its end to its due date only later jobs run.
    ends.first[job.index] = larger(ends.first[job.index], smaller(lastEnd, due - longest + 1) - (lastEnd - orderedEnd));
    // To end after its ordered end it must follow a later job, which is overdue by then.
    ends.gapFirst[job.index] = orderedEnd + 1;
    ends.gapLast[job.index] = overdueFrom - 1;
    ends.last[job.index] = smaller(ends.last[job.index], larger(orderedEnd, overdueUntil));
    if (due < orderedEnd) {
      overdueFrom = due + 1;
      overdueUntil = larger(overdueUntil, orderedEnd);
    }
    orderedEnd -= job.duration;
  }
}

/**
 * Given the first and the last tick at which each job may end, gives the ends that are left to it: it is punctual only
 * at its ordered end less the work of the earlier jobs that end after its due date. O(n²).
 */
export function narrowByOtherEnds(firstEnds: StaticArray<f64>, lastEnds: StaticArray<f64>, ends: EndWindows): void {
  let orderedEnd = Machine.availableFrom;
  for (let place = 0; place < Machine.jobCount; place++) {
    const job = jobInOrder(place);
    const due = lastFreeEnd(job);
    orderedEnd += job.duration;
    let mayFollow = 0.0;
    let mustFollow = 0.0;
    for (let earlier = 0; earlier < place; earlier++) {
      const other = jobInOrder(earlier);
      mayFollow += other.duration * f64(lastEnds[other.index] > due);
      mustFollow += other.duration * f64(firstEnds[other.index] > due);
    }
    ends.first[job.index] = smaller(due + 1, orderedEnd - mayFollow);
    ends.last[job.index] = Infinity;
    ends.gapFirst[job.index] = orderedEnd - mustFollow + 1;
    ends.gapLast[job.index] = due;
  }
  Work.charge(1.0 * Machine.jobCount * Machine.jobCount);
}
