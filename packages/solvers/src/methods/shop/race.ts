// Several threads on one long cycle. Each anneals its own copy of the plan and posts it now and then, and a thread that
// is behind goes on from the leader's. Copies are taken whole: in a tight shop the later part of one plan fits the
// earlier part of no other, so that threads cannot each improve a stretch of time and join the results.
import type { Solution } from "@punctual/core-wasm/shop";
import type { Engine } from "./engine.ts";
import { ANNEALING } from "./parameters.ts";

export class Race {
  private readonly scratch: Solution;
  private leg = 1;
  /** What this thread posted for the last leg; Infinity if it missed a window. */
  private postedCost = Infinity;
  /** Posts that come in the second half of a leg are from a thread that is ahead, and wait for this one's own. */
  private isOpen = false;

  constructor(private readonly engine: Engine) {
    this.scratch = engine.kernel.newSolution();
  }

  /** Between two rounds. It may load the graph with another thread's plan. */
  compare(progress: number): void {
    const { engine, scratch } = this;
    const { context, kernel } = engine;
    if (progress * ANNEALING.legs >= this.leg) {
      this.leg = Math.floor(progress * ANNEALING.legs) + 1;
      scratch.forget();
      this.postedCost = kernel.store(scratch) === 0 ? scratch.cost : Infinity;
      if (this.postedCost < Infinity) context.post(engine.scheduleOf(scratch));
      this.isOpen = true;
    }
    if (!this.isOpen) return;
    for (const schedule of context.takePosts()) {
      if (schedule.cost >= this.postedCost || !engine.write(scratch, schedule)) continue;
      this.postedCost = schedule.cost;
      kernel.load(scratch);
    }
    this.isOpen = progress * ANNEALING.legs < this.leg - 0.5;
  }
}
