import binary from "#binaries/pereira-vasquez";
import { Kernel, type Pointer, type RuntimeExports } from "../kernel.ts";
import type { Resumable } from "../resumable.ts";

/** The exports of assembly/modules/pereira-vasquez.ts. */
interface SwapExports extends RuntimeExports {
  defineJobs(durations: Pointer, weights: Pointer, order: Pointer, leastShift: number, mostShift: number): void;
  beginSwaps(): void;
  advanceSwaps(): number;
}

/** Local search by swaps for the weighted squared deviation from a common due date. */
export class SwapSearch {
  readonly #kernel = new Kernel<SwapExports>(binary);
  readonly #order: Pointer;

  /** The first job may start from `leastShift` to `mostShift` ticks after the due date. */
  constructor(durations: Float64Array, weights: Float64Array, leastShift: number, mostShift: number) {
    const kernel = this.#kernel;
    this.#order = kernel.exports.newIntegers(durations.length);
    kernel.exports.defineJobs(
      kernel.putFloats(durations),
      kernel.putFloats(weights),
      this.#order,
      leastShift,
      mostShift,
    );
  }

  /** Yields its work, and returns an order that no swap improves. */
  *improve(order: Int32Array): Resumable<Int32Array> {
    const kernel = this.#kernel;
    kernel.integers(this.#order, order.length).set(order);
    kernel.exports.beginSwaps();
    for (let isDone = false; !isDone; yield kernel.endStep()) isDone = kernel.exports.advanceSwaps() !== 0;
    return kernel.integers(this.#order, order.length).slice();
  }
}
