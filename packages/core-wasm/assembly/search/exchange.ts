// The move that reorders: two stretches of the span trade places, and the jobs between them stay between them.
// With nothing between, it moves one job or block past others; with single jobs, it is a swap.
//
//   front: first..middle    between: middle..back    back: back..stop
import { larger } from "../common/numbers";
import { randomBelow } from "../common/random";
import { Job, Machine, setupCost, setupTime } from "../model/machine";
import { breaksPrecedence } from "./links";
import { price } from "./price";
import { ends, idles, line, prices, pushableFrom, runEnds, slopesFrom, tolls } from "./span";
import { addPositions, beginTrial, priceTrial, settleTrial } from "./trial";

/** Stretches up to this length are estimated job by job; longer ones by their slopes. */
export const SHORT_STRETCH = 3;
const LONG_EXCHANGE = 16;

/** What shifting the positions `from..to` adds. */
export function shiftPrice(from: i32, to: i32, shift: f64): f64 {
  let change = 0.0;
  for (let position = from; position < to; position++) {
    change += price(line[position], ends[position] + shift) - prices[position];
  }
  return change;
}

/** For convex prices, a lower bound on `shiftPrice`. O(1). */
function shiftEstimate(from: i32, to: i32, shift: f64): f64 {
  return to - from > SHORT_STRETCH ? shift * (slopesFrom[from] - slopesFrom[to]) : shiftPrice(from, to, shift);
}

/** What it adds if the job at `position` must end `shift` later, with the jobs that it pushes. */
export function pushEstimate(position: i32, shift: f64): f64 {
  const pressure = slopesFrom[position] - slopesFrom[runEnds[position]];
  if (Machine.packed && !Machine.hasReleases) return shift * pressure;
  if (idles[position] > 0) shift = larger(0, shift - idles[position]);
  return shift * (Machine.packed ? pressure : larger(0, pressure));
}

/** Punctual jobs can be shuffled freely. They may drift only toward the order of due dates, which leaves most slack. */
export function driftsFromDueOrder(first: i32, back: i32): bool {
  return Machine.regular && line[first].dueTo < line[back].dueTo;
}

/** By how much the job at `position` moves if it follows `previous` and the machine is free for its setup at `time`. */
export function shiftTo(position: i32, previous: Job, time: f64): f64 {
  const job = line[position];
  return time + setupTime(previous, job) + job.duration - ends[position];
}

/**
 * Tries the exchange with each stretch shifted as one, and the idle time at the joints left where it is.
 * Applies it if it adds less than `threshold`, and returns what it added; else returns Infinity.
 * Most moves fail on an O(1) estimate and are never priced in full.
 */
export function tryExchange(first: i32, middle: i32, back: i32, stop: i32, threshold: f64): f64 {
  const backShift = shiftTo(back, line[first - 1], ends[first - 1] + idles[first]);
  let time = ends[stop - 1] + backShift + idles[middle];
  let previous = line[stop - 1];
  let betweenShift = 0.0;
  let estimate = 0.0;
  if (middle < back) {
    betweenShift = shiftTo(middle, previous, time);
    estimate = shiftEstimate(middle, back, betweenShift);
    if (Machine.hasSetupCosts) estimate += setupCost(previous, line[middle]) - tolls[middle];
    time = ends[back - 1] + betweenShift + idles[back];
    previous = line[back - 1];
  }
  const frontShift = shiftTo(first, previous, time);
  estimate += shiftEstimate(first, middle, frontShift) + shiftEstimate(back, stop, backShift);
  if (Machine.hasSetups) {
    const tailShift = shiftTo(stop, line[middle - 1], ends[middle - 1] + frontShift + idles[stop]);
    estimate += pushEstimate(stop, tailShift);
    if (Machine.hasSetupCosts) {
      estimate += setupCost(line[first - 1], line[back]) + setupCost(previous, line[first]);
      estimate += setupCost(line[middle - 1], line[stop]) - tolls[first] - tolls[back] - tolls[stop];
    }
  }
  // A packed machine closes the gaps that releases left, so there the stretches do not move as one.
  if (estimate >= threshold && Machine.convex && !(Machine.packed && runEnds[first - i32(first > 1)] < stop))
    return Infinity;
  if (estimate === 0 && !Machine.hasSetups && driftsFromDueOrder(first, back)) return Infinity;
  if (Machine.packed || stop - first < LONG_EXCHANGE || randomBelow(2) === 0) {
    return applyExchange(first, middle, back, stop, threshold);
  }

  // The long stretch holds its times, and what lies outside the exchange shifts the other way. Only so can work cross a
  // crowded block and let the block grow or shrink at its far end.
  if (Machine.hasPrecedence && breaksPrecedence(first, middle, back, stop)) return Infinity;
  const offset = middle < back ? -betweenShift : middle - first < stop - back ? -backShift : -frontShift;
  const from = pushableFrom(first, offset < 0 ? -offset : 1, first);
  beginTrial(from, stop);
  addPositions(from, first, offset);
  addPositions(back, stop, backShift + offset);
  addPositions(middle, back, betweenShift + offset);
  addPositions(first, middle, frontShift + offset);
  return settleTrial(priceTrial(), threshold);
}

/** `tryExchange` without the estimate. */
export function applyExchange(first: i32, middle: i32, back: i32, stop: i32, threshold: f64): f64 {
  if (Machine.hasPrecedence && breaksPrecedence(first, middle, back, stop)) return Infinity;
  return settleTrial(priceExchange(first, middle, back, stop), threshold);
}

/** What the exchange would add, with each stretch shifted as one. */
export function priceExchange(first: i32, middle: i32, back: i32, stop: i32): f64 {
  beginTrial(first, stop);
  const backShift = shiftTo(back, line[first - 1], ends[first - 1] + idles[first]);
  addPositions(back, stop, backShift);
  let time = ends[stop - 1] + backShift + idles[middle];
  let previous = line[stop - 1];
  if (middle < back) {
    const betweenShift = shiftTo(middle, previous, time);
    addPositions(middle, back, betweenShift);
    time = ends[back - 1] + betweenShift + idles[back];
    previous = line[back - 1];
  }
  addPositions(first, middle, shiftTo(first, previous, time));
  return priceTrial();
}
