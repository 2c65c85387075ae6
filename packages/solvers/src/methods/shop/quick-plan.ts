import { ShopKernel } from "@punctual/core-wasm/shop";
import type { Steps } from "../../engine/method.ts";
import type { Instance, Schedule } from "../../model/instance.ts";
import { FIRST_RULE } from "./parameters.ts";
import { translate } from "./translate.ts";

/** One pass of the dispatcher, or under a common job order of filling. None if that misses a window. No quoted date. */
export function* quickPlan(instance: Instance): Steps<Schedule | undefined> {
  const model = translate(instance);
  if (!model) return undefined;
  const kernel = new ShopKernel(model, 0, 0);
  const solution = kernel.newSolution();
  if (model.hasCommonOrder) {
    kernel.beginFilling(solution, 1, 0);
    let outcome = kernel.fill(solution);
    for (; outcome === "unfinished"; outcome = kernel.fill(solution)) yield kernel.endStep();
    if (outcome === "failed") return undefined;
  } else {
    kernel.beginDispatch(FIRST_RULE);
    while (!kernel.dispatch()) yield kernel.endStep();
  }
  if (!kernel.settle() || kernel.store(solution) > 0) return undefined;
  const { machines, ...entries } = solution.read();
  return { ...entries, lanes: machines, cost: solution.cost };
}
