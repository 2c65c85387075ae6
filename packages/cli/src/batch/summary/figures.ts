// The summary as data. `--json` prints it, so its fields are public.
import { least, mean, most } from "../collections.ts";
import { hasFailed, type RunLine } from "../run-line.ts";
import { type Comparison, comparisonsOf } from "./comparisons.ts";
import { costsOf, type Grid, type GridRow, gapsOf, isAbove } from "./grid.ts";

interface Figures {
  method: string;
  runs: number;
  /** Runs that gave a schedule. The gaps, in percent, are of these. */
  schedules: number;
  /** Runs that ended in `optimal` or `infeasible`. */
  proved: number;
  /** Runs that reached the instance's reference. */
  atBest: number;
  failed: number;
  meanGap: number | null;
  maxGap: number | null;
  meanSeconds: number | null;
  maxSeconds: number | null;
}

export interface InstanceFigures {
  instance: string;
  best: number | null;
  /** Whether `best` is from a table, and not the lowest cost found. */
  known: boolean;
  proven: boolean;
  methods: (Figures & { leastCost: number | null; meanCost: number | null })[];
}

export interface Missing {
  runs: number;
  /** Shards of which there is no line at all, as in "2/8". */
  shards: string[];
  examples: string[];
}

export interface Summary {
  format: 1;
  runs: number;
  missing: Missing;
  /** Claims of proof that a known cost refutes. */
  contradictions: string[];
  /** Costs below a best known one that was not proven. */
  improvements: { instance: string; best: number; cost: number }[];
  methods: Figures[];
  comparisons: Comparison[];
  failures: Pick<RunLine, "instance" | "method" | "seed" | "status" | "reason">[];
  instances: InstanceFigures[];
}

function orNull(figure: (values: number[]) => number, values: number[]): number | null {
  return values.length > 0 ? figure(values) : null;
}

export function isProved({ status }: RunLine): boolean {
  return status === "optimal" || status === "infeasible";
}

function figuresOf(rows: GridRow[], method: number, name: string): Figures {
  const runs = rows.flatMap(({ cells }) => cells[method]);
  const gaps = rows.flatMap((row) => gapsOf(row, method));
  const times = runs.flatMap(({ seconds }) => seconds ?? []);
  return {
    method: name,
    runs: runs.length,
    schedules: gaps.length,
    proved: runs.filter(isProved).length,
    atBest: gaps.filter((gap) => gap <= 0).length,
    failed: runs.filter(hasFailed).length,
    meanGap: orNull(mean, gaps),
    maxGap: orNull(most, gaps),
    meanSeconds: orNull(mean, times),
    maxSeconds: orNull(most, times),
  };
}

function contradictionsOf({ name, reference, isKnown, proven, cells }: GridRow, methods: string[]): string[] {
  if (reference === null) return [];
  const lowest = Math.min(reference, least(costsOf(cells.flat())));
  const faultOf = ({ status, cost, lowerBound }: RunLine): string | undefined => {
    if (status === "infeasible") return `it is called infeasible, but a schedule of cost ${lowest} is known`;
    if (lowerBound !== null && isAbove(lowerBound, lowest)) {
      return `the bound ${lowerBound} is above the known cost ${lowest}`;
    }
    const isTooLow = isKnown && proven && cost !== null && isAbove(reference, cost);
    return isTooLow ? `the cost ${cost} is below the proven optimum ${reference}` : undefined;
  };
  return cells.flatMap((runs, method) =>
    runs.flatMap((run) => {
      const fault = faultOf(run);
      return fault ? [`${name}, ${methods[method]}, seed ${run.seed}: ${fault}`] : [];
    }),
  );
}

export function summaryOf(grid: Grid, missing: Missing): Summary {
  const { methods, rows } = grid;
  const totals = methods.map((name, method) => figuresOf(rows, method, name));
  return {
    format: 1,
    runs: totals.reduce((sum, { runs }) => sum + runs, 0),
    missing,
    contradictions: rows.flatMap((row) => contradictionsOf(row, methods)),
    improvements: rows.flatMap(({ name, reference, proven, cells }) => {
      const cost = least(costsOf(cells.flat()));
      const isNew = reference !== null && !proven && isAbove(reference, cost);
      return isNew ? [{ instance: name, best: reference, cost }] : [];
    }),
    methods: totals,
    comparisons: comparisonsOf(grid),
    failures: rows.flatMap(({ name: instance, cells }) =>
      cells.flatMap((runs, at) =>
        runs
          .filter(hasFailed)
          .map(({ seed, status, reason }) => ({ instance, method: methods[at], seed, status, reason })),
      ),
    ),
    instances: rows.map((row) => ({
      instance: row.name,
      best: row.reference,
      known: row.isKnown,
      proven: row.proven,
      methods: methods.map((name, method) => {
        const costs = costsOf(row.cells[method]);
        return { ...figuresOf([row], method, name), leastCost: orNull(least, costs), meanCost: orNull(mean, costs) };
      }),
    })),
  };
}
