// The operations of an instance in which each has one machine. With one machine and no chains they are the jobs.
import { ownersOf } from "../../../model/costs.ts";
import type { Instance } from "../../../model/instance.ts";

/** Stands for the machine's state before its first operation. */
export const NOBODY = -1;

export class Shop {
  readonly count: number;
  readonly owner: Int32Array;
  readonly duration: Float64Array;

  constructor(readonly instance: Instance) {
    this.owner = ownersOf(instance);
    this.count = this.owner.length;
    this.duration = instance.operations.optionDuration;
  }

  has(...features: Instance["features"]): boolean {
    return features.some((feature) => this.instance.features.includes(feature));
  }

  machine(operation: number): number {
    return Math.max(0, this.instance.operations.optionMachine[operation]);
  }

  firstOf(job: number): number {
    return this.instance.jobs.operationStart[job];
  }

  lastOf(job: number): number {
    return this.instance.jobs.operationStart[job + 1] - 1;
  }

  classOf(operation: number): number {
    return this.instance.jobs.setupClass[this.owner[operation]];
  }

  setupTime(from: number, to: number): number {
    return this.setup(this.instance.setups.times, this.instance.setups.initialTimes, from, to);
  }

  setupCost(from: number, to: number): number {
    return this.setup(this.instance.setups.costs, this.instance.setups.initialCosts, from, to);
  }

  /** The least time from the start of `from` to that of `to`, if `to` comes next. */
  gap(from: number, to: number): number {
    return this.duration[from] + this.setupTime(from, to);
  }

  /** No operation starts before its job is released and its machine is there. */
  ready(operation: number): number {
    const { jobs, machines } = this.instance;
    return Math.max(jobs.release[this.owner[operation]], machines[this.machine(operation)].availableFrom);
  }

  /** The earliest start of an operation that is the first on its machine. */
  opening(operation: number): number {
    const { availableFrom } = this.instance.machines[this.machine(operation)];
    return Math.max(this.ready(operation), availableFrom + this.setupTime(NOBODY, operation));
  }

  /** The operations that must end before this one starts, by its chain or by `after`. */
  predecessors(operation: number): number[] {
    const job = this.owner[operation];
    if (operation > this.firstOf(job)) return [operation - 1];
    const { predecessors, predecessorStart } = this.instance.jobs;
    return Array.from(predecessors.subarray(predecessorStart[job], predecessorStart[job + 1]), (other) =>
      this.lastOf(other),
    );
  }

  /** All operations, each after its predecessors. */
  linkedOrder(): number[] {
    const order: number[] = [];
    for (const job of this.instance.jobs.topologicalOrder) {
      for (let operation = this.firstOf(job); operation <= this.lastOf(job); operation++) order.push(operation);
    }
    return order;
  }

  byMachine(): number[][] {
    const groups = this.instance.machines.map((): number[] => []);
    for (let operation = 0; operation < this.count; operation++) groups[this.machine(operation)].push(operation);
    return groups;
  }

  /** Some cost can fall when an operation ends later. */
  get gainsByWaiting(): boolean {
    const early = this.instance.operations.dues?.earlyWeight.some((weight) => weight > 0);
    return early || this.has("earliness costs", "cost curves");
  }

  private setup(matrix: Float64Array, initial: Float64Array, from: number, to: number): number {
    const { machines, setups } = this.instance;
    const row = from === NOBODY ? machines[this.machine(to)].initialClass : this.classOf(from);
    if (row < 0) return initial.length > 0 ? initial[this.classOf(to)] : 0;
    return matrix.length > 0 ? matrix[row * setups.classCount + this.classOf(to)] : 0;
  }
}

/** Keeps what `work` finds for as long as the instance lives: every model's card asks the same questions. */
export function perInstance<Value>(work: (instance: Instance) => Value): (instance: Instance) => Value {
  const known = new WeakMap<Instance, Value>();
  return (instance) => {
    if (!known.has(instance)) known.set(instance, work(instance));
    return known.get(instance) as Value;
  };
}

export const shopOf = perInstance((instance) => new Shop(instance));
