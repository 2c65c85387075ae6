import { Assigner } from "@punctual/core-wasm/assignment";
import { InputError, show } from "../model/input-error.ts";
import { nearest } from "../model/nearest.ts";
import type { AssignOptions, CostMatrix, OptimalAssignment } from "./types.ts";

const OPTIONS = ["aggregate", "supplies", "limit", "start"];

/** Prices are sums of costs, and must not overflow. */
const LARGEST_COST = 1e150;

function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

export function requireRoom(rows: number, columns: number): void {
  if (rows * columns <= Assigner.mostEntries) return;
  throw new InputError(`a matrix of ${rows} by ${columns} is above the limit of ${Assigner.mostEntries} entries`);
}

/** Checks all but the entries, and returns the number of columns. */
export function widthOf(costs: CostMatrix): number {
  if (!Array.isArray(costs)) throw new InputError(`costs is ${show(costs)}; it must be a list of rows`);
  for (let row = 0; row < costs.length; row++) {
    if (!isList(costs[row])) throw new InputError(`row ${row} is ${show(costs[row])}; it must be a list of costs`);
    if (costs[row].length === costs[0].length) continue;
    const lengths = `row ${row} has length ${costs[row].length}, but row 0 has length ${costs[0].length}`;
    throw new InputError(`${lengths}; write null for a pair that is forbidden`);
  }
  requireRoom(costs.length, costs[0]?.length ?? 0);
  return costs[0]?.length ?? 0;
}

/** The entry as the kernels take it. */
export function checkedCost(cost: unknown, row: number, column: number): number {
  if (typeof cost === "number" && Math.abs(cost) <= LARGEST_COST) return cost;
  if (cost === null || cost === Infinity) return Infinity;
  const range = `a number from ${-LARGEST_COST} to ${LARGEST_COST}, or null to forbid the pair`;
  throw new InputError(`row ${row}, column ${column}: the cost is ${show(cost)}; it must be ${range}`);
}

export function checkOptions(options: AssignOptions, rows: number, columns: number): void {
  if (typeof options !== "object" || options === null) {
    throw new InputError(`the options are ${show(options)}; they must be an object`);
  }
  const unknown = Object.keys(options).find((name) => !OPTIONS.includes(name));
  if (unknown !== undefined) {
    throw new InputError(`there is no option ${show(unknown)}; did you mean "${nearest(unknown, OPTIONS)}"?`);
  }
  const { aggregate = "sum", limit = Infinity, supplies, start } = options;
  if (aggregate !== "sum" && aggregate !== "max") {
    throw new InputError(`aggregate is ${show(aggregate)}; it must be "sum" or "max"`);
  }
  if (typeof limit !== "number" || Number.isNaN(limit)) {
    throw new InputError(`limit is ${show(limit)}; it must be a number`);
  }
  if (supplies !== undefined) checkSupplies(supplies, rows);
  if (start === undefined || start?.status === "above-limit" || start?.status === "infeasible") return;
  if (start?.status !== "optimal" || !fits(start, rows, columns)) {
    throw new InputError(`start must be a result of assign for a matrix of ${rows} by ${columns}`);
  }
}

function checkSupplies(supplies: ArrayLike<number>, rows: number): void {
  if (!isList(supplies) || supplies.length !== rows) {
    throw new InputError(`supplies is ${show(supplies)}; it must be a list of length ${rows}, a number for each row`);
  }
  for (let row = 0; row < rows; row++) {
    if (Number.isInteger(supplies[row]) && supplies[row] >= 0) continue;
    throw new InputError(`row ${row}: the supply is ${show(supplies[row])}; it must be a whole number from 0`);
  }
}

function fits({ pairs, prices }: OptimalAssignment, rows: number, columns: number): boolean {
  const isBelow = (index: number, count: number): boolean => Number.isInteger(index) && index >= 0 && index < count;
  const arePrices = (list: number[], count: number): boolean =>
    isList(list) && list.length === count && Array.from(list).every(Number.isFinite);
  return (
    Array.isArray(pairs) &&
    Array.from(pairs).every((pair) => isBelow(pair?.[0], rows) && isBelow(pair[1], columns)) &&
    (prices === null || (arePrices(prices?.rows, rows) && arePrices(prices.columns, columns)))
  );
}
