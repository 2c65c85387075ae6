import { describeFeature, type Feature } from "../model/features.ts";
import type { Instance } from "../model/instance.ts";
import type { NameOf, Scope } from "./method.ts";

/** Whether the instance has none but these features. */
export function covers(listed: readonly Feature[], { features }: Instance): boolean {
  return features.every((feature) => listed.includes(feature));
}

/** What keeps an algorithm from the instance, if anything. */
export function obstacle(scope: Scope, instance: Instance, nameOf: NameOf = String): string | undefined {
  const unsupported = instance.features.filter((feature) => !scope.supports.includes(feature));
  if (unsupported.length > 0) return `does not handle ${unsupported.map(describeFeature).join(" or ")}`;
  if (instance.jobCount > (scope.mostJobs ?? Infinity)) return `handles at most ${scope.mostJobs} jobs`;
  if (instance.jobCount === 0) return undefined;
  for (const requirement of scope.requires ?? []) {
    const fault = requirement(instance, nameOf);
    if (fault !== undefined) return fault;
  }
  return undefined;
}
