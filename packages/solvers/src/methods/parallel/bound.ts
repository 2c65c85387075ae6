// The bound on parallel machines.
import type { RunContext, Steps } from "../../engine/method.ts";
import type { Schedule } from "../../model/instance.ts";
import { raiseComputedBound } from "../parts/cutoff.ts";
import type { Plant } from "../plant/plant.ts";
import { type Ascent, followMeanSlope } from "./ascent.ts";
import { branchOnEnds } from "./branching.ts";
import { gridOf } from "./grids.ts";
import { Pricing, pricesOf } from "./pricing.ts";
import { PathRelaxation } from "./relaxation.ts";

/** Up to here a square matrix of the jobs costs less than a scan, and branching has a chance. */
const MOST_JOBS_REFINED = 250;

/** A round of pricing may take this share of the work that is left. */
const PRICING_SHARE = 1 / 8;

export function* boundByPaths(context: RunContext, plant: Plant): Steps {
  if (context.instance.jobCount > MOST_JOBS_REFINED) return yield* boundByPricing(context, plant);
  const grid = gridOf(context, plant, { roundsDown: true });
  if (!grid) return;
  const relaxation = yield* PathRelaxation.of(plant, grid);
  const multipliers = pricesOf(plant, context.incumbent as Schedule, relaxation);
  const dual = { multipliers, bound: -Infinity };
  yield* followMeanSlope(ascentOf(context, relaxation), dual, 25);
  relaxation.isSparse = false;
  yield* branchOnEnds(context, plant, relaxation, dual);
}

function ascentOf(context: RunContext, relaxation: PathRelaxation): Ascent {
  return { context, relaxation, observe: ({ bound }) => raiseComputedBound(context, bound) };
}

/** Multipliers from a coarse grid are as good on a fine one, and tell how little of it needs a look. */
function* boundByPricing(context: RunContext, plant: Plant): Steps {
  const pricing = yield* Pricing.of(context, plant, 0);
  if (!pricing) return;
  yield* pricing.refineWithin(PRICING_SHARE * context.workLeft());
  const grid = gridOf(context, plant, { roundsDown: true, listedShare: pricing.listedShare() });
  if (!grid) return;
  const relaxation = yield* PathRelaxation.of(plant, grid);
  do raiseComputedBound(context, yield* relaxation.evaluate(pricing.multipliers));
  while (pricing.rounds < 2 && (yield* pricing.refineWithin(PRICING_SHARE * context.workLeft())));
  yield* followMeanSlope(ascentOf(context, relaxation), { multipliers: pricing.multipliers, bound: -Infinity }, 400);
}
