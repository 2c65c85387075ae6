import type { Requirement } from "../../../engine/method.ts";

export const isQuoted: Requirement = ({ quoteWeight }) =>
  quoteWeight === null ? "needs a quoted due date (quoteDue)" : undefined;

export const isMax: Requirement = ({ aggregate }) => (aggregate === "max" ? undefined : 'needs "aggregate": "max"');
