// The assignment kernel as a function on plain data.

import { Assigner } from "@punctual/core-wasm/assignment";
import { outcomeOf } from "@punctual/core-wasm/resumable";
import { Transporter } from "@punctual/core-wasm/transport";
import type { AssignOptions, AssignResult, CostMatrix, OptimalAssignment } from "./types.ts";
import { checkedCost, checkOptions, requireRoom, widthOf } from "./validate.ts";

export { InputError } from "../model/input-error.ts";
export type { AssignOptions, AssignResult, CostMatrix, OptimalAssignment } from "./types.ts";

type Pair = OptimalAssignment["pairs"][number];

/** Fresh memory costs more than solving an easy matrix, so the last kernel is used again unless it has been collected. */
let lastAssigner: WeakRef<Assigner> | undefined;
let room = 0;
const LEAST_ROOM = 250_000;

/**
 * Pairs each row with a column of its own at the least cost; with more rows than columns, each column with a row. With
 * `supplies`, each row takes that many columns. Rows and columns count from 0. Throws an InputError for bad input.
 */
export function assign(costs: CostMatrix, options: AssignOptions = {}): AssignResult {
  const columns = widthOf(costs);
  checkOptions(options, costs.length, columns);
  const result = options.supplies
    ? supply(costs, columns, Array.from(options.supplies), options)
    : match(costs, columns, options);
  if (result.status !== "optimal") return result;
  result.pairs.sort((first, second) => first[0] - second[0] || first[1] - second[1]);
  return result;
}

const range = (count: number): number[] => Array.from({ length: count }, (_, index) => index);

const isAllowed = (cost: number | null): boolean => cost !== null && cost < Infinity;

function starvedRows(costs: CostMatrix, columns: number, rows: number[]): AssignResult {
  const allowed = range(columns).filter((column) => rows.some((row) => isAllowed(costs[row][column])));
  return { status: "infeasible", rows, columns: allowed };
}

/** The kernel takes no more rows than columns, so a tall matrix is turned. */
function match(
  costs: CostMatrix,
  columns: number,
  { aggregate, limit = Infinity, start }: AssignOptions,
): AssignResult {
  const rows = costs.length;
  const turned = rows > columns;
  const [short, long] = turned ? [columns, rows] : [rows, columns];
  const orient = <Value>(first: Value, second: Value): [Value, Value] => (turned ? [second, first] : [first, second]);
  const assigner = takeAssigner(rows * columns);
  const [rowStep, columnStep] = orient(long, 1);
  const matrix = assigner.matrix(short, long);
  for (let row = 0; row < rows; row++) copyRow(costs[row], row, matrix, row * rowStep, columnStep);

  const matching = { columnOf: new Int32Array(short).fill(-1), columnPrices: new Float64Array(long) };
  if (start?.status === "optimal") {
    for (const [first, second] of start.pairs.map((pair) => orient(...pair))) matching.columnOf[first] = second;
    if (start.prices) matching.columnPrices.set(tamed(turned ? start.prices.rows : start.prices.columns, costs));
  }
  // The largest of no costs is taken as 0.
  const outcome = outcomeOf(
    assigner.solve({
      aggregate: short > 0 ? aggregate : "sum",
      limit,
      start: start?.status === "optimal" ? matching : undefined,
    }),
  );
  if (outcome.status === "above-limit") return { status: "above-limit", lowerBound: outcome.value };
  if (outcome.status === "infeasible") {
    const starved = [...outcome.rows];
    if (!turned) return starvedRows(costs, columns, starved);
    const allowed = range(rows).filter((row) => starved.some((column) => isAllowed(costs[row][column])));
    return { status: "infeasible", rows: allowed, columns: starved };
  }
  const [rowPrices, columnPrices] = orient([...outcome.rowPrices], [...outcome.columnPrices]);
  return {
    status: "optimal",
    cost: outcome.value,
    pairs: Array.from(outcome.columnOf, (second, first) => orient(first, second)),
    prices: aggregate === "max" ? null : { rows: rowPrices, columns: columnPrices },
    augmentations: outcome.augmentations,
  };
}

