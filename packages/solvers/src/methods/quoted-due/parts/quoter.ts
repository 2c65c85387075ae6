// Turns any feasible schedule of the jobs into one that quotes its best date.

import type { OneMachine } from "@punctual/core-wasm";
import type { RunContext } from "../../../engine/method.ts";
import { oneMachineOf } from "../../single/parts/one-machine.ts";
import { bestDate, costAtDate } from "./best-date.ts";
import { hasAny, needsNoGaps } from "./scope.ts";

export class Quoter {
  /** What one `offer` takes. */
  readonly work: number;
  private readonly machine: OneMachine;
  private readonly packs: boolean;

  constructor(private readonly context: RunContext) {
    const { instance } = context;
    this.machine = oneMachineOf(instance);
    this.packs = needsNoGaps(instance);
    this.work = 0.01 + instance.jobCount * (instance.aggregate === "max" ? 6e-4 : 2e-4);
  }

  /** Moves the jobs forward as far as that costs nothing, and returns the cost. Without gaps the order is enough. */
  offer(order: Int32Array, givenEnds?: Float64Array): number {
    const { context, machine } = this;
    const { instance } = context;
    const { duration, jobs, setups } = machine;
    const setupBefore = (position: number, matrix: Float64Array, initial: Float64Array): number => {
      const column = jobs.setupClass[order[position]];
      if (position === 0) return initial[column] ?? 0;
      return matrix[jobs.setupClass[order[position - 1]] * setups.classCount + column] ?? 0;
    };
    const earliest = new Float64Array(order.length);
    let [time, setupCost] = [machine.availableFrom, 0];
    order.forEach((job, position) => {
      time =
        Math.max(time + setupBefore(position, setups.times, setups.initialTimes), jobs.release[job]) + duration[job];
      earliest[position] = time;
      setupCost += setupBefore(position, setups.costs, setups.initialCosts);
    });
    let ends: Float64Array = earliest;
    if (givenEnds && !this.packs) {
      const slack = givenEnds.reduce((least, end, position) => Math.min(least, end - earliest[position]), Infinity);
      ends = hasAny(instance, "cost curves") ? givenEnds : givenEnds.map((end) => end - slack);
    }
    const due = bestDate(instance, { order, ends });
    const cost = costAtDate(instance, { order, ends }, due) + setupCost;
    const starts = ends.map((end, position) => end - duration[order[position]]);
    context.offer({ operations: order, lanes: new Int32Array(order.length), starts, ends, cost, due });
    return cost;
  }
}
