// The networks as the host drives them: first the dense one, then the sparse one. This file owns the safety margins
// between floating-point path lengths and claims about exact costs.
import { copyEntries } from "../common/column";
import { larger, smaller } from "../common/numbers";
import { jobCost, leastCostFrom } from "../model/cost";
import { costQuantum, jobAt, Machine } from "../model/machine";
import { Memory } from "./buffer";
import { eliminateStates } from "./dense/backward";
import { forwardPass, traceDensePath } from "./dense/forward";
import { beginTable, entryCount, likelyArcs, releaseDense } from "./dense/table";
import { prepareDominance } from "./dominance";
import { beginGraph } from "./graph/build";
import { Graphs } from "./graph/graph";
import { labelForward, pruneGraph, traceGraphPath } from "./graph/passes";
import { propagateSets, releaseSets } from "./graph/propagate";
import { releaseQuartets } from "./graph/quartets";
import { beginRefinement, forgetTrackedJobs } from "./graph/refine";
import { layGrid, levelsBelow, stateCount } from "./grid";
import {
  beginMultipliers,
  bestMultipliers,
  Multipliers,
  multiplierSum,
  pathMagnitude,
  stepMultipliers,
} from "./multipliers";
import { PriceOutcome, priceBound } from "./price-tuning";
import { leastPrice } from "./time-prices";

const SINGLE_ROUNDING = 6e-8;
/** The sparse network rounds twice for each job. */
const DOUBLE_ROUNDING = 2.4e-16;
/** A few whole numbers below this add up exactly. */
const EXACT_MAGNITUDE = 2e15;

let sparse = false;
/** The relative error of an addition in the sparse network at the present multipliers. */
let sparseRounding = DOUBLE_ROUNDING;
let ceilings = new StaticArray<f64>(0);
/** The sum of the negative parts of the jobs' least costs. */
let negativeCosts = 0.0;
let hasInstantJobs = false;
/** The length of the last shortest path, with the multipliers added back. */
let pathValue = -Infinity;

/** Where a dense network starts its tuning: the outlays under the prices of time, then the best of the last dense one. */
let denseMultipliers = new StaticArray<f64>(0);
/** The best of the last sparse network, from which the next one starts. */
let sparseMultipliers = new StaticArray<f64>(0);
/** Any schedule costs at least `floor` plus what any one job costs beyond its entry in `floorCosts`. */
let floor = -Infinity;
let floorCosts = new StaticArray<f64>(0);

/** Takes over from the prices of time. Unless some are negative, a job's cost is at most its outlay. */
export function beginNetworks(): void {
  denseMultipliers = PriceOutcome.outlays;
  if (leastPrice() < 0) return;
  floor = priceBound();
  floorCosts = PriceOutcome.outlays;
}

/** After tuning a dense network. If jobs could drop out of it, `bound` is its bound at the best multipliers. */
export function keepDenseMultipliers(jobsCouldDropOut: bool, bound: f64): void {
  denseMultipliers = StaticArray.slice(bestMultipliers());
  if (!jobsCouldDropOut || bound <= floor) return;
  floor = bound;
  floorCosts = denseMultipliers;
}

/**
 * Lays the grid for the schedules that cost less than `upperBound`, and returns the effort of a dense pass.
 *
 * With a finite `reach` each job keeps only the ends at which it costs at most its multiplier plus `reach` times what
 * that exceeds its least cost. It may drop out for that much instead, with idle time in its place, which keeps the
 * bound valid if there are no setups. Such a network must not be made sparse.
 */
export function layNetwork(upperBound: f64, reach: f64): f64 {
  prepareDominance(upperBound);
  const levels = levelsBelow(upperBound);
  ceilings = new StaticArray<f64>(Machine.jobCount);
  negativeCosts = 0;
  let meanExcess = 0.0;
  for (let index = 0; index < Machine.jobCount; index++) {
    meanExcess += (denseMultipliers[index] - leastCostFrom(jobAt(index), 0)) / Machine.jobCount;
  }
  for (let index = 0; index < Machine.jobCount; index++) {
    const job = jobAt(index);
    const least = leastCostFrom(job, 0);
    negativeCosts += larger(0, -least);
    ceilings[index] = job.rejectCost;
    // A job can always wait until the end, so it is worth no more than it costs there. Where costs are flat, a higher
    // multiplier would have the path run it over and over.
    if (!Machine.packed && job.deadline >= Machine.horizon)
      ceilings[index] = smaller(job.rejectCost, jobCost(job, Machine.horizon));
    if (floor > -Infinity) {
      const margin = 1e-12 * (abs(upperBound) + abs(floor) + abs(floorCosts[index]));
      levels[index] = smaller(levels[index], floorCosts[index] + upperBound - floor + margin);
    }
    if (job.duration === 0) {
      // It has no dense states. At this multiplier or below it adds nothing negative to a path.
      hasInstantJobs = true;
      ceilings[index] = least;
    } else if (reach < Infinity) {
      const level = denseMultipliers[index] + reach * larger(denseMultipliers[index] - least, meanExcess / 4);
      if (level < levels[index]) ceilings[index] = smaller(ceilings[index], level);
      levels[index] = smaller(levels[index], level);
    }
  }
  layGrid(levels, reach < Infinity);
  return stateCount();
}

