// The search on parallel machines: a few dispatching rules, then cycles of annealing, each longer than the last, with
// sweeps or kicks between them.
import type { LaneSearcher } from "@punctual/core-wasm/parallel";
import type { RunContext, Steps } from "../../engine/method.ts";
import { Cooling, LAST_SHARE } from "../parts/cooling.ts";
import { urgencyOrder } from "../plant/dispatch.ts";
import type { Plant } from "../plant/plant.ts";
import { kickAndQuench } from "./kicks.ts";
import { bestSchedule, meanDuration, retime, searcherOf } from "./searcher.ts";
import { Sweeps } from "./sweeps.ts";

/**
 * Temperatures are in units of the roughness that the kernel measures, and a cycle's first is drawn from a range whose
 * ends differ by the factor `spread`. Cycles grow up to `ample` times the square of the jobs: beyond that, several find
 * more than one long one does.
 */
interface Climate {
  hottest: number;
  spread: number;
  coldest: number;
  ample: number;
}

const USUAL: Climate = { hottest: 0.4, spread: 3, coldest: 0.01, ample: 0.03 };
/** Idle time and breaks make the costs coarser, so that a schedule freezes sooner. */
const WITH_WAITS: Climate = { ...USUAL, coldest: 0.03 };
/** A few jobs back to back without setups soon find their rough order. What is left to gain lies in fine trades. */
const MILD: Climate = { hottest: 0.04, spread: 4, coldest: 0.002, ample: 0.003 };
const MILD_CYCLES = 3;

const EXTRA_HEAT_UNIT = 0.3;
const AMPLE_WORK_PER_JOB = 1;
const STEP_WORK = 0.5;

/** Work for each job: of the first cycle, between two timings, and of the host to read a schedule. */
const FIRST_CYCLE_WORK = 0.02;
const ROUND_WORK = 6e-3;
const READING_WORK = 4e-4;

const MOST_JOBS_FOR_KICKS = 250;

/**
 * The work of sweeps for each unit of annealing: after a cycle that beat them, came within `CLOSE` of them, or did not.
 */
const SWEEP_RATIOS = [0.4, 1.5, 8];
const CLOSE = 0.03;

const SMOOTH_FEATURES = ["several machines", "several factories", "due windows", "completion weights", "no idle time"];

export function searchLanes(context: RunContext, plant: Plant): Steps {
  return new LaneSearch(context, plant).run();
}

class LaneSearch {
  private readonly searcher: LaneSearcher;
  private readonly size: number;
  readonly meanDuration: number;
  private readonly hasLimits: boolean;
  private readonly climate: Climate;
  private readonly isSmooth: boolean;
  /** The penalty for a job's length past a deadline or a pin, in units of the roughness. */
  private strictness = 10;
  roughness = 1;
  private unreported = 0;
  private sweeps: Sweeps | undefined;
  /** The work that was left when sweeps were last declined. They are asked for again only with twice as much. */
  private declinedWork = 0;
  private sweepRatio = 0;

  constructor(
    private readonly context: RunContext,
    private readonly plant: Plant,
  ) {
    const { features } = plant.instance;
    this.searcher = searcherOf(context, plant);
    this.size = plant.operationCount;
    this.meanDuration = meanDuration(plant);
    const waits = features.includes("breaks") || (plant.instance.idle && features.includes("earliness costs"));
    this.isSmooth = this.size <= MOST_JOBS_FOR_KICKS && features.every((feature) => SMOOTH_FEATURES.includes(feature));
    this.climate = waits ? WITH_WAITS : USUAL;
    this.hasLimits = features.includes("deadlines") || features.includes("pins");
  }

