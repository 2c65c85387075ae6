// The assignment kernel as a function on plain data.

import { match } from "./match.ts";
import { supply } from "./supply.ts";
import type { AssignOptions, AssignResult, CostMatrix } from "./types.ts";
import { checkOptions, widthOf } from "./validate.ts";

export { InputError } from "../model/input-error.ts";
export type { AssignOptions, AssignResult, CostMatrix, OptimalAssignment } from "./types.ts";

/**
 * Pairs each row with a column of its own at the least cost; with more rows than columns, each column with a row. With
 * `supplies`, each row takes that many columns. Rows and columns count from 0. Throws an InputError for bad input.
 */
export function assign(costs: CostMatrix, options: AssignOptions = {}): AssignResult {
  const columns = widthOf(costs);
  checkOptions(options, costs.length, columns);
  const result = options.supplies
    ? supply(costs, columns, Array.from(options.supplies), options)
    : match(costs, columns, options);
  if (result.status !== "optimal") return result;
  result.pairs.sort((first, second) => first[0] - second[0] || first[1] - second[1]);
  return result;
}
