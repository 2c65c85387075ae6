import { larger, smaller } from "../common/numbers";
import { Work } from "../common/work";
import { leastCostFrom } from "../model/cost";
import { Job, Machine, Penalty } from "../model/machine";
import { Plan } from "../model/plan";

/** The least that the two pay for earliness and tardiness if `first` runs before `second`: they share out the overlap. */
function overlapCost(first: Job, second: Job): f64 {
  const overlap = larger(0, first.dueFrom + second.duration - second.dueTo);
  const early = -first.earlySlope;
  const tardy = second.tardyWeight;
  if (Machine.penalty === Penalty.Linear) return smaller(early, tardy) * overlap;
  if (Machine.penalty === Penalty.Count) return smaller(early, tardy) * smaller(overlap, 1);
  return early + tardy > 0 ? (overlap * overlap * early * tardy) / (early + tardy) : 0;
}

/**
 * A bound on summed costs in O(n), for problems too large for any other: neighbours in `plan` whose ideal intervals
 * overlap cannot both be punctual. Dynamic programming picks the best set of disjoint pairs.
 */
export function overlapBound(plan: Plan): f64 {
  if (Machine.minimax || Machine.curveTimes.length > 0) return -Infinity;
  let bound = 0.0;
  let withoutLast = 0.0;
  for (let position = 0; position < Machine.jobCount; position++) {
    const job = plan.order[position];
    let next = bound + leastCostFrom(job, 0);
    if (position > 0) {
      const other = plan.order[position - 1];
      const running = smaller(overlapCost(other, job), overlapCost(job, other));
      next = larger(next, withoutLast + smaller(running, smaller(job.rejectCost, other.rejectCost)));
    }
    withoutLast = bound;
    bound = next;
  }
  Work.charge(25.0 * Machine.jobCount);
  return bound * (1 - 2.3e-16 * (Machine.jobCount + 4));
}
