/** In the order of `Outcome` in assembly/assignment/outcome.ts. */
export const OUTCOMES = ["running", "optimal", "infeasible", "above-limit"] as const;

export type Outcome = (typeof OUTCOMES)[number];
