// The span: a stretch of the order that the search holds in fixed, cache-sized columns while it works on it. A move
// therefore costs the same however many jobs the problem has.
//
// Position 0 is the job before the span and 1..count are free to move. The anchor, at count + 1, is the job after the
// span: it keeps its place, and shifting it is charged for all that follows.
import { Column } from "../common/column";
import { larger } from "../common/numbers";
import { Work } from "../common/work";
import { isReversedTie, Job, Machine, setupCost, setupTime } from "../model/machine";
import { Prices, price, priceSlope, rejectPrice } from "./price";

/** The most jobs that a span takes from the order, and the most that it takes from the rejected. */
export const SPAN_JOBS = 4096;
export const SPAN_ROOM = 2 * SPAN_JOBS + 8;

export const line = changetype<Column<Job>>(memory.data(4 * SPAN_ROOM, 16));
export const ends = changetype<Column<f64>>(memory.data(8 * SPAN_ROOM, 16));
export const prices = changetype<Column<f64>>(memory.data(8 * SPAN_ROOM, 16));
/** What the step from the previous job costs. */
export const tolls = changetype<Column<f64>>(memory.data(8 * SPAN_ROOM, 16));
/** The time before a job that is neither work nor setup. */
export const idles = changetype<Column<f64>>(memory.data(8 * SPAN_ROOM, 16));
/** The sum of the price slopes from a position on. */
export const slopesFrom = changetype<Column<f64>>(memory.data(8 * SPAN_ROOM, 16));
/** The next position with idle time before it. Only estimates use it, so exchanges leave it stale. */
export const runEnds = changetype<Column<i32>>(memory.data(4 * SPAN_ROOM, 16));
/** Rejected jobs that may enter this span. */
export const pool = changetype<Column<Job>>(memory.data(4 * SPAN_ROOM, 16));

export enum Place {
  Rejected = -2,
  Before = -1,
  After = 0x7fffffff,
}

export class Span {
  static count: i32 = 0;
  static poolSize: i32 = 0;
  /** The sum of all prices and tolls, the pool's too. */
  static total: f64 = 0;
  /** What the jobs after the anchor pay for each tick that it ends later, and its last end that meets their deadlines. */
  static tailSlope: f64 = 0;
  static tailLimit: f64 = Infinity;
  /** For each job its position in the span, or a Place. Outside the span it is right only under precedence. */
  static places: StaticArray<i32> = new StaticArray<i32>(0);
}

export function tollOf(previous: Job, previousEnd: f64, job: Job, end: f64): f64 {
  const toll = setupCost(previous, job);
  return Machine.orderedTies && end === previousEnd && isReversedTie(previous, job)
    ? toll + Prices.overrunWeight
    : toll;
}

export function tailPrice(anchorEnd: f64): f64 {
  return Span.tailSlope * anchorEnd + Prices.overrunWeight * larger(0, anchorEnd - Span.tailLimit);
}

export function earliestEndAfter(previous: Job, previousEnd: f64, job: Job): f64 {
  return larger(previousEnd + setupTime(previous, job), job.release) + job.duration;
}

/** The first place in `low..high` whose entry of the rising `times` is `time` or later, or else `high`. */
export function firstFrom(times: Column<f64>, low: i32, high: i32, time: f64): i32 {
  while (low < high) {
    const middle = (low + high) >> 1;
    if (times[middle] < time) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The first position that ends at `time` or later, or else the anchor's. */
export function firstEndingFrom(time: f64): i32 {
  Work.charge(20);
  return firstFrom(ends, 1, Span.count + 1, time);
}

/** The first position that must give way if `room` is to be made before `position`, within `mostJobs`. */
export function pushableFrom(position: i32, room: f64, mostJobs: i32): i32 {
  const first = max(1, position - mostJobs);
  for (room -= idles[position]; position > first && room > 0; room -= idles[position]) position--;
  return position;
}

/** Derives all other columns from `line` and `ends`. Ends that the job before the span has overtaken are put right. */
export function settleSpan(): void {
  const anchor = Span.count + 1;
  let total = 0.0;
  for (let position = 1; position <= anchor; position++) {
    const job = line[position];
    const earliest = earliestEndAfter(line[position - 1], ends[position - 1], job);
    ends[position] = Machine.packed ? earliest : larger(earliest, ends[position]);
    prices[position] = price(job, ends[position]);
    tolls[position] = tollOf(line[position - 1], ends[position - 1], job, ends[position]);
    total += prices[position] + tolls[position];
  }
  indexSpan();
  Span.total = total + tailPrice(ends[anchor]) + poolPrice();
  Work.charge(9.0 * anchor);
}

/** Rebuilds the columns that serve estimates, and the places. */
export function indexSpan(): void {
  const anchor = Span.count + 1;
  slopesFrom[anchor + 1] = 0;
  indexPositions(1, anchor + 1);
  let runEnd = anchor + 1;
  for (let position = anchor; position >= 1; position--) {
    runEnds[position] = runEnd;
    if (idles[position] > 0) runEnd = position;
  }
}

/** Rebuilds idle times, slope sums and places of the positions `from..to`. */
export function indexPositions(from: i32, to: i32): void {
  let slopes = slopesFrom[to] + (to > Span.count + 1 ? Span.tailSlope : 0);
  for (let position = to - 1; position >= from; position--) {
    const job = line[position];
    slopes += priceSlope(job, ends[position]);
    slopesFrom[position] = slopes;
    idles[position] = ends[position] - job.duration - setupTime(line[position - 1], job) - ends[position - 1];
  }
  for (let position = from; position < min(to, Span.count + 1); position++)
    Span.places[line[position].index] = position;
}

function poolPrice(): f64 {
  let total = 0.0;
  for (let slot = 0; slot < Span.poolSize; slot++) total += rejectPrice(pool[slot]);
  return total;
}

/** For the debug build: `Span.total` from scratch, having asserted that the span is a schedule. */
export function recountSpan(): f64 {
  const anchor = Span.count + 1;
  let total = tailPrice(ends[anchor]) + poolPrice();
  for (let position = 1; position <= anchor; position++) {
    const previous = line[position - 1];
    const job = line[position];
    total += price(job, ends[position]) + tollOf(previous, ends[position - 1], job, ends[position]);
    const earliest = earliestEndAfter(previous, ends[position - 1], job);
    assert(Machine.packed ? ends[position] === earliest : ends[position] >= earliest, "a job has a wrong end");
  }
  return total;
}
