// The scans and the exchange of a tight span (see tight.ts) with setup times.
import { Work } from "../common/work";
import { plainCost } from "../model/cost";
import { Job, Machine } from "../model/machine";
import { Candidate, propose } from "./candidate";
import { applyExchange, SHORT_STRETCH } from "./exchange";
import { ends, line, prices, Span, slopesFrom } from "./span";
import { priceSwap, shiftCost, Tight } from "./tight";

export function setupOf(previous: Job, next: Job): f64 {
  return Machine.setupTimes[previous.setupRow + next.setupClass];
}

/** By how much the job at `position` moves if it follows `previous`, which ends at `time`. */
function shiftAfter(position: i32, previous: Job, time: f64): f64 {
  const job = line[position];
  return time + setupOf(previous, job) + job.duration - ends[position];
}

/**
 * By how much `shiftCost` exceeds its estimate, or some amount from `limit` up. Punctual jobs have no slope, so the
 * estimate misses most of what it costs to delay a long stretch.
 */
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

/** `tryExchange` of exchange.ts. */
export function tryExchangeWithSetups(first: i32, middle: i32, back: i32, stop: i32, threshold: f64): f64 {
  const backShift = shiftAfter(back, line[first - 1], ends[first - 1]);
  let estimate = Tight.estimate(back, stop - back, backShift);
  let last = stop - 1;
  let time = ends[last] + backShift;
  let betweenShift = 0.0;
  if (middle < back) {
    betweenShift = shiftAfter(middle, line[last], time);
    estimate += Tight.estimate(middle, back - middle, betweenShift);
    last = back - 1;
    time = ends[last] + betweenShift;
  }
  const frontShift = shiftAfter(first, line[last], time);
  const tailShift = shiftAfter(stop, line[middle - 1], ends[middle - 1] + frontShift);
  estimate += tailShift * slopesFrom[stop] + Tight.estimate(first, middle - first, frontShift);
  if (estimate >= threshold) return Infinity;
  if (estimate + excessCost(first, middle, frontShift, threshold - estimate) >= threshold) return Infinity;
  Work.charge(10.0 + 1.2 * (stop - first));
  const moved =
    shiftCost(first, middle, frontShift) + shiftCost(middle, back, betweenShift) + shiftCost(back, stop, backShift);
  return moved + tailCost(stop, tailShift) < threshold ? applyExchange(first, middle, back, stop, threshold) : Infinity;
}

/** Proposes the exchange of the neighbouring stretches `first..middle` and `middle..stop`. */
export function examineRotation(first: i32, middle: i32, stop: i32): void {
  Work.charge(25);
  const backShift = shiftAfter(middle, line[first - 1], ends[first - 1]);
  const frontShift = shiftAfter(first, line[stop - 1], ends[stop - 1] + backShift);
  const tailShift = shiftAfter(stop, line[middle - 1], ends[middle - 1] + frontShift);
  const others = Tight.estimate(middle, stop - middle, backShift) + tailShift * slopesFrom[stop];
  let front = Tight.estimate(first, middle - first, frontShift);
  if (others + front >= Candidate.change) return;
  front += excessCost(first, middle, frontShift, Candidate.change - others - front);
  if (others + front >= Candidate.change) return;
  Work.charge(10.0 + 1.2 * (stop - middle));
  propose(first, middle, middle, stop, front + shiftCost(middle, stop, backShift) + tailCost(stop, tailShift));
}

export function scanBlockWithSetups(from: i32, to: i32, first: i32, last: i32): void {
  scanForward(from, to, last);
  scanBackward(from, to, first);
  Work.charge(30.0 + 4.0 * (last - to + from - first));
}

function scanForward(from: i32, to: i32, last: i32): void {
  const head = line[from];
  const tail = line[to - 1];
  const shift = shiftAfter(to, line[from - 1], ends[from - 1]);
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
    const tailShift = shiftAfter(position + 1, tail, tailEnd + blockShift);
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
  const shift = -shiftAfter(to, line[from - 1], ends[from - 1]);
  let passed = 0.0;
  let tailSlope = slopesFrom[to];
  let knownShift = 0.0;
  let knownCost = 0.0;
  let slope = slopesFrom[from] - slopesFrom[to];
  for (let position = from - 1; position >= first; position--) {
    const job = line[position];
    const cost = plainCost(job, ends[position] + shift);
    passed += cost - prices[position];
    const blockShift = shiftAfter(from, line[position - 1], ends[position - 1]);
    tailSlope += plainCost(job, ends[position] + shift + 1) - cost;
    const tailShift = shiftAfter(position, tail, tailEnd + blockShift) - shift;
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

export function scanSwapsWithSetups(position: i32, first: i32, last: i32): void {
  for (let other = first; other <= last; other++) {
    if (abs(other - position) > 1) examineSwap(min(other, position), max(other, position));
  }
  Work.charge(5.0 * (last - first));
}

function examineSwap(left: i32, right: i32): void {
  const front = line[left];
  const back = line[right];
  const backEnd = ends[right] + shiftAfter(right, line[left - 1], ends[left - 1]);
  const shift = shiftAfter(left + 1, back, backEnd);
  const frontEnd = ends[left] + shiftAfter(left, line[right - 1], ends[right - 1] + shift);
  const tailShift = shiftAfter(right + 1, front, frontEnd);
  const own = plainCost(back, backEnd) + plainCost(front, frontEnd) - prices[left] - prices[right];
  const others = shift * (slopesFrom[left + 1] - slopesFrom[right]) + tailShift * slopesFrom[right + 1];
  if (own + others < Candidate.change) priceSwap(left, right, shift, own + tailCost(right + 1, tailShift));
}
