// Tunes the prices of time: up where the jobs bought more than there is, down where they left some. The overload is
// averaged over the passes, as single passes swing widely, and smoothed over many scales, as a price far off has to
// move with this one before a job changes sides.
import { copyEntries } from "../common/column";
import { clamp, larger } from "../common/numbers";
import { Work } from "../common/work";
import { Machine } from "../model/machine";
import { Plan } from "../model/plan";
import { advancePricePass, beginPrices, bucketStart, leastPrice, TimePrices } from "./time-prices";

/** The weight of the newest pass in the mean overload and in the mean ends. */
const BLEND = 0.12;
const END_BLEND = 0.05;
/** The weight of each scale of smoothing against the next finer one. */
const COARSE_WEIGHT = 1.9;

let bestBound = -Infinity;
let overloads = new StaticArray<f64>(0);
let direction = new StaticArray<f64>(0);
/** Level k of the pyramid is the entries from `count >> k` on, each the mean of two below it. */
let pyramid = new StaticArray<f64>(0);
let stepShare = 0.0;
let passes = 0;
let lastBound = -Infinity;

/** For each job, its outlay at the best prices and a running mean of its ends. */
export class PriceOutcome {
  static outlays: StaticArray<f64> = new StaticArray<f64>(0);
  static meanEnds: StaticArray<f64> = new StaticArray<f64>(0);
}

export function beginPriceTuning(plan: Plan): void {
  beginPrices(plan);
  overloads = new StaticArray<f64>(TimePrices.count);
  direction = new StaticArray<f64>(TimePrices.count);
  pyramid = new StaticArray<f64>(2 * TimePrices.count);
  PriceOutcome.outlays = new StaticArray<f64>(Machine.jobCount);
  PriceOutcome.meanEnds = new StaticArray<f64>(Machine.jobCount);
  copyEntries(PriceOutcome.meanEnds, TimePrices.ends, Machine.jobCount);
  bestBound = -Infinity;
  stepShare = 0.15;
  passes = 0;
}

export function priceBound(): f64 {
  return bestBound;
}

export function pricePasses(): i32 {
  return passes;
}

export function meanEnds(): StaticArray<f64> {
  return PriceOutcome.meanEnds;
}

/** One step. True once the steps have become too small to matter. */
export function advancePrices(upperBound: f64): bool {
  if (!advancePricePass()) return false;
  const count = TimePrices.count;
  const blend = larger(BLEND, 1 / <f64>++passes);
  for (let bucket = 0; bucket < count; bucket++) {
    const capacity = clamp(TimePrices.lastEnd - bucketStart(bucket), 0, TimePrices.width);
    overloads[bucket] += blend * (TimePrices.loads[bucket] - capacity - overloads[bucket]);
  }
  for (let job = 0; job < Machine.jobCount; job++) {
    if (!isNaN(TimePrices.ends[job]))
      PriceOutcome.meanEnds[job] += END_BLEND * (TimePrices.ends[job] - PriceOutcome.meanEnds[job]);
  }
  if (TimePrices.bound > bestBound) {
    bestBound = TimePrices.bound;
    copyEntries(PriceOutcome.outlays, TimePrices.outlays, Machine.jobCount);
  }
  stepShare *= TimePrices.bound > lastBound ? 1.04 : 0.93;
  lastBound = TimePrices.bound;

  const slope = chooseDirection();
  if (slope <= 0 || stepShare < 1e-5) return true;
  const step = (stepShare * (upperBound - bestBound)) / slope;
  for (let bucket = 0; bucket < count; bucket++) {
    TimePrices.prices[bucket] = larger(leastPrice(), TimePrices.prices[bucket] + step * direction[bucket]);
  }
  Work.charge(15.0 * count + 3.0 * Machine.jobCount);
  return false;
}

/** Sets `direction`, and returns the rate at which the bound should rise along it. */
function chooseDirection(): f64 {
  const count = TimePrices.count;
  for (let bucket = 0; bucket < count; bucket++) {
    const stuck = TimePrices.prices[bucket] <= leastPrice() && overloads[bucket] < 0;
    pyramid[count + bucket] = stuck ? 0 : overloads[bucket];
  }
  for (let size = count; size > 1; size >>= 1) {
    for (let cell = 0; cell < size >> 1; cell++) {
      const at = size + 2 * cell;
      const outer = pyramid[max(size, at - 1)] + pyramid[min(2 * size - 1, at + 2)];
      pyramid[(size >> 1) + cell] = (3 * (pyramid[at] + pyramid[at + 1]) + outer) / 8;
    }
  }
  for (let size = 2; size <= count; size <<= 1) {
    const half = size >> 1;
    for (let cell = 0; cell < size; cell++) {
      const neighbour = max(0, min(half - 1, (cell >> 1) + (cell & 1 ? 1 : -1)));
      pyramid[size + cell] += (COARSE_WEIGHT * (3 * pyramid[half + (cell >> 1)] + pyramid[half + neighbour])) / 4;
    }
  }
  let slope = 0.0;
  for (let bucket = 0; bucket < count; bucket++) {
    const stuck = TimePrices.prices[bucket] <= leastPrice() && (pyramid[count + bucket] < 0 || overloads[bucket] < 0);
    direction[bucket] = stuck ? 0 : pyramid[count + bucket];
    slope += direction[bucket] * overloads[bucket];
  }
  return slope;
}
