// Every two methods against each other, as in Rosa et al. (2017), sections 6.3.2 to 6.3.4.
import { mean } from "../collections.ts";
import { costsOf, type Grid, type GridRow, gapsOf } from "./grid.ts";
import { LEVEL, type PValues, permutationTest, welchTest } from "./significance.ts";

export interface Score {
  wins: number;
  losses: number;
}

export interface Tests<Value> {
  instances: number;
  parametric: Value;
  permutation: Value;
}

export interface Comparison {
  first: string;
  second: string;
  /** On how many instances the first method's mean cost is significantly lower, and higher. Needs two seeds. */
  byInstance: Tests<Score> | null;
  /** The tests on the relative average deviations, in percent, one for each instance. Needs two instances. */
  deviations: (Tests<PValues> & { means: number[] }) | null;
}

export function comparisonsOf({ methods, rows }: Grid): Comparison[] {
  return methods.flatMap((first, a) =>
    methods.slice(a + 1).map((second, offset) => {
      const pair = [a, a + 1 + offset];
      // A mean over only the runs that found a schedule would flatter the method.
      const shared = rows.filter(({ cells }) =>
        pair.every((method) => cells[method].length > 0 && cells[method].every(({ cost }) => cost !== null)),
      );
      return { first, second, byInstance: byInstance(shared, pair), deviations: deviations(shared, pair) };
    }),
  );
}

function byInstance(rows: GridRow[], pair: number[]): Comparison["byInstance"] {
  const samples = rows
    .map(({ cells }) => pair.map((method) => costsOf(cells[method])))
    .filter((both) => both.every((costs) => costs.length > 1));
  if (samples.length === 0) return null;
  const [parametric, permutation] = [welchTest, permutationTest].map((test) => {
    const results = samples.map(([first, second]) => test(first, second));
    const count = (side: keyof PValues): number => results.filter((result) => result[side] <= LEVEL).length;
    return { wins: count("lower"), losses: count("higher") };
  });
  return { instances: samples.length, parametric, permutation };
}

function deviations(rows: GridRow[], pair: number[]): Comparison["deviations"] {
  if (rows.length < 2) return null;
  const [first, second] = pair.map((method) => rows.map((row) => mean(gapsOf(row, method))));
  const tests = { parametric: welchTest(first, second), permutation: permutationTest(first, second) };
  return { instances: rows.length, means: [mean(first), mean(second)], ...tests };
}
