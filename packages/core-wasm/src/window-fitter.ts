import type { OneMachine, TimedOrder } from "./one-machine.ts";
import { type SequencingKernel, sequencingKernel } from "./sequencing.ts";

export type FitAnswer = "open" | "fits" | "impossible";

/** In the order of `Answer` in assembly/exact/windows.ts. */
const ANSWERS: FitAnswer[] = ["open", "fits", "impossible"];

/** Decides whether some order keeps every deadline while no job costs more than a level. */
export class WindowFitter {
  readonly #kernel: SequencingKernel;
  readonly #jobCount: number;
  #advance: () => number = () => 0;

  constructor(problem: OneMachine) {
    this.#kernel = sequencingKernel(problem);
    this.#jobCount = problem.jobCount;
  }

  /** Sets the question. If `deadlinesOf` is given, all other jobs' deadlines are waived. */
  pose(level: number, deadlinesOf?: readonly number[]): void {
    const waived = new Int32Array(this.#jobCount).fill(deadlinesOf ? 1 : 0);
    for (const job of deadlinesOf ?? []) waived[job] = 0;
    this.#kernel.exports.poseWindows(level, this.#kernel.putOrder(waived));
  }

  /** Starts the fast search on a relaxation: "impossible" is a proof, but an order that fits needs checking. */
  beginRelaxed(): void {
    this.#kernel.exports.beginCarlier();
    this.#advance = this.#kernel.exports.advanceCarlier;
  }

  /** Starts the exact search, among the orders whose setup costs are below `setupBudget`. */
  beginExact(setupBudget: number): void {
    this.#kernel.exports.beginFitting(setupBudget);
    this.#advance = this.#kernel.exports.advanceFitting;
  }

  advance(): FitAnswer {
    return ANSWERS[this.#advance()];
  }

  /** After "fits": that order, timed for the real problem. */
  fittingOrder(): TimedOrder {
    return this.#kernel.timeIndices(this.#kernel.exports.takeFittingOrder(this.#kernel.indices));
  }

  get nodes(): number {
    return this.#kernel.exports.windowNodes();
  }

  endStep(): number {
    return this.#kernel.endStep();
  }
}
