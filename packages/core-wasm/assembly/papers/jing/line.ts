// One factory's jobs with their ends on the last machine, and the idle-time insertion of Algorithm 4.
import { larger, smaller } from "../../common/numbers";
import { STEP_WORK, Work } from "../../common/work";

let machineCount = 0;
let durations: StaticArray<f64> = [];
let release: StaticArray<f64> = [];
let dueFrom: StaticArray<f64> = [];
let dueTo: StaticArray<f64> = [];
let earlyWeight: StaticArray<f64> = [];
let tardyWeight: StaticArray<f64> = [];

export class Line {
  static size: i32 = 0;
  static jobs: StaticArray<i32> = [];
  static ends: StaticArray<f64> = [];
}

export function defineJobs(
  rows: StaticArray<f64>,
  releases: StaticArray<f64>,
  froms: StaticArray<f64>,
  tos: StaticArray<f64>,
  earlyWeights: StaticArray<f64>,
  tardyWeights: StaticArray<f64>,
): void {
  machineCount = rows.length / releases.length;
  durations = rows;
  release = releases;
  dueFrom = froms;
  dueTo = tos;
  earlyWeight = earlyWeights;
  tardyWeight = tardyWeights;
}

/** Runs the job as early as it can on machines that are free from `free`, which it updates. Returns its end. */
export function runAfter(free: StaticArray<f64>, job: i32): f64 {
  const row = job * machineCount;
  let end = release[job];
  for (let machine = 0; machine < machineCount; machine++) {
    end = larger(end, free[machine]) + durations[row + machine];
    free[machine] = end;
  }
  return end;
}

export function lineCost(): f64 {
  let cost: f64 = 0;
  for (let position = 0; position < Line.size; position++) {
    const job = Line.jobs[position];
    const end = Line.ends[position];
    cost += earlyWeight[job] * larger(0, dueFrom[job] - end) + tardyWeight[job] * larger(0, end - dueTo[job]);
  }
  Work.charge(2 * Line.size);
  return cost;
}

/** The block is `first..blockEnd`. A tick of delay saves `gain`, and for `room` ticks none of its jobs changes sides. */
let first = 0;
let blockEnd = 0;
let gain: f64 = 0;
let room: f64 = 0;

/** The first `size` jobs and ends have been written. */
export function beginDelays(size: i32): void {
  Line.size = size;
  first = size;
  blockEnd = size;
  gain = 0;
  room = Infinity;
}

/** Goes on with the insertion for a step. Returns whether it has ended. */
export function delayBlocks(): bool {
  return delayUntil(Work.spent + STEP_WORK);
}

/**
 * From the last job to the first, a job and those that follow it without a gap wait for as long as their early weights
 * exceed their tardy ones. A job at the end of its window counts as tardy.
 */
export function delayUntil(workLimit: f64): bool {
  while (Work.spent < workLimit) {
    // Without room no job is early, and a gain is only rounding error.
    if (gain > 0 && room < Infinity) {
      const delay = smaller(room, gapBefore(blockEnd));
      for (let position = first; position < blockEnd; position++) Line.ends[position] += delay;
      while (gapBefore(blockEnd) === 0) blockEnd++;
      gain = 0;
      room = Infinity;
      for (let position = first; position < blockEnd; position++) include(position);
      Work.charge(10 + 3.5 * (blockEnd - first));
      continue;
    }
    if (first === 0) return true;
    if (gapBefore(first) > 0) {
      blockEnd = first;
      gain = 0;
      room = Infinity;
    }
    include(--first);
    Work.charge(6);
  }
  return false;
}

function gapBefore(position: i32): f64 {
  if (position === Line.size) return Infinity;
  return Line.ends[position] - durations[(Line.jobs[position] + 1) * machineCount - 1] - Line.ends[position - 1];
}

function include(position: i32): void {
  const job = Line.jobs[position];
  const end = Line.ends[position];
  if (end < dueFrom[job]) {
    gain += earlyWeight[job];
    room = smaller(room, dueFrom[job] - end);
  } else if (end < dueTo[job]) {
    room = smaller(room, dueTo[job] - end);
  } else {
    gain -= tardyWeight[job];
  }
}
