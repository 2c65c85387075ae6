// The scans and the exchange for the case that matters most to their speed: jobs run back to back, prices are plain, and
// there are no releases, links or setup costs. Here an estimate is a true lower bound, so no improving move is missed.
import { Work } from "../common/work";
import { plainCost } from "../model/cost";
import { Job, Machine } from "../model/machine";
import { Candidate, propose } from "./candidate";
import { applyExchange, driftsFromDueOrder, SHORT_STRETCH } from "./exchange";
import { Prices } from "./price";
import { ends, line, prices, Span, slopesFrom } from "./span";

export function isTight(): bool {
  const hindered = Machine.hasReleases || Machine.hasPrecedence || Machine.hasSetupCosts || Machine.orderedTies;
  return Machine.packed && Prices.plain && !hindered;
}

export function setupOf(previous: Job, next: Job): f64 {
  return Machine.setupTimes[previous.setupRow + next.setupClass];
}

/** By how much the job at `position` moves if it follows `previous`, which ends at `time`. */
function shiftAfter(position: i32, previous: Job, time: f64, withSetups: bool): f64 {
  const job = line[position];
  return time + (withSetups ? setupOf(previous, job) : 0) + job.duration - ends[position];
}

function shiftCost(from: i32, to: i32, shift: f64): f64 {
  let change = 0.0;
  for (let position = from; position < to; position++) {
    change += plainCost(line[position], ends[position] + shift) - prices[position];
  }
  return change;
}

function shiftEstimate(from: i32, to: i32, shift: f64): f64 {
  return to - from > SHORT_STRETCH ? shift * (slopesFrom[from] - slopesFrom[to]) : shiftCost(from, to, shift);
}

/** By how much `shiftCost` exceeds the estimate by slopes. It gives up on reaching `limit`. */
function excessCost(from: i32, to: i32, shift: f64, limit: f64): f64 {
  if (to - from <= SHORT_STRETCH) return 0;
  let change = shift * slopesFrom[to];
  let position = to;
  do {
    position--;
    change += plainCost(line[position], ends[position] + shift) - prices[position];
  } while (position > from && change - shift * slopesFrom[position] < limit);
  Work.charge(8.0 + 1.5 * (to - position));
  return change - shift * slopesFrom[position];
}

/** What shifting all from `position` on adds, the jobs beyond the span included. */
function tailCost(position: i32, shift: f64): f64 {
  if (shift === 0) return 0;
  Work.charge(1.2 * (Span.count - position));
  return shiftCost(position, Span.count + 2, shift) + shift * Span.tailSlope;
}

function scanForward(from: i32, to: i32, last: i32): void {
  const head = line[from];
  const tail = line[to - 1];
  const shift = shiftAfter(to, line[from - 1], ends[from - 1], true);
  const headLead = shift + head.duration - ends[from];
  const tailEnd = ends[to - 1];
  let passed = 0.0;
  // The block's price is convex in its shift, so the secant through the last two exact values bounds it further out.
  let knownShift = 0.0;
  let knownCost = 0.0;
  let slope = slopesFrom[from] - slopesFrom[to];
  for (let position = to; position <= last; position++) {
    const job = line[position];
    passed += plainCost(job, ends[position] + shift) - prices[position];
    const blockShift = ends[position] + headLead + setupOf(job, head);
    const tailShift = shiftAfter(position + 1, tail, tailEnd + blockShift, true);
    const others = passed + tailShift * slopesFrom[position + 1];
    if (others + knownCost + (blockShift - knownShift) * slope >= Candidate.change && blockShift >= knownShift)
      continue;
    const blockCost = shiftCost(from, to, blockShift);
    Work.charge(2.0 * (to - from));
    if (blockShift > knownShift) {
      slope = (blockCost - knownCost) / (blockShift - knownShift);
      knownShift = blockShift;
      knownCost = blockCost;
    }
    if (others + blockCost >= Candidate.change) continue;
    propose(from, to, to, position + 1, passed + blockCost + tailCost(position + 1, tailShift));
  }
}

