import { scaleCosts } from "./cost-units.ts";
import { requireNothingPast } from "./dated/past.ts";
import { featuresOf } from "./features.ts";
import { horizonOf } from "./horizon.ts";
import type { Instance } from "./instance.ts";
import { tablesOf } from "./tables.ts";
import type { ValidProblem } from "./validate.ts";

/** Throws an InputError if times or costs could leave the range of exact numbers. With its past, it is for no method. */
export function compile(valid: ValidProblem, { withPast = false } = {}): Instance {
  if (!withPast) requireNothingPast(valid);
  const tables = tablesOf(valid, withPast ? -Infinity : 0);
  const horizon = horizonOf(tables, valid.jobIds);
  const units = scaleCosts(valid, tables, horizon);
  return { ...tables, ...units, horizon, features: featuresOf(tables) };
}
