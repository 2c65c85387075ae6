import { METHODS } from "../methods/index.ts";
import { describeFeature } from "../model/features.ts";
import { InputError, show } from "../model/input-error.ts";
import type { Instance } from "../model/instance.ts";
import { nearest } from "../model/nearest.ts";
import type { Method, MethodKind } from "./method.ts";

/** What keeps the method from the instance, if anything. */
export function obstacle(method: Method, instance: Instance): string | undefined {
  const unsupported = instance.features.filter((feature) => !method.supports.includes(feature));
  if (unsupported.length > 0) return `does not handle ${unsupported.map(describeFeature).join(" or ")}`;
  if (instance.jobCount > (method.mostJobs ?? Infinity)) return `handles at most ${method.mostJobs} jobs`;
  return undefined;
}

export function findMethod(kind: MethodKind, name: string): Method {
  const ofKind = METHODS.filter((method) => method.kind === kind);
  const method = ofKind.find((candidate) => candidate.name === name);
  if (method) return method;
  const meant = nearest(
    name,
    ofKind.map((candidate) => candidate.name),
  );
  throw new InputError(`there is no ${kind} method ${show(name)}; did you mean "${meant}"?`);
}

/** Throws an InputError that names what is in the way and the methods that do apply. */
export function requireApplicable(method: Method, instance: Instance): void {
  const fault = obstacle(method, instance);
  if (fault === undefined) return;
  const others = METHODS.filter((other) => other.kind === method.kind && !obstacle(other, instance));
  const remedy =
    others.length > 0
      ? `use one that applies: ${others.map(({ name }) => name).join(", ")}`
      : `no ${method.kind} method of this version applies to this problem`;
  throw new InputError(`the method "${method.name}" ${fault}; ${remedy}`);
}
