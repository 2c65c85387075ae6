// A bound for any horizon. Give machine time a price that is constant within buckets, and let each job buy the interval
// that suits it best, overlaps allowed. The jobs of a real schedule buy no tick twice, so with prices of 0 or more
//
//   sum over jobs of (least cost + price of its interval)  -  price of all time
//
// is a lower bound. Only the prices live on the coarse grid: durations and costs stay exact.
import { larger, smaller } from "../common/numbers";
import { STEP_WORK, Work } from "../common/work";
import { leastSetupsInto } from "../exact/windows";
import { cheapestEnd, earliestEnd, firstEndWithin, jobCost, lastEndWithin, latestEnd, pieceAt } from "../model/cost";
import { Job, jobAt, Machine } from "../model/machine";
import { Plan } from "../model/plan";
import { measurePressures } from "../timing/pressure";

export class TimePrices {
  /** Buckets of `width` ticks from `origin` on; `count` is a power of two. Time before the origin is free. */
  static origin: f64 = 0;
  static width: f64 = 1;
  static count: i32 = 0;
  /** No job ends later. If the time until then is `full` in some optimal schedule, prices may be negative too. */
  static lastEnd: f64 = 0;
  static full: bool = false;
  static prices: StaticArray<f64> = new StaticArray<f64>(0);
  /** From the last pass: the bound, the work bought in each bucket, and each job's end (NaN if rejected) and outlay. */
  static bound: f64 = -Infinity;
  static loads: StaticArray<f64> = new StaticArray<f64>(0);
  static ends: StaticArray<f64> = new StaticArray<f64>(0);
  static outlays: StaticArray<f64> = new StaticArray<f64>(0);
}

/** The price of all time before each bucket. */
let priceBefore = new StaticArray<f64>(0);
/** A binary tree in heap order: the least price in each node's buckets. */
let leastPrices = new StaticArray<f64>(0);
/** Durations with the shortest setup, and the cheapest setup cost. */
let leads = new StaticArray<f64>(0);
let leastTolls = new StaticArray<f64>(0);
/** In the order of time, so that a pass moves along the buckets. */
let buyers = new StaticArray<Job>(0);
let nextJob = 0;
let sum = 0.0;
let magnitude = 0.0;

const BUCKETS_PER_JOB = 4;
const MOST_BUCKETS = 1 << 18;

/** Lays the buckets over the time that may matter, and takes the first prices from the pressures of `plan`. */
export function beginPrices(plan: Plan): void {
  const count = Machine.jobCount;
  leads = leastSetupsInto(Machine.setupTimes);
  leastTolls = leastSetupsInto(Machine.setupCosts);
  let work = 0.0;
  let firstIdeal = Machine.horizon;
  for (let index = 0; index < count; index++) {
    const job = jobAt(index);
    leads[index] += job.duration;
    work += leads[index];
    firstIdeal = smaller(firstIdeal, cheapestEnd(job, earliestEnd(job), latestEnd(job)));
  }
  TimePrices.full = Machine.packed && !Machine.hasReleases && !Machine.hasSetups && !Machine.hasRejection;
  TimePrices.lastEnd = TimePrices.full ? Machine.availableFrom + work : Machine.horizon;
  TimePrices.origin = Machine.packed ? Machine.availableFrom : larger(Machine.availableFrom, firstIdeal - work);
  const length = TimePrices.lastEnd - TimePrices.origin + 1;
  TimePrices.width = larger(1, ceil(larger(work / count / BUCKETS_PER_JOB, length / MOST_BUCKETS)));
  TimePrices.count = 2 << (31 - clz(<i32>(length / TimePrices.width) | 1));
  TimePrices.prices = new StaticArray<f64>(TimePrices.count);
  TimePrices.loads = new StaticArray<f64>(TimePrices.count);
  TimePrices.ends = new StaticArray<f64>(count);
  TimePrices.outlays = new StaticArray<f64>(count);
  priceBefore = new StaticArray<f64>(TimePrices.count + 1);
  leastPrices = new StaticArray<f64>(2 * TimePrices.count);
  for (let position = 0; position < plan.size; position++)
    TimePrices.ends[plan.order[position].index] = plan.ends[position];
  buyers = StaticArray.slice(plan.order);
  pricesFromPressures(plan);
  nextJob = 0;
}

