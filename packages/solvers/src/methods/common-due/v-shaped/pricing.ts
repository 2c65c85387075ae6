import type { VShapes } from "@punctual/core-wasm/common-due";
import type { RunContext, Steps } from "../../../engine/method.ts";
import { raiseComputedBound } from "../../parts/cutoff.ts";
import type { Frame } from "./frame.ts";

/** Reads prices of time off a schedule, given by its jobs' ends. Reports their bound, and returns it. */
export function* priceTime(context: RunContext, frame: Frame, kernel: VShapes, ends: Float64Array): Steps<number> {
  kernel.beginPricing(ends);
  while (!kernel.calls.advancePricing()) yield kernel.endStep();
  const bound = Math.max(0, kernel.calls.priceBound()) + frame.offset;
  raiseComputedBound(context, bound);
  yield kernel.endStep();
  return bound;
}
