// The tabu search: in cycles, where the cost is the latest end or the largest lateness, and as an aid to annealing.
import type { ShopModel, Solution } from "@punctual/core-wasm/shop";
import type { Steps } from "../../engine/method.ts";
import type { Engine } from "./engine.ts";

const STEP_WORK = 0.5;

const isAll = (column: Float64Array | Int32Array, value: number): boolean => column.every((own) => own === value);

/** Whether the graph has only routes, machines and windows, and each job one cost, of its end, that never falls. */
function isPlain(model: ShopModel): boolean {
  const { operationModeStart: modeStart, operationLatestStart } = model;
  const jobCount = model.jobRejectCost.length;
  return (
    model.termSlope.length === jobCount &&
    model.arcFrom.length === model.operationRelease.length - jobCount &&
    model.calendarBreakStart.length === 2 &&
    model.factoryCount === 1 &&
    model.hasCommonOrder + model.ordersTies + model.setupCosts.length + model.curveTime.length === 0 &&
    [model.termEarlyWeight, model.termFollowsQuote, model.operationIsUnbroken].every((column) => isAll(column, 0)) &&
    isAll(model.jobRejectCost, Infinity) &&
    // A pinned start is taken for a latest end, which needs one duration.
    operationLatestStart.every(
      (start, operation) => start === Infinity || modeStart[operation + 1] === modeStart[operation] + 1,
    )
  );
}

/** Whether the cost rises with the length of one longest path. */
export function isLongestPath(model: ShopModel): boolean {
  const isUniform = (weights: Float64Array, others: Float64Array): boolean =>
    weights[0] > 0 && isAll(weights, weights[0]) && isAll(others, 0);
  const isLatestEnd = isUniform(model.termSlope, model.termTardyWeight);
  const isLateness = isUniform(model.termTardyWeight, model.termSlope) && model.breakFrom.length === 0;
  return model.takesMaximum === 1 && (isLatestEnd || isLateness) && isPlain(model);
}

export function maySqueeze(model: ShopModel): boolean {
  return model.takesMaximum === 0 && isPlain(model);
}

/**
 * For a sum of costs: brings all late jobs forward together, for this work. Annealing cannot shorten a large, tight
 * plan as a whole, since many paths must all get shorter before that pays. The graph is left with the result.
 */
export function* squeeze(engine: Engine, scratch: Solution, work: number): Steps {
  const { kernel } = engine;
  scratch.forget();
  kernel.store(scratch);
  kernel.beginTabu(scratch);
  let iterations = 0;
  for (const until = engine.spent + work; engine.spent < until; ) {
    const progress = kernel.searchTabu(scratch, STEP_WORK);
    iterations = progress.iterations;
    yield engine.endStep();
    if (progress.stalled > iterations) break;
  }
  engine.context.count("iterations", iterations);
  kernel.load(scratch);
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
