// The search over the side on which each job runs.
import { VShapes } from "@punctual/core-wasm/common-due";
import type { RunContext, Steps } from "../../../engine/method.ts";
import type { Frame } from "./frame.ts";
import { priceTime } from "./pricing.ts";

/** In units of a mean duration times a mean weight. */
const HOTTEST = 0.15;
const COLDEST = 0.005;
const MOVES_PER_STEP = 1000;
const FEWEST_STEPS = 8;
const MOST_SWEEPS = 3;

export class SideSearch {
  private readonly kernel: VShapes;
  private moves = 20;

  constructor(
    private readonly context: RunContext,
    private readonly frame: Frame,
  ) {
    this.kernel = new VShapes(frame.batch, context.seed, context.thread);
  }

  /** Offers a first schedule, and ends at a good one. */
  *open(): Steps {
    this.kernel.beginSearch();
    yield this.report();
    for (let share = 0.5, fewest = Infinity; share > 0.1; ) {
      yield* this.price("present");
      const discontent = this.kernel.calls.followPrices(share);
      if (discontent >= 0.85 * fewest) share /= 2;
      fewest = Math.min(fewest, discontent);
      yield this.report();
    }
    yield* this.descend();
    yield* this.cycle();
  }

  /** Never ends. */
  *run(): Steps {
    for (;;) yield* this.cycle();
  }

  /** Anneals the jobs for which the two sides cost about the same. Each cycle is longer than the last. */
  private *cycle(): Steps {
    const { calls } = this.kernel;
    yield* this.price("best");
    const moves = this.moves * calls.chooseLively();
    const steps = Math.max(FEWEST_STEPS, Math.ceil(moves / MOVES_PER_STEP));
    for (let step = 0; step < steps; step++) {
      calls.annealSides(moves / steps, HOTTEST * (COLDEST / HOTTEST) ** (step / (steps - 1)));
      yield this.kernel.endStep();
    }
    yield* this.descend();
    this.moves = Math.min(1.3 * this.moves, 5000);
    this.context.count("cycles");
  }

  private price(which: "best" | "present"): Steps<number> {
    const { context, frame, kernel } = this;
    return priceTime(context, frame, kernel, frame.endsOf(kernel.searchBlock(which)));
  }

  private *descend(): Steps {
    for (let gain = Infinity, sweeps = 0; gain > 0.01 && sweeps < MOST_SWEEPS; sweeps++) {
      for (gain = this.kernel.calls.sweepSides(); gain < 0; gain = this.kernel.calls.sweepSides()) {
        yield this.kernel.endStep();
      }
      yield this.report();
    }
  }

  private report(): number {
    const { context, frame, kernel } = this;
    if (kernel.calls.bestSidesCost() + frame.offset < context.upperBound)
      frame.offer(context, kernel.searchBlock("best"));
    return kernel.endStep();
  }
}