function scanBackward(from: i32, to: i32, first: i32): void {
  const tail = line[to - 1];
  const tailEnd = ends[to - 1];
  // The passed jobs are priced where they would close up to the job after the block.
  const shift = -shiftAfter(to, line[from - 1], ends[from - 1], true);
  let passed = 0.0;
  let tailSlope = slopesFrom[to];
  let knownShift = 0.0;
  let knownCost = 0.0;
  let slope = slopesFrom[from] - slopesFrom[to];
  for (let position = from - 1; position >= first; position--) {
    const job = line[position];
    const cost = plainCost(job, ends[position] + shift);
    passed += cost - prices[position];
    const blockShift = shiftAfter(from, line[position - 1], ends[position - 1], true);
    tailSlope += plainCost(job, ends[position] + shift + 1) - cost;
    const tailShift = shiftAfter(position, tail, tailEnd + blockShift, true) - shift;
    const others = passed + tailShift * tailSlope;
    if (others + knownCost + (blockShift - knownShift) * slope >= Candidate.change && blockShift <= knownShift)
      continue;
    const blockCost = shiftCost(from, to, blockShift);
    Work.charge(2.0 * (to - from));
    if (blockShift < knownShift) {
      slope = (blockCost - knownCost) / (blockShift - knownShift);
      knownShift = blockShift;
      knownCost = blockCost;
    }
    if (others + blockCost >= Candidate.change) continue;
    const rest = tailShift === 0 ? passed : shiftCost(position, from, shift + tailShift) + tailCost(to, tailShift);
    propose(position, from, from, to, rest + blockCost);
  }
}

/** Inlined into callers that fix `withSetups`, so that each case gets code of its own. */
export class Tight {
  /** `tryExchange` of exchange.ts. */
  @inline
  static exchange(first: i32, middle: i32, back: i32, stop: i32, threshold: f64, withSetups: bool): f64 {
    const backShift = withSetups
      ? shiftAfter(back, line[first - 1], ends[first - 1], true)
      : ends[first - 1] - ends[back - 1];
    const backEnd = ends[stop - 1] + backShift;
    const betweenShift = withSetups ? shiftAfter(middle, line[stop - 1], backEnd, true) : backEnd - ends[middle - 1];
    let frontShift = ends[stop - 1] - ends[middle - 1];
    let estimate = shiftEstimate(back, stop, backShift);
    let tailShift = 0.0;
    if (middle < back) estimate += shiftEstimate(middle, back, betweenShift);
    if (withSetups) {
      const last = middle < back ? back - 1 : stop - 1;
      frontShift = shiftAfter(first, line[last], middle < back ? ends[last] + betweenShift : backEnd, true);
      tailShift = shiftAfter(stop, line[middle - 1], ends[middle - 1] + frontShift, true);
      estimate += tailShift * slopesFrom[stop];
    }
    estimate += shiftEstimate(first, middle, frontShift);
    if (estimate >= threshold || (!withSetups && estimate === 0 && driftsFromDueOrder(first, back))) return Infinity;
    if (withSetups) {
      // Punctual jobs have no slope, so the estimate misses most of what it costs to delay the front.
      const excess = excessCost(first, middle, frontShift, threshold - estimate);
      if (middle - first > SHORT_STRETCH && estimate + excess >= threshold) return Infinity;
    }
    Work.charge(10.0 + 1.2 * (stop - first));
    const moved =
      shiftCost(first, middle, frontShift) + shiftCost(middle, back, betweenShift) + shiftCost(back, stop, backShift);
    return moved + tailCost(stop, tailShift) < threshold
      ? applyExchange(first, middle, back, stop, threshold)
      : Infinity;
  }

