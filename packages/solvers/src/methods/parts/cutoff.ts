// Comparing computed bounds with the incumbent, safely from rounding error.
import type { RunContext } from "../../engine/method.ts";
import { costQuantum } from "../../model/costs.ts";

/** More than a sum of floats that comes to `value` can be off by, unless its terms are far larger than itself. */
function roundingMargin({ instance }: Pick<RunContext, "instance">, value: number): number {
  return instance.wholeCosts ? 1e-6 + 1e-13 * Math.abs(value) : costQuantum(instance, value) / 4;
}

/** A set of schedules whose computed bound is above this holds none that beats the incumbent. */
export function cutoffOf(context: Pick<RunContext, "instance" | "upperBound">): number {
  const { instance, upperBound } = context;
  if (upperBound === Infinity) return Number.MAX_VALUE;
  return upperBound - costQuantum(instance, upperBound) + roundingMargin(context, upperBound);
}

function lessMargin(context: RunContext, value: number): number {
  const safe = Number.isFinite(value) ? value - roundingMargin(context, value) : value;
  // Only a curve can make a cost negative, so elsewhere the margin need not take a bound of 0 below that.
  return value >= 0 && context.instance.curves.time.length === 0 ? Math.max(0, safe) : safe;
}

/** `raiseBound` for a value that was computed with fractions. */
export function raiseComputedBound(context: RunContext, value: number): void {
  context.raiseBound(lessMargin(context, value));
}

/** `boundImprovements` for a value that was computed with fractions. */
export function boundComputedImprovements(context: RunContext, value: number): void {
  context.boundImprovements(lessMargin(context, value));
}
