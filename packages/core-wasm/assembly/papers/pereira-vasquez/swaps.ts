// First-improvement search over swaps of any two jobs, each order at its best whole start.
// With ends e counted from the start, and x the start less the due date, the cost is Σ w e² + 2 x Σ w e + x² Σ w.
import { clamp } from "../../common/numbers";
import { STEP_WORK, Work } from "../../common/work";

/** A gain below this share of the sums may be rounding error. */
const LEAST_GAIN: f64 = 1e-12;

let duration = new StaticArray<f64>(0);
let weight = new StaticArray<f64>(0);
let order = new StaticArray<i32>(0);
/** Over the first k places: the last end, Σ w and Σ w e. */
let ends = new StaticArray<f64>(0);
let weights = new StaticArray<f64>(0);
let moments = new StaticArray<f64>(0);
let squares: f64 = 0;
let cost: f64 = 0;
let leastShift: f64 = 0;
let mostShift: f64 = 0;
let place = 0;
/** Places in a row whose job has no improving swap with a later one. */
let settled = 0;

/** The start less the due date may be from `least` to `most`. The search works in place on `sequence`. */
export function defineJobs(
  durations: StaticArray<f64>,
  jobWeights: StaticArray<f64>,
  sequence: StaticArray<i32>,
  least: f64,
  most: f64,
): void {
  duration = durations;
  weight = jobWeights;
  order = sequence;
  leastShift = least;
  mostShift = most;
  ends = new StaticArray<f64>(order.length + 1);
  weights = new StaticArray<f64>(order.length + 1);
  moments = new StaticArray<f64>(order.length + 1);
}

/** Without the term x² Σ w at the shift nearest to 0, which all orders share and which may dwarf the rest. */
function costAtBestStart(squareSum: f64, moment: f64): f64 {
  const total = weights[order.length];
  const shift = clamp(total > 0 ? nearest(-moment / total) : 0, leastShift, mostShift);
  const shared = clamp(0, leastShift, mostShift);
  return squareSum + 2 * shift * moment + (shift - shared) * (shift + shared) * total;
}

function recount(): void {
  squares = 0;
  for (let at = 0; at < order.length; at++) {
    const job = order[at];
    const end = ends[at] + duration[job];
    ends[at + 1] = end;
    weights[at + 1] = weights[at] + weight[job];
    moments[at + 1] = moments[at] + weight[job] * end;
    squares += weight[job] * end * end;
  }
  cost = costAtBestStart(squares, moments[order.length]);
  Work.charge(4 * order.length);
}

/** O(1): the jobs in between all move by the difference of the two durations. */
function costOfSwap(first: i32, second: i32): f64 {
  const move = duration[order[second]] - duration[order[first]];
  const between = weights[second] - weights[first + 1];
  const oldEnd = ends[first + 1];
  const newEnd = oldEnd + move;
  const lastEnd = ends[second + 1];
  const delayed = weight[order[first]];
  const advanced = weight[order[second]];
  const momentChange = move * between + delayed * (lastEnd - oldEnd) + advanced * (newEnd - lastEnd);
  const squareChange =
    move * (2 * (moments[second] - moments[first + 1]) + move * between) +
    delayed * (lastEnd - oldEnd) * (lastEnd + oldEnd) +
    advanced * (newEnd - lastEnd) * (newEnd + lastEnd);
  return costAtBestStart(squares + squareChange, moments[order.length] + momentChange);
}

export function beginSwaps(): void {
  place = 0;
  settled = 0;
  recount();
}

/** True once no swap improves the order. */
export function advanceSwaps(): bool {
  const count = order.length;
  const limit = Work.spent + STEP_WORK;
  while (settled < count && Work.spent < limit) {
    settled++;
    const noise = LEAST_GAIN * (abs(cost) + weights[count] * ends[count] * ends[count]);
    for (let other = place + 1; other < count; other++) {
      const swapped = costOfSwap(place, other);
      if (swapped >= cost - noise) continue;
      const job = order[place];
      order[place] = order[other];
      order[other] = job;
      recount();
      if (SELF_CHECK) assert(abs(cost - swapped) <= noise);
      settled = 0;
    }
    Work.charge(12 * (count - place));
    place = (place + 1) % count;
  }
  return settled >= count;
}
