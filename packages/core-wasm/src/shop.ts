import binary from "#binaries/shop";
import type { instantiate } from "#declarations/shop";
import { Kernel, type Pointer, type RuntimeExports } from "./kernel.ts";
import type { ShopModel } from "./shop-model.ts";

export type { CalendarColumns, ShopModel, TermColumns } from "./shop-model.ts";

type Exports = Awaited<ReturnType<typeof instantiate>> & RuntimeExports;

/** The search's objective is the cost with these changes. They are explained in assembly/shop/timetable/energy.ts. */
export interface Objective {
  overrunPrice: number;
  busyPrice: number;
  level: number;
  countGuidance: number;
}

/** The dispatcher takes the waiting operation with the lowest score. Times are in strides. */
export interface DispatchRule {
  /** An operation is due this many times the work that follows it before its job. */
  lead: number;
  /** What a stride adds to the score: of slack, of changeover or a slower mode, and of waiting for the operation. */
  slackRate: number;
  setupRate: number;
  idleRate: number;
  /** In choosing the operation's machine, what the time that it takes there counts beside its end. */
  wasteWeight: number;
  /** The factors of the logarithms of the job's remaining work, the operation's own, and the weight. */
  restPower: number;
  ownPower: number;
  weightPower: number;
  /** An operation whose cost falls may end this long before that stops, if its duration and its weight are the mean. */
  haste: number;
  /** New jobs are held back while this many operations a machine are waiting. */
  queueLength: number;
}

/** The operations that run, in an order that respects every machine and arc, and the machine and times of each entry. */
export interface Entries {
  operations: Int32Array;
  machines: Int32Array;
  starts: Float64Array;
  ends: Float64Array;
}

const REJECTED = -1;
const FILLING = ["unfinished", "done", "failed"] as const;

/** A plan in the kernel's memory, where it stays as long as the kernel does. */
export class Solution {
  readonly #kernel: Kernel<Exports>;
  readonly #size: number;
  readonly #address: Pointer;

  constructor(kernel: Kernel<Exports>, size: number) {
    this.#kernel = kernel;
    this.#size = size;
    this.#address = kernel.exports.newSolution();
  }

  static addressOf(solution: Solution): Pointer {
    return solution.#address;
  }

  get cost(): number {
    return this.#kernel.exports.costOf(this.#address);
  }

  /** The ticks by which it misses windows; Infinity while it holds no plan. */
  get overrun(): number {
    return this.#kernel.exports.overrunOf(this.#address);
  }

  /** The most that one job pays. */
  get worst(): number {
    return this.#kernel.exports.worstOf(this.#address);
  }

  beats(other: Solution): boolean {
    return this.overrun < other.overrun || (this.overrun === other.overrun && this.cost < other.cost);
  }

  /** Makes it worse than any other. */
  forget(): void {
    this.#kernel.exports.forget(this.#address);
  }

  copyFrom(other: Solution): void {
    this.#kernel.exports.copy(this.#address, other.#address);
  }

  /** Becomes a plan `share` of the way from one to the other, and each job up to `spread` from that. It has no cost. */
  blend(one: Solution, other: Solution, share: number, spread: number): void {
    this.#kernel.exports.blendInto(this.#address, one.#address, other.#address, share, spread);
  }

  distanceTo(other: Solution): number {
    return this.#kernel.exports.distanceOf(this.#address, other.#address);
  }

  /** Sets the quoted date, a whole tick. The cost is not recounted. */
  quote(date: number): void {
    this.#kernel.exports.setDate(this.#address, date);
  }

  read(): Entries {
    const { order, machines, starts, ends } = this.#columns();
    const operations = order.filter((operation) => machines[operation] !== REJECTED);
    const entries = {
      operations,
      machines: new Int32Array(operations.length),
      starts: new Float64Array(operations.length),
      ends: new Float64Array(operations.length),
    };
    operations.forEach((operation, entry) => {
      entries.machines[entry] = machines[operation];
      entries.starts[entry] = starts[operation];
      entries.ends[entry] = ends[operation];
    });
    return entries;
  }

  /** The entries may come in any order. It has no cost until the graph has been loaded with it and stored. */
  write(entries: Entries): void {
    const { machines, starts, ends } = this.#columns();
    machines.fill(REJECTED);
    entries.operations.forEach((operation, entry) => {
      machines[operation] = entries.machines[entry];
      starts[operation] = entries.starts[entry];
      ends[operation] = entries.ends[entry];
    });
    this.#kernel.exports.orderByTime(this.#address);
    this.forget();
  }

  #columns(): Omit<Entries, "operations"> & { order: Int32Array } {
    const [kernel, address, size] = [this.#kernel, this.#address, this.#size];
    return {
      order: kernel.integers(kernel.exports.orderOf(address), size),
      machines: kernel.integers(kernel.exports.machinesOf(address), size),
      starts: kernel.floats(kernel.exports.startsOf(address), size),
      ends: kernel.floats(kernel.exports.endsOf(address), size),
    };
  }
}

