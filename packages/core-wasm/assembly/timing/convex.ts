// Optimal timing on the grid for any convex costs, O(n log horizon).
//
// Shifted ends (see linear.ts) never fall along the order. So for a threshold, the jobs that end above it are a suffix,
// and by convexity it is the suffix that gains most from the one tick across the threshold. The two parts are then
// independent, each with half the range.
import { withRoom } from "../common/column";
import { larger, smaller } from "../common/numbers";
import { Work } from "../common/work";
import { jobCost, latestEnd } from "../model/cost";
import { opening, setupTime } from "../model/machine";
import { Plan } from "../model/plan";

let offsets = new StaticArray<f64>(0);
/** Bounds on the shifted ends; neither falls along the order. */
let lows = new StaticArray<f64>(0);
let highs = new StaticArray<f64>(0);

/** On entry `plan.ends` holds the earliest ends; a deadline before that gives way. */
export function timeConvex(plan: Plan): void {
  const size = plan.size;
  offsets = withRoom(offsets, size);
  lows = withRoom(lows, size);
  highs = withRoom(highs, size);
  let offset = 0.0;
  for (let position = 0; position < size; position++) {
    const job = plan.order[position];
    offset += setupTime(position > 0 ? plan.order[position - 1] : opening(), job) + job.duration;
    offsets[position] = offset;
    lows[position] = plan.ends[position] - offset;
    highs[position] = larger(plan.ends[position], latestEnd(job)) - offset;
  }
  for (let position = size - 2; position >= 0; position--)
    highs[position] = smaller(highs[position], highs[position + 1]);
  settle(plan, 0, size, -Infinity, Infinity);
}

/** Times the positions `from..to`, whose shifted ends are known to lie between `low` and `high`. */
function settle(plan: Plan, from: i32, to: i32, low: f64, high: f64): void {
  if (from === to) return;
  low = larger(low, lows[from]);
  high = smaller(high, highs[to - 1]);
  if (low === high) {
    for (let position = from; position < to; position++) plan.ends[position] = low + offsets[position];
    return;
  }
  const threshold = floor((low + high) / 2);
  let split = to;
  while (split > from && lows[split - 1] > threshold) split--;
  let change = 0.0;
  let bestChange = 0.0;
  for (let position = split - 1; position >= from && highs[position] > threshold; position--) {
    const job = plan.order[position];
    const end = threshold + offsets[position];
    change += jobCost(job, end + 1) - jobCost(job, end);
    if (change < bestChange) {
      bestChange = change;
      split = position;
    }
  }
  Work.charge(10.0 + 7.0 * (to - from));
  settle(plan, from, split, low, threshold);
  settle(plan, split, to, threshold + 1, high);
}
