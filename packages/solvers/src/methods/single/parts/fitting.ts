import { type TimedOrder, WindowFitter } from "@punctual/core-wasm";
import type { RunContext, Steps } from "../../../engine/method.ts";
import { offerOrder, oneMachineOf } from "./one-machine.ts";

interface Question {
  /** No job may cost more. */
  level: number;
  /** Setup costs must be less. */
  setupBudget?: number;
  /** Only these jobs' deadlines count. */
  deadlinesOf?: readonly number[];
}

/** Asks whether the jobs fit their windows. Each feasible order met on the way is offered. */
export class Fitting {
  private readonly fitter: WindowFitter;

  constructor(private readonly context: RunContext) {
    this.fitter = new WindowFitter(oneMachineOf(context.instance));
  }

  /** Null proves that nothing fits. An order fits the relaxation, but perhaps not the problem. */
  *relaxed({ level, deadlinesOf }: Question): Steps<TimedOrder | null> {
    this.fitter.pose(level, deadlinesOf);
    this.fitter.beginRelaxed();
    return yield* this.finish();
  }

  /** An order that fits, or null if there is none. */
  *exact(question: Question): Steps<TimedOrder | null> {
    const { level, setupBudget = Infinity, deadlinesOf } = question;
    const candidate = yield* this.relaxed(question);
    if (!candidate) return null;
    const { order, ends, cost, worst, overrun } = candidate;
    const { deadline } = this.context.instance.jobs;
    const counted = new Set(deadlinesOf);
    const punctual = deadlinesOf
      ? order.every((job, k) => !counted.has(job) || ends[k] <= deadline[job])
      : overrun === 0;
    if (punctual && worst <= level && cost - worst < setupBudget) return candidate;
    this.fitter.beginExact(setupBudget);
    return yield* this.finish();
  }

  private *finish(): Steps<TimedOrder | null> {
    for (;;) {
      const nodesBefore = this.fitter.nodes;
      const answer = this.fitter.advance();
      const found = answer === "fits" ? this.fitter.fittingOrder() : null;
      if (found) offerOrder(this.context, found);
      this.context.count("nodes", this.fitter.nodes - nodesBefore);
      yield this.fitter.endStep();
      if (answer !== "open") return found;
    }
  }
}
