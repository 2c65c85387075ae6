// Successive sublimation dynamic programming (Tanaka, Fujikuma and Araki 2009), and the bounds that lead up to it:
// prices of time, a dense network, a sparse one, and that again with more and more jobs put back into the state.
//
// A network holds only the schedules that cost less than a limit, normally the incumbent's cost. Where that leaves it
// too large, a lower cutoff takes its place. Such an attempt can raise the bound no further than its cutoff, and the
// next one gets more room. So the bound rises steadily, and the memory limit ends a run only once it has been used.
import type { DominanceRule } from "@punctual/core-wasm";
import type { RunContext, Steps } from "../../../engine/method.ts";
import { costQuantum } from "../../../model/costs.ts";
import { hasSetups } from "./one-machine.ts";
import { tunePrices } from "./prices.ts";
import { type Polish, SeedingRelaxation } from "./seeding.ts";

/** Efforts of one dense pass: up to the first it is cheap; beyond the second it would get too few passes to pay. */
const CHEAP_DENSE_STATES = 8e6;
const MOST_DENSE_STATES = 100e6;

/** How far a narrowed dense network lets a job stray: see `layNetwork` in the kernel. */
const NARROW_REACH = 0.3;

/** The size of the first attempt's sparse network, which takes about half a second to build. */
const FIRST_ROOM = 12e6;
const ROOM_GROWTH = 2.5;

/** Bytes for each unit of a sparse network's size: to build it, and to refine it into one a few times as large. */
const BYTES_TO_BUILD = 14;
const BYTES_TO_REFINE = 60;

/** Multipliers are tuned until a round of iterations closes less than `leastGain` of the gap. */
interface Tuning {
  firstStep: number;
  round: number;
  leastGain: number;
  prunes: boolean;
}

const NARROWED: Tuning = { firstStep: 1, round: 30, leastGain: 0.02, prunes: false };
const DENSE: Tuning = { firstStep: 1, round: 20, leastGain: 0.06, prunes: true };
const SPARSE: Tuning = { firstStep: 0.5, round: 15, leastGain: 0.03, prunes: true };
const REFINED: Tuning = { firstStep: 0.3, round: 10, leastGain: 0.1, prunes: true };

interface SublimationOptions {
  polish?: Polish;
  /** For tests: the dominance rules to use, the first attempt's room, and the size at which a network is narrowed. */
  rules?: readonly DominanceRule[];
  firstRoom?: number;
  cheapStates?: number;
}

/** Needs an incumbent. A private step that returns false has ended the attempt, by proof or for want of memory. */
export class Sublimation {
  private readonly relaxation: SeedingRelaxation;
  private readonly kernel: SeedingRelaxation["kernel"];
  private readonly cheapStates: number;
  private hadNetwork = false;
  private cutoff = Infinity;
  /** The size that this attempt's sparse network may have. */
  private room: number;

  constructor(
    private readonly context: RunContext,
    { polish, rules, firstRoom = FIRST_ROOM, cheapStates = CHEAP_DENSE_STATES }: SublimationOptions,
  ) {
    this.relaxation = new SeedingRelaxation(context, polish, rules);
    this.kernel = this.relaxation.kernel;
    this.room = firstRoom;
    this.cheapStates = cheapStates;
  }

  /** Without `sublimating` it stops at the bound of the sparse network. Returns when it can do no more. */
  *run(sublimating: boolean): Steps {
    const { context, kernel } = this;
    yield* this.prepare();
    const mostRoom = context.memoryBytes / BYTES_TO_BUILD;
    for (let attempt = 1; ; attempt++, this.room *= ROOM_GROWTH) {
      this.room = Math.min(this.room, mostRoom);
      this.cutoff = Infinity;
      const built = yield* this.buildSparse(attempt === 1);
      if (built && sublimating) yield* this.sublimate();
      const heldBack = this.cutoff < Infinity && (sublimating || !built);
      if (!heldBack || kernel.memoryExhausted() || this.room === mostRoom) break;
    }
    // Where no network could be made, the prices are all there is.
    if (!this.hadNetwork) yield* tunePrices(context, this.relaxation, Infinity, 0);
  }

  private get limit(): number {
    return Math.min(this.cutoff, this.context.upperBound);
  }

  private get refiningRoom(): number {
    return Math.min(this.room, this.context.memoryBytes / BYTES_TO_REFINE);
  }

  /** Lays the grid of a dense network, and returns the effort of a pass over it. */
  private lay(reach: number): number {
    return this.kernel.layNetwork(this.limit, reach);
  }

  /** Finds multipliers to start from. For a large problem these stages give most of the bound. */
  private *prepare(): Steps {
    const { context, relaxation, kernel } = this;
    const settled = yield* tunePrices(context, relaxation, 1, Infinity);
    kernel.beginNetworks();
    if (this.lay(Infinity) <= this.cheapStates) return;
    if (!settled) yield* tunePrices(context, relaxation, 4, 0.03);
    kernel.beginNetworks();
    const states = this.lay(Infinity);
    if (states <= this.cheapStates || hasSetups(context.instance)) return;
    const narrowed = this.lay(NARROW_REACH);
    if (narrowed > MOST_DENSE_STATES || (narrowed > states / 2 && narrowed > 1e6) || !(yield* this.fillDense())) return;
    yield* this.tune(NARROWED);
    kernel.useBestMultipliers();
    kernel.keepDenseMultipliers(true, kernel.findPath(this.limit));
  }

