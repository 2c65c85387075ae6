// The search for any mix of features: cycles of annealing on timed schedules, each longer than the last.
import { PlantSearcher } from "@punctual/core-wasm/plant";
import type { RunContext, Steps } from "../../engine/method.ts";
import { runFor } from "../../engine/steps.ts";
import { assignLanes, urgencyOrder } from "../plant/dispatch.ts";
import type { Plant } from "../plant/plant.ts";
import { layoutOf, routingOf, shopOf, type TimedRouting } from "../plant/shop.ts";
import { Network } from "./network.ts";
import { improveTiming } from "./timing.ts";

/** Temperatures are in units of the roughness that the kernel measures. */
const HOTTEST = 3;
const COLDEST = 0.03;
const STEP_WORK = 0.5;

/** The last cycle ends at this share of the limit, so that it has cooled by then. */
const LAST_SHARE = 0.96;

/** The host's work to turn a layout into a schedule, for each operation. */
const READING_WORK = 2e-3;

export class PlantSearch {
  /** Never ends. It needs each operation to have some machine. Nothing is built before its first step. */
  readonly steps: Steps = this.run();
  private searcher!: PlantSearcher;
  /** The best that this search has seen. It may miss deadlines, until one does not. */
  private own?: TimedRouting;
  private overrun = Infinity;
  /** How much dearer a tick of overrun is than a typical move. It rises while schedules stay infeasible. */
  private strictness = 1;

  constructor(
    private readonly context: RunContext,
    private readonly plant: Plant,
  ) {}

  /** The schedule that misses its deadlines and pins by the least. */
  get nearest(): TimedRouting | undefined {
    return this.own;
  }

  private *run(): Steps {
    const { context, plant } = this;
    this.searcher = new PlantSearcher(shopOf(plant), context.seed, context.lane);
    const draft = yield* assignLanes(plant, urgencyOrder(plant));
    if (draft.keepsCommonOrder()) {
      this.load({ ...draft.routing(), starts: new Float64Array(plant.operationCount) });
      yield* this.report();
    }
    for (let work = 0.01 * (plant.operationCount + 20); ; work = this.nextWork(work)) {
      while (!this.restart()) yield STEP_WORK;
      yield* this.cool(work);
      context.count("cycles");
    }
  }

  /** Cycles grow until each operation gets plenty of moves. One that would leave too little for the next takes it all. */
  private nextWork(work: number): number {
    const next = work * (work < 5 * this.plant.operationCount ? 3 : 1.2);
    const left = this.context.workLeft();
    return left < 5 * next ? Math.max(next, left) : next;
  }

  private load(schedule: TimedRouting & { due?: number }): void {
    const { instance } = this.context;
    const { calls } = this.searcher;
    // A quoted date is held during a cycle. Some cycles try another, as the times will have settled around this one.
    const jitter = instance.quoteWeight !== null && calls.randomShare() < 0.5 ? 0.6 + 0.8 * calls.randomShare() : 1;
    this.searcher.load(schedule, Math.round(jitter * (schedule.due ?? 0)));
  }

  /** Goes back to the best schedule, which may be another lane's or the user's. False if there is none to work on. */
  private restart(): boolean {
    const { incumbent } = this.context;
    const shared = incumbent && routingOf(this.plant, layoutOf(this.plant, incumbent));
    const start = shared ?? this.own;
    if (start) this.load({ ...start, due: incumbent?.due });
    return start !== undefined;
  }

  /** Cools geometrically, faster than planned if the run's limit would cut the cycle short. */
  private *cool(work: number): Steps {
    const { context, searcher, plant } = this;
    const { calls } = searcher;
    const levelShare = 1 - 0.4 * calls.randomShare() ** 2 - 0.02;
    calls.setObjective(0, levelShare);
    const roughness = calls.measureRoughness() || 1;
    calls.setObjective(this.strictness * roughness, levelShare);
    const stepWork = Math.max(Math.min(STEP_WORK, work / 30), 1e-4 * plant.operationCount);
    // Heat undoes what it cannot redo in time, so there is less of it where each operation gets few moves.
    const workPerOperation = Math.min(work, context.workLeft()) / plant.operationCount;
    const hottest = Math.max(
      COLDEST,
      HOTTEST * Math.min(1, (workPerOperation / 0.2) ** 0.6) * 3 ** (calls.randomShare() - 0.5),
    );
    const shareAtStart = context.spentShare();
    const shareLeft = shareAtStart < LAST_SHARE ? LAST_SHARE - shareAtStart : Infinity;
    let overruns = false;
    for (let spent = 0, unreported = 0, progress = 0; progress < 1; ) {
      calls.anneal(1e6 * stepWork, roughness * hottest * (COLDEST / hottest) ** progress * (progress < 0.95 ? 1 : 0));
      overruns = calls.recordIfBest() !== 0;
      const done = searcher.endStep();
      [spent, unreported] = [spent + done, unreported + done];
      yield done;
      progress = Math.max(spent / work, (context.spentShare() - shareAtStart) / shareLeft);
      if (unreported < 10 * READING_WORK * plant.operationCount) continue;
      if (calls.bestCost() < context.upperBound && calls.bestOverrun() === 0) yield* this.report();
      unreported = 0;
    }
    this.strictness = Math.min(1e6, overruns ? 3 * this.strictness : Math.max(0.05, 0.8 * this.strictness));
    const found = yield* this.report();
    if (found) yield* runFor(improveTiming(context, found.network, found.starts, 16), 0.2 * work);
  }

  /** Keeps the kernel's best if it is the nearest to feasible so far, and offers and returns it if it is feasible. */
  private *report(): Steps<{ network: Network; starts: Float64Array } | undefined> {
    const { context, searcher, plant } = this;
    const overrun = searcher.calls.bestOverrun();
    if (overrun > this.overrun) return undefined;
    const routing = routingOf(plant, searcher.best()) as TimedRouting;
    [this.own, this.overrun] = [routing, overrun];
    const network = overrun === 0 ? new Network(plant, routing) : undefined;
    if (network) context.offer(network.scheduleOf(routing.starts));
    yield searcher.endStep() + READING_WORK * plant.operationCount;
    return network && { network, starts: routing.starts };
  }
}
