// The optimum of a few jobs: the least cost of each set in one factory, then the best way to share the jobs out.
import { FlowShopKernel } from "@punctual/core-wasm/flow-shop";
import type { RunContext, Steps } from "../../engine/method.ts";
import { boundComputedImprovements, cutoffOf } from "../parts/cutoff.ts";
import { Flow } from "./flow.ts";

const PART_WORK = 3e-6;

/** Raises the bound to the optimum. It builds no schedule, as the search finds those of so few jobs at once. */
export function* boundByPartition(context: RunContext): Steps {
  const flow = new Flow(context.instance);
  const { jobCount, jobs, setups } = flow;
  const kernel = new FlowShopKernel(flow, setups);
  const isRegular = setups.times.length + setups.costs.length === 0 && jobs.earlyWeight.every((weight) => weight === 0);
  kernel.beginSubsets(isRegular, flow.overrunWeight);
  while (!kernel.calls.walkSubsets(cutoffOf(context))) yield kernel.endStep();
  const alone = kernel.subsetCosts();
  const all = 2 ** jobCount - 1;

  // The least cost of each set in the factories so far, of which any jobs may be rejected.
  const least = new Float64Array(all + 1);
  for (let set = 1; set <= all; set++)
    least[set] = least[set & (set - 1)] + jobs.rejectCost[31 - Math.clz32(set & -set)];
  let parts = 0;
  for (let factory = 1; factory <= flow.factoryCount; factory++) {
    const smallest = factory === flow.factoryCount ? all : 1;
    for (let set = all; set >= smallest; set--) {
      parts += split(least, alone, set);
      if (parts * PART_WORK < 1) continue;
      yield parts * PART_WORK;
      parts = 0;
    }
  }
  boundComputedImprovements(context, least[all]);
}

/** Lets one more factory take any part of the set, whose subsets must not have had it yet. Returns the parts tried. */
function split(least: Float64Array, alone: Float64Array, set: number): number {
  let [cost, parts] = [least[set], 0];
  for (let part = set; part > 0; part = (part - 1) & set, parts++) {
    const sum = alone[part] + least[set ^ part];
    if (sum < cost) cost = sum;
  }
  least[set] = cost;
  return parts;
}
