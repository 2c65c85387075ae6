// The bridge between an instance on identical machines and algorithms that only choose each job's end.

import type { OneMachine } from "@punctual/core-wasm";
import { indices } from "@punctual/core-wasm/papers/sorting";
import type { RunContext } from "../../../engine/method.ts";
import { jobCost } from "../../../model/costs.ts";
import type { Instance } from "../../../model/instance.ts";
import { oneMachineOf } from "../../single/parts/one-machine.ts";
import { durationOf, firstAvailable, machineCount } from "./structure.ts";

/** The host's work to sort jobs or to lay out their schedule. */
export const WORK_PER_JOB = 5e-4;

/** The jobs as the machine that is available first sees them. */
export function firstMachineOf(instance: Instance): OneMachine {
  const duration = new Float64Array(instance.jobCount).map((_, job) => durationOf(instance, job));
  return { ...oneMachineOf(instance), duration, availableFrom: firstAvailable(instance) };
}

/** The lanes, those that are available first in front. */
export function lanesByOpening(instance: Instance): { lane: number; availableFrom: number }[] {
  const { machines } = instance;
  return Array.from({ length: machineCount(instance) }, (_, lane) => ({
    lane,
    availableFrom: machines[lane % machines.length].availableFrom,
  })).sort((first, second) => first.availableFrom - second.availableFrom);
}

/** An end of NaN means that the job is rejected. */
export function costOfEnds(instance: Instance, ends: Float64Array): number {
  return ends.reduce((total, end, job) => {
    const cost = Number.isNaN(end) ? instance.jobs.rejectCost[job] : jobCost(instance, job, end);
    return instance.aggregate === "max" ? Math.max(total, cost) : total + cost;
  }, 0);
}

/**
 * Offers the schedule with these ends, NaN for a rejected job. In the order of their ends the jobs are dealt out to the
 * machines that are available, which for equal jobs fits whenever anything does. Without idle time the gaps are closed.
 */
export function offerEnds(context: RunContext, planned: Float64Array): void {
  const { instance } = context;
  if (instance.idle && costOfEnds(instance, planned) >= context.upperBound) return;
  const operations = indices(instance.jobCount)
    .filter((job) => !Number.isNaN(planned[job]))
    .sort(
      (first, second) => planned[first] - planned[second] || durationOf(instance, second) - durationOf(instance, first),
    );
  const machines = lanesByOpening(instance);
  const freeFrom = machines.map(({ availableFrom }) => availableFrom);
  const lanes = new Int32Array(operations.length);
  const [starts, ends] = [new Float64Array(operations.length), new Float64Array(operations.length)];
  const actual = planned.slice();
  let open = 1;
  operations.forEach((job, position) => {
    const start = planned[job] - durationOf(instance, job);
    while (open < machines.length && machines[open].availableFrom <= start) open++;
    const turn = position % open;
    lanes[position] = machines[turn].lane;
    starts[position] = instance.idle ? start : Math.max(freeFrom[turn], instance.jobs.release[job]);
    ends[position] = starts[position] + durationOf(instance, job);
    freeFrom[turn] = ends[position];
    actual[job] = ends[position];
  });
  context.offer({ operations, lanes, starts, ends, cost: costOfEnds(instance, actual) });
}
