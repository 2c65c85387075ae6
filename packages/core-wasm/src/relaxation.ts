import binary from "#binaries/relaxation";
import type { Pointer } from "./kernel.ts";
import { type OneMachine, type ProblemExports, ProblemKernel, type TimedOrder } from "./one-machine.ts";

/** The calls of assembly/modules/relaxation.ts that pass plain numbers. They are documented at their source. */
export interface RelaxationCalls {
  advancePrices(upperBound: number): number;
  priceBound(): number;
  pricePasses(): number;

  beginNetworks(): void;
  keepDenseMultipliers(jobsCouldDropOut: boolean, bound: number): void;
  layNetwork(upperBound: number, reach: number): number;
  beginDense(): number;
  advanceTable(): number;
  denseIsBound(): number;
  beginSparse(upperBound: number): void;
  advanceGraph(): number;
  switchToSparse(): void;
  beginSublimation(upperBound: number, depth: number): number;
  advanceRefinement(): number;

  findPath(upperBound: number): number;
  pathIsSchedule(): number;
  tuneMultipliers(upperBound: number): number;
  restartTuning(firstStepShare: number): void;
  useBestMultipliers(): void;
  pathBound(): number;
  tunedBound(): number;
  pruneNetwork(upperBound: number): void;
  propagateNetwork(firstJob: number): void;
  networkSize(): number;
  memoryExhausted(): number;
}

interface RelaxationExports extends ProblemExports, RelaxationCalls {
  setMemoryLimit(bytes: number): void;
  setDominanceRules(mask: number): void;
  beginPriceTuning(plan: Pointer): void;
  meanEnds(): Pointer;
  bestMultipliers(): Pointer;
  pathLength(): number;
  pathJobs(): Pointer;
  pathEnds(): Pointer;
}

/** In the order of the bits of `Rule` in assembly/relaxation/dominance.ts. */
export const DOMINANCE_RULES = ["swap", "wait before", "wait after", "postpone"] as const;

export type DominanceRule = (typeof DOMINANCE_RULES)[number];

/** Relaxations over time of a summed one-machine problem: prices of time, then a dense network, then a sparse one. */
export class Relaxation {
  readonly calls: RelaxationCalls;
  readonly #kernel: ProblemKernel<RelaxationExports>;
  readonly #jobCount: number;

  constructor(problem: OneMachine, memoryBytes: number, rules: readonly DominanceRule[] = DOMINANCE_RULES) {
    this.#kernel = new ProblemKernel(binary, problem);
    this.#jobCount = problem.jobCount;
    const { exports } = this.#kernel;
    exports.setMemoryLimit(memoryBytes);
    exports.setDominanceRules(rules.reduce((mask, rule) => mask | (1 << DOMINANCE_RULES.indexOf(rule)), 0));
    this.calls = exports;
  }

  /** Takes the first prices of time from a feasible order. */
  beginPrices(order: Int32Array): void {
    const { exports } = this.#kernel;
    exports.beginPriceTuning(exports.timeOrder(this.#kernel.putOrder(order), order.length, true));
  }

  /** For each job, a running mean of the ends that it has chosen under the prices. */
  meanEnds(): Float64Array {
    return this.#kernel.floats(this.#kernel.exports.meanEnds(), this.#jobCount).slice();
  }

  /** For each job, the multiplier of the best bound so far. */
  multipliers(): Float64Array {
    return this.#kernel.floats(this.#kernel.exports.bestMultipliers(), this.#jobCount).slice();
  }

  /** The last shortest path, in the order of time. It may repeat jobs and miss others. */
  path(): { jobs: Int32Array; ends: Float64Array } {
    const { exports } = this.#kernel;
    const length = exports.pathLength();
    return {
      jobs: this.#kernel.integers(exports.pathJobs(), length).toReversed(),
      ends: this.#kernel.floats(exports.pathEnds(), length).toReversed(),
    };
  }

  /** With `quickly` it takes linear time, but may miss the best timing of a long order whose costs are not convex. */
  time(order: Int32Array, quickly = false): TimedOrder {
    this.#kernel.putOrder(order);
    return this.#kernel.timeIndices(order.length, quickly);
  }

  endStep(): number {
    return this.#kernel.endStep();
  }
}
