// Equal jobs in slots of their own length, and each job's cost as a few stretches of slots over which it never falls.
import { withRoom } from "../common/column";
import { Work } from "../common/work";
import { earliestEnd, latestEnd, pieceAt } from "../model/cost";
import { Job, jobAt, Machine } from "../model/machine";

export class Slots {
  /** The end of slot 0. */
  static firstEnd: f64 = 0;
  static length: f64 = 1;
  /** The first slot of each machine, rising. */
  static openings: StaticArray<f64> = new StaticArray<f64>(0);
  /** The end of each job in the schedule last found; NaN for a rejected one. */
  static ends: StaticArray<f64> = new StaticArray<f64>(0);
  /** Job j has the stretches `stretchStart[j]..stretchStart[j + 1]`. */
  static stretchStart: StaticArray<i32> = new StaticArray<i32>(0);
  static stretches: StaticArray<f64> = new StaticArray<f64>(0);
  static stretchCount: i32 = 0;
}

/** The slots `anchor + direction * x` for x from 0 to `reach`. The anchor is the cheapest, and the cost rises with x. */
@unmanaged
export class Stretch {
  anchor: f64;
  reach: f64;
  value: f64;
  slope: f64;
  curvature: f64;
  direction: i32;
  /** The anchor's place among the slots of the flow. */
  place: i32;

  @inline
  at(offset: f64): f64 {
    return this.value + offset * (this.slope + this.curvature * offset);
  }

  /** The last offset that costs at most `level`, given that the anchor does. */
  lastWithin(level: f64): f64 {
    let inner = 0.0;
    let outer = this.reach;
    if (this.at(outer) <= level) return outer;
    if (this.curvature === 0) {
      const guess = floor((level - this.value) / this.slope);
      if (this.at(guess) <= level && this.at(guess + 1) > level) return guess;
    }
    while (outer - inner > 1) {
      const middle = floor((inner + outer) / 2);
      if (this.at(middle) <= level) inner = middle;
      else outer = middle;
    }
    return inner;
  }
}

export function stretchAt(index: i32): Stretch {
  return changetype<Stretch>(changetype<usize>(Slots.stretches) + <usize>index * offsetof<Stretch>());
}

export function endOfSlot(slot: f64): f64 {
  return Slots.firstEnd + slot * Slots.length;
}

/** The number of machines that have opened by this slot; at least 1. */
export function capacityOf(slot: f64): i32 {
  let low = 1;
  let high = Slots.openings.length;
  if (Slots.openings[high - 1] <= slot) return high;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (Slots.openings[middle] <= slot) low = middle + 1;
    else high = middle;
  }
  return low;
}

function addStretch(job: Job, end: f64, direction: i32, reach: f64): void {
  Slots.stretches = withRoom(Slots.stretches, (Slots.stretchCount + 1) * <i32>(offsetof<Stretch>() / 8));
  const stretch = stretchAt(Slots.stretchCount++);
  const piece = pieceAt(job, end, end);
  stretch.anchor = (end - Slots.firstEnd) / Slots.length;
  stretch.reach = reach;
  stretch.value = piece.value;
  stretch.slope = direction * piece.slope * Slots.length;
  stretch.curvature = piece.curvature * Slots.length * Slots.length;
  stretch.direction = direction;
}

/** Every job's release must be the start of a slot. Returns where schedules are written. */
export function defineSlots(origin: f64, openings: StaticArray<f64>): StaticArray<f64> {
  const length = jobAt(0).duration;
  Slots.firstEnd = origin + length;
  Slots.length = length;
  Slots.openings = openings;
  Slots.ends = new StaticArray<f64>(Machine.jobCount);
  Slots.stretchStart = new StaticArray<i32>(Machine.jobCount + 1);
  Slots.stretches = new StaticArray<f64>(3 * Machine.jobCount * <i32>(offsetof<Stretch>() / 8));
  for (let index = 0; index < Machine.jobCount; index++) {
    const job = jobAt(index);
    for (let end = earliestEnd(job); end <= latestEnd(job); ) {
      const piece = pieceAt(job, end, latestEnd(job));
      const last = floor(piece.length / length);
      piece.slope *= length;
      piece.curvature *= length * length;
      piece.length = last;
      const lowest = piece.lowest();
      if (lowest > 0) addStretch(job, end + lowest * length, -1, lowest);
      if (lowest < last || last === 0) addStretch(job, end + lowest * length, 1, last - lowest);
      end += (last + 1) * length;
    }
    Slots.stretchStart[index + 1] = Slots.stretchCount;
  }
  Work.charge(50.0 * Slots.stretchCount);
  return Slots.ends;
}

/** For any level, the slots in which a job costs no more are consecutive. */
export function hasSingleValleys(): bool {
  return Machine.convex || !Machine.hasExtraTerms;
}