function pricesFromPressures(plan: Plan): void {
  const pressures = new StaticArray<f64>(plan.size + 1);
  measurePressures(plan, pressures);
  for (let bucket = 0, position = 0; bucket < TimePrices.count; bucket++) {
    const time = bucketStart(bucket) + TimePrices.width / 2;
    while (position < plan.size && plan.ends[position] < time) position++;
    if (position === plan.size) break;
    const duration = plan.order[position].duration;
    const left = smaller(1, (plan.ends[position] - time) / larger(1, duration));
    const waiting = plan.ends[position] - time > leads[plan.order[position].index];
    const pressure =
      waiting && !Machine.hasSetups ? 0 : left * pressures[position] + (1 - left) * pressures[position + 1];
    TimePrices.prices[bucket] = larger(leastPrice(), pressure);
  }
}

export function leastPrice(): f64 {
  return TimePrices.full ? -Infinity : 0;
}

export function bucketStart(bucket: i32): f64 {
  return TimePrices.origin + TimePrices.width * bucket;
}

/** The bucket that holds the tick from `time` to `time + 1`; -1 before the origin. */
function bucketOf(time: f64): i32 {
  return <i32>larger(-1, floor((time - TimePrices.origin) / TimePrices.width));
}

function priceIn(bucket: i32): f64 {
  return bucket < 0 ? 0 : TimePrices.prices[bucket];
}

function priceUntil(time: f64, bucket: i32): f64 {
  return bucket < 0 ? 0 : priceBefore[bucket] + TimePrices.prices[bucket] * (time - bucketStart(bucket));
}

/** Goes on with a pass over the jobs. True when it has ended, and `bound`, `loads`, `ends` and `outlays` are its own. */
export function advancePricePass(): bool {
  if (nextJob === 0) beginPass();
  const stop = Work.spent + STEP_WORK;
  while (nextJob < Machine.jobCount && Work.spent < stop) buy(buyers[nextJob++]);
  if (nextJob < Machine.jobCount) return false;
  nextJob = 0;
  const allTime = priceUntil(TimePrices.lastEnd, bucketOf(TimePrices.lastEnd));
  // Each job's outlay is a difference of two prices of all time before, each with a few roundings.
  TimePrices.bound = sum - allTime - 1e-15 * (Machine.jobCount + 4) * magnitude;
  return true;
}

function beginPass(): void {
  const count = TimePrices.count;
  sum = 0;
  magnitude = 0;
  for (let bucket = 0; bucket < count; bucket++) {
    priceBefore[bucket + 1] = priceBefore[bucket] + TimePrices.prices[bucket] * TimePrices.width;
    magnitude += abs(TimePrices.prices[bucket]) * TimePrices.width;
    leastPrices[count + bucket] = TimePrices.prices[bucket];
  }
  for (let node = count - 1; node > 0; node--)
    leastPrices[node] = smaller(leastPrices[2 * node], leastPrices[2 * node + 1]);
  TimePrices.loads.fill(0);
  Work.charge(5.0 * count);
}

// The search for one job's best interval.
let lead = 0.0;
let idealEnd = 0.0;
let bestOutlay = 0.0;
let bestEnd = 0.0;

