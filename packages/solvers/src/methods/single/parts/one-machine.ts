// The bridge between the general instance and the one-machine kernels.
import { type OneMachine, Searcher, type TimedOrder } from "@punctual/core-wasm";
import type { RunContext } from "../../../engine/method.ts";
import { type Feature, tiesAreOrdered } from "../../../model/features.ts";
import type { Instance } from "../../../model/instance.ts";

export const ONE_MACHINE = "one machine without breaks, pins, chains or quoteDue";

/** What the kernels handle with a proof, when costs are summed. */
export const SUMMED_FEATURES: readonly Feature[] = [
  "release dates",
  "deadlines",
  "due windows",
  "earliness costs",
  "completion weights",
  "cost curves",
  "rejection",
  "precedence",
  "setup times",
  "setup costs",
  "no idle time",
  "a squared penalty",
  "a count penalty",
];

const PROVABLE_FEATURES: readonly Feature[] = [...SUMMED_FEATURES, "the max aggregate"];

export const ONE_MACHINE_FEATURES: readonly Feature[] = [
  ...PROVABLE_FEATURES,
  "links against the order of simultaneous jobs",
];

export function isProvable({ features }: Instance): boolean {
  return features.every((feature) => PROVABLE_FEATURES.includes(feature));
}

/** Too long for the search to hold at once. */
export function isLong({ jobCount }: Instance): boolean {
  return jobCount > Searcher.mostJobsAtOnce;
}

export function hasSetups({ features }: Instance): boolean {
  return features.includes("setup times") || features.includes("setup costs");
}

/** With one machine and no chains, job, operation and option have the same index. */
export function oneMachineOf(instance: Instance): OneMachine {
  const { jobCount, jobs, curves, horizon, penalty, aggregate, idle, wholeCosts } = instance;
  const [{ availableFrom, initialClass }] = instance.machines;
  const setups = { ...instance.setups };
  if (initialClass >= 0) {
    const rowOf = (matrix: Float64Array): Float64Array =>
      matrix.subarray(initialClass * setups.classCount, (initialClass + 1) * setups.classCount);
    setups.initialTimes = rowOf(setups.times);
    setups.initialCosts = rowOf(setups.costs);
  }
  const duration = instance.operations.optionDuration;
  const orderedTies = tiesAreOrdered(instance);
  return {
    jobCount,
    duration,
    jobs,
    curves,
    setups,
    availableFrom,
    horizon,
    penalty,
    aggregate,
    idle,
    wholeCosts,
    orderedTies,
  };
}

/** Offers the order if it is feasible. */
export function offerOrder(context: RunContext, { order, ends, cost, overrun }: TimedOrder): void {
  if (overrun > 0 || cost >= context.upperBound) return;
  const duration = context.instance.operations.optionDuration;
  const starts = ends.map((end, position) => end - duration[order[position]]);
  context.offer({ operations: order, lanes: new Int32Array(order.length), starts, ends, cost });
}

/** A job of the order and a predecessor that the order does not run before it, if there are such. */
export function brokenLink({ jobCount, jobs }: Instance, order: Int32Array): [number, number] | undefined {
  if (jobs.predecessors.length === 0) return undefined;
  const done = new Uint8Array(jobCount);
  for (const job of order) {
    for (let link = jobs.predecessorStart[job]; link < jobs.predecessorStart[job + 1]; link++) {
      if (!done[jobs.predecessors[link]]) return [job, jobs.predecessors[link]];
    }
    done[job] = 1;
  }
  return undefined;
}