  private *fillDense(): Steps<boolean> {
    if (!this.kernel.beginDense()) return false;
    while (!this.kernel.advanceTable()) yield this.relaxation.endStep();
    this.hadNetwork ||= this.kernel.denseIsBound() !== 0;
    return true;
  }

  /** Ends with a sparse network that is pruned at its best multipliers. */
  private *buildSparse(tunesDense: boolean): Steps<boolean> {
    const { kernel } = this;
    if (this.lay(Infinity) > MOST_DENSE_STATES || !(yield* this.fillDense())) return false;
    if (kernel.denseIsBound()) {
      if (tunesDense && !(yield* this.tune(DENSE))) return false;
      kernel.keepDenseMultipliers(false, 0);
      if (!(yield* this.pruneToFit(this.room))) return false;
    }
    kernel.beginSparse(this.limit);
    while (!kernel.memoryExhausted() && !kernel.advanceGraph()) yield this.relaxation.endStep();
    if (kernel.memoryExhausted()) return false;
    kernel.switchToSparse();
    return (yield* this.tune(SPARSE)) && (yield* this.reduce());
  }

  private *sublimate(): Steps {
    const { context, kernel } = this;
    for (let round = 1; ; round++) {
      // Each job put back may double the network, though it seldom does.
      const doublings = Math.floor(Math.log2((3 * this.refiningRoom) / kernel.networkSize()));
      if (kernel.beginSublimation(this.limit, Math.max(1, Math.min(3, doublings))) === 0) return;
      while (!kernel.advanceRefinement()) yield this.relaxation.endStep();
      if (kernel.memoryExhausted()) return;
      context.count("sublimations");
      if (round % 3 === 0 && !(yield* this.tune(REFINED))) return;
      if (!(yield* this.reduce())) return;
    }
  }

  private findPath(): boolean {
    const bound = this.kernel.findPath(this.limit);
    // The kernel gives at most the limit, so the bound also holds for the schedules that the network has lost.
    this.context.raiseBound(bound);
    this.context.count("iterations");
    return bound < this.limit;
  }

  private *tune({ firstStep, round, leastGain, prunes }: Tuning): Steps<boolean> {
    const { relaxation, kernel } = this;
    kernel.restartTuning(firstStep);
    let gapAtPruning = Infinity;
    let gapAtRound = Infinity;
    for (let iteration = 1; ; iteration++) {
      if (!this.findPath()) return false;
      // Pruning costs about three passes, so it waits until the gap has shrunk enough to remove something.
      if (prunes && this.limit - kernel.pathBound() < 0.85 * gapAtPruning) {
        gapAtPruning = this.limit - kernel.pathBound();
        kernel.pruneNetwork(this.limit);
      }
      const moved = kernel.tuneMultipliers(this.limit);
      yield relaxation.endStep();
      if (kernel.memoryExhausted()) return false;
      yield* relaxation.usePath();
      if (!moved) return true;
      if (iteration % round > 0) continue;
      const gap = this.limit - kernel.tunedBound();
      if (gap <= 0 || gap >= (1 - leastGain) * gapAtRound) return true;
      gapAtRound = gap;
    }
  }

  /** Prunes at the best multipliers, lowering the cutoff until the network fits `room`. */
  private *pruneToFit(room: number): Steps<boolean> {
    const { context, kernel } = this;
    kernel.useBestMultipliers();
    for (;;) {
      if (!this.findPath()) return false;
      kernel.pruneNetwork(this.limit);
      yield this.relaxation.endStep();
      if (kernel.memoryExhausted()) return false;
      if (kernel.networkSize() <= room) return true;
      const floor = Math.max(context.lowerBound, kernel.pathBound());
      const cutoff = floor + 0.8 * (this.limit - floor);
      this.cutoff = context.instance.wholeCosts ? Math.floor(cutoff) : cutoff;
      const leastGain = Math.max(0.02 * (context.upperBound - floor), costQuantum(context.instance, floor));
      if (this.cutoff - floor < leastGain) return false;
    }
  }

  /** Makes the sparse network as small as it can be, and leaves its shortest path at hand. */
  private *reduce(): Steps<boolean> {
    const { context, relaxation, kernel } = this;
    if (!(yield* this.pruneToFit(this.refiningRoom))) return false;
    // This is what enforces precedence. Without links it removes too little to pay.
    const { jobCount, jobs } = context.instance;
    for (let firstJob = 0; firstJob < jobCount && jobs.predecessors.length > 0; firstJob += 128) {
      kernel.propagateNetwork(firstJob);
      yield relaxation.endStep();
      if (kernel.memoryExhausted()) return false;
    }
    if (!this.findPath()) return false;
    const isSchedule = kernel.pathIsSchedule();
    yield* relaxation.usePath();
    return !isSchedule;
  }
}
