// The modified algorithm of Garey, Tarjan and Wilfong, for linear and convex costs. O(n log n).
//
// A job's position is its end less the durations and setups up to it, so a block is a run of jobs with one position.
// Each job is appended at its best end or behind its predecessor, and the last block then moves left from event to event
// while that does not raise its cost. One heap holds the kinks of all blocks: a kink lies left of its block's position,
// so those of earlier blocks surface only after a merge.
import { Heap } from "../../common/heap";
import { larger, smaller } from "../../common/numbers";
import { STEP_WORK, Work } from "../../common/work";
import { cheapestEnd, curvePointAt, latestEnd } from "../../model/cost";
import { Job, jobAt, Machine, opening, Penalty, setupCost, setupTime } from "../../model/machine";

@unmanaged
class Block {
  position: f64;
  /** What the block saves by its next tick to the left, and how much less it saves with each further tick. */
  gain: f64;
  bend: f64;
  firstRank: i32;
}

const BLOCK_FLOATS = 4;

let blocks = new StaticArray<f64>(0);
let blockCount = 0;
/** Keyed by minus the position. Item 2j is the end of job j's window, 2j + 1 its start, and -k the curve point k. */
let kinks = new Heap(0);
let order = new StaticArray<i32>(0);
let ends = new StaticArray<f64>(0);
let size = 0;
let appended = 0;
let offset = 0.0;
/** The least position that the releases so far allow. */
let leftmost = 0.0;
let tolls = 0.0;
let late = -1;

function blockAt(index: i32): Block {
  return changetype<Block>(changetype<usize>(blocks) + <usize>index * BLOCK_FLOATS * 8);
}

/** Returns where the ends will be, by rank. */
export function beginTiming(jobs: StaticArray<i32>, count: i32): StaticArray<f64> {
  if (ends.length === 0) {
    ends = new StaticArray<f64>(Machine.jobCount);
    blocks = new StaticArray<f64>(BLOCK_FLOATS * Machine.jobCount);
    kinks = new Heap(2 * Machine.jobCount + Machine.curveTimes.length);
  }
  order = jobs;
  size = count;
  kinks.size = blockCount = appended = 0;
  offset = tolls = 0;
  leftmost = Machine.availableFrom;
  late = -1;
  return ends;
}

/** Makes a block of the job alone, at this end. */
function openBlock(job: Job, end: f64): void {
  const block = blockAt(blockCount++);
  const squared = Machine.penalty === Penalty.Squared;
  block.position = end - offset;
  block.firstRank = appended;
  block.gain = job.completionWeight;
  block.bend = 0;
  if (end > job.dueTo && job.tardyWeight > 0) {
    block.gain += job.tardyWeight * (squared ? 2 * (end - job.dueTo) - 1 : 1);
    if (squared) block.bend += 2 * job.tardyWeight;
    kinks.push(offset - job.dueTo, 2 * job.index);
  }
  if (end <= job.dueFrom) {
    block.gain += job.earlySlope * (squared ? 2 * (job.dueFrom - end) + 1 : 1);
    if (squared) block.bend -= 2 * job.earlySlope;
  } else if (job.earlySlope < 0) {
    kinks.push(offset - job.dueFrom, 2 * job.index + 1);
  }
  if (job.curveFrom === job.curveTo) return;
  const piece = curvePointAt(job, end - 1);
  block.gain += Machine.curveSlopes[piece];
  for (let point = piece; point > job.curveFrom; point--) kinks.push(offset - Machine.curveTimes[point], -point);
}

function passKink(block: Block, item: i32): void {
  if (item < 0) {
    block.gain -= Machine.curveSlopes[-item] - Machine.curveSlopes[-item - 1];
    return;
  }
  const job = jobAt(item >> 1);
  const squared = Machine.penalty === Penalty.Squared;
  if (item & 1) {
    block.gain += job.earlySlope;
    if (squared) block.bend -= 2 * job.earlySlope;
  } else {
    // A square's gains run 5, 3, 1, and would go on to -1.
    block.gain += squared ? job.tardyWeight : -job.tardyWeight;
    if (squared) block.bend -= 2 * job.tardyWeight;
  }
}

/** Moves the last block left: to `rightmost` at any price, and beyond while that costs nothing. */
function shift(rightmost: f64): void {
  while (true) {
    let block = blockAt(blockCount - 1);
    while (blockCount > 1 && blockAt(blockCount - 2).position >= block.position) {
      const before = blockAt(--blockCount - 1);
      before.gain += block.gain;
      before.bend += block.bend;
      block = before;
    }
    while (kinks.size > 0 && -kinks.topKey >= block.position) {
      passKink(block, kinks.pop());
      Work.charge(60);
    }
    let stop = block.position;
    if (block.gain >= 0) stop = block.bend > 0 ? stop - floor(block.gain / block.bend) - 1 : -Infinity;
    stop = larger(smaller(stop, rightmost), leftmost);
    if (stop === block.position) return;
    if (kinks.size > 0) stop = larger(stop, -kinks.topKey);
    if (blockCount > 1) stop = larger(stop, blockAt(blockCount - 2).position);
    block.gain -= block.bend * (block.position - stop);
    block.position = stop;
  }
}

function append(): void {
  const job = jobAt(order[appended]);
  const previous = appended > 0 ? jobAt(order[appended - 1]) : opening();
  offset += setupTime(previous, job) + job.duration;
  tolls += setupCost(previous, job);
  leftmost = larger(leftmost, job.release + job.duration - offset);
  if (leftmost + offset > job.deadline) {
    late = job.index;
    return;
  }
  const behind = larger(leftmost, blockCount > 0 ? blockAt(blockCount - 1).position : leftmost) + offset;
  openBlock(job, cheapestEnd(job, behind, larger(behind, latestEnd(job))));
  shift(job.deadline - offset);
  ends[appended++] = offset;
  Work.charge(80);
}

/** One step. True when the order is timed or a job is late. */
export function advanceTiming(): bool {
  const stop = Work.spent + STEP_WORK;
  while (appended < size) {
    if (Work.spent >= stop) return false;
    append();
    if (late >= 0) return true;
  }
  for (let rank = size - 1; rank >= 0; rank--) {
    if (rank < blockAt(blockCount - 1).firstRank) blockCount--;
    ends[rank] += blockAt(blockCount - 1).position;
  }
  return true;
}

/** The first job that cannot keep its deadline in this order, or -1. */
export function lateJob(): i32 {
  return late;
}

export function setupCosts(): f64 {
  return tolls;
}
