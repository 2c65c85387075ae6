import binary from "#binaries/unit-jobs";
import type { Pointer } from "./kernel.ts";
import { type MachineExports, MachineKernel, type OneMachine } from "./one-machine.ts";

/** The exports of assembly/modules/unit-jobs.ts. */
interface UnitJobExports extends MachineExports {
  defineSlots(origin: number, openings: Pointer): Pointer;
  hasSingleValleys(): number;
  beginLevel(level: number): void;
  advanceLevel(): number;
  levelAbove(): number;
  writeClash(jobs: Pointer): number;
  stretchCount(): number;
  writeAnchors(anchors: Pointer): void;
  definePlaces(anchors: Pointer): void;
  beginFlow(): void;
  advanceFlow(): number;
  jobsToEnter(): number;
  flowBound(): number;
  completeFlow(): number;
}

/** Jobs of one duration in slots of that length, on identical machines, with any cost of the end time. */
export class SlotSolver {
  /** The most memory that the flow takes for a job, and again for each point of a curve. */
  static readonly bytesPerJob = 1000;

  readonly #kernel: MachineKernel<UnitJobExports>;
  readonly #ends: Pointer;
  readonly #jobCount: number;

  /** Slot 0 starts at `origin`, and every release is the start of a slot. `openings` has each machine's first slot, rising. */
  constructor(problem: OneMachine, origin: number, openings: Float64Array) {
    this.#kernel = new MachineKernel(binary, problem);
    this.#ends = this.#kernel.exports.defineSlots(origin, this.#kernel.putFloats(openings));
    this.#jobCount = problem.jobCount;
  }

  /** Each job's end in the schedule last found; NaN for a rejected job. */
  get ends(): Float64Array {
    return this.#kernel.floats(this.#ends, this.#jobCount).slice();
  }

  /** Whether trials of a level are exact at every level, and not only at one above all costs. */
  get decidesLevels(): boolean {
    return this.#kernel.exports.hasSingleValleys() !== 0;
  }

  /** Begins to look for a schedule in which no job costs more than `level`. */
  beginLevel(level: number): void {
    this.#kernel.exports.beginLevel(level);
  }

  /** One step. Whether there is such a schedule, once that is known. */
  advanceLevel(): boolean | undefined {
    return [undefined, true, false][this.#kernel.exports.advanceLevel()];
  }

  /** After a level has failed: every level below this one fails too. */
  get levelAbove(): number {
    return this.#kernel.exports.levelAbove();
  }

  /** After a level has failed: jobs that cannot all keep to it, none of which can be spared. */
  get clash(): number[] {
    const { exports, indices } = this.#kernel;
    return [...this.#kernel.integers(indices, exports.writeClash(indices)).sort()];
  }

  /** The deadlines must be known to fit. */
  beginFlow(): void {
    const { exports } = this.#kernel;
    const anchors = exports.newFloats(exports.stretchCount());
    exports.writeAnchors(anchors);
    this.#kernel.floats(anchors, exports.stretchCount()).sort();
    exports.definePlaces(anchors);
    exports.beginFlow();
  }

  /** One step. True when the flow is optimal. */
  advanceFlow(): boolean {
    return this.#kernel.exports.advanceFlow() !== 0;
  }

  get jobsToEnter(): number {
    return this.#kernel.exports.jobsToEnter();
  }

  get flowBound(): number {
    return this.#kernel.exports.flowBound();
  }

  /** Sets `ends` to the flow so far, completed greedily. False if that fails. */
  completeFlow(): boolean {
    return this.#kernel.exports.completeFlow() !== 0;
  }

  endStep(): number {
    return this.#kernel.endStep();
  }
}
