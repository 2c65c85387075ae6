// Two ways to tune the multipliers. Both stop once the bound proves the incumbent.
import type { RunContext, Steps } from "../../engine/method.ts";
import { cutoffOf } from "../parts/cutoff.ts";
import type { PathRelaxation } from "./relaxation.ts";

/** The best multipliers so far. The ascents improve it in place. */
export interface Dual {
  multipliers: Float64Array;
  bound: number;
}

export interface Ascent {
  context: RunContext;
  relaxation: PathRelaxation;
  /** After each evaluation. */
  observe(dual: Dual): void;
}

function dot(one: Float64Array, other: Float64Array): number {
  let sum = 0;
  for (let index = 0; index < one.length; index++) sum += one[index] * other[index];
  return sum;
}

/**
 * The volume algorithm: steps from the best point along a running mean of the slopes. O(jobs) beside the scan. It ends
 * when `patience` evaluations in a row have closed less than a hundredth of the gap.
 */
export function* followMeanSlope({ context, relaxation, observe }: Ascent, dual: Dual, patience: number): Steps {
  const { slopes } = relaxation;
  const { outside } = relaxation.columns;
  let reached = yield* relaxation.evaluate(dual.multipliers);
  dual.bound = Math.max(dual.bound, reached);
  observe(dual);
  const [direction, trial] = [slopes.slice(), slopes.slice()];
  let [pace, newShare, failures, stalled, landmark] = [0.1, 0.1, 0, 0, reached];
  while (stalled++ < patience && dual.bound <= cutoffOf(context)) {
    for (let job = 0; job < trial.length; job++) {
      trial[job] = dual.multipliers[job] >= outside[job] ? Math.min(0, direction[job]) : direction[job];
    }
    const step = (pace * (context.upperBound - reached)) / Math.max(1e-3, dot(trial, trial));
    for (let job = 0; job < trial.length; job++) {
      trial[job] = Math.min(outside[job], dual.multipliers[job] + step * trial[job]);
    }
    const value = yield* relaxation.evaluate(trial);
    const [own, shared, mean] = [dot(slopes, slopes), dot(slopes, direction), dot(direction, direction)];
    const shortest = (mean - shared) / (own + mean - 2 * shared || 1);
    const share = Math.max(newShare / 10, Math.min(newShare, shortest));
    for (let job = 0; job < trial.length; job++) direction[job] += share * (slopes[job] - direction[job]);
    if (value > reached) {
      dual.multipliers.set(trial);
      [reached, failures, dual.bound] = [value, 0, Math.max(dual.bound, value)];
      if (shared >= 0) pace = Math.min(2, 1.1 * pace);
    } else if (++failures % 20 === 0) {
      pace *= 0.66;
      newShare = Math.max(0.005, 0.9 * newShare);
    }
    if (reached - landmark > 0.01 * (context.upperBound - landmark)) [landmark, stalled] = [reached, 0];
    observe(dual);
  }
}

/** Far more than the textbook 2 to 4: paths that repeat a job make the ridges very narrow. */
const DILATION = 8;

/**
 * Shor's r-algorithm: it stretches space along the difference of successive slopes, which finds the way along the
 * narrow ridges where the volume algorithm stalls. O(jobs²) a step. It ends like the other, but needs several
 * evaluations for each job to learn the shape of the ridges.
 */
export function* dilateSpace({ context, relaxation, observe }: Ascent, dual: Dual): Steps {
  const { slopes } = relaxation;
  const size = slopes.length;
  const rows = Array.from({ length: size }, (_, row) => new Float64Array(size).fill(1, row, row + 1));
  const patience = 50 + 5 * size;
  const point = dual.multipliers.slice();
  const transformed = (): Float64Array => {
    const result = new Float64Array(size);
    for (let row = 0; row < size; row++) {
      const [entries, slope] = [rows[row], slopes[row]];
      if (slope !== 0) for (let column = 0; column < size; column++) result[column] += slope * entries[column];
    }
    return result;
  };
  let landmark = yield* relaxation.evaluate(point);
  let [reached, stalled, seen] = [landmark, 0, transformed()];
  let step = (context.upperBound - landmark) / Math.sqrt(size);
  const direction = new Float64Array(size);
  dual.bound = Math.max(dual.bound, reached);
  observe(dual);
  while (stalled < patience && dual.bound <= cutoffOf(context)) {
    const length = Math.sqrt(dot(seen, seen));
    if (!(length > 1e-12)) return;
    for (let row = 0; row < size; row++) direction[row] = dot(rows[row], seen) / length;
    let strides = 0;
    do {
      for (let job = 0; job < size; job++) point[job] += step * direction[job];
      const value = yield* relaxation.evaluate(point);
      if (value > reached) dual.multipliers.set(point);
      reached = Math.max(reached, value);
      dual.bound = Math.max(dual.bound, reached);
      observe(dual);
      if (++strides % 3 === 0) step *= 1.2;
    } while (++stalled < patience && dot(direction, slopes) > 0);
    if (strides === 1) step *= 0.95;
    if (reached - landmark > 0.01 * (context.upperBound - landmark)) [landmark, stalled] = [reached, 0];

    const next = transformed();
    const axis = next.map((entry, index) => entry - seen[index]);
    const shrink = (1 / DILATION - 1) / (dot(axis, axis) || 1);
    for (const entries of [...rows, next]) {
      const amount = shrink * dot(entries, axis);
      for (let column = 0; column < size; column++) entries[column] += amount * axis[column];
    }
    seen = next;
    yield 5e-6 * size ** 2;
  }
}
