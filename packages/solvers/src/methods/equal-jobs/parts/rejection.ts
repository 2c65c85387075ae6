// Hassin and Shani's Corollary 15 and Algorithm 16: each block of the schedule without rejection is solved alone, within
// its own span.
import { BlockScheduler } from "@punctual/core-wasm/papers/hassin-shani";
import type { RunContext, Steps } from "../../../engine/method.ts";
import type { Instance } from "../../../model/instance.ts";
import type { Algorithm } from "./algorithm.ts";
import { REJECTION } from "./convex-scope.ts";
import { firstMachineOf, offerEnds, WORK_PER_JOB } from "./ends.ts";
import { durationOf } from "./structure.ts";
import { byTarget, dealAndTime } from "./zigzag.ts";

export const rejection: Algorithm = { ...REJECTION, solve };

/** The host's work for a block, whatever its size. */
const BLOCK_WORK = 4e-3;

/** What a phase takes at the least: in the list, in the kernel's copy and in the rows. */
const PHASE_BYTES = 64;

/**
 * The remainders of the ends that need a look, counted from `firstEnd`. With piecewise linear costs each run of jobs
 * touches a kink or an end of the span, so there are few however long the duration is. Undefined if they are too many.
 */
function phasesOf(
  instance: Instance,
  block: Int32Array,
  firstEnd: number,
  memoryBytes: number,
): Float64Array | undefined {
  const { jobs, curves } = instance;
  const duration = durationOf(instance, 0);
  if (block.length === 1) return new Float64Array(1);
  if (instance.penalty === "squared") {
    return PHASE_BYTES * duration > memoryBytes ? undefined : new Float64Array(duration).map((_, phase) => phase);
  }
  const phases = new Set([0]);
  const include = (date: number): unknown => date > firstEnd && phases.add((date - firstEnd) % duration);
  for (const job of block) {
    include(jobs.dueFrom[job]);
    include(jobs.dueTo[job]);
    for (let point = jobs.curveStart[job]; point < jobs.curveStart[job + 1]; point++) include(curves.time[point]);
  }
  return Float64Array.from(phases).sort();
}

function* solve(context: RunContext, memoryBytes: number): Steps<boolean> {
  const { instance } = context;
  const duration = durationOf(instance, 0);
  const scheduler = new BlockScheduler(firstMachineOf(instance));
  const order = byTarget(instance);
  const ends = (yield* dealAndTime(instance, scheduler, order)) as Float64Array;
  offerEnds(context, ends);
  let isComplete = true;
  for (let from = 0, to = 1, work = 2 * WORK_PER_JOB * order.length; from < order.length; from = to++) {
    if (work >= 1) {
      yield work + scheduler.endStep();
      work = 0;
    }
    while (to < order.length && ends[order[to]] === ends[order[to - 1]] + duration) to++;
    const [block, firstEnd] = [order.subarray(from, to), ends[order[from]]];
    const phases = phasesOf(instance, block, firstEnd, memoryBytes);
    // Tables of earlier blocks may leave holes in the kernel's memory.
    const chosen = phases && (yield* scheduler.reject(block, firstEnd, phases, memoryBytes / 2));
    if (chosen) for (let rank = 0; rank < block.length; rank++) ends[block[rank]] = chosen[rank];
    else isComplete = false;
    context.count("blocks");
    work += BLOCK_WORK + WORK_PER_JOB * block.length;
  }
  offerEnds(context, ends);
  return isComplete;
}