  *run(): Steps {
    const { context, size } = this;
    const { features } = context.instance;
    yield* this.construct();
    const ample = (this.isSmooth ? MILD : this.climate).ample * size ** 2;
    let kickRatio = size > MOST_JOBS_FOR_KICKS || features.includes("precedence") ? 0 : 1;
    for (let work = FIRST_CYCLE_WORK * (size + 10); ; work *= work < ample ? 4 : 1.1) {
      if (context.incumbent) this.searcher.load(context.incumbent);
      const isLate = context.spentShare() < LAST_SHARE && context.workLeft() < (work < ample ? 8 : 2) * work;
      const isLast = isLate && this.sweepRatio < 1;
      const before = context.upperBound;
      // A cycle that has no time to cool would be lost.
      if (this.sweeps && isLate && !isLast && context.workLeft() < 3 * work) yield* this.sweeps.run(Infinity);
      const shareBefore = context.spentShare();
      yield* this.cool(work, isLast, isLast && this.isSmooth ? MILD : this.climate);
      // The mild cycles go on from where the hot one has ended, so that a new rough order gets its chance.
      for (let cycle = 0; this.isSmooth && work >= ample && cycle <= MILD_CYCLES; cycle++) {
        if (cycle === MILD_CYCLES && context.incumbent) this.searcher.load(context.incumbent);
        yield* this.cool(work, false, MILD);
      }
      context.count("cycles");
      if (!this.isSmooth && work > FIRST_CYCLE_WORK * (size + 10)) yield* this.sweep(before, work, shareBefore);
      if (kickRatio === 0) continue;
      const unkicked = context.upperBound;
      yield* kickAndQuench(context, this.searcher, this, kickRatio * work);
      this.searcher.calls.forgetBest();
      kickRatio = Math.max(0.15, Math.min(1.5, kickRatio * (context.upperBound < unkicked ? 1.5 : 0.8)));
    }
  }

  /** After a cycle of `work` that began at the cost `before`, with `shareBefore` of the limit spent. */
  private *sweep(before: number, work: number, shareBefore: number): Steps {
    const { context, searcher } = this;
    if (!context.incumbent) return;
    const shortfall = this.sweeps ? searcher.calls.energy() - before : Infinity;
    if (this.sweeps) yield* this.sweeps.absorb();
    else yield* this.beginSweeps(work, shareBefore);
    if (!this.sweeps) return;
    this.sweepRatio = SWEEP_RATIOS[Number(shortfall >= 0) + Number(shortfall > CLOSE * Math.abs(before))];
    yield* this.sweeps.run(this.sweepRatio * work);
  }

  /**
   * Sweeps gain nothing until their prices are ready, so a run that ends before that is lost. The work that is left is
   * therefore judged by the pace of the last cycle, which shows a slow machine and the bound's share of the thread.
   */
  private *beginSweeps(cycleWork: number, shareBefore: number): Steps {
    const { context } = this;
    const share = context.spentShare();
    const workLeft = share > shareBefore ? (cycleWork * (1 - share)) / (share - shareBefore) : context.workLeft();
    if (workLeft <= 2 * this.declinedWork) return;
    this.sweeps = yield* Sweeps.of(context, this.plant, this.searcher, this, workLeft);
    this.declinedWork = workLeft;
  }

  /** Tunes the two knobs of the dispatching rule in turn, and leaves its best schedule in the kernel. */
  private *construct(): Steps {
    const { searcher, plant } = this;
    const { calls } = searcher;
    const { features } = plant.instance;
    const order = urgencyOrder(plant);
    const hasSetups = features.includes("setup times") || features.includes("setup costs");
    const setupWeights =
      hasSetups || plant.instance.operations.optionDuration.length > this.size ? [1, 4, 16, 64] : [0];
    const lookaheads = features.includes("precedence") ? [] : [0, 2, 8];
    let best = { setupWeight: 0, lookahead: -Infinity, energy: Infinity };
    const attempt = function* (this: LaneSearch, setupWeight: number, lookahead: number): Steps {
      searcher.dispatch(order, setupWeight, lookahead);
      calls.recordIfBest();
      if (calls.energy() < best.energy) best = { setupWeight, lookahead, energy: calls.energy() };
      if (!this.context.incumbent) yield* this.report();
      yield searcher.endStep();
    }.bind(this);
    searcher.dispatch(order, 0, -Infinity);
    this.roughness = calls.measureRoughness();
    this.weighOverruns();
    for (const setupWeight of setupWeights) yield* attempt(setupWeight, -Infinity);
    for (const lookahead of lookaheads) yield* attempt(best.setupWeight, lookahead * this.meanDuration);
    if (features.includes("cost curves")) yield* this.retrace(order);
    yield* attempt(best.setupWeight, best.lookahead);
    yield* this.report();
  }

