// The subproblem: with two jobs pinned that cost the same, start as late as possible and let no job cost more.
// The date and the level are fractions over one denominator, so with whole weights every comparison is exact.
import { Heap } from "../../common/heap";
import { Work } from "../../common/work";

export class Slots {
  static earlyWeight: StaticArray<f64> = new StaticArray<f64>(0);
  static tardyWeight: StaticArray<f64> = new StaticArray<f64>(0);
  /** For each job the slot that it got; slot k ends at k. */
  static ofJob: StaticArray<i32> = new StaticArray<i32>(0);
  /** The date less the first pinned slot, and the cost of the pinned jobs, both over `denominator`. */
  static date: f64 = 0;
  static level: f64 = 0;
  static denominator: f64 = 1;
}

let byFallingEarlyWeight = new StaticArray<i32>(0);
let byRisingTardyWeight = new StaticArray<i32>(0);
let fitting = new Heap(0);
/** The rounding that a comparison forgives for each slot; 0 if there is none. */
let tolerance = 0.0;

export function beginSlots(
  earlyWeight: StaticArray<f64>,
  tardyWeight: StaticArray<f64>,
  earlyOrder: StaticArray<i32>,
  tardyOrder: StaticArray<i32>,
  slots: StaticArray<i32>,
  rounding: f64,
): void {
  Slots.earlyWeight = earlyWeight;
  Slots.tardyWeight = tardyWeight;
  Slots.ofJob = slots;
  byFallingEarlyWeight = earlyOrder;
  byRisingTardyWeight = tardyOrder;
  fitting = new Heap(slots.length);
  tolerance = rounding;
}

/** Finds the date and level at which `first`, early or tardy, costs as much as `second`, tardy and `gap` slots later. */
export function balance(first: i32, second: i32, gap: i32, firstIsTardy: bool): void {
  const weight = firstIsTardy ? Slots.tardyWeight[first] : Slots.earlyWeight[first];
  const pull = firstIsTardy ? -Slots.tardyWeight[second] : Slots.tardyWeight[second];
  Slots.denominator = weight + pull;
  Slots.date = gap * pull;
  Slots.level = gap * weight * abs(pull);
}

/** Pins `first` to slot n - 1. Returns the first slot in use, or 0 if the others do not fit. O(n log n). */
export function fillSlots(first: i32, second: i32, gap: i32, firstIsTardy: bool): i32 {
  balance(first, second, gap, firstIsTardy);
  const slots = Slots.ofJob;
  const count = slots.length;
  const pinned = count - 1;
  const denominator = Slots.denominator;
  const slack = tolerance * count * denominator;
  const lastEarly = pinned + <i32>floor(Slots.date / denominator);
  slots.fill(0);
  slots[first] = pinned;
  slots[second] = pinned + gap;
  Work.charge(40.0 + 35.0 * count);

  // Going back from the last slot, ever more jobs fit. Of those, the one that would mind most being early takes it.
  let start = pinned;
  fitting.size = 0;
  for (let slot = 2 * count + gap - 3, next = 0; slot > lastEarly; slot--) {
    const tardiness = (slot - pinned) * denominator - Slots.date - slack;
    for (; next < count && Slots.tardyWeight[byRisingTardyWeight[next]] * tardiness <= Slots.level; next++) {
      const job = byRisingTardyWeight[next];
      if (slots[job] === 0) fitting.push(-Slots.earlyWeight[job], job);
    }
    if (fitting.size === 0 || slot === pinned || slot === pinned + gap) continue;
    slots[fitting.pop()] = slot;
    start = min(start, slot);
  }

  for (let rank = 0, slot = lastEarly; rank < count; rank++) {
    const job = byFallingEarlyWeight[rank];
    if (slots[job] !== 0) continue;
    while (slot === pinned || slot === pinned + gap) slot--;
    const earliness = Slots.date - (slot - pinned) * denominator - slack;
    if (slot < 1 || Slots.earlyWeight[job] * earliness > Slots.level) return 0;
    start = min(start, slot);
    slots[job] = slot--;
  }
  return start;
}
