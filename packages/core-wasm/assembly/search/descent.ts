// Descent to a local optimum. Only jobs whose neighbours have changed are looked at again.
import { Column } from "../common/column";
import { randomBelow } from "../common/random";
import { Work } from "../common/work";
import { Job, Machine } from "../model/machine";
import { Candidate } from "./candidate";
import { applyExchange } from "./exchange";
import { tryExchangeIntoGaps } from "./gaps";
import { measureSetups, rotates, scanRotations } from "./rotations";
import { scanBlock, scanSwaps } from "./scan";
import { creditScan, isWorthScanning, Scan } from "./scan-yields";
import { idles, line, prices, SPAN_ROOM, Span } from "./span";
import { isTight } from "./tight";
import { scanBare } from "./tight-bare";
import { scanBlockWithSetups, scanSwapsWithSetups } from "./tight-setups";

/** How far a job is tried into idle time nearby. */
const GAP_REACH = 6;

const awake = changetype<Column<Job>>(memory.data(4 * SPAN_ROOM, 16));
let awakeCount = 0;
let isAwake = new StaticArray<bool>(0);

function wake(position: i32): void {
  if (position < 1 || position > Span.count) return;
  const job = line[position];
  if (isAwake[job.index]) return;
  isAwake[job.index] = true;
  awake[awakeCount++] = job;
}

export function wakeAll(): void {
  if (rotates()) measureSetups();
  if (isAwake.length === 0) isAwake = new StaticArray<bool>(Machine.jobCount);
  while (awakeCount > 0) isAwake[awake[--awakeCount].index] = false;
  for (let position = 1; position <= Span.count; position++) wake(position);
}

/** Wakes the jobs on both sides of each joint of an exchange that has been made. */
export function wakeJoints(first: i32, middle: i32, back: i32, stop: i32): void {
  wakeJoint(first);
  wakeJoint(first + stop - back);
  wakeJoint(stop - (middle - first));
  wakeJoint(stop);
}

function wakeJoint(position: i32): void {
  wake(position - 1);
  wake(position);
}

/**
 * Looks at one job that is awake, and improves the span by moving it if it can. False if none was awake.
 * A `hasty` look may leave out scans that have seldom paid.
 */
export function descendOnce(reach: i32, hasty: bool): bool {
  if (awakeCount === 0) return false;
  const slot = randomBelow(awakeCount);
  const job = awake[slot];
  awake[slot] = awake[--awakeCount];
  isAwake[job.index] = false;
  if (Machine.regular && !Machine.hasSetups) sortAmongPunctual(Span.places[job.index]);
  const position = Span.places[job.index];

  const leastGain = 1e-9 * (1 + abs(Span.total));
  Candidate.change = -leastGain;
  const first = max(1, position - reach);
  const last = min(Span.count, position + reach);
  if (rotates()) {
    scanByYields(position, first, last, hasty);
  } else {
    scanJob(position, first, last);
    scanBlocks(position, first, last, -leastGain);
  }
  const found = Candidate.change < -leastGain;
  if (found && applyExchange(Candidate.first, Candidate.middle, Candidate.back, Candidate.stop, -leastGain) < 0) {
    wakeJoints(Candidate.first, Candidate.middle, Candidate.back, Candidate.stop);
  } else if (!Machine.packed || Machine.hasReleases) {
    moveIntoGaps(position, -leastGain);
  }
  return true;
}

/** Runs the scans from the cheapest on, until one gains. */
function scanByYields(position: i32, first: i32, last: i32, hasty: bool): void {
  const noGain = Candidate.change;
  for (let scan = Scan.Rotations; scan <= Scan.Blocks && Candidate.change === noGain; scan++) {
    if (hasty && scan !== Scan.Rotations && !isWorthScanning(scan)) continue;
    const before = Work.spent;
    if (scan === Scan.Rotations) scanRotations(position);
    else if (scan === Scan.Jobs) scanJob(position, first, last);
    else scanBlocks(position, first, last, noGain);
    creditScan(scan, Candidate.change < noGain, Work.spent - before);
  }
}

function scanJob(position: i32, first: i32, last: i32): void {
  if (isTight() && !Machine.hasSetups) {
    scanBare(position, first, last);
    return;
  }
  if (isTight()) scanSwapsWithSetups(position, first, last);
  else scanSwaps(position, first, last);
  scanOneBlock(position, position + 1, first, last);
}

/** Tries ever longer blocks that begin or end at `position`, while the candidate is at `noGain`. */
function scanBlocks(position: i32, first: i32, last: i32, noGain: f64): void {
  for (let length = 2; length <= longestBlock() && Candidate.change === noGain; length++) {
    if (position + length <= last + 1) scanOneBlock(position, position + length, first, last);
    if (position + 1 - length >= first) scanOneBlock(position + 1 - length, position + 1, first, last);
  }
}

/** Setups tie jobs into runs that must move whole; without them single jobs do nearly all the good. */
function longestBlock(): i32 {
  if (Machine.hasSetups) return 16;
  return Machine.packed && !Machine.hasReleases ? 1 : 2;
}

/** A tight span without setups has no blocks to scan. */
function scanOneBlock(from: i32, to: i32, first: i32, last: i32): void {
  if (isTight()) scanBlockWithSetups(from, to, first, last);
  else scanBlock(from, to, first, last);
}

/**
 * Jobs that cost nothing can be shuffled freely. In the order of their due dates they leave the most slack, which is
 * what lets another job in, so a job is sorted among its neighbours for as long as that costs nothing.
 */
function sortAmongPunctual(position: i32): void {
  const due = line[position].dueTo;
  if (prices[position] !== 0) return;
  let first = position;
  while (first > 1 && prices[first - 1] === 0 && line[first - 1].dueTo > due) first--;
  let stop = position + 1;
  while (stop <= Span.count && prices[stop] === 0 && line[stop].dueTo < due) stop++;
  if (first < position) applyExchange(first, position, position, position + 1, f64.MIN_NORMAL_VALUE);
  else if (stop > position + 1) applyExchange(position, position + 1, position + 1, stop, f64.MIN_NORMAL_VALUE);
}

/** The scans leave idle time where it is. Near idle time, this tries the short moves that use it. */
function moveIntoGaps(position: i32, threshold: f64): void {
  let gapBefore = idles[position] > 0 || idles[position + 1] > 0;
  let gapAfter = gapBefore;
  for (let distance = 1; distance <= GAP_REACH; distance++) {
    const left = position - distance;
    const right = position + distance;
    if (left >= 1) {
      gapBefore = gapBefore || idles[left] > 0;
      if (gapBefore && moved(left, position, position, position + 1, threshold)) return;
      if (gapBefore && distance > 1 && moved(left, left + 1, position, position + 1, threshold)) return;
    }
    if (right <= Span.count) {
      gapAfter = gapAfter || idles[right + 1] > 0;
      if (gapAfter && moved(position, position + 1, position + 1, right + 1, threshold)) return;
      if (gapAfter && distance > 1 && moved(position, position + 1, right, right + 1, threshold)) return;
    }
  }
}

function moved(first: i32, middle: i32, back: i32, stop: i32, threshold: f64): bool {
  if (tryExchangeIntoGaps(first, middle, back, stop, !Machine.packed && randomBelow(2) === 0, threshold) === Infinity)
    return false;
  wakeJoints(first, middle, back, stop);
  return true;
}
