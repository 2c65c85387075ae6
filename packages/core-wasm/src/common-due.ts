import binary from "#binaries/common-due";
import { Kernel, type Pointer, type RuntimeExports } from "./kernel.ts";

/** Jobs with a common due window: see `Batch` in assembly/common-due/batch.ts. */
export interface Batch {
  duration: Float64Array;
  earlyWeight: Float64Array;
  tardyWeight: Float64Array;
  earlyOrder: Int32Array;
  withinOrder: Int32Array;
  tardyOrder: Int32Array;
  opens: number;
  closes: number;
  latestStart: number;
}

/** All jobs back to back. */
export interface Block {
  order: Int32Array;
  start: number;
}

/** For each job that the prices leave open, the mask of its roles and its multiplier. */
export interface CoreState {
  masks: Int32Array;
  multipliers: Float64Array;
}

interface Exports extends RuntimeExports {
  defineBatch(...values: number[]): void;
  seedRandom(seed: number, stream: number): void;
  beginSides(): void;
  sweepSides(): number;
  annealSides(moves: number, temperature: number): void;
  chooseLively(): number;
  bestSidesCost(): number;
  followPrices(share: number): number;
  takeSides(order: Pointer, best: boolean): number;

  beginPricing(ends: Pointer): void;
  advancePricing(): number;
  priceBound(): number;
  chooseCore(slack: number): number;
  beginCore(start: number): void;
  advanceCore(): number;
  beginRoot(): number;
  beginNode(isRoot: boolean): number;
  findPath(cutoff: number): number;
  moveMultipliers(target: number, share: number): void;
  pruneNode(cutoff: number): number;
  useBestMultipliers(): void;
  nodeBound(): number;
  mostDisputed(): number;
  takePath(order: Pointer): number;
  coreMasks(): Pointer;
  coreMultipliers(): Pointer;
}

type SearchCalls = "sweepSides" | "annealSides" | "followPrices" | "chooseLively" | "bestSidesCost";
type PricingCalls = "advancePricing" | "priceBound" | "beginCore" | "advanceCore" | "beginRoot";
type NodeCalls = "moveMultipliers" | "pruneNode" | "useBestMultipliers" | "nodeBound";

const OUTCOMES = ["open", "closed", "solved"] as const;

/** The search over sides, the prices of time and the nodes of the proof. It holds one set of prices at a time. */
export class VShapes {
  /** The calls that pass only numbers. They are documented in assembly/common-due. */
  readonly calls: Pick<Exports, SearchCalls | PricingCalls | NodeCalls>;
  readonly #kernel: Kernel<Exports>;
  readonly #jobCount: number;
  readonly #order: Pointer;
  readonly #ends: Pointer;
  #coreSize = 0;

  constructor(batch: Batch, seed: number, stream: number) {
    const kernel = new Kernel<Exports>(binary);
    const { exports } = kernel;
    exports.defineBatch(
      ...[batch.duration, batch.earlyWeight, batch.tardyWeight].map((column) => kernel.putFloats(column)),
      ...[batch.earlyOrder, batch.withinOrder, batch.tardyOrder].map((order) => kernel.putIntegers(order)),
      batch.opens,
      batch.closes,
      batch.latestStart,
    );
    exports.seedRandom(seed, stream);
    this.#kernel = kernel;
    this.calls = exports;
    this.#jobCount = batch.duration.length;
    this.#order = exports.newIntegers(this.#jobCount);
    this.#ends = exports.newFloats(this.#jobCount);
  }

  beginSearch(): void {
    this.#kernel.exports.beginSides();
  }

  searchBlock(which: "best" | "present"): Block {
    return this.#block(this.#kernel.exports.takeSides(this.#order, which === "best"));
  }

  /** `ends` is by job. */
  beginPricing(ends: Float64Array): void {
    this.#kernel.floats(this.#ends, this.#jobCount).set(ends);
    this.#kernel.exports.beginPricing(this.#ends);
  }

  /** Returns the number of jobs with more than one role in the schedules within `slack` of the price bound. */
  chooseCore(slack: number): number {
    this.#coreSize = this.#kernel.exports.chooseCore(slack);
    return this.#coreSize;
  }

  /** Without a state, the root. Returns false if the node is empty. */
  beginNode(state?: CoreState): boolean {
    if (state) {
      const { masks, multipliers } = this.#core();
      masks.set(state.masks);
      multipliers.set(state.multipliers);
    }
    return this.#kernel.exports.beginNode(!state) !== 0;
  }

  findPath(cutoff: number): (typeof OUTCOMES)[number] {
    return OUTCOMES[this.#kernel.exports.findPath(cutoff)];
  }

  /** The schedule of a solved node. */
  pathBlock(): Block {
    return this.#block(this.#kernel.exports.takePath(this.#order));
  }

  /** Two states that share the node's schedules: a disputed job has a role, or has not. None if no job is open. */
  split(): CoreState[] {
    const choice = this.#kernel.exports.mostDisputed();
    if (choice < 0) return [];
    const [job, role] = [choice >> 2, 1 << (choice & 3)];
    const { masks, multipliers } = this.#core();
    const kept = multipliers.slice();
    return [role, ~role].map((allowed) => ({ masks: masks.with(job, masks[job] & allowed), multipliers: kept }));
  }

  endStep(): number {
    return this.#kernel.endStep();
  }

  #core(): CoreState {
    const { exports } = this.#kernel;
    return {
      masks: this.#kernel.integers(exports.coreMasks(), this.#coreSize),
      multipliers: this.#kernel.floats(exports.coreMultipliers(), this.#coreSize),
    };
  }

  #block(start: number): Block {
    return { order: this.#kernel.integers(this.#order, this.#jobCount).slice(), start };
  }
}
