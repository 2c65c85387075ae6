// The jobs that may take the last free place, each with a bound.
import { smaller } from "../../common/numbers";
import { Work } from "../../common/work";
import { jobCost } from "../../model/cost";
import { jobAt } from "../../model/machine";
import { costWithLast, earliestEndOf, Node, standingOf } from "./node";
import { estimateWithLast } from "./position-bound";
import { shwimerBound, sortByDue } from "./shwimer-bound";

export enum Estimate {
  /** From the prices of the node's assignment. */
  Duals = 0,
  Shwimer = 1,
  FixedCost = 2,
}

/** A curve can make a job's cost negative, and then the fixed cost alone is no bound. */
function creditOf(job: i32): f64 {
  return smaller(0, jobCost(jobAt(job), earliestEndOf(job)));
}

/** Returns their number. */
export function listChildren(estimate: Estimate, jobs: StaticArray<i32>, bounds: StaticArray<f64>): i32 {
  let credit = 0.0;
  if (estimate === Estimate.Shwimer) sortByDue();
  if (estimate === Estimate.FixedCost) {
    for (let row = 0; row < Node.freeCount; row++) credit += creditOf(Node.order[row]);
  }
  let count = 0;
  for (let row = 0; row < Node.freeCount; row++) {
    const job = Node.order[row];
    if (standingOf(job).countAfter > 0) continue;
    jobs[count] = job;
    if (estimate === Estimate.Duals) bounds[count] = estimateWithLast(row);
    else if (estimate === Estimate.Shwimer) bounds[count] = shwimerBound(job);
    else bounds[count] = costWithLast(job) + (credit - creditOf(job));
    count++;
  }
  Work.charge(300 + 40.0 * count);
  return count;
}
