import binary from "#binaries/jing";
import type { FlowShop } from "../flow-shop.ts";
import { Kernel, type Pointer, type RuntimeExports } from "../kernel.ts";

interface Exports extends RuntimeExports {
  defineJobs(...columns: Pointer[]): void;
  defineLine(jobs: Pointer, ends: Pointer, availableFrom: Pointer): void;
  runEarliest(count: number): void;
  beginDelays(count: number): void;
  delayBlocks(): number;
  lineCost(): number;
  beginInsertion(count: number, waits: boolean): void;
  tryPositions(): number;
  bestCost(): number;
  bestPosition(): number;
}

/** Holds one factory's jobs at a time. Nothing is allocated after it is built, so it can keep its views. */
export class LinePricer {
  /** The calls that pass only numbers. They are documented in assembly/papers/jing. */
  readonly calls: Pick<Exports, "delayBlocks" | "lineCost" | "tryPositions" | "bestCost" | "bestPosition">;
  readonly #exports: Exports;
  readonly #jobs: Int32Array;
  readonly #ends: Float64Array;
  #size = 0;

  constructor({ jobCount, durations, availableFrom, jobs }: FlowShop) {
    const kernel = new Kernel<Exports>(binary);
    const { exports } = kernel;
    const columns = [durations, jobs.release, jobs.dueFrom, jobs.dueTo, jobs.earlyWeight, jobs.tardyWeight];
    exports.defineJobs(...columns.map((column) => kernel.putFloats(column)));
    const [line, ends] = [exports.newIntegers(jobCount), exports.newFloats(jobCount)];
    exports.defineLine(line, ends, kernel.putFloats(availableFrom));
    this.#jobs = kernel.integers(line, jobCount);
    this.#ends = kernel.floats(ends, jobCount);
    this.#exports = exports;
    this.calls = exports;
  }

  /** Ready for `delayBlocks`, with every job as early as it can be. */
  loadEarliest(line: readonly number[]): void {
    this.#jobs.set(line);
    this.#size = line.length;
    this.#exports.runEarliest(line.length);
  }

  /** The same, with given earliest ends. */
  loadTimed(line: readonly number[], ends: readonly number[]): void {
    this.#jobs.set(line);
    this.#ends.set(ends);
    this.#size = line.length;
    this.#exports.beginDelays(line.length);
  }

  /** The ends of the loaded line on the last machine, until the next call. */
  ends(): Float64Array {
    return this.#ends.subarray(0, this.#size);
  }

  /** Ready for `tryPositions`. */
  beginInsertion(line: readonly number[], job: number, waits: boolean): void {
    this.#jobs[0] = job;
    this.#jobs.set(line, 1);
    this.#exports.beginInsertion(line.length + 1, waits);
  }

  takeWork(): number {
    return this.#exports.takeWork();
  }
}
