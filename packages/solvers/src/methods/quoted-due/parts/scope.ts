// What the algorithms for a quoted date ask of a problem.

import type { Requirement } from "../../../engine/method.ts";
import { type Feature, tiesAreOrdered } from "../../../model/features.ts";
import type { Instance } from "../../../model/instance.ts";

export const isQuoted: Requirement = ({ quoteWeight }) =>
  quoteWeight === null ? "needs a quoted due date (quoteDue)" : undefined;

export const isMax: Requirement = ({ aggregate }) => (aggregate === "max" ? undefined : 'needs "aggregate": "max"');

export function hasAny({ features }: Instance, ...wanted: Feature[]): boolean {
  return wanted.some((feature) => features.includes(feature));
}

/** Closing a gap, and moving the date along if it comes after the gap, raises no job's cost. */
export function needsNoGaps(instance: Instance): boolean {
  if (!instance.idle) return true;
  const { release } = instance.jobs;
  const allReady =
    release.every((time) => time <= instance.machines[0].availableFrom) ||
    (release.every((time) => time === release[0]) && !hasAny(instance, "setup times"));
  return allReady && !hasAny(instance, "cost curves") && !tiesAreOrdered({ ...instance, idle: false });
}

/** Linear summed costs, and no feature that ties a job to the clock or to another job. */
export function isPlainSum(instance: Instance): boolean {
  const plain = ["a quoted due date", "earliness costs", "no idle time", "release dates"];
  return instance.features.every((feature) => plain.includes(feature)) && needsNoGaps({ ...instance, idle: true });
}
