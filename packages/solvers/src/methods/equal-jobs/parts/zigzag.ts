// Hassin and Shani's Theorem 4 and Algorithms 8 and 11: equal jobs with one convex cost go by their targets, dealt out
// to the machines.

import { BlockScheduler } from "@punctual/core-wasm/papers/hassin-shani";
import { byRising } from "@punctual/core-wasm/papers/sorting";
import type { Steps } from "../../../engine/method.ts";
import type { Instance } from "../../../model/instance.ts";
import type { Algorithm } from "./algorithm.ts";
import { targetOf, ZIGZAG } from "./convex-scope.ts";
import { firstMachineOf, offerEnds } from "./ends.ts";
import { machineCount } from "./structure.ts";

/** A machine's timing takes some microseconds at the least. */
const MACHINES_PER_STEP = 200;

export function byTarget(instance: Instance): Int32Array {
  return byRising(new Float64Array(instance.jobCount).map((_, job) => targetOf(instance, job)));
}

/** Each job's end when the order is dealt out and timed, NaN for one left out. Undefined if a deadline is missed. */
export function* dealAndTime(
  instance: Instance,
  scheduler: BlockScheduler,
  order: Int32Array,
): Steps<Float64Array | undefined> {
  const machines = Math.min(machineCount(instance), order.length);
  const ends = new Float64Array(instance.jobCount).fill(NaN);
  for (let machine = 0; machine < machines; machine++) {
    const count = Math.ceil((order.length - machine) / machines);
    const hand = new Int32Array(count).map((_, round) => order[round * machines + machine]);
    const timed = yield* scheduler.time(hand);
    if ("late" in timed) return undefined;
    for (let round = 0; round < count; round++) ends[hand[round]] = timed.ends[round];
    if ((machine + 1) % MACHINES_PER_STEP === 0) yield scheduler.endStep() + 0.5;
  }
  return ends;
}

export const zigzag: Algorithm = {
  ...ZIGZAG,
  *solve(context) {
    const { instance } = context;
    const scheduler = new BlockScheduler(firstMachineOf(instance));
    offerEnds(context, (yield* dealAndTime(instance, scheduler, byTarget(instance))) as Float64Array);
    return true;
  },
};
