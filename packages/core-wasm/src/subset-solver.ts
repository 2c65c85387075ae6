import type { OneMachine, TimedOrder } from "./one-machine.ts";
import { type SequencingKernel, sequencingKernel } from "./sequencing.ts";

/** Exact dynamic programming over the sets of jobs of a small summed problem. */
export class SubsetSolver {
  static readonly mostJobs = 18;

  readonly #kernel: SequencingKernel;

  constructor(problem: OneMachine) {
    this.#kernel = sequencingKernel(problem);
    this.#kernel.exports.beginSubsets();
  }

  /** One step. When `done`, no order costs less than `incumbent` and every order found. */
  advance(incumbent: number): { done: boolean; found?: TimedOrder } {
    const { exports, indices } = this.#kernel;
    const done = exports.advanceSubsets(incumbent) !== 0;
    const size = exports.takeSubsetOrder(indices);
    return size < 0 ? { done } : { done, found: this.#kernel.timeIndices(size) };
  }

  get labels(): number {
    return this.#kernel.exports.subsetLabelCount();
  }

  get bytes(): number {
    return this.#kernel.exports.subsetBytes();
  }

  endStep(): number {
    return this.#kernel.endStep();
  }
}
