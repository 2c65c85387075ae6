// One cycle of annealing, in rounds: ruin and recreate on the timetable, then single moves on the graph.
import type { Solution } from "@punctual/core-wasm/shop";
import type { Steps } from "../../engine/method.ts";
import { runFor } from "../../engine/steps.ts";
import { Network } from "../general/network.ts";
import { improveTiming } from "../general/timing.ts";
import { Cooling, type Temperatures } from "../parts/cooling.ts";
import type { Engine } from "./engine.ts";
import { ANNEALING } from "./parameters.ts";
import type { Stretches } from "./stretches.ts";

const STEP_WORK = 0.7;

/** The work of a round for each operation, which pays for changing between the two searches, and the least. */
const ROUND_WORK = { perOperation: 4e-3, least: 4 };

/** The work in one window: for each operation of the shop, which pays for opening it, and for each of its own. */
const WINDOW_WORK = { perOperation: 6e-4, perMember: 5e-3 };

/** The share of a cycle's work that may go into its exact timing. */
const TIMING_SHARE = 0.03;

export class Annealer {
  private readonly windowSize: number;
  private recreateShare: number;

  constructor(private readonly engine: Engine) {
    const { windowPerMachine, smallestWindow, largestWindow } = ANNEALING;
    this.windowSize = Math.min(largestWindow, Math.max(smallestWindow, windowPerMachine * engine.plant.laneCount));
    this.recreateShare = engine.model.hasCommonOrder ? 0 : ANNEALING.recreateShare;
  }

  /** Heat undoes what it cannot redo in time, so there is less of it where each operation gets little work. */
  private temperaturesFor(work: number, full: Temperatures): Temperatures {
    const { brief, ampleWork } = ANNEALING;
    const share = Math.min(1, Math.sqrt(work / (ampleWork * this.engine.size)));
    const between = (name: "hottest" | "coldest"): number =>
      this.engine.unit * (brief[name] + share * (full[name] - brief[name]));
    return { hottest: between("hottest"), coldest: between("coldest") };
  }

  /**
   * Anneals the solution, and leaves the best of the cycle in it. With `stretches` this thread works on a part of the
   * plan, and the other threads on the rest.
   */
  *anneal(solution: Solution, work: number, heat: Temperatures, stretches?: Stretches): Steps {
    const { engine } = this;
    const { context, kernel, size } = engine;
    const temperatures = this.temperaturesFor(work * (stretches ? context.threadCount : 1), heat);
    const cooling = new Cooling(context, work, temperatures);
    const roundWork = Math.min(work / 12, Math.max(ROUND_WORK.least, ROUND_WORK.perOperation * size));
    const reach = 0.3 + 3 * kernel.randomShare();
    this.tryAnotherDate(solution);
    engine.evaluate(solution);
    while (!cooling.isDone) {
      engine.setObjective(cooling.temperature / temperatures.hottest, reach);
      stretches?.focus();
      const graphWork = (1 - this.recreateShare) * roundWork;
      if (this.recreateShare > 0) yield* this.recreate(solution, cooling, roundWork - graphWork);
      context.count("recreations", kernel.takeMoveCount());
      kernel.beginAnnealing();
      yield* this.steps(solution, cooling, graphWork, (step) => kernel.anneal(solution, step, cooling.temperature));
      kernel.store(solution);
      this.adapt(graphWork);
      stretches?.exchange(solution);
    }
    kernel.setFocus(0, 1);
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
      const recreate = (step: number): void => kernel.recreate(solution, step, cooling.temperature);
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
    const { recreateShare, slowMoveWork } = ANNEALING;
    engine.kernel.adaptStrictness();
    const moves = engine.kernel.takeMoveCount();
    engine.context.count("moves", moves);
    // In a large, tight shop a move of the graph ripples far, while a window's cost does not grow.
    const pace = Math.min(1, Math.max(0.2, (slowMoveWork * moves) / graphWork));
    if (this.recreateShare > 0) this.recreateShare = 1 - (1 - recreateShare) * pace;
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