function buy(job: Job): void {
  const first = larger(earliestEnd(job), Machine.availableFrom + leads[job.index]);
  const last = smaller(job.deadline, TimePrices.lastEnd);
  lead = leads[job.index];
  idealEnd = cheapestEnd(job, first, last);
  bestOutlay = job.rejectCost - leastTolls[job.index];
  bestEnd = NaN;
  // The end of the last pass is nearly always nearly the best, so it prunes most of the tree.
  const previous = TimePrices.ends[job.index];
  if (previous >= first && previous <= last) searchEnds(job, previous, previous);
  if (first < TimePrices.origin) searchEnds(job, first, smaller(last, TimePrices.origin - 1));
  // Where time is never paid for, only an end that costs less than the best outlay can beat it.
  if (TimePrices.full || !Machine.convex) searchBetween(job, first, last);
  else searchBetween(job, firstEndWithin(job, first, last, bestOutlay), lastEndWithin(job, first, last, bestOutlay));

  const outlay = bestOutlay + leastTolls[job.index];
  sum += outlay;
  magnitude += abs(outlay);
  TimePrices.outlays[job.index] = outlay;
  TimePrices.ends[job.index] = bestEnd;
  if (isNaN(bestEnd)) return;
  for (let bucket = max(0, bucketOf(bestEnd - lead)); bucketStart(bucket) < bestEnd; bucket++) {
    TimePrices.loads[bucket] += smaller(bestEnd, bucketStart(bucket + 1)) - larger(bestEnd - lead, bucketStart(bucket));
  }
}

/** A lower bound on the prices of the buckets `from..to`, from the two smallest nodes of one level that cover them. */
function leastPriceOver(from: i32, to: i32): f64 {
  const level = 32 - clz(to - max(0, from));
  const left = max(1, (TimePrices.count + max(0, from)) >> level);
  const least = smaller(leastPrices[left], leastPrices[max(1, (TimePrices.count + to) >> level)]);
  return from < 0 ? smaller(0, least) : least;
}

/** Searches the ends in `first..last` from the origin on, from the one or two smallest nodes that hold them. */
function searchBetween(job: Job, first: f64, last: f64): void {
  Work.charge(80);
  if (first > last || last < TimePrices.origin) return;
  const from = max(0, bucketOf(first));
  const to = bucketOf(last);
  const level = min(32 - clz(to - from), 31 - clz(TimePrices.count));
  for (let cell = from >> level; cell <= to >> level; cell++) {
    searchNode(job, (TimePrices.count >> level) + cell, cell << level, 1 << level, first, last);
  }
}

/** Searches the ends in `first..last` that lie in the `size` buckets from `bucket` on. */
function searchNode(job: Job, node: i32, bucket: i32, size: i32, first: f64, last: f64): void {
  const from = larger(first, bucketStart(bucket));
  const to = smaller(last, bucketStart(bucket + size) - 1);
  if (from > to) return;
  Work.charge(12);
  const cheapest = Machine.convex ? larger(from, smaller(to, idealEnd)) : cheapestEnd(job, from, to);
  const earlier = leastPriceOver(bucketOf(from - lead), max(0, bucket - 1));
  if (jobCost(job, cheapest) + lead * smaller(earlier, leastPrices[node]) >= bestOutlay) return;
  if (size <= 4) {
    searchEnds(job, from, to);
    return;
  }
  searchNode(job, 2 * node, bucket, size >> 1, first, last);
  searchNode(job, 2 * node + 1, bucket + (size >> 1), size >> 1, first, last);
}

/** Exact: the outlay is one convex piece for as long as the cost is and neither end of the job changes its bucket. */
function searchEnds(job: Job, from: f64, to: f64): void {
  let endBucket = bucketOf(from);
  let startBucket = bucketOf(from - lead);
  for (let end = from; end <= to; ) {
    const endBorder = bucketStart(endBucket + 1);
    const startBorder = bucketStart(startBucket + 1) + lead;
    const piece = pieceAt(job, end, smaller(to, smaller(endBorder, startBorder) - 1));
    piece.value += priceUntil(end, endBucket) - priceUntil(end - lead, startBucket);
    piece.slope += priceIn(endBucket) - priceIn(startBucket);
    const offset = piece.lowest();
    if (piece.at(offset) < bestOutlay) {
      bestOutlay = piece.at(offset);
      bestEnd = end + offset;
    }
    end += piece.length + 1;
    endBucket += i32(end === endBorder);
    startBucket += i32(end === startBorder);
    Work.charge(14);
  }
}
