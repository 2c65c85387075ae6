// Proofs for the max aggregate. A level for the largest cost turns each job's cost into a window of end times.
import type { RunContext, Steps } from "../../../engine/method.ts";
import { runFor } from "../../../engine/steps.ts";
import { costQuantum } from "../../../model/costs.ts";
import { Fitting } from "./fitting.ts";

/** Work for the first try at a level. A level that is left open is tried again with more. */
const FIRST_TRY_WORK = 50;

/** Needs an incumbent. Returns the lowest level that the relaxation does not rule out, having raised the bound to it. */
function* boundMinimax(context: RunContext, fitting: Fitting): Steps<number> {
  const { instance } = context;
  let low = 0;
  let fits = Infinity;
  for (let work = FIRST_TRY_WORK + instance.jobCount / 100, open = true; open; work *= 4) {
    open = false;
    let high = Math.min(fits, context.upperBound);
    while (high - low >= costQuantum(instance, high)) {
      const level = instance.wholeCosts ? Math.floor((low + high) / 2) : (low + high) / 2;
      const answer = yield* runFor(fitting.relaxed({ level }), work);
      if (answer?.outcome === null) low = instance.wholeCosts ? level + 1 : level;
      else high = level;
      if (answer?.outcome) fits = level;
      open ||= answer === null;
      high = Math.min(high, context.upperBound);
      context.raiseBound(low);
    }
  }
  return low;
}

/**
 * Needs an incumbent. Walks down the levels: at each it finds the least setup cost, which no lower level can beat, until
 * nothing fits below the incumbent. Without setup costs that is one question for each better schedule.
 */
export function* proveMinimax(context: RunContext): Steps {
  const fitting = new Fitting(context);
  const lowestLevel = yield* boundMinimax(context, fitting);
  let leastSetups = 0;
  let level = Infinity;
  for (;;) {
    const quantum = costQuantum(context.instance, context.upperBound);
    level = Math.min(level, context.upperBound - leastSetups) - quantum;
    if (level < lowestLevel) break;
    let cheapest: { setups: number; worst: number } | undefined;
    do {
      const setupBudget: number = (cheapest?.setups ?? context.upperBound - lowestLevel) - quantum / 2;
      const found = yield* fitting.exact({ level, setupBudget });
      if (!found) break;
      cheapest = { setups: found.cost - found.worst, worst: found.worst };
    } while (cheapest.setups > leastSetups);
    if (!cheapest) break;
    leastSetups = cheapest.setups;
    level = Math.min(level, cheapest.worst);
    context.boundImprovements(lowestLevel + leastSetups);
  }
  context.proveOptimal();
}