  /**
   * In replanning each curve dips at its job's old end. This follows the dips, which gives much of the old plan back.
   */
  private *retrace(byUrgency: Int32Array): Steps {
    const { searcher, plant } = this;
    const { jobs, curves } = plant.instance;
    const dips = jobs.release.map((_, job) => {
      const costs = curves.cost.subarray(jobs.curveStart[job], jobs.curveStart[job + 1]);
      const lowest = costs.reduce((best, cost, point) => (cost < costs[best] ? point : best), 0);
      return costs.length > 0 ? curves.time[jobs.curveStart[job] + lowest] : -1;
    });
    const keys = dips.map((dip, job) => (dip < 0 ? jobs.dueTo[job] : dip) - plant.shortestDuration(job));
    for (const job of jobs.topologicalOrder) {
      for (const before of plant.predecessorsOf(job)) keys[job] = Math.max(keys[job], keys[before] + 0.5);
    }
    searcher.wishForEnds(dips);
    searcher.dispatch(
      byUrgency.toSorted((one, other) => keys[one] - keys[other]),
      0,
      -Infinity,
    );
    searcher.wishForEnds(new Float64Array(0));
    yield* retime(searcher, this.meanDuration);
  }

  /** Cools geometrically: over `work` or, if it is the last cycle or the limit cuts it short, until the limit. */
  private *cool(work: number, isLast: boolean, climate: Climate): Steps {
    const { context, searcher, size } = this;
    const { calls } = searcher;
    this.roughness = calls.measureRoughness();
    this.weighOverruns();
    // Heat undoes what it cannot redo in time, so there is less of it where each job gets few moves.
    const workPerJob = (isLast ? context.workLeft() : work) / size;
    const { coldest } = climate;
    const spread = isLast ? 1 : climate.spread ** (calls.randomShare() - 0.5);
    const warmth = Math.min(1, (workPerJob / AMPLE_WORK_PER_JOB) ** 0.6);
    const hottest = Math.max(coldest, climate.hottest * warmth * spread);
    calls.sortByTime();
    calls.spreadHeat(EXTRA_HEAT_UNIT * this.roughness);
    const cooling = new Cooling(context, isLast ? Infinity : work, { hottest, coldest, quench: 1 });
    const roundWork = Math.min(work / 20, Math.max(0.2, ROUND_WORK * size));
    for (let upkeep = 0; !cooling.isDone; ) {
      calls.sortByTime();
      const until = cooling.spent + Math.max(roundWork, 4 * upkeep);
      while (cooling.spent < until && !cooling.isDone) {
        const { temperature, progress } = cooling;
        const heat = temperature * Math.min(1, 10 * (1 - progress)) ** 2;
        calls.anneal(1e6 * Math.min(STEP_WORK, roundWork), this.roughness * heat, warmth * (1 - progress));
        const done = searcher.endStep();
        this.unreported += done;
        yield done;
        cooling.advance(done);
      }
      upkeep = yield* retime(searcher, this.meanDuration * (calls.randomShare() < 0.1 ? 16 : 1));
      cooling.spent += upkeep;
      if (this.hasLimits) this.adaptStrictness();
      if (this.unreported > 20 * READING_WORK * size) yield* this.report();
    }
    yield* this.report();
  }

  /** Keeps about two schedules in three feasible. */
  private adaptStrictness(): void {
    const factor = this.searcher.calls.overruns() > 0 ? 1.3 : 0.88;
    this.strictness = Math.min(1e6, Math.max(1, factor * this.strictness));
    this.weighOverruns();
  }

  private weighOverruns(): void {
    this.searcher.calls.weighOverruns((this.strictness * this.roughness) / this.meanDuration);
  }

  private *report(): Steps {
    if (this.searcher.calls.bestCost() >= this.context.upperBound) return;
    this.context.offer(bestSchedule(this.searcher));
    this.unreported = 0;
    yield READING_WORK * this.size;
  }
}
