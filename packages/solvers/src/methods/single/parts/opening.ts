// How every run on one machine begins.
import type { RunContext, Steps } from "../../../engine/method.ts";
import { alongside, runFor } from "../../../engine/steps.ts";
import { settleDeadlines } from "./deadlines.ts";
import { proveMinimax } from "./minimax.ts";
import { isProvable } from "./one-machine.ts";
import { proveBySubsets } from "./subsets.ts";

/** Up to here an exact answer takes a few milliseconds. */
export const TINY_JOBS = 10;

/** Runs until there is an incumbent, or returns false with a proof that there is none. `search` can then go on. */
export function* findIncumbent(context: RunContext, search: Steps): Steps<boolean> {
  yield* runFor(search, Number.MIN_VALUE);
  if (context.thread === 0 && isProvable(context.instance)) {
    return yield* alongside(settleDeadlines(context), search, () => (context.conflict ? 0 : 1));
  }
  while (!context.incumbent) yield* runFor(search, 1);
  return true;
}

/** Searches for as long as it takes to get an incumbent that a proof can prune with. */
export function* warmUp({ instance: { jobCount } }: RunContext, search: Steps): Steps {
  yield* runFor(search, Math.min(0.0003 * jobCount ** 2, 300 + 0.005 * jobCount));
}

/** Needs an incumbent. Does nothing unless the problem is tiny. */
export function* proveIfTiny(context: RunContext): Steps {
  const { instance } = context;
  if (context.thread > 0 || instance.jobCount > TINY_JOBS || !isProvable(instance)) return;
  yield* instance.aggregate === "max" ? proveMinimax(context) : proveBySubsets(context);
}