  @inline
  static swap(left: i32, right: i32, withSetups: bool): void {
    const front = line[left];
    const back = line[right];
    const backEnd = ends[right] + shiftAfter(right, line[left - 1], ends[left - 1], withSetups);
    const shift = shiftAfter(left + 1, back, backEnd, withSetups);
    const frontEnd = withSetups
      ? ends[left] + shiftAfter(left, line[right - 1], ends[right - 1] + shift, true)
      : ends[right];
    const tailShift = withSetups ? shiftAfter(right + 1, front, frontEnd, true) : 0;
    const own = plainCost(back, backEnd) + plainCost(front, frontEnd) - prices[left] - prices[right];
    const estimate = own + shift * (slopesFrom[left + 1] - slopesFrom[right]);
    if ((withSetups ? estimate + tailShift * slopesFrom[right + 1] : estimate) < Candidate.change) {
      priceSwap(left, right, shift, own + tailCost(right + 1, tailShift));
    }
  }
}

/** Without setups one job passes others with no more than a running sum. */
function scanSingle(from: i32, first: i32, last: i32): void {
  const job = line[from];
  const duration = job.duration;
  let passed = -prices[from];
  for (let position = from + 1; position <= last; position++) {
    const end = ends[position];
    passed += plainCost(line[position], end - duration) - prices[position];
    propose(from, from + 1, from + 1, position + 1, passed + plainCost(job, end));
  }
  passed = -prices[from];
  for (let position = from - 1; position >= first; position--) {
    passed += plainCost(line[position], ends[position] + duration) - prices[position];
    propose(position, from, from, from + 1, passed + plainCost(job, ends[position - 1] + duration));
  }
}

/** Prices the jobs between one by one, and gives up as soon as the bound on the rest rules the swap out. */
function priceSwap(left: i32, right: i32, shift: f64, change: f64): void {
  const limit = Candidate.change + shift * slopesFrom[right];
  let position = left + 1;
  for (; position < right && change + shift * slopesFrom[position] < limit; position++) {
    change += plainCost(line[position], ends[position] + shift) - prices[position];
  }
  Work.charge(10.0 + 1.5 * (position - left));
  if (position === right) propose(left, left + 1, right, right + 1, change);
}

/** Without setups the block must be a single job. */
export function scanBlockTight(from: i32, to: i32, first: i32, last: i32): void {
  if (Machine.hasSetups) {
    scanForward(from, to, last);
    scanBackward(from, to, first);
  } else {
    scanSingle(from, first, last);
  }
  Work.charge(30.0 + (Machine.hasSetups ? 4.0 : 2.0) * (last - to + from - first));
}

export function scanSwapsTight(position: i32, first: i32, last: i32): void {
  if (Machine.hasSetups) {
    for (let other = first; other < position - 1; other++) Tight.swap(other, position, true);
    for (let other = position + 2; other <= last; other++) Tight.swap(position, other, true);
  } else {
    for (let other = first; other < position - 1; other++) Tight.swap(other, position, false);
    for (let other = position + 2; other <= last; other++) Tight.swap(position, other, false);
  }
  Work.charge((Machine.hasSetups ? 5.0 : 3.0) * (last - first));
}

/** Proposes the exchange of the neighbouring stretches `first..middle` and `middle..stop`. Needs setups. */
export function examineRotationTight(first: i32, middle: i32, stop: i32): void {
  Work.charge(25);
  const backShift = shiftAfter(middle, line[first - 1], ends[first - 1], true);
  const frontShift = shiftAfter(first, line[stop - 1], ends[stop - 1] + backShift, true);
  const tailShift = shiftAfter(stop, line[middle - 1], ends[middle - 1] + frontShift, true);
  const others = shiftEstimate(middle, stop, backShift) + tailShift * slopesFrom[stop];
  let front = shiftEstimate(first, middle, frontShift);
  if (others + front >= Candidate.change) return;
  front += excessCost(first, middle, frontShift, Candidate.change - others - front);
  if (others + front >= Candidate.change) return;
  Work.charge(10.0 + 1.2 * (stop - middle));
  propose(first, middle, middle, stop, front + shiftCost(middle, stop, backShift) + tailCost(stop, tailShift));
}
