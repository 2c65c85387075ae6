// The multipliers on "each job exactly once", tuned by conjugate subgradient steps.
//
// A path pays each job's cost less its multiplier, and the sum of the multipliers is added back. For a real schedule
// that changes nothing, so the shortest path is a lower bound whatever the multipliers are.
import { copyEntries } from "../common/column";
import { larger, smaller } from "../common/numbers";
import { Work } from "../common/work";
import { jobAt, Machine } from "../model/machine";

export class Multipliers {
  /** One more entry than there are jobs: a zero for the nodes that run no job. */
  static values: StaticArray<f64> = new StaticArray<f64>(0);
  /** A job that can be left out at some price gets no higher multiplier than that. */
  static ceilings: StaticArray<f64> = new StaticArray<f64>(0);
  /** How often the last shortest path ran each job. */
  static visits: StaticArray<i32> = new StaticArray<i32>(0);
  static bestBound: f64 = -Infinity;
}

let best = new StaticArray<f64>(0);
let direction = new StaticArray<f64>(0);
/** A long job's multiplier is larger, and takes larger steps. */
let weights = new StaticArray<f64>(0);
let stepShare = 1.0;
let failures = 0;

/** Iterations without a better bound after which the steps shrink. */
const PATIENCE = 4;

export function beginMultipliers(initial: StaticArray<f64>, ceilings: StaticArray<f64>): void {
  const count = Machine.jobCount;
  Multipliers.values = new StaticArray<f64>(count + 1);
  Multipliers.visits = new StaticArray<i32>(count + 1);
  Multipliers.ceilings = ceilings;
  best = new StaticArray<f64>(count);
  direction = new StaticArray<f64>(count);
  weights = new StaticArray<f64>(count);
  for (let job = 0; job < count; job++) {
    best[job] = smaller(initial[job], ceilings[job]);
    weights[job] = jobAt(job).duration + 1;
  }
  useBestMultipliers();
}

export function bestMultipliers(): StaticArray<f64> {
  return best;
}

export function useBestMultipliers(): void {
  copyEntries(Multipliers.values, best, Machine.jobCount);
}

/** Starts tuning afresh from the best multipliers, for a network that has changed. */
export function restartTuning(firstStepShare: f64): void {
  useBestMultipliers();
  direction.fill(0);
  Multipliers.bestBound = -Infinity;
  stepShare = firstStepShare;
  failures = 0;
}

export function multiplierSum(): f64 {
  let sum = 0.0;
  for (let job = 0; job < Machine.jobCount; job++) sum += Multipliers.values[job];
  return sum;
}

/**
 * A bound on the size of every partial sum along the path of a schedule that costs at most `upperBound`. Rounding is
 * monotone, so a computed shortest path is at most that path's computed length, whose error this scales.
 */
export function pathMagnitude(upperBound: f64, negativeCosts: f64): f64 {
  let sum = abs(upperBound) + 2 * negativeCosts;
  for (let job = 0; job < Machine.jobCount; job++) sum += abs(Multipliers.values[job]);
  return sum;
}

function shortfall(job: i32): f64 {
  const missing = <f64>(1 - Multipliers.visits[job]);
  return missing > 0 && Multipliers.values[job] >= Multipliers.ceilings[job] ? 0 : missing;
}

/** Notes the bound of the present multipliers and moves them on. False if the path ran each job as it should. */
export function stepMultipliers(bound: f64, upperBound: f64): bool {
  const count = Machine.jobCount;
  Work.charge(50.0 + 6.0 * count);
  if (bound > Multipliers.bestBound) {
    if (Multipliers.bestBound > -Infinity) stepShare = smaller(2, stepShare * 1.05);
    Multipliers.bestBound = bound;
    copyEntries(best, Multipliers.values, count);
    failures = 0;
  } else if (++failures >= PATIENCE) {
    stepShare *= 0.8;
    failures = 0;
  }

  let gradientSize = 0.0;
  let directionSize = 0.0;
  for (let job = 0; job < count; job++) {
    gradientSize += weights[job] * shortfall(job) * shortfall(job);
    directionSize += weights[job] * direction[job] * direction[job];
  }
  if (gradientSize === 0) return false;
  // The new direction halves the angle between the subgradient and the old direction, which damps zigzags.
  const deflection = directionSize > 0 ? sqrt(gradientSize / directionSize) : 0;
  directionSize = 0;
  for (let job = 0; job < count; job++) {
    direction[job] = shortfall(job) + deflection * direction[job];
    directionSize += weights[job] * direction[job] * direction[job];
  }
  const step = (stepShare * (upperBound - Multipliers.bestBound)) / larger(directionSize, gradientSize / 4);
  for (let job = 0; job < count; job++) {
    Multipliers.values[job] = smaller(
      Multipliers.ceilings[job],
      Multipliers.values[job] + step * weights[job] * direction[job],
    );
  }
  return true;
}
