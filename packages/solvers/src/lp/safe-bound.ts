// Bounds that owe nothing to a solver's tolerances. For any multipliers y of the rows, every feasible x has
// c x = y (A x) + (c - y A) x, and each term on the right has a least value within the bounds of its row or column.
import type { LinearModel } from "./model.ts";

/** Twice the relative error of one operation; the excess covers the rounding of the error terms themselves. */
const ROUNDING = 2 ** -52;

/** Sums that keep what each addition rounds away, so that their error does not grow with the number of terms. */
class Sums {
  private readonly high: Float64Array;
  private readonly low: Float64Array;
  private readonly slack: Float64Array;

  constructor(initial: Float64Array) {
    this.high = initial;
    this.low = new Float64Array(initial.length);
    this.slack = new Float64Array(initial.length);
  }

  addProduct(index: number, factor: number, other: number): void {
    const term = factor * other;
    const before = this.high[index];
    const sum = before + term;
    const taken = sum - before;
    this.high[index] = sum;
    this.low[index] += before - (sum - taken) + (term - taken);
    this.slack[index] += Math.abs(this.low[index]) + (factor === 1 || factor === -1 ? 0 : Math.abs(term));
  }

  value(index: number): number {
    return this.high[index] + this.low[index];
  }

  /** The true sum is within this of `value`, also after the two are added or subtracted. */
  error(index: number): number {
    return ROUNDING * (this.slack[index] + 2 * Math.abs(this.value(index)));
  }
}

export interface SafeBound {
  /** -Infinity if a column without a finite bound is in the way. */
  bound: number;
  /** Rounded towards 0. A column that is k away from the bound that its sign favours adds k times its size to `bound`. */
  reducedCosts: Float64Array;
}

/** A lower bound on the model's objective from any multipliers, in O(entries). */
export function safeBound(model: LinearModel, duals: Float64Array): SafeBound {
  const { rowStart, entryColumn, entryValue, lower, upper } = model;
  const total = new Sums(Float64Array.of(model.offset));
  const reduced = new Sums(model.cost.slice());
  for (let row = 0; row < model.rowCount; row++) {
    const dual = duals[row];
    const side = dual > 0 ? model.rowLower[row] : model.rowUpper[row];
    if (dual === 0 || !Number.isFinite(side * dual)) continue;
    total.addProduct(0, side, dual);
    for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
      reduced.addProduct(entryColumn[entry], entryValue[entry], -dual);
    }
  }
  const reducedCosts = new Float64Array(model.columnCount);
  for (let column = 0; column < model.columnCount; column++) {
    const least = reduced.value(column) - reduced.error(column);
    const most = reduced.value(column) + reduced.error(column);
    reducedCosts[column] = least > 0 ? least : Math.min(0, most);
    const atLower = times(lower[column], lower[column] < 0 ? most : least);
    const atUpper = times(upper[column], upper[column] < 0 ? most : least);
    const term = Math.min(atLower, atUpper);
    if (term !== 0) total.addProduct(0, 1, term - ROUNDING * Math.abs(term));
  }
  const bound = total.value(0) - total.error(0);
  return { bound: Number.isFinite(bound) ? bound : -Infinity, reducedCosts };
}

function times(limit: number, rate: number): number {
  return rate === 0 ? 0 : limit * rate;
}

/**
 * `safeBound`, and where that finds nothing, the same with slightly smaller multipliers: they leave a column that has
 * a positive cost but no upper bound a reduced cost that is clearly positive.
 */
export function bestSafeBound(model: LinearModel, duals: Float64Array): SafeBound {
  let best = safeBound(model, duals);
  for (const shrink of [1e-12, 1e-9, 1e-6]) {
    if (best.bound > -Infinity) break;
    best = safeBound(
      model,
      duals.map((dual) => dual * (1 - shrink)),
    );
  }
  return best;
}

/** Whether the ray, in either direction, proves that the model has no solution: it bounds 0 from below by more. */
export function provesInfeasible(model: LinearModel, ray: Float64Array): boolean {
  const costless = { ...model, offset: 0, cost: new Float64Array(model.columnCount) };
  return [ray, ray.map((value) => -value)].some((direction) => safeBound(costless, direction).bound > 0);
}
