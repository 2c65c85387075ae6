import { Timer } from "@punctual/core-wasm";
import { RabadiKernel } from "@punctual/core-wasm/papers/rabadi";
import { indices } from "@punctual/core-wasm/papers/sorting";
import type { RunContext } from "../../../engine/method.ts";
import { offerOrder, oneMachineOf } from "../../single/parts/one-machine.ts";

/**
 * The problem that the paper solves, in which a schedule may start at any time, be it before 0. An order costs no more
 * there than in the real problem, and the same if the date does not bind.
 */
export class Relaxed {
  readonly kernel: RabadiKernel;
  /** The least relaxed cost of the orders considered. */
  cost = Infinity;
  readonly #context: RunContext;
  readonly #timer: Timer;

  /** Begins with the incumbent's order, or else with that of the list. */
  constructor(context: RunContext) {
    const problem = oneMachineOf(context.instance);
    this.#context = context;
    this.kernel = new RabadiKernel(problem);
    this.#timer = new Timer(problem);
    this.consider(context.incumbent?.operations ?? indices(problem.jobCount));
  }

  /** Offers the order with its optimal real timing. */
  consider(order: Int32Array): void {
    const cost = this.kernel.arcCost(order);
    this.cost = Math.min(this.cost, cost);
    if (cost < this.#context.upperBound) offerOrder(this.#context, this.#timer.time(order));
  }

  endStep(): number {
    return this.kernel.endStep() + this.#timer.endStep();
  }
}
