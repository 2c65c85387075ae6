import binary from "#binaries/birgin-ronconi";
import { Kernel, type Pointer, type RuntimeExports } from "../kernel.ts";
import { byRising } from "./sorting.ts";

/** The exports of assembly/modules/birgin-ronconi.ts. */
interface DispatchExports extends RuntimeExports {
  defineJobs(duration: Pointer, release: Pointer, due: number, earlyWeight: number, tardyWeight: number): void;
  beginDispatch(byVShape: boolean, sorted: Pointer, order: Pointer, ends: Pointer): void;
  advanceDispatch(): number;
}

export type Estimate = "averages" | "v-shape";

export interface CommonDueJobs {
  duration: Float64Array;
  release: Float64Array;
  due: number;
  earlyWeight: number;
  tardyWeight: number;
}

/** Builds one schedule from the front, by an estimate of what each choice will cost the waiting jobs. */
export class Dispatcher {
  readonly #kernel = new Kernel<DispatchExports>(binary);
  readonly #count: number;
  readonly #order: Pointer;
  readonly #ends: Pointer;
  #placed = 0;

  constructor({ duration, release, due, earlyWeight, tardyWeight }: CommonDueJobs, estimate: Estimate) {
    const kernel = this.#kernel;
    const byVShape = estimate === "v-shape";
    const keys = byVShape ? duration : duration.map((length, job) => Math.max(due, release[job] + length) - length / 2);
    this.#count = duration.length;
    this.#order = kernel.exports.newIntegers(this.#count);
    this.#ends = kernel.exports.newFloats(this.#count);
    kernel.exports.defineJobs(kernel.putFloats(duration), kernel.putFloats(release), due, earlyWeight, tardyWeight);
    kernel.exports.beginDispatch(byVShape, kernel.putIntegers(byRising(keys)), this.#order, this.#ends);
  }

  /** Places jobs for one step. True once all are placed. */
  advance(): boolean {
    this.#placed = this.#kernel.exports.advanceDispatch();
    return this.#placed === this.#count;
  }

  placed(): { order: Int32Array; ends: Float64Array } {
    const order = this.#kernel.integers(this.#order, this.#placed).slice();
    return { order, ends: this.#kernel.floats(this.#ends, this.#placed).slice() };
  }

  endStep(): number {
    return this.#kernel.endStep();
  }
}
