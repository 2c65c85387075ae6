// The move that reorders: two stretches of the span trade places, and the jobs between them stay between them.
// With nothing between, it moves one job or block past others; with single jobs, it is a swap.
//
//   front: first..middle    between: middle..back    back: back..stop
import { larger } from "../common/numbers";
import { randomBelow } from "../common/random";
import { cheapestEnd, earliestEnd, lastIdealEnd, latestEnd } from "../model/cost";
import { Job, Links, Machine, setupCost, setupTime } from "../model/machine";
import { price } from "./price";
import { ends, firstEndingFrom, idles, line, prices, runEnds, Span, slopesFrom, tolls } from "./span";
import { addJob, addPositions, beginTrial, commitTrial, fitWishes, priceTrial } from "./trial";

/** Stretches up to this length are estimated job by job; longer ones by their slopes. */
export const SHORT_STRETCH = 3;
const LONG_EXCHANGE = 16;
const MOST_PUSHED_BACK = 24;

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

/**
 * Tries the exchange with the moved jobs aiming at their ideal ends, while those that they pass hold their times as far
 * as there is room. With `pushesBack` earlier jobs give way too. This is the move that finds idle time to use.
 * Returns as `tryExchange` does.
 */
export function tryExchangeIntoGaps(
  first: i32,
  middle: i32,
  back: i32,
  stop: i32,
  pushesBack: bool,
  threshold: f64,
): f64 {
  if (Machine.hasPrecedence && breaksPrecedence(first, middle, back, stop)) return Infinity;
  const swapping = middle < back;
  const frontMoves = swapping || middle - first <= stop - back;
  const from = pushesBack
    ? pushableFrom(first, ends[stop - 1] - ends[back - 1] - idles[back], MOST_PUSHED_BACK)
    : first;
  beginTrial(from, stop);
  addPositions(from, first, 0);
  if (swapping || !frontMoves) addAiming(back, stop);
  else addPositions(back, stop, 0);
  addPositions(middle, back, 0);
  if (frontMoves) addAiming(first, middle);
  else addPositions(first, middle, 0);
  fitWishes();
  return settleTrial(priceTrial(), threshold);
}

/** Tries the job at `position` within `reach` places of its ideal end, alone or in exchange for the job there. */
export function tryHoming(position: i32, reach: i32, pushesBack: bool, threshold: f64): f64 {
  if (prices[position] === 0) return Infinity;
  const home = max(1, min(Span.count, firstEndingFrom(lastIdealEnd(line[position])) - reach + randomBelow(2 * reach)));
  if (home === position) return Infinity;
  const first = min(home, position);
  const stop = max(home, position) + 1;
  if (randomBelow(2) === 0) return tryExchangeIntoGaps(first, first + 1, stop - 1, stop, pushesBack, threshold);
  const joint = home < position ? position : position + 1;
  return tryExchangeIntoGaps(first, joint, joint, stop, pushesBack, threshold);
}

/** The first position that must give way if `room` is to be made before `position`, within `mostJobs`. */
function pushableFrom(position: i32, room: f64, mostJobs: i32): i32 {
  const first = max(1, position - mostJobs);
  for (room -= idles[position]; position > first && room > 0; room -= idles[position]) position--;
  return position;
}

function addAiming(from: i32, to: i32): void {
  for (let position = from; position < to; position++) {
    const job = line[position];
    addJob(job, cheapestEnd(job, earliestEnd(job), latestEnd(job)));
  }
}

function settleTrial(change: f64, threshold: f64): f64 {
  if (change >= threshold) return Infinity;
  commitTrial(change);
  return change;
}

/** Whether a job in the positions `from..to` has a link to one in `low..high`. */
function isLinked(links: Links, from: i32, to: i32, low: i32, high: i32): bool {
  for (let position = from; position < to; position++) {
    const job = line[position].index;
    for (let link = links.start[job]; link < links.start[job + 1]; link++) {
      const place = Span.places[links.jobs[link]];
      if (place >= low && place < high) return true;
    }
  }
  return false;
}

export function breaksPrecedence(first: i32, middle: i32, back: i32, stop: i32): bool {
  if (middle - first <= stop - back) {
    return (
      isLinked(Machine.successors, first, middle, middle, stop) ||
      (middle < back && isLinked(Machine.predecessors, back, stop, middle, back))
    );
  }
  return (
    isLinked(Machine.predecessors, back, stop, first, back) ||
    (middle < back && isLinked(Machine.successors, first, middle, middle, back))
  );
}
