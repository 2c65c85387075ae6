// Sweeps lay a stretch of the incumbent anew by a beam search that the relaxation guides (assembly/parallel/sweep.ts).
// Annealing cannot carry a long job over a weekend, as scores of others must move before that pays. The multipliers
// know beforehand what the room is worth.
import type { LanePaths, LaneSearcher, PathGrid } from "@punctual/core-wasm/parallel";
import type { RunContext, Steps } from "../../engine/method.ts";
import { jobCost } from "../../model/costs.ts";
import type { Schedule } from "../../model/instance.ts";
import type { Plant } from "../plant/plant.ts";
import { gridOf } from "./grids.ts";
import { buildNetworks, scan } from "./networks.ts";
import { Pricing } from "./pricing.ts";
import { bestSchedule, retime, type Scales } from "./searcher.ts";

/** Annealing is enough for fewer jobs. With more lanes a beam holds too few of their combinations. */
const FEWEST_JOBS = 40;
const MOST_LANES = 12;
/** On a coarser grid the guide does not see which jobs fill a shift, and after fewer steps it misleads. */
const PRICING_NEEDS = { cellsPerJob: 15, steps: 300 };
/** Of the search's work that is left. The first sweep takes about half as much again. */
const PRICING_SHARE = 0.45;

/** The beam widens by this with each round. */
const WIDTH_STEP = 150;
const MOST_WIDTH = 16_000;
/**
 * In each direction, a round sweeps so many stretches of about so many jobs for each lane, and now and then all jobs.
 */
const STRETCHES = 3;
const STRETCH_JOBS = 40;
const ROUNDS_PER_WHOLE = 3;
/** The multipliers are refined when the sweeps have had this many times their work. */
const WORK_PER_PRICING = 10;

/** In units of the roughness: each round's noise on the multipliers, and how far from its best a job is still tried. */
const JITTER = 0.03;
const TOLERANCE = 1.3;
/** In the same units: a job's length of overlap where two plans are joined, and the first temperature of a polish. */
const OVERLAP_COST = 10;
const POLISH_HEAT = 0.04;
/** A new stretch is polished if this share of its cost is below the old one's. */
const FAVOUR = 0.98;
/** For each job that has moved. */
const POLISH_WORK = 0.12;
const POLISH_STEPS_PER_TIMING = 4;

export class Sweeps {
  private work = 0;
  private readonly steps = this.sweepInRounds();

  private constructor(
    private readonly context: RunContext,
    private readonly searcher: LaneSearcher,
    private readonly scales: Scales,
    private readonly pricing: Pricing,
    private readonly paths: LanePaths,
    private readonly grid: PathGrid,
    private readonly mostWidth: number,
  ) {}

  /** None if they do not suit the plant, or if `workLeft` is too little. There must be an incumbent. */
  static *of(
    context: RunContext,
    plant: Plant,
    searcher: LaneSearcher,
    scales: Scales,
    workLeft: number,
  ): Steps<Sweeps | undefined> {
    const { jobCount, features, idle } = plant.instance;
    if (jobCount < FEWEST_JOBS || plant.laneCount > MOST_LANES) return undefined;
    if (!idle || features.includes("precedence") || features.includes("rejection")) return undefined;
    const pricing = yield* Pricing.of(context, plant, PRICING_NEEDS, PRICING_SHARE * workLeft);
    if (!pricing) return undefined;
    const grid = gridOf(context, plant, { roundsDown: false, listedShare: pricing.listedShare() });
    if (!grid) return undefined;
    const paths = searcher.paths();
    yield* buildNetworks(plant, paths, grid, [false, true]);
    paths.prepareGuide();
    const mostWidth = Math.min(MOST_WIDTH, Math.ceil(context.memoryBytes / (64 * (jobCount + 100))));
    searcher.calls.prepareCrossing();
    searcher.calls.prepareSweeps(mostWidth);
    return new Sweeps(context, searcher, scales, pricing, paths, grid, mostWidth);
  }

  /** Sweeps for at least `work`, and until the sweeps have had three times the work of the pricing. */
  *run(work: number): Steps {
    const until = Math.max(this.work + work, 3 * this.pricing.work);
    // The kernel is free for others only between two sweeps.
    for (let step = this.steps.next().value; step !== undefined || this.work < until; step = this.steps.next().value) {
      this.work += step ?? 0;
      if (step !== undefined) yield step;
    }
  }

