// The tables seen operation by operation, for what decides times. A lane is one machine of one factory.
import { Calendar, calendarOf } from "./calendar.ts";
import { ownersOf } from "./costs.ts";
import { ANY_MACHINE, type Tables } from "./instance.ts";
import { tablesOf } from "./tables.ts";
import type { ValidProblem } from "./validate.ts";

export const NONE = -1;

const floors = new WeakMap<ValidProblem, ShopFloor>();

/** It takes a problem that `compile` refuses for its past, and keeps the breaks before time 0. */
export function floorOf(valid: ValidProblem): ShopFloor {
  let floor = floors.get(valid);
  if (!floor) {
    const calendars = valid.machines.map(({ breaks }) => calendarOf(valid.grid, breaks));
    floor = new ShopFloor(tablesOf(valid), calendars);
    floors.set(valid, floor);
  }
  return floor;
}

export class ShopFloor {
  readonly operationCount: number;
  readonly machineCount: number;
  readonly laneCount: number;
  /** The job of each operation. */
  readonly owners: Int32Array;
  private readonly allMachines: number[];

  /** `calendars` go by machine. */
  constructor(
    readonly tables: Tables,
    readonly calendars = tables.machines.map(({ breaks }) => new Calendar(breaks)),
  ) {
    this.owners = ownersOf(tables);
    this.operationCount = this.owners.length;
    this.machineCount = tables.machines.length;
    this.laneCount = this.machineCount * tables.factoryCount;
    this.allMachines = Array.from(tables.machines.keys());
  }

  firstOf(job: number): number {
    return this.tables.jobs.operationStart[job];
  }

  lastOf(job: number): number {
    return this.tables.jobs.operationStart[job + 1] - 1;
  }

  /** The number of the job's operations. */
  lengthOf(job: number): number {
    return this.firstOf(job + 1) - this.firstOf(job);
  }

  predecessorsOf(job: number): Int32Array {
    const { predecessors, predecessorStart } = this.tables.jobs;
    return predecessors.subarray(predecessorStart[job], predecessorStart[job + 1]);
  }

  /** The machines that the operation and its job's pin allow. */
  machinesOf(operation: number): readonly number[] {
    const { optionStart, optionMachine } = this.tables.operations;
    const [from, to] = [optionStart[operation], optionStart[operation + 1]];
    let machines = optionMachine[from] === ANY_MACHINE ? this.allMachines : [optionMachine[from]];
    if (to > from + 1) machines = Array.from(optionMachine.subarray(from, to));
    const job = this.owners[operation];
    const pinned = operation === this.firstOf(job) ? this.tables.jobs.pinMachine[job] : NONE;
    return pinned === NONE ? machines : machines.filter((machine) => machine === pinned);
  }

  /** The machine must be one of the operation's. */
  durationOn(operation: number, machine: number): number {
    const { optionStart, optionMachine, optionDuration } = this.tables.operations;
    let option = optionStart[operation];
    while (optionMachine[option] !== machine && optionMachine[option] !== ANY_MACHINE) option++;
    return optionDuration[option];
  }

  /** Of the job's operation number `step`. Undefined if the lane cannot take it. */
  durationOfStep(job: number, step: number, lane: number): number | undefined {
    const { optionStart, optionMachine, optionDuration } = this.tables.operations;
    const [operation, machine] = [this.firstOf(job) + step, lane % this.machineCount];
    const pinned = step === 0 ? this.tables.jobs.pinMachine[job] : NONE;
    if (pinned !== NONE && pinned !== machine) return undefined;
    for (let option = optionStart[operation]; option < optionStart[operation + 1]; option++) {
      if (optionMachine[option] === machine || optionMachine[option] === ANY_MACHINE) return optionDuration[option];
    }
    return undefined;
  }

  shortestDuration(operation: number): number {
    const { optionStart, optionDuration } = this.tables.operations;
    let shortest = Infinity;
    for (let option = optionStart[operation]; option < optionStart[operation + 1]; option++) {
      shortest = Math.min(shortest, optionDuration[option]);
    }
    return shortest;
  }

  /** The start that a pin fixes, or NaN. */
  pinnedStart(operation: number): number {
    const job = this.owners[operation];
    return operation === this.firstOf(job) ? this.tables.jobs.pinStart[job] : NaN;
  }

  /** The earliest start that the job itself allows. */
  releaseOf(operation: number): number {
    return Math.max(this.tables.jobs.release[this.owners[operation]], this.pinnedStart(operation) || 0);
  }

  /** The ticks that must fit before the next break. */
  unbroken(operation: number, duration: number): number {
    return this.tables.jobs.pausable[this.owners[operation]] ? 0 : duration;
  }

  /** `previous` is NONE for the machine's first operation. */
  setup(kind: "times" | "costs", machine: number, previous: number, operation: number): number {
    const { setups, jobs, machines } = this.tables;
    const from = previous === NONE ? machines[machine].initialClass : jobs.setupClass[this.owners[previous]];
    const to = jobs.setupClass[this.owners[operation]];
    const table = from >= 0 ? setups[kind] : kind === "times" ? setups.initialTimes : setups.initialCosts;
    return table.length === 0 ? 0 : table[Math.max(0, from) * setups.classCount + to];
  }

  /** The least working time between the end of `previous` and the start of `operation`. */
  gap(machine: number, previous: number, operation: number): number {
    return this.setup("times", machine, previous, operation);
  }
}
