// Tunes the prices of time: up where the jobs bought more than there is, down where they left some. The overload is
// averaged over the passes, as single passes swing widely, and smoothed over many scales, as a price far off has to
// move with this one before a job changes sides.
import { copyEntries } from "../common/column";
import { clamp, larger } from "../common/numbers";
import { Work } from "../common/work";
import { lastIdealEnd } from "../model/cost";
import { Machine } from "../model/machine";
import { Plan } from "../model/plan";
import { advancePricePass, beginPrices, bucketStart, leastPrice, TimePrices } from "./time-prices";

/** The weight of the newest pass in the mean overload and in the mean ends. */
const BLEND = 0.15;
const END_BLEND = 0.05;
/** The weight of each scale of smoothing against the next finer one. */
const COARSE_WEIGHT = 1.9;
/** The coarsest scale, in mean displacements of a job. */
const SMOOTHING_REACH = 20;

let bestBound = -Infinity;
let overloads = new StaticArray<f64>(0);
let direction = new StaticArray<f64>(0);
/** Level k of the pyramid is the entries from `count >> k` on, each the mean of two below it. */
let pyramid = new StaticArray<f64>(0);
/** The first step would close a good part of the gap if the bound were linear. Later ones are shares of it. */
let firstStep = 0.0;
let stepShare = 0.0;
let lastBound = -Infinity;
let passes = 0;
/** Smoothing stops at the level of the pyramid that has this many cells or fewer. */
let coarsestCells = 1;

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
  stepShare = 1;
  const reach = SMOOTHING_REACH * meanDisplacement(plan);
  coarsestCells = max(1, <i32>((TimePrices.width * TimePrices.count) / reach));
  passes = 0;
}

/** How far jobs are from where they would like to be: the range over which prices act on one another. */
function meanDisplacement(plan: Plan): f64 {
  let sum = 0.0;
  for (let position = 0; position < plan.size; position++) {
    const job = plan.order[position];
    sum += job.duration + abs(plan.ends[position] - lastIdealEnd(job));
  }
  return larger(1, sum / max(1, plan.size));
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
  const farOff = TimePrices.bound < bestBound - 0.2 * (upperBound - bestBound);
  stepShare *= TimePrices.bound > lastBound ? 1.05 : farOff ? 0.78 : 0.92;
  lastBound = TimePrices.bound;

  const slope = chooseDirection();
  if (passes === 1) firstStep = slope > 0 ? (0.4 * (upperBound - bestBound)) / slope : 0;
  if (firstStep <= 0 || stepShare < 1e-4) return true;
  const step = stepShare * firstStep;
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
    if (size <= coarsestCells) continue;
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
