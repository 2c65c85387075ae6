import binary from "#binaries/board";
import type { instantiate } from "#declarations/board";
import type { BoardModel } from "./board-model.ts";
import { Kernel, type Pointer, type RuntimeExports } from "./kernel.ts";

export type { BoardModel } from "./board-model.ts";

type Exports = Awaited<ReturnType<typeof instantiate>> & RuntimeExports;

/** What the search's energy has beyond the cost. They are explained in assembly/board/bookings/totals.ts. */
export interface Objective {
  violationPrice: number;
  busyPrice: number;
  costLevel: number;
  completionLevel: number;
  /** These two are explained in assembly/board/model/homes.ts. */
  awayPrice: number;
  firmness: number;
}

/** How a first plan is built. The prices are for a tick, and explained in assembly/board/repair/choose.ts. */
export interface BuildRule {
  /** A step is due this many times the work that follows it before its job, and up to `noise` strides later. */
  lead: number;
  noise: number;
  /** Jobs of one family that are wanted within this many strides are put one after the other. */
  campaign: number;
  /** In strides. */
  impatience: number;
  delayPrice: number;
  busyPrice: number;
  hastePrice: number;
}

/** By step. Of a batch, one step has the changeover. */
export interface Bookings {
  /** Positions among the step's own modes; -1 for a rejected step. */
  modes: Int32Array;
  starts: Float64Array;
  ends: Float64Array;
  /** NaN for a changeover that takes no time, or whose time is open because it needs nothing. */
  setupStarts: Float64Array;
  remounts: Int32Array;
}

/** A plan in the kernel's memory, where it stays as long as the kernel does. */
export class Plan {
  readonly #kernel: Kernel<Exports>;
  readonly #size: number;
  readonly #address: Pointer;

  constructor(kernel: Kernel<Exports>, size: number) {
    this.#kernel = kernel;
    this.#size = size;
    this.#address = kernel.exports.newSolution();
  }

  static addressOf(plan: Plan): Pointer {
    return plan.#address;
  }

  /** It may carry the rounding of many moves. */
  get cost(): number {
    return this.#kernel.exports.costOf(this.#address);
  }

  /** O(steps). */
  exactCost(): number {
    return this.#kernel.exports.exactCostOf(this.#address);
  }

  /** The ticks by which it misses deadlines, pins and longest waits; Infinity while it holds no plan. */
  get violation(): number {
    return this.#kernel.exports.violationOf(this.#address);
  }

  /** The number of steps that start at another time. */
  distanceTo(other: Plan): number {
    return this.#kernel.exports.distance(this.#address, other.#address);
  }

  /** Views that hold until the next call into the kernel. What is written there has no cost until it is loaded. */
  bookings(): Bookings {
    const [kernel, address, size] = [this.#kernel, this.#address, this.#size];
    return {
      modes: kernel.integers(kernel.exports.modesOf(address), size),
      starts: kernel.floats(kernel.exports.startsOf(address), size),
      ends: kernel.floats(kernel.exports.endsOf(address), size),
      setupStarts: kernel.floats(kernel.exports.setupStartsOf(address), size),
      remounts: kernel.integers(kernel.exports.remountsOf(address), size),
    };
  }
}

const { addressOf } = Plan;

/** The board: one plan at fixed times with what it leaves free of each resource, and the searches on it. */
export class BoardKernel {
  /** The best that the board has held when `keepIfBest` was called, or during annealing. */
  readonly best: Plan;
  readonly #kernel = new Kernel<Exports>(binary);
  readonly #exports = this.#kernel.exports;
  readonly #stepCount: number;

  constructor(model: BoardModel, seed: number, stream: number) {
    this.#kernel.putColumns(model, this.#exports);
    this.#exports.seedRandom(seed, stream);
    this.#exports.definePlant();
    this.#stepCount = model.stepRelease.length;
    this.best = this.newPlan();
  }

  newPlan(): Plan {
    return new Plan(this.#kernel, this.#stepCount);
  }

  randomShare(): number {
    return this.#exports.randomShare();
  }

  /** Of the plan on the board. `worst` is known under the maximum, and `makespan` if it has a price. */
  get cost(): number {
    return this.#exports.boardValue();
  }

  get violation(): number {
    return this.#exports.boardViolation();
  }

  get worst(): number {
    return this.#exports.boardWorst();
  }

  get makespan(): number {
    return this.#exports.boardMakespan();
  }

  /** O(steps). */
  setObjective({ violationPrice, busyPrice, costLevel, completionLevel, awayPrice, firmness }: Objective): void {
    this.#exports.setHoming(awayPrice, firmness);
    this.#exports.setObjective(violationPrice, busyPrice, costLevel, completionLevel);
  }

  /** The share of its working time, from its first run to its last, in which the station is busy. */
  loadOf(station: number): number {
    return this.#exports.loadOfStation(station);
  }

  /**
   * Puts the steps with homes on an empty board. One that no longer fits there is left out or, if it `shifts`, starts
   * later. Returns how many did not fit. The builder then has to fill in the rest.
   */
  putDown(shifts: boolean): number {
    return this.#exports.putDown(shifts);
  }

  /** The steps that have a start in `guide` keep their modes and their order there, and the others follow suit. */
  beginBuilding(
    { lead, noise, campaign, impatience, delayPrice, busyPrice, hastePrice }: BuildRule,
    { guide, fillsIn = false }: { guide?: Plan; fillsIn?: boolean } = {},
  ): void {
    this.#exports.startBuilding(
      lead,
      noise,
      campaign,
      impatience,
      delayPrice,
      busyPrice,
      hastePrice,
      guide ? addressOf(guide) : 0,
      fillsIn,
    );
  }

  beginBreeding(first: Plan, second: Plan, mutations: number): void {
    this.#exports.startBreeding(addressOf(first), addressOf(second), mutations);
  }

  /** Goes on with either for a step. True once the plan is whole. */
  build(): boolean {
    return Boolean(this.#exports.buildOn());
  }

  /** All runs go as late as they can at no cost. */
  justifyRight(): void {
    this.#exports.justifyRight();
  }

  /** All runs go as early as they want to. */
  justifyLeft(): void {
    this.#exports.justifyLeft();
  }

  /** Goes on for a step, and returns the number of moves tried. */
  anneal(temperature: number): number {
    this.#exports.annealOn(temperature, addressOf(this.best));
    return this.#exports.takeMoveCount();
  }

  keepIfBest(): void {
    this.#exports.keepIfBest(addressOf(this.best));
  }

  /** Not into `best`. */
  store(plan: Plan): void {
    this.#exports.storeInto(addressOf(plan));
  }

  load(plan: Plan): void {
    this.#exports.loadFrom(addressOf(plan));
  }

  endStep(): number {
    return this.#kernel.endStep();
  }
}
