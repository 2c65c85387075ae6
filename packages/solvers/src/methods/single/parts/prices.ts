import type { RunContext, Steps } from "../../../engine/method.ts";
import type { SeedingRelaxation } from "./seeding.ts";

/** A network that is cheap to pass over tunes its multipliers faster from here. If there is none, round two catches up. */
const FIRST_PASSES = 15;
const PASSES_PER_ROUND = 30;

/**
 * Tunes the prices of time for `rounds` rounds, and on for as long as a round closes `leastGain` of the gap.
 * True if they have settled for good.
 */
export function* tunePrices(
  context: RunContext,
  relaxation: SeedingRelaxation,
  rounds: number,
  leastGain: number,
): Steps<boolean> {
  const { kernel } = relaxation;
  for (let round = 1; ; round++) {
    const boundBefore = kernel.priceBound();
    const roundsDone = Math.ceil(kernel.pricePasses() / PASSES_PER_ROUND);
    const lastPass = roundsDone === 0 ? FIRST_PASSES : (roundsDone + 1) * PASSES_PER_ROUND;
    while (kernel.pricePasses() < lastPass) {
      const settled = kernel.advancePrices(context.upperBound);
      context.raiseBound(kernel.priceBound());
      yield relaxation.endStep();
      if (settled) return true;
    }
    yield* relaxation.usePrices();
    const gain = (kernel.priceBound() - boundBefore) / (context.upperBound - boundBefore);
    if (round >= rounds && !(gain > leastGain)) return false;
  }
}
