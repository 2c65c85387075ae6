import { SubsetSolver } from "@punctual/core-wasm";
import type { RunContext, Steps } from "../../../engine/method.ts";
import { offerOrder, oneMachineOf } from "./one-machine.ts";

/** Proves a small summed problem that has a schedule, unless the memory limit comes first. */
export function* proveBySubsets(context: RunContext): Steps {
  const solver = new SubsetSolver(oneMachineOf(context.instance));
  for (let labels = 0; solver.bytes <= context.memoryBytes; labels = solver.labels) {
    const { done, found } = solver.advance(context.upperBound);
    context.count("labels", solver.labels - labels);
    if (found) offerOrder(context, found);
    if (done) return context.proveOptimal();
    yield solver.endStep();
  }
}
