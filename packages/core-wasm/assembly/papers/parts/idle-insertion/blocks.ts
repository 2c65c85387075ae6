// A timed order that grows at its front, as a stack of blocks of jobs without idle time between them.
//
// A job's place is its delay: how much later it ends than in the packed order. Delays never fall along the order, a
// block has one, and a job is early while its delay is below its target. A job's rank counts from the end.
// One heap holds the targets of all early jobs. Those of later blocks lie beyond the second block's delay, so whatever
// the first block meets before it touches the second is its own. Timing n jobs takes O(n log n).
import { Heap } from "../../../common/heap";
import { smaller } from "../../../common/numbers";
import { Work } from "../../../common/work";
import { Jobs, latenessCost } from "./jobs";

let size = 0;
let jobs = new StaticArray<i32>(0);
let targets = new StaticArray<f64>(0);
let jobDelays = new StaticArray<f64>(0);
/** The index of the first block. Entry 0 is a block at infinity. */
let first = 0;
let delays = new StaticArray<f64>(0);
let slopes = new StaticArray<f64>(0);
let lowestRanks = new StaticArray<i32>(0);
let early = new Heap(0);

export function clearBlocks(): void {
  if (jobs.length === 0) {
    jobs = new StaticArray<i32>(Jobs.count);
    targets = new StaticArray<f64>(Jobs.count);
    jobDelays = new StaticArray<f64>(Jobs.count);
    delays = new StaticArray<f64>(Jobs.count + 1);
    slopes = new StaticArray<f64>(Jobs.count + 1);
    lowestRanks = new StaticArray<i32>(Jobs.count + 1);
    early = new Heap(Jobs.count);
    delays[0] = Infinity;
  }
  size = 0;
  first = 0;
  early.size = 0;
}

/** Infinity while there is no job. */
export function firstDelay(): f64 {
  return delays[first];
}

/** The cost of delaying the first block by one more tick. */
export function firstSlope(): f64 {
  return slopes[first];
}

/** The delay at which a job of the first block comes on time or the block meets the next; Infinity if never. */
export function nextEvent(): f64 {
  return early.size > 0 ? smaller(early.topKey, delays[first - 1]) : delays[first - 1];
}

/** `delay` is at most `nextEvent()`. */
export function delayFirst(delay: f64): void {
  let slope = slopes[first];
  if (delay === delays[first - 1]) slope += slopes[--first];
  while (early.size > 0 && early.topKey <= delay) {
    const job = early.pop();
    slope += Jobs.earlyWeight[job] + Jobs.tardyWeight[job];
  }
  delays[first] = delay;
  slopes[first] = slope;
}

/** `delay` is at most `firstDelay()`. */
export function prepend(job: i32, target: f64, delay: f64): void {
  if (delay < delays[first]) {
    first++;
    delays[first] = delay;
    slopes[first] = 0;
    lowestRanks[first] = size;
  }
  jobs[size] = job;
  targets[size++] = target;
  if (delay < target) early.push(target, job);
  slopes[first] += delay < target ? -Jobs.earlyWeight[job] : Jobs.tardyWeight[job];
}

/** The cost of all jobs. It also brings `delayAt` up to date. */
export function countBlocks(): f64 {
  let cost = 0.0;
  let block = first;
  for (let rank = size - 1; rank >= 0; rank--) {
    if (rank < lowestRanks[block]) block--;
    jobDelays[rank] = delays[block];
    cost += latenessCost(jobs[rank], delays[block] - targets[rank]);
  }
  Work.charge(10.0 + 22.0 * size);
  return cost;
}

export function delayAt(rank: i32): f64 {
  return jobDelays[rank];
}
