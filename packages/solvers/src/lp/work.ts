// Work is counted from HiGHS's iterations and the size of the model.
import type { LinearModel } from "./model.ts";

/** The estimated work of one simplex iteration. */
export function iterationWork({ rowCount, columnCount, entryColumn }: LinearModel): number {
  return 1e-6 * (3000 + 40 * rowCount + 8 * columnCount + 1.5 * entryColumn.length);
}

/** The estimated work of handing a model over, or of starting a solve of it. */
export function passWork({ rowCount, columnCount, entryColumn }: LinearModel): number {
  return 1e-6 * (100_000 + 200 * (rowCount + columnCount) + 30 * entryColumn.length);
}

/** The estimated work of one iteration of the interior point method, with its share of the crossover. */
export function barrierWork({ rowCount, entryColumn }: LinearModel): number {
  return 1e-6 * (50_000 + 10 * Math.sqrt(rowCount) * entryColumn.length);
}
