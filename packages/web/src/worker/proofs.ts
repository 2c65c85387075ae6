import type { Result } from "@punctual/solvers";
import { proofOf } from "../shared/plan.ts";

/** `bound` was proved earlier for the same problem, and holds as well as the result's own. */
export function withBound(result: Result, bound: number | null): Result {
  const { cost, replan } = result;
  const { status, lowerBound: own } = proofOf(result);
  if (bound === null || cost === null || status === "optimal") return result;
  const lowerBound = Math.min(cost, Math.max(bound, own ?? bound));
  const proof = { lowerBound, status: lowerBound === cost ? "optimal" : "feasible" } as const;
  return replan ? { ...result, replan: { ...replan, ...proof } } : { ...result, ...proof };
}

export function withoutBound(result: Result): Result {
  const proof = { lowerBound: null, status: "feasible" } as const;
  return { ...result, ...proof, ...(result.replan && { replan: { ...result.replan, ...proof } }) };
}
