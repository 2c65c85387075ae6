import binary from "#binaries/plant";
import type { Pointer } from "./kernel.ts";
import { type MachineExports, MachineKernel, type OneMachine } from "./one-machine.ts";

/** A problem with any features. `terms` holds its jobs, links and setups; the durations there are not read. */
export interface Shop {
  terms: OneMachine;
  factoryCount: number;
  hasCommonOrder: boolean;
  tiesMatter: boolean;
  quoteWeight: number | null;
  jobs: { operationStart: Int32Array; pinMachine: Int32Array; pinStart: Float64Array; pausable: Uint8Array };
  operations: {
    optionStart: Int32Array;
    optionMachine: Int32Array;
    optionDuration: Float64Array;
    dues: Pick<OneMachine["jobs"], "dueFrom" | "dueTo" | "earlyWeight" | "tardyWeight"> | null;
  };
  machines: { availableFrom: number; initialClass: number }[];
  calendars: { from: Float64Array; to: Float64Array }[];
}

/** By operation. A rejected one has the lane -1, and the first of a lane the previous -1. */
export interface Layout {
  lanes: Int32Array;
  previous: Int32Array;
  starts: Float64Array;
}

type Numbers = (...values: (number | boolean)[]) => void;

/** What both kernels for several machines have. */
export interface ShopExports extends MachineExports {
  newCalendar(from: Pointer, to: Pointer): Pointer;
  defineMachine(machine: number, calendar: Pointer, availableFrom: number, setupRow: number): void;
}

/** Machines with the same breaks share a calendar. */
export function defineMachines(kernel: MachineKernel<ShopExports>, { terms, machines, calendars }: Shop): void {
  const { exports } = kernel;
  const rowPerClass = terms.setups.times.length + terms.setups.costs.length > 0;
  const known = new Map<string, Pointer>();
  machines.forEach(({ availableFrom, initialClass }, machine) => {
    const { from, to } = calendars[machine];
    const key = `${from} ${to}`;
    const calendar = known.get(key) ?? exports.newCalendar(kernel.putFloats(from), kernel.putFloats(to));
    known.set(key, calendar);
    exports.defineMachine(machine, calendar, availableFrom, Math.min(initialClass + 1, rowPerClass ? Infinity : 1));
  });
}

interface Exports extends ShopExports {
  defineShop: Numbers;
  defineOperationDue: Numbers;
  loadSchedule: Numbers;
  seedRandom(seed: number, stream: number): void;
  randomShare(): number;
  setObjective(overrunWeight: number, levelShare: number): void;
  measureRoughness(): number;
  anneal(nanoseconds: number, temperature: number): void;
  recordIfBest(): number;
  bestCost(): number;
  bestOverrun(): number;
  bestLanes(): Pointer;
  bestStarts(): Pointer;
  bestPrevious(): Pointer;
}

type Calls =
  "randomShare" | "setObjective" | "measureRoughness" | "anneal" | "recordIfBest" | "bestCost" | "bestOverrun";

/** Annealing on timed schedules. It holds a present schedule and the best since the last `load`. */
export class PlantSearcher {
  /** The calls that pass only numbers. They are documented in assembly/plant/annealing.ts. */
  readonly calls: Pick<Exports, Calls>;
  readonly #kernel: MachineKernel<Exports>;
  readonly #count: number;
  readonly #quoteWeight: number;
  readonly #loaded: [order: Pointer, lanes: Pointer, starts: Pointer];

  constructor(shop: Shop, seed: number, stream: number) {
    const { terms, jobs, operations, machines } = shop;
    const kernel = new MachineKernel<Exports>(binary, terms);
    const { exports } = kernel;
    const integers = [jobs.operationStart, operations.optionStart, operations.optionMachine, jobs.pinMachine];
    exports.defineShop(
      machines.length,
      shop.factoryCount,
      shop.hasCommonOrder,
      shop.tiesMatter,
      ...[...integers, Int32Array.from(jobs.pausable)].map((column) => kernel.putIntegers(column)),
      ...[operations.optionDuration, jobs.pinStart].map((column) => kernel.putFloats(column)),
    );
    defineMachines(kernel, shop);
    const { dues } = operations;
    dues?.earlyWeight.forEach((earlyWeight, index) => {
      if (earlyWeight + dues.tardyWeight[index] === 0) return;
      exports.defineOperationDue(index, dues.dueFrom[index], dues.dueTo[index], earlyWeight, dues.tardyWeight[index]);
    });
    exports.seedRandom(seed, stream);
    this.#kernel = kernel;
    this.calls = exports;
    this.#count = jobs.operationStart[terms.jobCount];
    this.#quoteWeight = shop.quoteWeight ?? -1;
    this.#loaded = [exports.newIntegers(this.#count), exports.newIntegers(this.#count), exports.newFloats(this.#count)];
  }

  /** The operations are in topological order, and may miss deadlines and pins. `due` is a whole tick. */
  load(schedule: { operations: Int32Array; lanes: Int32Array; starts: Float64Array }, due: number): void {
    const kernel = this.#kernel;
    const [order, lanes, starts] = this.#loaded;
    const runs = new Uint8Array(this.#count);
    for (const operation of schedule.operations) runs[operation] = 1;
    const size = schedule.operations.length;
    kernel.integers(order, size).set(schedule.operations);
    kernel.integers(order, this.#count).set(
      Int32Array.from(runs.keys()).filter((operation) => !runs[operation]),
      size,
    );
    kernel.integers(lanes, size).set(schedule.lanes);
    kernel.floats(starts, size).set(schedule.starts);
    kernel.exports.loadSchedule(order, lanes, starts, size, due, this.#quoteWeight);
  }

  best(): Layout {
    const kernel = this.#kernel;
    return {
      lanes: kernel.integers(kernel.exports.bestLanes(), this.#count).slice(),
      previous: kernel.integers(kernel.exports.bestPrevious(), this.#count).slice(),
      starts: kernel.floats(kernel.exports.bestStarts(), this.#count).slice(),
    };
  }

  endStep(): number {
    return this.#kernel.endStep();
  }
}
