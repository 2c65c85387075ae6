// A lane is one run of a method. It advances in slices, in the driver's thread or in a worker.
import type { Instance, Schedule } from "../model/instance.ts";
import { type Findings, type Goal, Ledger } from "./ledger.ts";
import type { Method, MethodKind, RunContext, Steps } from "./method.ts";

/** All that a lane needs, as plain data. */
export interface LaneSetup {
  method: { name: string; kind: MethodKind };
  instance: Instance;
  sequence: Int32Array;
  seed: number;
  lane: number;
  laneCount: number;
  memoryBytes: number;
  parameters: RunContext["parameters"];
  goal: Goal;
  workLimit: number;
  /** On the clock of `now`. */
  startTime: number;
  stopTime: number;
}

export interface SliceReport extends Findings {
  /** Counted in this slice. */
  stats: Record<string, number>;
  work: number;
  /** The method has returned, or has used up its work. */
  finished: boolean;
}

/** Milliseconds on a clock that all threads share. */
export function now(): number {
  return performance.timeOrigin + performance.now();
}

/** The length of a slice: in work under a work limit, where lanes must meet at repeatable points, else in time. */
const SLICE_WORK = 20;
const SLICE_MILLISECONDS = 10;

/** Counted work leaves out the host's own, and cache misses. */
const WORK_PER_MILLISECOND = 0.6;

/** A step counts at least this much, so that a work limit always ends a run. */
const LEAST_STEP_WORK = 0.001;

export class Lane extends Ledger implements RunContext {
  readonly instance: Instance;
  readonly sequence: Int32Array;
  readonly seed: number;
  readonly lane: number;
  readonly laneCount: number;
  readonly memoryBytes: number;
  readonly parameters: RunContext["parameters"];
  private readonly steps: Steps;
  private stats: Record<string, number> = {};
  private work = 0;
  private shared: Schedule | null = null;

  constructor(
    private readonly setup: LaneSetup,
    method: Method,
  ) {
    super(setup.instance, setup.goal);
    this.instance = setup.instance;
    this.sequence = setup.sequence;
    this.seed = setup.seed;
    this.lane = setup.lane;
    this.laneCount = setup.laneCount;
    this.memoryBytes = setup.memoryBytes;
    this.parameters = setup.parameters;
    this.steps = method.run(this);
  }

  count(statistic: string, amount = 1): void {
    this.stats[statistic] = (this.stats[statistic] ?? 0) + amount;
  }

  /** Under a work limit the clock is left out, so that it cannot steer the run. */
  spentShare(): number {
    const { workLimit, startTime, stopTime } = this.setup;
    const share = workLimit < Infinity ? this.work / workLimit : (now() - startTime) / (stopTime - startTime);
    return share >= 0 ? Math.min(1, share) : 1;
  }

  workLeft(): number {
    const { workLimit, stopTime } = this.setup;
    return Math.max(0, workLimit < Infinity ? workLimit - this.work : WORK_PER_MILLISECOND * (stopTime - now()));
  }

  /** Takes in what the other lanes have found, then runs one slice of at least one step. */
  advance(news: Findings): SliceReport {
    this.absorb(news);
    if (this.incumbent === news.incumbent) this.shared = this.incumbent;
    const { workLimit, stopTime } = this.setup;
    const workBefore = this.work;
    const sliceWork = workLimit < Infinity ? Math.min(workLimit, this.work + SLICE_WORK) : Infinity;
    const sliceTime = workLimit < Infinity ? stopTime : Math.min(stopTime, now() + SLICE_MILLISECONDS);
    let finished = false;
    while (!finished && !this.isGoodEnough) {
      const step = this.steps.next();
      if (!step.done) this.work += Math.max(LEAST_STEP_WORK, step.value);
      finished = step.done === true || this.work >= workLimit;
      if (this.work >= sliceWork || now() >= sliceTime) break;
    }
    const { lowerBound, conflict, stats } = this;
    const incumbent = this.incumbent === this.shared ? null : this.incumbent;
    this.shared = this.incumbent;
    this.stats = {};
    return { incumbent, lowerBound, conflict, stats, work: this.work - workBefore, finished };
  }
}
