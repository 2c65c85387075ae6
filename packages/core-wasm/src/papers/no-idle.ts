import type { Binary, Pointer } from "../kernel.ts";
import { type MachineExports, MachineKernel, type OneMachine } from "../one-machine.ts";

/** The exports of assembly/papers/parts/no-idle. */
export interface PackedExports extends MachineExports {
  setOrder(indices: Pointer): void;
  dispatchTo(position: number, lookAhead: number, exponential: boolean): void;
  keepAsBest(): void;
  bestCost(): number;
  writeBest(indices: Pointer): void;
  stepIsOver(): number;
}

/** A current and a best order of jobs that run without idle time from a common release. */
export class PackedOrder<Exports extends PackedExports = PackedExports> {
  protected readonly kernel: MachineKernel<Exports>;
  readonly jobCount: number;

  constructor(binary: Binary, problem: OneMachine) {
    this.kernel = new MachineKernel(binary, problem);
    this.jobCount = problem.jobCount;
  }

  /** Makes it the current and the best order. */
  setOrder(order: Int32Array): void {
    this.kernel.exports.setOrder(this.kernel.putOrder(order));
  }

  /** Brings the most urgent of the jobs from `position` on, counted from 0, there. `keepAsBest` must follow. */
  dispatchTo(position: number, lookAhead: number, rule: "linear" | "exponential"): void {
    this.kernel.exports.dispatchTo(position + 1, lookAhead, rule === "exponential");
  }

  /** Recounts the current order and makes it the best, whatever it costs. */
  keepAsBest(): void {
    this.kernel.exports.keepAsBest();
  }

  get bestCost(): number {
    return this.kernel.exports.bestCost();
  }

  bestOrder(): Int32Array {
    this.kernel.exports.writeBest(this.kernel.indices);
    return this.kernel.integers(this.kernel.indices, this.jobCount).slice();
  }

  get stepIsOver(): boolean {
    return this.kernel.exports.stepIsOver() !== 0;
  }

  endStep(): number {
    return this.kernel.endStep();
  }
}
