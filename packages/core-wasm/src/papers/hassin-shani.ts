import binary from "#binaries/hassin-shani";
import type { Pointer } from "../kernel.ts";
import { type MachineExports, MachineKernel, type OneMachine } from "../one-machine.ts";
import type { Resumable } from "../resumable.ts";

/** The exports of assembly/modules/hassin-shani.ts. */
interface HassinShaniExports extends MachineExports {
  beginTiming(jobs: Pointer, count: number): Pointer;
  advanceTiming(): number;
  lateJob(): number;
  setupCosts(): number;
  beginBlock(jobs: Pointer, count: number, end: number, phases: Pointer, phaseCount: number, bytes: number): number;
  advanceBlock(): number;
  blockEnds(): Pointer;
}

/** Hassin and Shani's algorithms for convex costs on one machine. Each leaves its last step's work for `endStep`. */
export class BlockScheduler {
  readonly #kernel: MachineKernel<HassinShaniExports>;
  #phases = { pointer: 0, length: 0 };

  constructor(problem: OneMachine) {
    this.#kernel = new MachineKernel(binary, problem);
  }

  /** The optimal ends of an order, by rank, or the first job that it makes miss its deadline. */
  *time(order: Int32Array): Resumable<{ ends: Float64Array; setupCost: number } | { late: number }> {
    const { exports } = this.#kernel;
    const ends = exports.beginTiming(this.#kernel.putOrder(order), order.length);
    while (!exports.advanceTiming()) yield this.endStep();
    if (exports.lateJob() >= 0) return { late: exports.lateJob() };
    return { ends: this.#kernel.floats(ends, order.length).slice(), setupCost: exports.setupCosts() };
  }

  /**
   * The best ends, NaN for a rejected job, of a block of equal jobs whose first ends at `firstEnd` when all run. An end
   * is `firstEnd` plus some durations plus one of `phases`, which rise from 0. Undefined if memory does not suffice.
   */
  *reject(
    block: Int32Array,
    firstEnd: number,
    phases: Float64Array,
    bytes: number,
  ): Resumable<Float64Array | undefined> {
    const kernel = this.#kernel;
    const { exports } = kernel;
    const floats = this.#room(phases.length);
    kernel.floats(floats, phases.length).set(phases);
    if (!exports.beginBlock(kernel.putOrder(block), block.length, firstEnd, floats, phases.length, bytes)) return;
    while (!exports.advanceBlock()) yield this.endStep();
    return kernel.floats(exports.blockEnds(), block.length).slice();
  }

  endStep(): number {
    return this.#kernel.endStep();
  }

  #room(length: number): Pointer {
    if (length > this.#phases.length) {
      const grown = Math.max(length, 2 * this.#phases.length);
      this.#phases = { pointer: this.#kernel.exports.newFloats(grown), length: grown };
    }
    return this.#phases.pointer;
  }
}
