// Cycles of annealing on the board, and the prices that steer them.
import type { Steps } from "../../../engine/method.ts";
import { Cooling } from "../../parts/cooling.ts";
import type { Board } from "./board.ts";
import { P } from "./parameters.ts";

/** In mean weights. */
const FIRST_VIOLATION_PRICE = 10;
const LEAST_VIOLATION_PRICE = 1;
const MOST_VIOLATION_PRICE = 1e6;

/** How often in a cycle the threads go on from the best of their plans. */
const LEGS = 10;

export class Annealer {
  private violationPrice = FIRST_VIOLATION_PRICE;

  constructor(private readonly board: Board) {}

  /** For a builder: every completion counts, and so does every rule. */
  setPlainObjective(): void {
    const violationPrice = 100 * this.board.model.meanWeight;
    this.board.kernel.setObjective({ violationPrice, busyPrice: 0, costLevel: 0, completionLevel: 0 });
  }

  /** Cools the plan on the board over `work`, from `heat` times the usual temperature. */
  *cycle(work: number, { heat = 1, busy = 1, chill = 1, races = false }): Steps {
    const { board } = this;
    const { context, kernel, model } = board;
    const scale = model.meanWeight * model.stride;
    const cooling = new Cooling(context, work, {
      hottest: heat * P.hottest * scale,
      coldest: chill * P.coldest * scale,
    });
    // Setting the objective takes time in proportion to the plant.
    const roundWork = Math.max(1, board.stepCount / 300);
    for (let leg = 1, round = 0; !cooling.isDone; round++) {
      this.adapt(cooling.progress, busy);
      for (let spent = 0; spent < roundWork && !cooling.isDone; ) {
        context.count("iterations", kernel.anneal(cooling.temperature));
        const stepWork = yield* board.endStep();
        spent += stepWork;
        cooling.advance(stepWork);
      }
      if (P.justify && round % P.justify === 0) {
        kernel.justify();
        kernel.keepIfBest();
      }
      if ((globalThis as any).process?.env.V && cooling.progress * LEGS >= leg)
        console.log(
          leg++,
          Math.round(kernel.cost / context.instance.costScale),
          kernel.violation,
          Math.round(kernel.best.cost / context.instance.costScale),
          kernel.raw.shareOfKind(-1),
        );
      if (!races || cooling.progress * LEGS < leg) continue;
      leg++;
      if (context.upperBound < kernel.best.cost) board.loadBest();
    }
    yield board.offerBest();
  }

  /** The price of a violation rises while there is one, and sinks while there is none. */
  private adapt(progress: number, busy: number): void {
    const { kernel, model } = this.board;
    const factor = kernel.violation > 0 ? 1.3 : 0.97;
    this.violationPrice = Math.min(MOST_VIOLATION_PRICE, Math.max(LEAST_VIOLATION_PRICE, this.violationPrice * factor));
    kernel.setObjective({
      violationPrice: this.violationPrice * model.meanWeight,
      busyPrice:
        busy *
        P.busy *
        (P.busyEnd / P.busy) ** progress *
        model.meanWeight *
        Math.min(1, Math.max(0, 10 * (0.95 - progress))),
      costLevel: 0.8 * kernel.worst,
      completionLevel: Math.max(0, kernel.makespan - model.stride),
    });
  }
}
