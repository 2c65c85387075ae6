// One row of the comparison: a method's figures on a problem, and their means.
import type { Result } from "../model/result.ts";

const FIGURES = [
  "rows",
  "columns",
  "nonzeros",
  "lpBound",
  "lpGap",
  "lpSeconds",
  "cost",
  "lowerBound",
  "gap",
  "nodes",
  "seconds",
] as const;

/**
 * Null where a figure is not known. `lpGap` is in percent of the least cost that any method found, and `gap` in percent
 * of the method's own cost. An LP that was cut short gives the bound that it had reached.
 */
export interface MethodFigures extends Record<(typeof FIGURES)[number], number | null> {
  method: string;
  /** Counts of problems: those that the method took, whose LP it solved, and for which it proved its answer. */
  taken: number;
  lpSolved: number;
  proved: number;
  /** Why it did not take a problem. */
  refusal?: string;
}

export function blankFigures(method: string): MethodFigures {
  const unknown = Object.fromEntries(FIGURES.map((figure) => [figure, null]));
  return { method, taken: 0, lpSolved: 0, proved: 0, ...unknown } as MethodFigures;
}

export function percentBelow(cost: number | null, lowerBound: number | null): number | null {
  if (cost === null || lowerBound === null) return null;
  const percent = lowerBound >= cost ? 0 : (100 * (cost - lowerBound)) / Math.abs(cost);
  return Number.isFinite(percent) ? percent : null;
}

export function figuresOf({ status, cost, lowerBound, stats, seconds }: Result): Partial<MethodFigures> {
  const proved = Number(status === "optimal" || status === "infeasible");
  return { taken: 1, proved, cost, lowerBound, gap: percentBelow(cost, lowerBound), nodes: stats.nodes ?? 0, seconds };
}

export function meansOf(all: MethodFigures[]): MethodFigures {
  const means = blankFigures(all[0].method);
  const runs = all.filter(({ taken }) => taken > 0);
  const total = (key: keyof MethodFigures): number => runs.reduce((sum, run) => sum + Number(run[key] ?? NaN), 0);
  for (const count of ["taken", "lpSolved", "proved"] as const) means[count] = total(count);
  for (const figure of FIGURES)
    means[figure] = Number.isNaN(total(figure) / runs.length) ? null : total(figure) / runs.length;
  const refusal = all.find((figures) => figures.refusal)?.refusal;
  return refusal === undefined ? means : { ...means, refusal };
}
