import { clamp } from "../../common/numbers";
import {
  clearBlocks,
  countBlocks,
  delayFirst,
  firstDelay,
  firstSlope,
  nextEvent,
  prepend,
} from "../parts/idle-insertion/blocks";
import { Suffix, targetAt } from "../parts/idle-insertion/suffix";

/**
 * One round of the idle time insertion algorithm. The job is never placed below `leastDelay`, and its block moves only
 * while that gains: to the next block, or until few enough of its jobs are early.
 */
export function insert(job: i32, target: f64, leastDelay: f64): void {
  prepend(job, target, clamp(target, leastDelay, firstDelay()));
  while (firstSlope() < 0 && nextEvent() < Infinity) delayFirst(nextEvent());
}

/** The last `size` jobs of the suffix, leaving room for all others. */
export function insertLast(size: i32): void {
  clearBlocks();
  for (let rank = 0; rank < size; rank++) insert(Suffix.jobs[rank], targetAt(rank), 0);
}

/** The least cost of the suffix if it leaves room for the free jobs. */
export function timeByHoogeveen(): f64 {
  insertLast(Suffix.size);
  return countBlocks();
}

/** The least cost of the suffix if only its last `size` jobs must leave room, and those before may start at 0. */
export function looseSuffixCost(size: i32): f64 {
  insertLast(size);
  for (let rank = size; rank < Suffix.size; rank++) insert(Suffix.jobs[rank], targetAt(rank), -Suffix.freeDuration);
  return countBlocks();
}
