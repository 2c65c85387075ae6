// One cycle of tabu search, for shops whose cost is the latest end or the largest lateness.
import type { ShopModel, Solution } from "@punctual/core-wasm/shop";
import type { Steps } from "../../engine/method.ts";
import type { Engine } from "./engine.ts";

const STEP_WORK = 0.5;

/** Whether the cost rises with the length of one longest path, in a graph that has only routes, machines and windows. */
export function isLongestPath(model: ShopModel): boolean {
  const jobCount = model.jobRejectCost.length;
  const all = (column: Float64Array | Int32Array, value: number): boolean => column.every((own) => own === value);
  const isUniform = (weights: Float64Array, others: Float64Array): boolean =>
    weights[0] > 0 && all(weights, weights[0]) && all(others, 0);
  const isLatestEnd = isUniform(model.termSlope, model.termTardyWeight);
  const isLateness = isUniform(model.termTardyWeight, model.termSlope) && model.breakFrom.length === 0;
  const hasPlainTerms =
    model.termSlope.length === jobCount &&
    model.curveTime.length === 0 &&
    all(model.termEarlyWeight, 0) &&
    all(model.termFollowsQuote, 0);
  const hasPlainGraph =
    model.arcFrom.length === model.operationRelease.length - jobCount &&
    model.calendarBreakStart.length === 2 &&
    model.factoryCount === 1 &&
    model.hasCommonOrder + model.ordersTies + model.setupCosts.length === 0;
  const { operationModeStart: modeStart, operationLatestStart } = model;
  // A pinned start is taken for a latest end, which needs one duration.
  const hasNoLimits =
    all(model.operationIsUnbroken, 0) &&
    all(model.jobRejectCost, Infinity) &&
    operationLatestStart.every(
      (start, operation) => start === Infinity || modeStart[operation + 1] === modeStart[operation] + 1,
    );
  return model.takesMaximum === 1 && (isLatestEnd || isLateness) && hasPlainTerms && hasPlainGraph && hasNoLimits;
}

/** Searches from the solution until `patience` iterations bring no new low, and leaves the best of the cycle in it. */
export function* searchByTabu(engine: Engine, solution: Solution, patience: number): Steps {
  const { context, kernel } = engine;
  kernel.beginTabu(solution);
  for (let counted = 0, hasNewLow = true, isDone = false; !isDone; ) {
    const { stalled, iterations } = kernel.searchTabu(solution, STEP_WORK);
    context.count("iterations", iterations - counted);
    hasNewLow ||= stalled <= iterations - counted;
    counted = iterations;
    isDone = stalled >= patience;
    if (hasNewLow && (isDone || engine.mayReport)) {
      hasNewLow = false;
      engine.evaluate(solution);
      yield* engine.report(solution);
    }
    yield engine.endStep();
  }
}
