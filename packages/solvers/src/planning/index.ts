// The planner's day after the first plan: planning again, and asking why.
export type { Move, Position, Replanning } from "../model/result.ts";
export { diff, type PlanDiff } from "./diff/diff.ts";
export type { PlanFigures } from "./diff/differences.ts";
export { type ExplainOptions, type Explanation, explain, type JobExplanation } from "./explain.ts";
export { type Load, type LoadOptions, type LoadRow, load } from "./load/load.ts";
export type { OnTime } from "./on-time.ts";
export { type PromiseOptions, promise } from "./promise.ts";
export type { JobCostPart, PlanCostPart } from "./reasons/costs.ts";
export type { Reason } from "./reasons.ts";
export { type ReplanOptions, replan } from "./replan.ts";
export type { ReplanResult } from "./replanner.ts";
export type { Promised, PromisedOrder, Wish } from "./replanning/promising.ts";
export { type RetimeOptions, retime } from "./retime.ts";
export type { PlantChange, Variant } from "./what-if/variant.ts";
export { type VariantOutcome, type WhatIf, type WhatIfOptions, whatIf } from "./what-if/what-if.ts";
