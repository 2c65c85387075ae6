// An instance with any features, seen operation by operation. A lane is one machine of one factory.

import { Calendar } from "../../model/calendar.ts";
import { ownersOf } from "../../model/costs.ts";
import { ANY_MACHINE, type Instance, type Schedule } from "../../model/instance.ts";
import { OperationCosts } from "./operation-costs.ts";

/** Which operations run where, in an order that respects every lane, chain and link. */
export type Routing = Pick<Schedule, "operations" | "lanes">;

export const NONE = -1;

export class Plant {
  readonly operationCount: number;
  readonly machineCount: number;
  readonly laneCount: number;
  /** The job of each operation. */
  readonly owners: Int32Array;
  /** By machine. */
  readonly calendars: Calendar[];
  readonly costs: OperationCosts;
  /** Operations of no duration at one instant count as running in the order of their indices, and here that shows. */
  readonly tiesMatter: boolean;
  private readonly allMachines: number[];

  constructor(readonly instance: Instance) {
    this.owners = ownersOf(instance);
    this.operationCount = this.owners.length;
    this.machineCount = instance.machines.length;
    this.laneCount = this.machineCount * instance.factoryCount;
    this.calendars = instance.machines.map(({ breaks }) => new Calendar(breaks));
    this.costs = new OperationCosts(instance, this.owners);
    this.tiesMatter = instance.setups.classCount > 1 || !instance.idle || this.hasCommonOrder;
    this.allMachines = Array.from(instance.machines.keys());
  }

  get hasCommonOrder(): boolean {
    return this.instance.permutation && this.machineCount > 1;
  }

  firstOf(job: number): number {
    return this.instance.jobs.operationStart[job];
  }

  lastOf(job: number): number {
    return this.instance.jobs.operationStart[job + 1] - 1;
  }

  predecessorsOf(job: number): Int32Array {
    const { predecessors, predecessorStart } = this.instance.jobs;
    return predecessors.subarray(predecessorStart[job], predecessorStart[job + 1]);
  }

  /** The machines that the operation and its job's pin allow. */
  machinesOf(operation: number): readonly number[] {
    const { optionStart, optionMachine } = this.instance.operations;
    const [from, to] = [optionStart[operation], optionStart[operation + 1]];
    let machines = optionMachine[from] === ANY_MACHINE ? this.allMachines : [optionMachine[from]];
    if (to > from + 1) machines = Array.from(optionMachine.subarray(from, to));
    const job = this.owners[operation];
    const pinned = operation === this.firstOf(job) ? this.instance.jobs.pinMachine[job] : NONE;
    return pinned === NONE ? machines : machines.filter((machine) => machine === pinned);
  }

  /** The machine must be one of the operation's. */
  durationOn(operation: number, machine: number): number {
    const { optionStart, optionMachine, optionDuration } = this.instance.operations;
    let option = optionStart[operation];
    while (optionMachine[option] !== machine && optionMachine[option] !== ANY_MACHINE) option++;
    return optionDuration[option];
  }

  shortestDuration(operation: number): number {
    const { optionStart, optionDuration } = this.instance.operations;
    let shortest = Infinity;
    for (let option = optionStart[operation]; option < optionStart[operation + 1]; option++) {
      shortest = Math.min(shortest, optionDuration[option]);
    }
    return shortest;
  }

  /** The start that a pin fixes, or NaN. */
  pinnedStart(operation: number): number {
    const job = this.owners[operation];
    return operation === this.firstOf(job) ? this.instance.jobs.pinStart[job] : NaN;
  }

  /** The earliest start that the job itself allows. */
  releaseOf(operation: number): number {
    return Math.max(this.instance.jobs.release[this.owners[operation]], this.pinnedStart(operation) || 0);
  }

  /** The ticks that must fit before the next break. */
  unbroken(operation: number, duration: number): number {
    return this.instance.jobs.pausable[this.owners[operation]] ? 0 : duration;
  }

  /** `previous` is NONE for the machine's first operation. */
  setup(kind: "times" | "costs", machine: number, previous: number, operation: number): number {
    const { setups, jobs, machines } = this.instance;
    const from = previous === NONE ? machines[machine].initialClass : jobs.setupClass[this.owners[previous]];
    const to = jobs.setupClass[this.owners[operation]];
    const table = from >= 0 ? setups[kind] : kind === "times" ? setups.initialTimes : setups.initialCosts;
    return table.length === 0 ? 0 : table[Math.max(0, from) * setups.classCount + to];
  }

  /** Whether the two would be read in the other order if they shared an instant. */
  isReversedTie(machine: number, previous: number, operation: number): boolean {
    if (!this.tiesMatter || previous < operation) return false;
    return this.durationOn(previous, machine) === 0 && this.durationOn(operation, machine) === 0;
  }

  /** The least working time between the end of `previous` and the start of `operation`. */
  gap(machine: number, previous: number, operation: number): number {
    const time = this.setup("times", machine, previous, operation);
    return time === 0 && this.instance.idle && this.isReversedTie(machine, previous, operation) ? 1 : time;
  }
}
