// The board's kernel within a run: plans go out to the run as schedules, and schedules come in as plans.
import { BoardKernel, type BoardModel, type Plan } from "@punctual/core-wasm/board";
import type { RunContext, Steps } from "../../../engine/method.ts";
import { floatsOf, intsOf } from "../../../model/columns.ts";
import { costQuantum } from "../../../model/costs.ts";
import type { Schedule } from "../../../model/instance.ts";
import type { Mode, Rules } from "../../../model/rules.ts";
import type { Translation } from "./translate.ts";

const REJECTED = -1;

/** About the work, for each step, of turning a plan into a schedule and of offering it. */
const OFFER_WORK = 1e-3;

/** Offers take at most about this share of the work. */
const OFFER_SHARE = 0.04;

export class Board {
  readonly kernel: BoardKernel;
  readonly model: BoardModel;
  readonly stepCount: number;
  readonly modes: Mode[][];
  readonly scratch: Plan;
  private offeredCost = Infinity;
  private workSinceOffer = Infinity;

  constructor(
    readonly context: RunContext,
    readonly rules: Rules,
    { model, modes }: Translation,
    private readonly options = { isDraft: false },
  ) {
    [this.model, this.modes, this.stepCount] = [model, modes, modes.length];
    this.kernel = new BoardKernel(model, context.seed, context.thread);
    this.scratch = this.kernel.newPlan();
  }

  /** Whether the cost is a sum over the steps, with no maximum in it. */
  get isSum(): boolean {
    return !this.model.takesMaximum && this.model.makespanWeight === 0;
  }

  /** Ends a step of the kernel, and offers its best plan unless one was offered a moment ago. Returns the work. */
  *endStep(): Steps<number> {
    let work = this.kernel.endStep();
    this.workSinceOffer += work;
    const isDue = OFFER_SHARE * this.workSinceOffer >= OFFER_WORK * this.stepCount;
    if (isDue || this.kernel.best.cost <= this.context.lowerBound) work += this.offerBest();
    yield work;
    return work;
  }

  /** Returns the work. */
  offerBest(): number {
    const { context, kernel } = this;
    const { cost, violation } = kernel.best;
    if (this.options.isDraft || violation > 0 || cost >= Math.min(this.offeredCost, context.upperBound)) return 0;
    this.offeredCost = cost;
    this.workSinceOffer = 0;
    context.offer(this.scheduleOf(kernel.best));
    return OFFER_WORK * this.stepCount;
  }

  /**
   * Puts the run's best plan on the board: its own, or a better one from the start, a proof or another thread. False if
   * it has none that it can take, and the board is as it was.
   */
  loadBest(): boolean {
    const { context, kernel } = this;
    const { incumbent } = context;
    const ownCost = kernel.best.violation > 0 ? Infinity : kernel.best.cost;
    const isBetter = incumbent && incumbent.cost <= ownCost - costQuantum(context.instance, incumbent.cost);
    if (isBetter && this.load(incumbent)) return true;
    if (kernel.best.violation < Infinity) kernel.load(kernel.best);
    return kernel.best.violation < Infinity;
  }

  /** False if it uses a mode that the board does not know. */
  load({ operations, lanes, starts, ends, setupStarts, remounts }: Schedule): boolean {
    const bookings = this.scratch.bookings();
    bookings.modes.fill(REJECTED);
    for (const [entry, step] of operations.entries()) {
      bookings.modes[step] = this.modes[step].findIndex(({ machine }) => machine === lanes[entry]);
      if (bookings.modes[step] === REJECTED) return false;
      bookings.starts[step] = starts[entry];
      bookings.ends[step] = ends[entry];
      bookings.setupStarts[step] = setupStarts?.[entry] ?? NaN;
      bookings.remounts[step] = remounts?.[entry] ?? 0;
    }
    this.kernel.load(this.scratch);
    this.kernel.keepIfBest();
    return true;
  }

  scheduleOf(plan: Plan): Schedule {
    const cost = plan.exactCost();
    const { modes, starts, ends, setupStarts, remounts } = plan.bookings();
    const operations = intsOf(modes, (_, step) => step)
      .filter((step) => modes[step] !== REJECTED)
      .sort((first, second) => starts[first] - starts[second] || ends[first] - ends[second] || first - second);
    const modeOf = (step: number): Mode => this.modes[step][modes[step]];
    const lanes = operations.map((step) => modeOf(step).machine);

    // A batch's changeover goes to the first of its rows.
    const [timed, remounted] = [new Float64Array(operations.length).fill(NaN), new Uint8Array(operations.length)];
    const lastRuns = new Int32Array(this.rules.stations.length).fill(-1);
    operations.forEach((step, entry) => {
      const { machine, tools, setters } = modeOf(step);
      const isMate =
        this.rules.stations[machine].kind === "batches" && starts[operations[lastRuns[machine]]] === starts[step];
      if (!isMate) lastRuns[machine] = entry;
      if (tools.length + setters.length > 0 && !Number.isNaN(setupStarts[step]))
        timed[lastRuns[machine]] = setupStarts[step];
      remounted[lastRuns[machine]] |= remounts[step];
    });
    const gathered = (times: Float64Array): Float64Array => floatsOf(operations, (step) => times[step]);
    return {
      operations,
      lanes,
      starts: gathered(starts),
      ends: gathered(ends),
      setupStarts: timed,
      remounts: remounted,
      cost,
    };
  }
}
