import { check, type Problem, type Result } from "@punctual/solvers";
import type { Case } from "./sets.ts";

/** What is wrong with a result, given what is known of the instance. */
export function faultOf(
  problem: Problem,
  result: Result,
  { best, proven }: Pick<Case, "best" | "proven">,
): string | undefined {
  const { cost, status } = result;
  if (cost === null) return best === undefined ? undefined : `${status}, but a schedule is known`;
  const { fault } = check(problem, result);
  if (fault || best === undefined) return fault;
  const isTooLow = proven && cost < best;
  return boundFaultOf(result, best) ?? (isTooLow ? `the cost ${cost} is below the proved optimum ${best}` : undefined);
}

export function boundFaultOf({ lowerBound }: Result, known = Infinity): string | undefined {
  return lowerBound !== null && lowerBound > known
    ? `the bound ${lowerBound} is above the known cost ${known}`
    : undefined;
}

/** In percent of `base`. Against a base of 0 any excess counts as 100. */
export function percentAbove(value: number, floor: number, base: number): number {
  if (value === floor) return 0;
  return base === 0 ? 100 : (100 * (value - floor)) / Math.abs(base);
}
