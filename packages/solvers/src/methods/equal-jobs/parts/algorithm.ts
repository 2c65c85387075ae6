import type { RunContext, Scope, Steps } from "../../../engine/method.ts";

/** An exact algorithm and the problems that it takes. */
export interface Algorithm extends Scope {
  /** False if it had to stop short of a proof. It takes at most `memoryBytes`. */
  solve(context: RunContext, memoryBytes: number): Steps<boolean>;
}

/** Runs one after the other until there is a proof, and says whether there is. */
export function* firstProof(
  context: RunContext,
  algorithms: readonly Algorithm[],
  memoryBytes: number,
): Steps<boolean> {
  for (const algorithm of algorithms) {
    if (!(yield* algorithm.solve(context, memoryBytes))) continue;
    context.proveOptimal();
    return true;
  }
  return false;
}