/** Jobs of no duration can bridge setups, which the dense network cannot express. It then only lists the states. */
export function denseIsBound(): bool {
  return !(hasInstantJobs && Machine.hasSetups);
}

/** False if memory does not allow it. */
export function beginDense(): bool {
  if (sparse) sparseMultipliers = bestMultipliers();
  sparse = false;
  Memory.exhausted = false;
  Graphs.current.release();
  Graphs.next.release();
  releaseSets();
  releaseQuartets();
  beginMultipliers(denseMultipliers, ceilings);
  return beginTable();
}

/** A bound on the rounding error in the length of the path of a schedule that costs at most `upperBound`. */
function roundingError(upperBound: f64, rounding: f64): f64 {
  const additions = (Machine.hasSetupCosts ? 2 : 1) * Machine.jobCount + 8;
  return additions * rounding * pathMagnitude(upperBound, negativeCosts);
}

/** The path of a schedule that beats `upperBound` is computed to be no longer than this. */
function longestPath(upperBound: f64, rounding: f64): f64 {
  const cost = upperBound - costQuantum(upperBound) * (Machine.wholeCosts ? 1 : 0.5);
  return cost - multiplierSum() + roundingError(upperBound, rounding);
}

/**
 * Where whole costs are so large that rounding would hide a difference of one, no proof could end. Whole multipliers
 * lose little at that size, and make the sums exact.
 */
function avoidRounding(upperBound: f64): void {
  sparseRounding = DOUBLE_ROUNDING;
  if (!Machine.wholeCosts || roundingError(upperBound, DOUBLE_ROUNDING) < 0.25) return;
  if (pathMagnitude(upperBound, negativeCosts) >= EXACT_MAGNITUDE) return;
  for (let job = 0; job < Machine.jobCount; job++) Multipliers.values[job] = nearest(Multipliers.values[job]);
  sparseRounding = 0;
}

/** Finds the shortest path at the present multipliers. Returns a safe bound on all that beats `upperBound`. */
export function findPath(upperBound: f64): f64 {
  if (sparse) avoidRounding(upperBound);
  const length = sparse ? labelForward(Graphs.current) : forwardPass();
  pathValue = length + multiplierSum();
  const rounding = sparse ? sparseRounding : SINGLE_ROUNDING;
  if (length > longestPath(upperBound, rounding)) return upperBound;
  if (sparse) traceGraphPath(Graphs.current);
  else traceDensePath();
  return pathValue - roundingError(upperBound, rounding);
}

/** Moves the multipliers on from the last path. False if that ran each job as it should. */
export function tuneMultipliers(upperBound: f64): bool {
  return stepMultipliers(pathValue, upperBound);
}

export function pathBound(): f64 {
  return pathValue;
}

export function tunedBound(): f64 {
  return Multipliers.bestBound;
}

/** Removes what no schedule below `upperBound` uses, by the labels of the last `findPath`. */
export function pruneNetwork(upperBound: f64): void {
  if (sparse) pruneGraph(Graphs.current, longestPath(upperBound, sparseRounding));
  else eliminateStates(<f32>longestPath(upperBound, SINGLE_ROUNDING));
}

export function propagateNetwork(firstJob: i32): void {
  propagateSets(Graphs.current, firstJob);
}

/** Needs the dense network pruned at the present multipliers, if it is a bound. */
export function beginSparse(upperBound: f64): void {
  forgetTrackedJobs();
  beginGraph(denseIsBound() ? longestPath(upperBound, SINGLE_ROUNDING) : Infinity, denseIsBound());
}

export function switchToSparse(): void {
  sparse = true;
  releaseDense();
  releaseQuartets();
  copyEntries(bestMultipliers(), sparseMultipliers, sparseMultipliers.length);
  // From here on a rejection is a node, and so is a job of no duration.
  for (let index = 0; index < Machine.jobCount; index++) ceilings[index] = Infinity;
}

/** Needs the sparse network pruned at the present multipliers. Returns the number of jobs put back. */
export function beginSublimation(upperBound: f64, depth: i32): i32 {
  return beginRefinement(depth, longestPath(upperBound, sparseRounding));
}

/** The effort of a pass over the sparse network: as it is, or as it may be if made from the dense one. */
export function networkSize(): f64 {
  return sparse ? 4.0 * Graphs.current.nodeCount + Graphs.current.arcCount : 16.0 * entryCount() + likelyArcs() / 2;
}

export function memoryExhausted(): bool {
  return Memory.exhausted;
}
