// What one run of a set's instance gives, and the figures that follow from it.
import { percentAbove } from "./judge.ts";
import type { PeerAnswer } from "./peer-command.ts";

export interface Row {
  name: string;
  /** Undefined without a plan. */
  cost?: number;
  lowerBound?: number;
  proved: boolean;
  seconds: number;
  megabytes: number;
  /** What the gap is measured from: the best known cost, or that of an earlier run. */
  reference?: number;
  ruleCost?: number;
  firstPlan?: { cost: number; seconds: number };
  /** What SiPS takes for a proof. */
  peerSeconds?: number;
  peer?: PeerAnswer;
  fault?: string;
}

/** In percent. There is none from a reference of 0, where the cost itself is the measure. */
export function gapOf(cost: number | undefined, { reference }: Row): number | undefined {
  return cost === undefined || !reference ? undefined : percentAbove(cost, reference, reference);
}

/** In percent, between the result's own cost and bound. */
export function certifiedGapOf({ cost, lowerBound }: Row): number | undefined {
  return cost === undefined ? undefined : percentAbove(cost, lowerBound ?? -Infinity, cost);
}

/** In percent of the cost of dispatching by due date. */
export function ruleShareOf({ cost, ruleCost }: Row): number | undefined {
  return cost === undefined || !ruleCost ? undefined : (100 * cost) / ruleCost;
}
