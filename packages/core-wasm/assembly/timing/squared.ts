// Optimal timing on the grid for a squared penalty with any convex curve, O(n log horizon).
//
// Shifted ends (see linear.ts) never fall along the order. So for a threshold, the jobs that end above it are a suffix,
// and by convexity it is the suffix that gains most from the one tick across the threshold. The two parts are then
// independent, each with half the range.
import { withRoom } from "../common/column";
import { larger, smaller } from "../common/numbers";
import { Work } from "../common/work";
import { curvePointAt, latestEnd } from "../model/cost";
import { Machine, opening, setupTime } from "../model/machine";
import { Plan } from "../model/plan";

/** What the passes need of a position, in shifted time. The first four fields are read in pairs. */
@unmanaged
class Slot {
  /** The due window, less half a tick: the square's rise from x to x + 1 is its slope at x + 1/2. */
  dueFrom: f64;
  dueTo: f64;
  /** Twice the weights. */
  earlyRate: f64;
  tardyRate: f64;
  completionWeight: f64;
  offset: f64;
  /** Bounds on the shifted end; neither falls along the order. */
  low: f64;
  high: f64;
}

let slots = new StaticArray<f64>(0);

function slotAt(position: i32): Slot {
  return changetype<Slot>(changetype<usize>(slots) + <usize>position * offsetof<Slot>());
}

/** On entry `plan.ends` holds the earliest ends; a deadline before that gives way. */
export function timeSquared(plan: Plan): void {
  const size = plan.size;
  slots = withRoom(slots, 8 * size);
  let offset = 0.0;
  for (let position = 0; position < size; position++) {
    const job = plan.order[position];
    const slot = slotAt(position);
    offset += setupTime(position > 0 ? plan.order[position - 1] : opening(), job) + job.duration;
    slot.dueFrom = job.dueFrom - offset - 0.5;
    slot.dueTo = job.dueTo - offset - 0.5;
    slot.earlyRate = -2 * job.earlySlope;
    slot.tardyRate = 2 * job.tardyWeight;
    slot.completionWeight = job.completionWeight;
    slot.offset = offset;
    slot.low = plan.ends[position] - offset;
    slot.high = larger(plan.ends[position], latestEnd(job)) - offset;
  }
  for (let position = size - 2; position >= 0; position--) {
    slotAt(position).high = smaller(slotAt(position).high, slotAt(position + 1).high);
  }
  if (size > 0) settle(plan, 0, size, -Infinity, Infinity);
}

/** What the squares and the completion weight add if the shifted end goes from `end` to `end + 1`. */
function rise(slot: Slot, end: f64): f64 {
  const zero = f64x2.splat(0);
  const deviations = f64x2.sub(f64x2.splat(end), v128.load(changetype<usize>(slot)));
  const terms = f64x2.mul(deviations, v128.load(changetype<usize>(slot), offsetof<Slot>("earlyRate")));
  const early = f64x2.extract_lane(f64x2.pmin(zero, terms), 0);
  return early + f64x2.extract_lane(f64x2.pmax(zero, terms), 1) + slot.completionWeight;
}

function curveRise(plan: Plan, position: i32, end: f64): f64 {
  const job = plan.order[position];
  return job.curveFrom < job.curveTo ? Machine.curveSlopes[curvePointAt(job, end)] : 0;
}

/** Times the positions `from..to`, whose shifted ends are known to lie between `low` and `high`. */
function settle(plan: Plan, from: i32, to: i32, low: f64, high: f64): void {
  const hasCurves = Machine.curveTimes.length > 0;
  while (true) {
    low = larger(low, slotAt(from).low);
    high = smaller(high, slotAt(to - 1).high);
    if (low === high) break;
    const threshold = floor((low + high) / 2);
    let split = to;
    while (split > from && slotAt(split - 1).low > threshold) split--;
    let change = 0.0;
    let bestChange = 0.0;
    for (let position = split - 1; position >= from; position--) {
      const slot = slotAt(position);
      if (slot.high <= threshold) break;
      change += rise(slot, threshold);
      if (hasCurves) change += curveRise(plan, position, threshold + slot.offset);
      split = select<i32>(position, split, change < bestChange);
      bestChange = smaller(bestChange, change);
    }
    Work.charge(10.0 + 2.5 * (to - from));
    if (split < to) {
      if (split > from) settle(plan, from, split, low, threshold);
      from = split;
      low = threshold + 1;
    } else {
      high = threshold;
    }
  }
  for (let position = from; position < to; position++) plan.ends[position] = low + slotAt(position).offset;
}
