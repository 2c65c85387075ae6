import { smaller } from "../../common/numbers";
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
 * Algorithm 1: the least cost of the suffix if it leaves room for the free jobs. Blocks move right on a tie too, and
 * time 0 is ignored until the last step, which pushes whatever starts too soon.
 */
export function timeByYanoKim(): f64 {
  clearBlocks();
  for (let rank = 0; rank < Suffix.size; rank++) {
    const target = targetAt(rank);
    prepend(Suffix.jobs[rank], target, smaller(target, firstDelay()));
    while (firstSlope() <= 0 && nextEvent() < Infinity) delayFirst(nextEvent());
  }
  while (firstDelay() < 0) delayFirst(smaller(0, nextEvent()));
  return countBlocks();
}
