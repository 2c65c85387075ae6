// Wherever two orders have run the same set of jobs so far, either may continue the other. Taking the cheaper side of
// each stretch between such cuts keeps every independent gain of both. O(n).
import { Work } from "../common/work";
import { jobCost } from "../model/cost";
import { Machine, opening, setupCost } from "../model/machine";
import { Plan } from "../model/plan";

/** For each job, +1 if only the first order has run it so far and -1 if only the second has. */
let balance = new StaticArray<i8>(0);

function costAt(plan: Plan, position: i32): f64 {
  const job = plan.order[position];
  return jobCost(job, plan.ends[position]) + setupCost(position > 0 ? plan.order[position - 1] : opening(), job);
}

/** Returns by how much the count of unbalanced jobs changes. */
function tip(job: i32, side: i8): i32 {
  balance[job] += side;
  return balance[job] === 0 ? -1 : 1;
}

/** Writes the mix into `child`, untimed. Returns false if that is just one of the parents. */
export function recombine(child: Plan, base: Plan, donor: Plan): bool {
  if (balance.length === 0) balance = new StaticArray<i8>(Machine.jobCount);
  balance.fill(0);
  child.copyFrom(base);
  let unbalanced = 0;
  let stretchStart = 0;
  let gain = 0.0;
  let tookDonor = false;
  let keptBase = base.size !== donor.size;
  for (let position = 0, size = min(base.size, donor.size); position < size; position++) {
    unbalanced += tip(base.order[position].index, 1);
    unbalanced += tip(donor.order[position].index, -1);
    gain += costAt(base, position) - costAt(donor, position);
    // With setups the stretches must also end alike, or what follows pays for the difference.
    if (unbalanced > 0 || (Machine.hasSetups && base.order[position] !== donor.order[position])) continue;
    if (gain > 0) for (let k = stretchStart; k <= position; k++) child.order[k] = donor.order[k];
    tookDonor = tookDonor || gain > 0;
    keptBase = keptBase || gain < 0;
    stretchStart = position + 1;
    gain = 0;
  }
  Work.charge(10.0 * base.size);
  return tookDonor && (keptBase || stretchStart < base.size);
}
