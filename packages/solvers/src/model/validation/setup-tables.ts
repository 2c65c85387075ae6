// Tables of changeovers, the problem's and the machines' own.
import { show } from "../input-error.ts";
import type { Machine, Problem, Setups } from "../problem.ts";
import { faultOfName } from "./names.ts";

/** The table that applies to the machine. */
export function tableOf(problem: Problem, machine: Machine): Setups | undefined {
  return machine.unlimited ? undefined : (machine.setups ?? problem.setups);
}

export function isByJob(setups: Setups | undefined): boolean {
  return setups !== undefined && !setups.families && Object.values(setups).some((field) => field !== undefined);
}

export function faultOfTable(setups: Setups, jobIds: string[]): string | undefined {
  return faultOfSizes(setups, jobIds) ?? faultOfForbidden(setups);
}

function faultOfSizes(setups: Setups, jobIds: string[]): string | undefined {
  const [each, names] = setups.families ? ["family", setups.families] : ["job", jobIds];
  const faultOf = (field: string, list: unknown[] | undefined, noun: string): string | undefined =>
    list === undefined || list.length === names.length
      ? undefined
      : `setups.${field} has ${list.length} ${noun}; it must have ${names.length}, one for each ${each}`;
  for (const field of ["times", "costs"] as const) {
    const rows = setups[field];
    const row = rows?.findIndex((entries) => entries.length !== names.length) ?? -1;
    const fault =
      faultOf(field, rows, "rows") ??
      faultOf(`${field}[${row}], the row of ${each} ${show(names[row])},`, rows?.[row], "entries");
    if (fault) return fault;
  }
  return (
    faultOf("initialTimes", setups.initialTimes, "entries") ?? faultOf("initialCosts", setups.initialCosts, "entries")
  );
}

function faultOfForbidden({ families, forbidden }: Setups): string | undefined {
  if (!forbidden?.length) return undefined;
  if (!families) {
    return `setups.forbidden is ${show(forbidden)}, but its pairs are of families; list them in setups.families`;
  }
  const known = new Map(families.map((family, row) => [String(family), row]));
  for (const [k, pair] of forbidden.entries()) {
    for (const [side, family] of pair.entries()) {
      const fault = faultOfName(`setups.forbidden[${k}][${side}]`, family, known, "setups.families");
      if (fault) return fault;
    }
  }
  return undefined;
}
