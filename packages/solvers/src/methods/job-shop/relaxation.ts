// What machine prices see of a plant. An operation holds its machine for the duration before its end, which is true
// under breaks too. Setups and a common job order are left out, links only delay releases, and factories add capacity.
import type { PricedJobs, PriceGrid } from "@punctual/core-wasm/machine-prices";
import type { Steps } from "../../engine/method.ts";
import { ANY_MACHINE } from "../../model/instance.ts";
import { NO_DATES } from "../plant/operation-costs.ts";
import { NONE, type Plant } from "../plant/plant.ts";

const CELL_WORK = 1e-4;
const OPERATION_WORK = 1e-3;

export class Relaxation {
  /** Where any operation can take any machine, they are all one resource. */
  readonly isPooled: boolean;
  readonly resourceCount: number;
  /** At least the number of options and resources, which the work of a sweep is proportional to. */
  readonly size: number;
  /** The tick that the kernel calls 0. */
  origin = 0;
  jobs!: PricedJobs;
  private rowCount = 0;

  constructor(private readonly plant: Plant) {
    const { optionMachine } = plant.instance.operations;
    const open = optionMachine.reduce((count, machine) => count + Number(machine === ANY_MACHINE), 0);
    this.isPooled = open === optionMachine.length;
    this.resourceCount = this.isPooled ? 1 : plant.machineCount;
    this.size = optionMachine.length + open * (this.resourceCount - 1) + this.resourceCount;
  }

  *build(): Steps {
    const { plant } = this;
    const { jobs, operations } = plant.instance;
    const count = plant.operationCount;
    const [shortest, earliestEnd] = [new Float64Array(count), new Float64Array(count)];
    const [optionStart, costRow] = [new Int32Array(count + 1), new Int32Array(count)];
    const [resources, durations]: number[][] = [[], []];
    for (let operation = 0; operation < count; operation++) {
      shortest[operation] = Infinity;
      for (const machine of this.isPooled ? [0] : plant.machinesOf(operation)) {
        resources.push(machine);
        durations.push(plant.durationOn(operation, machine));
        shortest[operation] = Math.min(shortest[operation], durations[durations.length - 1]);
      }
      if (shortest[operation] === Infinity) shortest[operation] = 0;
      optionStart[operation + 1] = resources.length;
      const weight = operations.dues
        ? operations.dues.earlyWeight[operation] + operations.dues.tardyWeight[operation]
        : 0;
      costRow[operation] = weight > 0 || plant.costs.isLast(operation) ? this.rowCount++ : NONE;
      if (operation % 1000 === 999) yield 1000 * OPERATION_WORK;
    }
    this.origin = jobs.release.reduce((least, release) => Math.min(least, release));
    for (const job of jobs.topologicalOrder) {
      let end = plant.releaseOf(plant.firstOf(job)) - this.origin;
      for (const before of plant.predecessorsOf(job)) end = Math.max(end, earliestEnd[plant.lastOf(before)]);
      for (let operation = plant.firstOf(job); operation <= plant.lastOf(job); operation++) {
        end += shortest[operation];
        earliestEnd[operation] = end;
      }
    }
    this.jobs = {
      ...{ resourceCount: this.resourceCount, operationStart: jobs.operationStart, rejectCost: jobs.rejectCost },
      ...{ optionStart, optionResource: Int32Array.from(resources), optionDuration: Float64Array.from(durations) },
      ...{ shortest, earliestEnd, costRow },
    };
  }

  *grid(width: number, buckets: number): Steps<PriceGrid> {
    const { plant, origin } = this;
    const { jobs, horizon, machines, factoryCount } = plant.instance;
    const costs = new Float64Array(this.rowCount * (buckets + 1)).fill(Infinity);
    let work = 0;
    for (const [operation, row] of this.jobs.costRow.entries()) {
      const latest = Math.min(horizon, jobs.deadline[plant.owners[operation]]);
      let from = origin + this.jobs.earliestEnd[operation];
      for (let cell = 0; row !== NONE && cell <= buckets && from <= latest; cell++, from += width) {
        const to = cell < buckets ? Math.min(latest, from + width - 1) : latest;
        const end = to > from ? plant.costs.cheapestEnd(operation, from, to, NO_DATES) : from;
        costs[row * (buckets + 1) + cell] = plant.costs.at(operation, end, NO_DATES);
        work += CELL_WORK;
      }
      if (work < 1) continue;
      yield work;
      work = 0;
    }
    const capacities = new Float64Array(this.resourceCount * buckets);
    for (const [machine, { availableFrom }] of machines.entries()) {
      for (let bucket = 0; bucket < buckets; bucket++) {
        const ticks = Math.max(0, Math.min(width, origin + (bucket + 1) * width - availableFrom));
        capacities[(this.isPooled ? 0 : machine * buckets) + bucket] += factoryCount * ticks;
      }
    }
    yield work;
    return { width, buckets, costs, capacities };
  }
}
