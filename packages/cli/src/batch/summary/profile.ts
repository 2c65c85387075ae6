// Performance profiles (Dolan and Moré, 2002): how often each method is within a ratio of the best of them.
import { groupBy, least } from "../collections.ts";
import type { RunLine } from "../run-line.ts";
import { isProved } from "./figures.ts";
import { type Grid, gapOf } from "./grid.ts";

/** Shorter times are mostly start-up, so they count as this. */
const SHORTEST_SECONDS = 0.01;

export interface Profiles {
  /** A case is an instance and a seed that every method has been tried on. */
  cases: number;
  /** For each method its ratios, rising. A case that it did not solve has none. */
  time: number[][];
  cost: number[][];
}

export function profilesOf({ methods, rows }: Grid): Profiles {
  const cases = rows
    .flatMap(({ cells }) => [...groupBy(cells.flat(), ({ seed }) => String(seed)).values()])
    .filter((runs) => runs.length === methods.length);
  const ratios = (measure: (run: RunLine) => number | null, ratio: (value: number, best: number) => number) => {
    const byMethod = methods.map((): number[] => []);
    for (const runs of cases) {
      const values = runs.map(measure);
      const best = least(values.flatMap((value) => value ?? []));
      for (const [method, value] of values.entries()) if (value !== null) byMethod[method].push(ratio(value, best));
    }
    return byMethod.map((all) => all.sort((first, second) => first - second));
  };
  return {
    cases: cases.length,
    time: ratios(
      (run) => (isProved(run) ? Math.max(SHORTEST_SECONDS, run.seconds ?? 0) : null),
      (seconds, best) => seconds / best,
    ),
    cost: ratios(
      ({ cost }) => cost,
      (cost, best) => 1 + gapOf(cost, best) / 100,
    ),
  };
}
