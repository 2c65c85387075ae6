import binary from "#binaries/job-shop";
import { Kernel, type Pointer, type RuntimeExports } from "./kernel.ts";

/** By operation. A rejected one has the lane -1, and the first of a lane the previous -1. */
export interface Layout {
  lanes: Int32Array;
  previous: Int32Array;
  starts: Float64Array;
}

/** What a job shop is whatever its machine orders. */
export interface FixedNetwork {
  machineCount: number;
  /** Each head starts after its tail has ended, or after its release where the tail is -1. */
  tails: Int32Array;
  heads: Int32Array;
  releases: Float64Array;
  /**
   * Convex costs of the ends as pairs of a time and the slope from then on. Operation o has the pairs from
   * `pieceStart[o]` on: the first at -Infinity, and after the last, which does not fall, one at Infinity. Sums of
   * slopes must be exact.
   */
  pieceStart: Int32Array;
  pieces: Float64Array;
}

/** By position in a topological order. A gap follows the machine's previous end, or time 0. */
export interface MachineOrders {
  operations: Int32Array;
  lanes: Int32Array;
  durations: Float64Array;
  gaps: Float64Array;
}

/** What a search may change, and what that costs. Durations are above 0. */
export interface Choices {
  operationStart: Int32Array;
  optionStart: Int32Array;
  optionMachine: Int32Array;
  optionDuration: Float64Array;
  /** Where a row of the setup tables begins: for each operation, and then for each machine's first setup. */
  setupRows: Int32Array;
  /** By job. */
  setupClasses: Int32Array;
  /** Empty if all are 0. */
  setupTimes: Float64Array;
  setupCosts: Float64Array;
  availableFrom: Float64Array;
}

type Numbers = (...values: number[]) => void;

interface Exports extends RuntimeExports {
  defineNetwork: Numbers;
  defineChoices: Numbers;
  loadOrder: Numbers;
  readLayout: Numbers;
  beginSearch: Numbers;
  seedRandom: Numbers;
  slopesChanged(): void;
  timeOrder(): number;
  retime(): number;
  pathCount(): number;
  randomShare(): number;
  anneal(nanoseconds: number, temperature: number): number;
  takeMoves(): number;
  meanPressure(): number;
}

export class JobShopKernel {
  /** The calls that pass only numbers. They are documented in assembly/job-shop. */
  readonly calls: Pick<
    Exports,
    "timeOrder" | "retime" | "pathCount" | "randomShare" | "anneal" | "takeMoves" | "meanPressure"
  >;
  readonly #kernel = new Kernel<Exports>(binary);
  readonly #count: number;
  readonly #pieces: Pointer;
  readonly #order: Pointer[];
  readonly #layout: Pointer[];

  constructor({ machineCount, tails, heads, releases, pieceStart, pieces }: FixedNetwork) {
    const kernel = this.#kernel;
    const { exports } = kernel;
    const count = releases.length;
    this.#pieces = kernel.putFloats(pieces);
    const integers = [tails, heads, pieceStart].map((column) => kernel.putIntegers(column));
    exports.defineNetwork(machineCount, ...integers, this.#pieces, kernel.putFloats(releases));
    const columns = (): Pointer[] => [exports.newIntegers(count), exports.newIntegers(count), exports.newFloats(count)];
    this.#order = [...columns(), exports.newFloats(count)];
    this.#layout = columns();
    this.#count = count;
    this.calls = exports;
  }

  /** Then call `timeOrder` until it is done. */
  load({ operations, lanes, durations, gaps }: MachineOrders): void {
    const [kernel, count, order] = [this.#kernel, this.#count, this.#order];
    kernel.integers(order[0], count).set(operations);
    kernel.integers(order[1], count).set(lanes);
    kernel.floats(order[2], count).set(durations);
    kernel.floats(order[3], count).set(gaps);
    kernel.exports.loadOrder(...order);
  }

  /** The same times with other slopes. Then call `retime` until it is done, or `load`. */
  setPieces(pieces: Float64Array): void {
    this.#kernel.floats(this.#pieces, pieces.length).set(pieces);
    this.#kernel.exports.slopesChanged();
  }

  /** The present schedule. It replaces the best. */
  layout(): Layout {
    this.#kernel.exports.readLayout(...this.#layout);
    return this.best();
  }

  allow(choices: Choices, seed: number, stream: number): void {
    const kernel = this.#kernel;
    const { operationStart, optionStart, optionMachine, setupRows, setupClasses } = choices;
    const floats = [choices.optionDuration, choices.setupTimes, choices.setupCosts, choices.availableFrom];
    kernel.exports.defineChoices(
      ...[operationStart, optionStart, optionMachine, setupRows, setupClasses].map((own) => kernel.putIntegers(own)),
      ...floats.map((column) => kernel.putFloats(column)),
    );
    kernel.exports.seedRandom(seed, stream);
  }

  /** From the order that has just been timed, which has this cost. */
  beginSearch(cost: number): void {
    this.#kernel.exports.beginSearch(cost, ...this.#layout);
  }

  /** The best schedule since `beginSearch`. */
  best(): Layout {
    const [kernel, count, [lanes, previous, starts]] = [this.#kernel, this.#count, this.#layout];
    return {
      lanes: kernel.integers(lanes, count).slice(),
      previous: kernel.integers(previous, count).slice(),
      starts: kernel.floats(starts, count).slice(),
    };
  }

  endStep(): number {
    return this.#kernel.endStep();
  }
}
