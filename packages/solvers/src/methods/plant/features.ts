import type { Feature } from "../../model/features.ts";

/**
 * What the lists of the bounds and proofs for any plant have in common. A new feature goes on the own list of each part
 * that has been taught it, and `plant-claims.test.js` then asks for cases that have it.
 */
export const BASIC_FEATURES: readonly Feature[] = [
  "several machines",
  "several factories",
  "a common job order",
  "chains of operations",
  "due dates of operations",
  "breaks",
  "pins",
  "release dates",
  "deadlines",
  "due windows",
  "earliness costs",
  "completion weights",
  "cost curves",
  "rejection",
  "precedence",
  "setup times",
  "setup costs",
  "no idle time",
  "a squared penalty",
  "a count penalty",
  "links against the order of simultaneous jobs",
];
