import { decimalPlaces } from "../../model/decimals.ts";
import { InputError } from "../../model/input-error.ts";
import type { Due } from "../../model/problem.ts";

/** A date that is a multiple of some work, or a window between two. */
export function datesByFactor(work: number, factor: number | [number, number]): Due {
  return Array.isArray(factor) ? [shareOf(work, factor[0]), shareOf(work, factor[1])] : shareOf(work, factor);
}

/** floor(factor * work), in whole numbers: in binary, 0.6 * 5 falls just short of 3. */
function shareOf(work: number, factor: number): number {
  const scale = 10 ** decimalPlaces(factor, 6);
  if (!(factor >= 0) || scale === Infinity) {
    throw new InputError(`--due-factor is ${factor}; it must be 0 or more, with at most 6 decimals`);
  }
  return Math.floor((Math.round(factor * scale) * work) / scale);
}
