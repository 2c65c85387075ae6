import type { SetupTables } from "./instance.ts";
import type { Id, Machine, Setups } from "./problem.ts";
import { type TimeGrid, toTicks } from "./time-grid.ts";
import type { ValidProblem } from "./validate.ts";

const NONE = Object.freeze({ time: 0, cost: 0 });

/** The setup before `job`, in the user's units. `previous` is undefined for the machine's first job. */
export function setupBefore(
  { problem, familyIndex }: ValidProblem,
  machine: Machine,
  previous: number | undefined,
  job: number,
): { time: number; cost: number } {
  if (!problem.setups) return NONE;
  const { families, times, costs, initialTimes, initialCosts } = problem.setups;
  const classOf = (family: Id | undefined): number => familyIndex.get(String(family)) as number;
  const keyOf = (index: number): number => (families ? classOf(problem.jobs[index].family) : index);
  const to = keyOf(job);
  if (previous === undefined && machine.initialFamily === undefined) {
    return { time: initialTimes?.[to] ?? 0, cost: initialCosts?.[to] ?? 0 };
  }
  const from = previous === undefined ? classOf(machine.initialFamily) : keyOf(previous);
  return { time: times?.[from][to] ?? 0, cost: costs?.[from][to] ?? 0 };
}

/** In ticks. A table without `families` has a row for each of the `jobCount` jobs. */
export function setupTablesOf(setups: Setups, grid: TimeGrid, jobCount: number): SetupTables {
  const { families, times, costs, initialTimes, initialCosts } = setups;
  const flatten = (rows: number[][] = []): Float64Array => {
    if (rows.every((row) => row.every((entry) => entry === 0))) return new Float64Array(0);
    const entries = new Float64Array(rows.length * rows[0].length);
    for (const [index, row] of rows.entries()) entries.set(row, index * row.length);
    return entries;
  };
  const tables = {
    times: flatten(times).map((time) => toTicks(grid, time)),
    costs: flatten(costs),
    initialTimes: flatten([initialTimes ?? []]).map((time) => toTicks(grid, time)),
    initialCosts: flatten([initialCosts ?? []]),
  };
  const used = Object.values(tables).some((entries) => entries.length > 0);
  return { classCount: used ? (families?.length ?? jobCount) : 1, ...tables };
}