const { addressOf } = Solution;

/** The shop engine: one timetable with its graph, the tabu search's paths, and any number of solutions. */
export class ShopKernel {
  /** The mean duration, and about what a tick of working time's delay costs a late job. */
  readonly stride: number;
  readonly meanWeight: number;
  readonly #kernel = new Kernel<Exports>(binary);
  readonly #exports = this.#kernel.exports;
  readonly #operationCount: number;

  constructor(model: ShopModel, seed: number, stream: number) {
    const [kernel, exports] = [this.#kernel, this.#exports];
    kernel.putColumns(model, exports);
    exports.seedRandom(seed, stream);
    exports.defineShop();
    this.stride = exports.stride();
    this.meanWeight = exports.meanWeight() * exports.stretch();
    this.#operationCount = model.operationRelease.length;
  }

  newSolution(): Solution {
    return new Solution(this.#kernel, this.#operationCount);
  }

  randomShare(): number {
    return this.#exports.randomShare();
  }

  /** It holds from the next plan that is built or loaded, or the next `beginAnnealing`. */
  setObjective({ overrunPrice, busyPrice, level, countGuidance }: Objective): void {
    this.#exports.setObjective(overrunPrice, busyPrice, level, countGuidance);
  }

  /** Gives each job a random priority of up to `spread`, which the dispatcher adds to its scores. */
  scramblePriorities(spread: number): void {
    this.#exports.scramblePriorities(spread);
  }

  /** Not under a common job order. */
  beginDispatch(rule: DispatchRule): void {
    const { lead, slackRate, setupRate, idleRate, wasteWeight, restPower, ownPower, weightPower } = rule;
    const { haste, queueLength } = rule;
    this.#exports.setRule(
      lead,
      slackRate,
      setupRate,
      idleRate,
      wasteWeight,
      restPower,
      ownPower,
      weightPower,
      haste,
      queueLength,
    );
    this.#exports.beginDispatch();
  }

  /** Goes on for a step. True once the timetable is full. */
  dispatch(): boolean {
    return Boolean(this.#exports.dispatchOn());
  }

  /**
   * Fills the timetable job by job, in the order of the starts that `lead` times their work asks for, each up to `noise`
   * strides later. `queue` is overwritten with that order.
   */
  beginFilling(queue: Solution, lead: number, noise: number): void {
    this.#exports.startFilling(addressOf(queue), lead, noise);
  }

  /** Goes on for a step. It fails if it finds no common job order. */
  fill(queue: Solution): (typeof FILLING)[number] {
    return FILLING[this.#exports.continueFilling(addressOf(queue))];
  }

  /** The cost of the timetable, plus the price of the ticks by which it misses windows. */
  judge(): number {
    return this.#exports.judge();
  }

  /** Makes the graph of what dispatching or filling has left in the timetable. False if it has a cycle. */
  settle(): boolean {
    return Boolean(this.#exports.settle());
  }

  load(solution: Solution): void {
    this.#exports.loadGraph(addressOf(solution));
  }

  /** Stores the graph in `best` if it is better. Returns the ticks by which the graph misses windows. */
  store(best: Solution): number {
    this.#exports.storeIfBetter(addressOf(best));
    return this.#exports.presentOverrun();
  }

  beginAnnealing(): void {
    this.#exports.startAnnealing();
  }

  /** Anneals the graph for about this work, and stores its new lows in `best` if they are better. */
  anneal(best: Solution, work: number, temperature: number): void {
    this.#exports.continueAnnealing(addressOf(best), 1e6 * work, temperature);
  }

  /** Hands the graph over to the timetable's search. `settle` makes a graph of it again. */
  beginRecreating(): void {
    this.#exports.startRecreating();
  }

  /** Chooses a window of this many operations at a random time. */
  openWindow(size: number): void {
    this.#exports.startWindow(size);
  }

  /** As `anneal`, by ruin and recreate in the open window. */
  recreate(best: Solution, work: number, temperature: number): void {
    this.#exports.continueWindow(addressOf(best), 1e6 * work, temperature);
  }

  closeWindow(best: Solution): void {
    this.#exports.endWindow(addressOf(best));
  }

  /** Raises the price of each window that is missed now, and lowers the others. It holds as `setObjective` does. */
  adaptStrictness(): void {
    this.#exports.adaptStrictness();
  }

  takeMoveCount(): number {
    return this.#exports.takeMoveCount();
  }

  beginTabu(start: Solution): void {
    this.#exports.startTabu(addressOf(start));
  }

  /**
   * Goes on for about this work. `best` gets the machines and order of each new low, but neither times nor cost.
   * Returns the iterations since the last low, and those in all.
   */
  searchTabu(best: Solution, work: number): { stalled: number; iterations: number } {
    const stalled = this.#exports.continueTabu(addressOf(best), 1e6 * work);
    return { stalled, iterations: this.#exports.tabuIterations() };
  }

  endStep(): number {
    return this.#kernel.endStep();
  }
}
