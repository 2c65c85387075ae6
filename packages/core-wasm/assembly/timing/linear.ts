// Optimal timing for convex piecewise linear costs, O(n log n).
//
// Take the durations and setups up to a job off its end time, and the constraint is that these shifted ends never fall.
// The least cost of a prefix, as a function of a cap on its last shifted end, is convex and never rises. It is held as
// a max-heap of kinks, each with the amount by which the slope rises there; right of the top the function is flat.
import { withRoom } from "../common/column";
import { larger, smaller } from "../common/numbers";
import { Work } from "../common/work";
import { latestEnd } from "../model/cost";
import { Job, Machine, opening, setupTime } from "../model/machine";
import { Plan } from "../model/plan";

/** Pairs (position, rise), from pair 1 on. */
let kinks = new StaticArray<f64>(0);
let kinkCount = 0;
let offsets = new StaticArray<f64>(0);

function kinkAt(base: usize, slot: i32): usize {
  return base + ((<usize>slot) << 4);
}

function raiseKink(base: usize, hole: i32, position: f64, rise: f64): void {
  while (hole > 1 && load<f64>(kinkAt(base, hole >> 1)) < position) {
    v128.store(kinkAt(base, hole), v128.load(kinkAt(base, hole >> 1)));
    hole >>= 1;
  }
  store<f64>(kinkAt(base, hole), position);
  store<f64>(kinkAt(base, hole), rise, 8);
}

/** A kink at or left of `low` can never be reached, as `low` only grows. */
function pushKink(base: usize, position: f64, rise: f64, low: f64): void {
  if (rise > 0 && position > low) raiseKink(base, ++kinkCount, position, rise);
}

function popKink(base: usize): void {
  const last = kinkCount--;
  let hole = 1;
  for (let child = 2; child < last; child = 2 * hole) {
    child += i32(load<f64>(kinkAt(base, child), 16) > load<f64>(kinkAt(base, child)));
    if (child === last) break;
    v128.store(kinkAt(base, hole), v128.load(kinkAt(base, child)));
    hole = child;
  }
  raiseKink(base, hole, load<f64>(kinkAt(base, last)), load<f64>(kinkAt(base, last), 8));
}

/** Adds the kinks of the job's curve and returns the slope of its last piece. */
function pushCurve(base: usize, job: Job, offset: f64, low: f64): f64 {
  const slopes = Machine.curveSlopes;
  for (let point = job.curveFrom + 1; point < job.curveTo; point++) {
    pushKink(base, Machine.curveTimes[point] - offset, slopes[point] - slopes[point - 1], low);
  }
  return slopes[job.curveTo - 1];
}

/** On entry `plan.ends` holds the earliest ends; a deadline before that gives way. */
export function timeLinear(plan: Plan): void {
  const size = plan.size;
  const order = plan.order;
  const ends = plan.ends;
  kinks = withRoom(kinks, 2 * (3 * size + Machine.curveTimes.length + 2));
  offsets = withRoom(offsets, size);
  const base = changetype<usize>(kinks);
  const shifts = offsets;
  kinkCount = 0;
  let offset = 0.0;
  let previous = opening();
  for (let position = 0; position < size; position++) {
    const job = order[position];
    offset += setupTime(previous, job) + job.duration;
    const low = ends[position] - offset;
    const high = larger(low, latestEnd(job) - offset);
    let slope = job.tardyWeight;
    if (!Machine.plainCosts)
      slope += job.completionWeight + (job.curveFrom < job.curveTo ? pushCurve(base, job, offset, low) : 0);
    if (job.dueFrom === job.dueTo) {
      pushKink(base, job.dueTo - offset, job.tardyWeight - job.earlySlope, low);
    } else {
      pushKink(base, job.dueFrom - offset, -job.earlySlope, low);
      pushKink(base, job.dueTo - offset, job.tardyWeight, low);
    }
    // `slope` is that right of all kinks. Drop kinks past the deadline, then those where the sum rises or is flat.
    while (kinkCount > 0 && (load<f64>(base, 16) > high || load<f64>(base, 24) <= slope)) {
      slope -= load<f64>(base, 24);
      popKink(base);
      if (slope < 0 && (kinkCount === 0 || load<f64>(base, 16) <= high)) break;
    }
    if (slope < 0) pushKink(base, high, -slope, low);
    else if (kinkCount > 0) store<f64>(base, load<f64>(base, 24) - slope, 24);
    ends[position] = kinkCount > 0 ? larger(low, load<f64>(base, 16)) : low;
    shifts[position] = offset;
    previous = job;
  }
  let cap = Infinity;
  for (let position = size - 1; position >= 0; position--) {
    cap = smaller(cap, ends[position]);
    ends[position] = cap + shifts[position];
  }
  Work.charge(20.0 * size);
}
