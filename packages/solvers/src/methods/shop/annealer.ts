// One cycle of annealing, in rounds: ruin and recreate on the timetable, then single moves on the graph.
import type { Solution } from "@punctual/core-wasm/shop";
import type { Steps } from "../../engine/method.ts";
import { runFor } from "../../engine/steps.ts";
import { Network } from "../general/network.ts";
import { improveTiming } from "../general/timing.ts";
import { Cooling, type Temperatures } from "../parts/cooling.ts";
import type { Engine } from "./engine.ts";
import { ANNEALING } from "./parameters.ts";
import type { Race } from "./race.ts";
import { maySqueeze, squeeze } from "./tabu.ts";

const STEP_WORK = 0.7;

/** The work of a round for each operation, which pays for changing between the two searches, and the least. */
const ROUND_WORK = { perOperation: 4e-3, least: 4 };

/** The work in one window: for each operation of the shop, which pays for opening it, and for each of its own. */
const WINDOW_WORK = { perOperation: 6e-4, perMember: 5e-3 };

/** The share of a cycle's work that may go into its exact timing. */
const TIMING_SHARE = 0.03;

/** Over the last of a cycle the temperature falls straight to 0. */
function heatOf({ temperature, progress }: Cooling): number {
  return temperature * Math.min(1, (1 - progress) / ANNEALING.taperShare);
}

export class Annealer {
  private readonly windowSize: number;
  /** The timetable's share of the work: at least, and now. */
  private readonly leastShare: number;
  private recreateShare: number;
  /** Room for the plan while it is squeezed, where that applies. */
  private readonly squeezed?: Solution;

  constructor(private readonly engine: Engine) {
    const { windowPerMachine, smallestWindow, largestWindow } = ANNEALING;
    this.windowSize = Math.min(largestWindow, Math.max(smallestWindow, windowPerMachine * engine.plant.laneCount));
    const { whole, windowed } = ANNEALING.recreateShare;
    this.leastShare = engine.model.hasCommonOrder ? 0 : engine.size <= this.windowSize ? whole : windowed;
    this.recreateShare = this.leastShare;
    if (engine.size > this.windowSize && maySqueeze(engine.model)) this.squeezed = engine.kernel.newSolution();
  }

  /**
   * Heat undoes what it cannot redo in time, so there is less of it where each operation gets little work. There is also
   * less where few jobs pay, as the differences in cost are small then.
   */
  private temperaturesFor(solution: Solution, work: number, full: Temperatures): Temperatures {
    const { brief, ampleWork } = ANNEALING;
    const { size, unit, context } = this.engine;
    const load =
      solution.overrun > 0 || context.instance.aggregate === "max"
        ? 1
        : Math.abs(solution.cost) / (unit * context.instance.jobCount);
    const share = Math.sqrt(Math.min(1, work / (ampleWork * size), load));
    const between = (name: "hottest" | "coldest"): number =>
      this.engine.unit * (brief[name] + share * (full[name] - brief[name]));
    return { hottest: between("hottest"), coldest: between("coldest") };
  }

  /** Anneals the solution, and leaves the best of the cycle in it. */
  *anneal(solution: Solution, work: number, heat: Temperatures, race?: Race): Steps {
    const { engine } = this;
    const { context, kernel, size } = engine;
    this.tryAnotherDate(solution);
    engine.evaluate(solution);
    const temperatures = this.temperaturesFor(solution, work, heat);
    const cooling = new Cooling(context, work, temperatures);
    const roundWork = Math.min(work / 12, Math.max(ROUND_WORK.least, ROUND_WORK.perOperation * size));
    const reach = 0.3 + 3 * kernel.randomShare();
    const squeezeWork = Math.min(work / 10, ANNEALING.squeeze.workPerOperation * size);
    for (let squeezeAt = 0; !cooling.isDone; ) {
      engine.setObjective(cooling.temperature / temperatures.hottest, reach);
      const graphWork = (1 - this.recreateShare) * roundWork;
      if (this.recreateShare > 0) yield* this.recreate(solution, cooling, roundWork - graphWork);
      context.count("recreations", kernel.takeMoveCount());
      kernel.beginAnnealing();
      yield* this.steps(solution, cooling, graphWork, (step) => kernel.anneal(solution, step, heatOf(cooling)));
      kernel.store(solution);
      this.adapt(graphWork);
      if (this.squeezed && cooling.spent >= squeezeAt) {
        const before = engine.spent;
        yield* squeeze(engine, this.squeezed, squeezeWork);
        kernel.store(solution);
        cooling.advance(engine.spent - before);
        squeezeAt += squeezeWork / ANNEALING.squeeze.share;
      }
      race?.compare(cooling.progress);
    }
    yield* engine.report(solution);
    yield* runFor(this.retime(solution), TIMING_SHARE * work);
    context.count("cycles");
  }

  private *recreate(solution: Solution, cooling: Cooling, work: number): Steps {
    const { kernel, size } = this.engine;
    const { windowSize } = this;
    const windowWork = size <= windowSize ? work : WINDOW_WORK.perOperation * size + WINDOW_WORK.perMember * windowSize;
    kernel.beginRecreating();
    for (let left = work; left > 0 && !cooling.isDone; left -= windowWork) {
      kernel.openWindow(windowSize);
      const recreate = (step: number): void => kernel.recreate(solution, step, heatOf(cooling));
      yield* this.steps(solution, cooling, Math.min(work, windowWork), recreate);
      kernel.closeWindow(solution);
    }
    kernel.settle();
  }

  private *steps(solution: Solution, cooling: Cooling, work: number, search: (step: number) => void): Steps {
    const { engine } = this;
    for (let left = work; left > 0 && !cooling.isDone; ) {
      search(Math.min(STEP_WORK, work));
      const done = engine.endStep();
      left -= done;
      yield done;
      cooling.advance(done);
      if (engine.mayReport) yield* engine.report(solution);
    }
  }

  /** After a round in which the graph had this work. */
  private adapt(graphWork: number): void {
    const { engine } = this;
    engine.kernel.adaptStrictness();
    const moves = engine.kernel.takeMoveCount();
    engine.context.count("moves", moves);
    // In a large, tight shop a move of the graph ripples far, while a window's cost does not grow.
    const pace = Math.min(1, Math.max(0.2, (ANNEALING.slowMoveWork * moves) / graphWork));
    if (this.recreateShare > 0) this.recreateShare = 1 - (1 - this.leastShare) * pace;
  }

  /** A quoted date is held during a cycle. Some cycles try another, as the times will have settled around this one. */
  private tryAnotherDate(solution: Solution): void {
    const { context, kernel } = this.engine;
    if (context.instance.quoteWeight === null) return;
    const jitter = kernel.randomShare() < 0.5 ? 0.6 + 0.8 * kernel.randomShare() : 1;
    solution.quote(Math.round(jitter * (context.incumbent?.due ?? 0)));
  }

  /** Single moves shift a cluster of waiting jobs only slowly. This shifts any set of them at once. */
  private *retime(solution: Solution): Steps {
    const { context, plant, mayWait, kernel } = this.engine;
    const isNearBest = solution.cost <= context.upperBound + 0.02 * Math.abs(context.upperBound);
    if (!mayWait || solution.overrun > 0 || !isNearBest || context.workLeft() < 0.02 * plant.operationCount) return;
    const schedule = this.engine.scheduleOf(solution);
    yield* improveTiming(context, new Network(plant, schedule), schedule.starts, kernel.stride / 2 + 1);
  }
}
