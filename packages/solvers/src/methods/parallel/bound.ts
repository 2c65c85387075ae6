// The bound on parallel machines.
import type { RunContext, Steps } from "../../engine/method.ts";
import type { Schedule } from "../../model/instance.ts";
import { raiseComputedBound } from "../parts/cutoff.ts";
import type { Plant } from "../plant/plant.ts";
import { type Dual, followMeanSlope } from "./ascent.ts";
import { branchOnEnds } from "./branching.ts";
import { gridOf } from "./grids.ts";
import { Pricing, pricesOf } from "./pricing.ts";
import { PathRelaxation } from "./relaxation.ts";

/** Up to here a square matrix of the jobs costs less than a scan, and branching has a chance. */
const MOST_JOBS_REFINED = 250;

/** A round of pricing may take this share of the work that is left. A coarser grid or fewer steps tell too little. */
const PRICING_SHARE = 1 / 8;
const PRICING_NEEDS = { cellsPerJob: 8, steps: 150 };

export function* boundByPaths(context: RunContext, plant: Plant): Steps {
  const isSmall = context.instance.jobCount <= MOST_JOBS_REFINED;
  const allowance = (): number => PRICING_SHARE * context.workLeft();
  // Multipliers from a coarse grid are as good on a fine one, and tell how little of it needs a look.
  const pricing = isSmall ? undefined : yield* Pricing.of(context, plant, PRICING_NEEDS, allowance());
  const grid = gridOf(context, plant, { roundsDown: true, listedShare: pricing?.listedShare() });
  if (!grid) return;
  const relaxation = yield* PathRelaxation.of(plant, grid);
  if (pricing) {
    raiseComputedBound(context, yield* relaxation.evaluate(pricing.multipliers));
    yield* pricing.refineWithin(allowance());
  }
  const multipliers = pricing?.multipliers ?? pricesOf(plant, context.incumbent as Schedule, relaxation);
  const dual = { multipliers, bound: -Infinity };
  const observe = ({ bound }: Dual): void => raiseComputedBound(context, bound);
  yield* followMeanSlope({ context, relaxation, observe }, dual, isSmall ? 25 : 400);
  if (!isSmall) return;
  relaxation.isSparse = false;
  yield* branchOnEnds(context, plant, relaxation, dual);
}
