// Tools and crews, and the amounts that machines and operations ask of them.
import { InputError, show, showKey } from "../input-error.ts";
import type { Resource, Uses } from "../problem.ts";
import { remedyForName } from "./names.ts";
import type { Scope } from "./scope.ts";

export const USE_FIELDS = ["uses", "setupUses"] as const;

export function validateResources({ problem }: Scope): void {
  for (const resource of problem.resources ?? []) {
    const fault = faultOfPeriods(resource);
    if (fault) throw new InputError(`resource ${show(resource.id)}: ${fault}`);
  }
}

function faultOfPeriods({ capacity = 1, periods = [] }: Resource): string | undefined {
  for (const period of periods) {
    const [from, to, then] = period;
    if (to <= from) {
      return `the entry ${show(period)} of periods does not end after it starts; write it as [from, to, capacity]`;
    }
    if (then > capacity) {
      const remedy = "raise capacity to the most that there ever is, and list the periods with less";
      return `the entry ${show(period)} of periods is above the capacity of ${capacity}; ${remedy}`;
    }
  }
  const inOrder = periods.toSorted((first, second) => first[0] - second[0]);
  const later = inOrder.findIndex(([from], k) => k > 0 && from < inOrder[k - 1][1]);
  if (later < 0) return undefined;
  const entries = `${show(inOrder[later - 1])} and ${show(inOrder[later])}`;
  return `the entries ${entries} of periods overlap; shorten one, so that each time has one capacity`;
}

/** The id must be known. */
export function resourceNamed({ problem, resourceIndex }: Scope, id: string): Resource {
  return (problem.resources as Resource[])[resourceIndex.get(id) as number];
}

/** The fault begins with its field. */
export function faultOfUses(scope: Scope, user: Uses): string | undefined {
  if (!user.uses && !user.setupUses) return undefined;
  for (const field of USE_FIELDS) {
    for (const [id, amount] of Object.entries(user[field] ?? {})) {
      if (!scope.resourceIndex.has(id)) {
        return `${field} names ${show(id)}, which is not in resources; ${remedyForName(id, scope.resourceIndex)}`;
      }
      const { kind, capacity = 1 } = resourceNamed(scope, id);
      if (field === "setupUses" && kind === "tool") {
        return `setupUses names ${show(id)}, which is a tool; move it to uses, which holds it for the changeover too`;
      }
      if (amount > capacity) {
        const remedy = "lower the amount or raise the capacity";
        return `${field}${showKey(id)} is ${amount}, but ${kind} ${show(id)} has a capacity of ${capacity}; ${remedy}`;
      }
    }
  }
  return undefined;
}