/** A kernel's memory never shrinks, and would hold both matrices while it grows: a larger one gets a new kernel. */
function takeAssigner(entries: number): Assigner {
  const last = lastAssigner?.deref();
  if (last && entries <= room) return last;
  const assigner = new Assigner();
  [lastAssigner, room] = [new WeakRef(assigner), Math.max(entries, LEAST_ROOM)];
  return assigner;
}

/** Prices from a matrix with far larger costs would round these away. They are cut to what any path here can cost. */
function tamed(prices: number[], costs: CostMatrix): number[] {
  let largest = 0;
  for (const entries of costs) {
    for (let column = 0; column < entries.length; column++) {
      const size = Math.abs(entries[column] ?? 0);
      if (size > largest && size < Infinity) largest = size;
    }
  }
  const most = 2 * largest * (costs.length + 1);
  return Array.from(prices, (price) => Math.max(-most, Math.min(most, price)));
}

function copyRow(costs: CostMatrix[number], row: number, matrix: Float64Array, first: number, step: number): void {
  for (let column = 0; column < costs.length; column++) {
    matrix[first + column * step] = checkedCost(costs[column], row, column);
  }
}

function supply(costs: CostMatrix, columns: number, supplies: number[], options: AssignOptions): AssignResult {
  for (const [row, entries] of costs.entries()) {
    for (let column = 0; column < columns; column++) checkedCost(entries[column], row, column);
  }
  const active = range(costs.length).filter((row) => supplies[row] > 0);
  if (supplies.reduce((sum, count) => sum + count, 0) > columns) return starvedRows(costs, columns, active);
  if (options.aggregate === "max") return matchPieces(costs, columns, supplies, options);

  const { start, limit = Infinity } = options;
  const startPrices = start?.status === "optimal" && start.prices ? tamed(start.prices.rows, costs) : undefined;
  const transporter = new Transporter(active.length, columns);
  for (const [place, row] of active.entries()) {
    for (let column = 0; column < columns; column++) transporter.setCost(place, column, costs[row][column] ?? Infinity);
    transporter.supplies[place] = supplies[row];
    transporter.rowPrices[place] = startPrices?.[row] ?? 0;
  }
  const status = outcomeOf(transporter.solve(0, columns, limit));
  if (status === "above-limit") return { status, lowerBound: transporter.value };
  if (status === "infeasible") {
    const starved = transporter.starvedRows().map((place) => active[place]);
    return starvedRows(costs, columns, starved);
  }
  const columnPrices = [...transporter.columnPrices];
  // A row without supply may have any price that none of its costs contradicts.
  const rowPrices = costs.map((entries, row) =>
    supplies[row] > 0
      ? 0
      : columnPrices.reduce((least, price, column) => Math.min(least, (entries[column] ?? Infinity) - price), 0),
  );
  for (const [place, row] of active.entries()) rowPrices[row] = transporter.rowPrices[place];
  const used = range(columns).filter((column) => transporter.rowOf[column] < active.length);
  return {
    status,
    cost: transporter.value,
    pairs: used.map((column) => [active[transporter.rowOf[column]], column]),
    prices: { rows: rowPrices, columns: columnPrices },
    augmentations: transporter.augmentations,
  };
}

/** The bottleneck with supplies: a copy of each row for each of its pieces. */
function matchPieces(costs: CostMatrix, columns: number, supplies: number[], { limit }: AssignOptions): AssignResult {
  const owners = supplies.flatMap((count, row) => Array<number>(count).fill(row));
  requireRoom(owners.length, columns);
  const pieces = owners.map((row) => costs[row]);
  const result = match(pieces, columns, { aggregate: "max", limit });
  if (result.status === "infeasible")
    return { ...result, rows: [...new Set(result.rows.map((piece) => owners[piece]))] };
  if (result.status === "above-limit") return result;
  return { ...result, pairs: result.pairs.map(([piece, column]): Pair => [owners[piece], column]) };
}
