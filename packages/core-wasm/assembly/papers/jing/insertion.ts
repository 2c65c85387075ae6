// Tries a job at every position of a line. The jobs before the position keep their earliest ends from trial to trial.
import { copyEntries } from "../../common/column";
import { STEP_WORK, Work } from "../../common/work";
import { beginDelays, delayUntil, Line, lineCost, runAfter } from "./line";

let availableFrom: StaticArray<f64> = [];
/** When the machines are free of the jobs before the position, and of the latest job of a trial. */
let heads: StaticArray<f64> = [];
let free: StaticArray<f64> = [];
let earliest: StaticArray<f64> = [];

let size = 0;
let position = 0;
let waits = false;
let isDelaying = false;
let least: f64 = 0;
let leastPosition = 0;

export function defineLine(jobs: StaticArray<i32>, ends: StaticArray<f64>, available: StaticArray<f64>): void {
  Line.jobs = jobs;
  Line.ends = ends;
  availableFrom = available;
  heads = new StaticArray<f64>(available.length);
  free = new StaticArray<f64>(available.length);
  earliest = new StaticArray<f64>(jobs.length);
}

/** The first `count` jobs have been written. */
export function runEarliest(count: i32): void {
  copyEntries(heads, availableFrom, heads.length);
  runFrom(0, count);
}

/** The first `count` jobs have been written, the new one first. */
export function beginInsertion(count: i32, insertsIdleTime: bool): void {
  copyEntries(heads, availableFrom, heads.length);
  size = count;
  position = 0;
  waits = insertsIdleTime;
  isDelaying = false;
  least = Infinity;
}

/** Goes on for a step. Returns whether all positions have been tried. */
export function tryPositions(): bool {
  const workLimit = Work.spent + STEP_WORK;
  const jobs = Line.jobs;
  while (Work.spent < workLimit) {
    if (!isDelaying) runFrom(position, size);
    isDelaying = waits && !delayUntil(workLimit);
    if (isDelaying) break;
    const cost = lineCost();
    if (cost < least) {
      least = cost;
      leastPosition = position;
    }
    if (position + 1 === size) return true;
    const passed = jobs[position + 1];
    jobs[position + 1] = jobs[position];
    jobs[position] = passed;
    earliest[position++] = runAfter(heads, passed);
  }
  return false;
}

export function bestCost(): f64 {
  return least;
}

export function bestPosition(): i32 {
  return leastPosition;
}

function runFrom(from: i32, count: i32): void {
  copyEntries(free, heads, free.length);
  copyEntries(Line.ends, earliest, from);
  for (let next = from; next < count; next++) Line.ends[next] = runAfter(free, Line.jobs[next]);
  Work.charge(30 + (count - from + 1) * (2 + free.length));
  beginDelays(count);
}
