// The scans of scan.ts for the case that matters most to their speed: jobs run back to back, prices are plain, and
// there are no releases, links or setup costs. Here an estimate is a true lower bound, so no improving move is missed.
import { Work } from "../common/work";
import { plainCost } from "../model/cost";
import { Job, Machine } from "../model/machine";
import { Candidate, propose } from "./candidate";
import { Prices } from "./price";
import { ends, line, prices, Span, slopesFrom } from "./span";

export function isTight(): bool {
  const hindered = Machine.hasReleases || Machine.hasPrecedence || Machine.hasSetupCosts || Machine.orderedTies;
  return Machine.packed && Prices.plain && !hindered;
}

function setupOf(previous: Job, next: Job): f64 {
  return Machine.setupTimes[previous.setupRow + next.setupClass];
}

/** By how much the job at `position` moves if it follows `previous`, which ends at `time`. */
function shiftAfter(position: i32, previous: Job, time: f64, withSetups: bool): f64 {
  const job = line[position];
  return time + (withSetups ? setupOf(previous, job) : 0) + job.duration - ends[position];
}

function shiftCost(from: i32, to: i32, shift: f64): f64 {
  let change = 0.0;
  for (let position = from; position < to; position++)
    change += plainCost(line[position], ends[position] + shift) - prices[position];
  Work.charge(1.2 * (to - from));
  return change;
}

/** What shifting all from `position` on adds, the jobs beyond the span included. */
function tailCost(position: i32, shift: f64): f64 {
  return shift === 0 ? 0 : shiftCost(position, Span.count + 2, shift) + shift * Span.tailSlope;
}

/** Inlined into callers that fix `withSetups`, so that each case gets a loop of its own. */
class Scan {
  @inline
  static forward(from: i32, to: i32, last: i32, withSetups: bool): void {
    const head = line[from];
    const tail = line[to - 1];
    const shift = shiftAfter(to, line[from - 1], ends[from - 1], withSetups);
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
      const blockShift = ends[position] + headLead + (withSetups ? setupOf(job, head) : 0);
      const tailShift = withSetups ? shiftAfter(position + 1, tail, tailEnd + blockShift, true) : 0;
      const others = withSetups ? passed + tailShift * slopesFrom[position + 1] : passed;
      if (others + knownCost + (blockShift - knownShift) * slope >= Candidate.change && blockShift >= knownShift)
        continue;
      const blockCost = shiftCost(from, to, blockShift);
      if (blockShift > knownShift) {
        slope = (blockCost - knownCost) / (blockShift - knownShift);
        knownShift = blockShift;
        knownCost = blockCost;
      }
      if (others + blockCost >= Candidate.change) continue;
      propose(from, to, to, position + 1, passed + blockCost + tailCost(position + 1, tailShift));
    }
  }

  @inline
  static backward(from: i32, to: i32, first: i32, withSetups: bool): void {
    const tail = line[to - 1];
    const tailEnd = ends[to - 1];
    // The passed jobs are priced where they would close up to the job after the block.
    const shift = -shiftAfter(to, line[from - 1], ends[from - 1], withSetups);
    let passed = 0.0;
    let tailSlope = slopesFrom[to];
    let knownShift = 0.0;
    let knownCost = 0.0;
    let slope = slopesFrom[from] - slopesFrom[to];
    for (let position = from - 1; position >= first; position--) {
      const job = line[position];
      const cost = plainCost(job, ends[position] + shift);
      passed += cost - prices[position];
      const blockShift = shiftAfter(from, line[position - 1], ends[position - 1], withSetups);
      let tailShift = 0.0;
      if (withSetups) {
        tailSlope += plainCost(job, ends[position] + shift + 1) - cost;
        tailShift = shiftAfter(position, tail, tailEnd + blockShift, true) - shift;
      }
      const others = withSetups ? passed + tailShift * tailSlope : passed;
      if (others + knownCost + (blockShift - knownShift) * slope >= Candidate.change && blockShift <= knownShift)
        continue;
      const blockCost = shiftCost(from, to, blockShift);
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

export function scanBlockTight(from: i32, to: i32, first: i32, last: i32): void {
  if (Machine.hasSetups) {
    Scan.forward(from, to, last, true);
    Scan.backward(from, to, first, true);
  } else {
    Scan.forward(from, to, last, false);
    Scan.backward(from, to, first, false);
  }
  Work.charge(30.0 + (Machine.hasSetups ? 4.0 : 2.0) * (last - to + from - first));
}

export function scanSwapsTight(position: i32, first: i32, last: i32): void {
  if (Machine.hasSetups) {
    for (let other = first; other < position - 1; other++) Scan.swap(other, position, true);
    for (let other = position + 2; other <= last; other++) Scan.swap(position, other, true);
  } else {
    for (let other = first; other < position - 1; other++) Scan.swap(other, position, false);
    for (let other = position + 2; other <= last; other++) Scan.swap(position, other, false);
  }
  Work.charge((Machine.hasSetups ? 5.0 : 3.0) * (last - first));
}
