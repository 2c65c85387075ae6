/** A cost for each row and column. `null` or Infinity forbids the pair. */
export type CostMatrix = readonly ArrayLike<number | null>[];

export interface AssignOptions {
  /** Minimise the sum of the chosen costs, which is the default, or the largest of them. */
  aggregate?: "sum" | "max";
  /** How many columns each row takes. Without this, one. */
  supplies?: ArrayLike<number>;
  /** Stop as soon as the cost is known to be above this. */
  limit?: number;
  /** An earlier result for a matrix of the same shape. The less has changed, the less work is left. */
  start?: AssignResult;
}

export interface OptimalAssignment {
  status: "optimal";
  cost: number;
  /** By row, and then by column. */
  pairs: [row: number, column: number][];
  /** The dual solution that proves a sum optimal; null under `aggregate: "max"`. */
  prices: { rows: number[]; columns: number[] } | null;
  /** The number of augmenting paths that it took. */
  augmentations: number;
}

export type AssignResult =
  | OptimalAssignment
  /** No assignment costs less than `lowerBound`, which is above the limit. There may be none at all. */
  | { status: "above-limit"; lowerBound: number }
  /** These rows need more columns than those that they allow, which are these; or the other way round. */
  | { status: "infeasible"; rows: number[]; columns: number[] };
