// A relaxation with the link from it to the search: its solutions, repaired into orders, are seeds for better schedules.
import { type DominanceRule, Relaxation } from "@punctual/core-wasm";
import type { RunContext, Steps } from "../../../engine/method.ts";
import type { Schedule } from "../../../model/instance.ts";
import { isLong, offerOrder, oneMachineOf } from "./one-machine.ts";
import { endsByJob, endsOfPath, orderByEnds } from "./repair.ts";

export type Polish = (order: Int32Array) => Steps;

/** After a seed, the relaxation works this many times as long before it tries another: if it helped, and if not. */
const PAUSE_AFTER_GAIN = 0.5;
const PAUSE_AFTER_MISS = 6;

export class SeedingRelaxation {
  readonly kernel: Relaxation["calls"];
  private readonly relaxation: Relaxation;
  private credit = 0;

  /** Needs an incumbent. Without `polish`, and for long orders, seeds are only timed. */
  constructor(
    private readonly context: RunContext,
    private readonly polish?: Polish,
    rules?: readonly DominanceRule[],
  ) {
    this.relaxation = new Relaxation(oneMachineOf(context.instance), context.memoryBytes, rules);
    this.relaxation.beginPrices(this.incumbent.operations);
    this.kernel = this.relaxation.calls;
  }

  private get incumbent(): Schedule {
    return this.context.incumbent as Schedule;
  }

  endStep(): number {
    const work = this.relaxation.endStep();
    this.credit += work;
    return work;
  }

  /** Seeds with the ends that the jobs have chosen under the prices of time, rejecting what the incumbent does. */
  *usePrices(): Steps {
    if (this.credit < 0) return;
    const known = endsByJob(this.context.instance, this.incumbent);
    yield* this.seed(this.relaxation.meanEnds().map((end, job) => (Number.isNaN(known[job]) ? NaN : end)));
  }

  /** A shortest path that is a schedule is offered as it is; any other may become a seed. */
  *usePath(): Steps {
    const { context, relaxation } = this;
    if (this.kernel.pathIsSchedule()) offerOrder(context, relaxation.time(relaxation.path().jobs));
    else if (this.credit >= 0) yield* this.seed(endsOfPath(context.instance, this.incumbent, relaxation.path()));
  }

  private *seed(ends: Float64Array): Steps {
    const { context, polish } = this;
    const before = context.upperBound;
    const order = orderByEnds(context.instance, ends);
    let work = 0.0004 * ends.length;
    yield work;
    if (!polish || isLong(context.instance)) {
      offerOrder(context, this.relaxation.time(order, true));
    } else {
      for (const stepWork of polish(order)) {
        work += stepWork;
        yield stepWork;
      }
    }
    this.credit = -work * (context.upperBound < before ? PAUSE_AFTER_GAIN : PAUSE_AFTER_MISS);
  }
}