  /** Takes those stretches of the kernel's present schedule that beat the incumbent's. */
  *absorb(): Steps {
    this.searcher.calls.setAside(true);
    this.keepIncumbent();
    yield* this.takeBetterStretches();
  }

  /** Yields work, and undefined after each sweep. */
  private *sweepInRounds(): Generator<number | undefined, never> {
    const { context, searcher, pricing } = this;
    const { jobCount } = context.instance;
    for (let round = 0; ; round++) {
      const width = Math.min(this.mostWidth, WIDTH_STEP * (round + 1));
      if (this.work > WORK_PER_PRICING * pricing.work) yield* pricing.refineWithin(context.workLeft() / 4);
      yield* this.scanAll(round > 0 ? JITTER * this.scales.roughness : 0);
      for (const isForward of [true, false]) {
        searcher.calls.aimGuide(isForward);
        for (let job = 0; job < jobCount; job++) {
          searcher.calls.guideJob(job, TOLERANCE * this.scales.roughness);
          if (job % 16 === 15) yield searcher.endStep();
        }
        for (let stretch = round % ROUNDS_PER_WHOLE === 0 ? -1 : 0; stretch < STRETCHES; stretch++) {
          const [skipped, jobs] = stretch < 0 ? [0, jobCount] : this.drawStretch(isForward);
          yield* this.sweep(skipped, jobs, width);
          yield undefined;
        }
      }
    }
  }

  private *scanAll(jitter: number): Steps {
    const { calls } = this.searcher;
    const jittered = (price: number): number => price + jitter * (calls.randomShare() - calls.randomShare());
    this.paths.columns().multipliers.set(this.pricing.multipliers.map(jittered));
    for (let network = 0; network < 2 * this.grid.classes.length; network++) yield* scan(this.paths, network, true);
  }

  /** The jobs to skip and to sweep. It holds a job that is drawn by the root of its cost, mostly in its first part. */
  private drawStretch(isForward: boolean): [number, number] {
    const { instance, incumbent } = this.context;
    const { operations, ends } = incumbent as Schedule;
    const { randomShare } = this.searcher.calls;
    let total = 0;
    const sums = ends.map((end, at) => {
      total += Math.sqrt(Math.abs(jobCost(instance, operations[at], end)));
      return total;
    });
    const drawn = randomShare() * total;
    const centre = sums.findIndex((sum) => sum >= drawn);
    const jobs = Math.round(STRETCH_JOBS * instance.machines.length * instance.factoryCount * (0.5 + randomShare()));
    const skipped = (isForward ? centre : ends.length - 1 - centre) - Math.round(0.7 * jobs * randomShare());
    return [Math.max(0, skipped), jobs];
  }

  private *sweep(skipped: number, jobs: number, width: number): Steps {
    const { searcher, scales } = this;
    const { calls } = searcher;
    this.keepIncumbent();
    calls.beginSweep(skipped, jobs, width);
    while (!calls.continueSweep()) yield searcher.endStep();
    this.context.count("sweeps");
    const moved = this.cross(FAVOUR);
    yield searcher.endStep();
    if (moved === 0) return calls.wakeAll();
    yield* retime(searcher, 4 * scales.meanDuration);
    const timings = Math.ceil((POLISH_WORK * (moved + 20)) / (0.5 * POLISH_STEPS_PER_TIMING));
    for (let left = timings; left > 0; left--) {
      calls.sortByTime();
      for (let step = 0; step < POLISH_STEPS_PER_TIMING; step++) {
        calls.anneal(5e5, POLISH_HEAT * scales.roughness * (left / timings) ** 2, 0);
        yield searcher.endStep();
      }
      yield* retime(searcher, scales.meanDuration);
    }
    calls.setAside(true);
    yield* this.takeBetterStretches();
  }

  private keepIncumbent(): void {
    this.searcher.load(this.context.incumbent as Schedule);
    this.searcher.calls.setAside(false);
  }

  private cross(favour: number): number {
    const { roughness, meanDuration } = this.scales;
    return this.searcher.calls.crossPlans((OVERLAP_COST * roughness) / meanDuration, favour);
  }

  private *takeBetterStretches(): Steps {
    const { context, searcher } = this;
    this.cross(1);
    searcher.calls.wakeAll();
    yield* retime(searcher, this.scales.meanDuration);
    if (searcher.calls.bestCost() < context.upperBound) context.offer(bestSchedule(searcher));
  }
}
