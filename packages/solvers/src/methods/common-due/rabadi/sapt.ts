// Shortest adjusted processing time: a chain from each of the n shortest arcs, each with one pass of swaps. O(n^3).
import type { RunContext, Steps } from "../../../engine/method.ts";
import { Relaxed } from "./relaxed.ts";

export function run(context: RunContext): Steps {
  return sapt(context, new Relaxed(context));
}

export function* sapt(context: RunContext, relaxed: Relaxed): Steps {
  if (context.instance.jobCount < 2) return;
  const { kernel } = relaxed;
  for (const seed of yield* kernel.seeds()) {
    const chain = yield* kernel.chainFrom(seed);
    relaxed.consider(chain);
    relaxed.consider(yield* kernel.swapped(chain));
    context.count("chains");
    yield relaxed.endStep();
  }
}
