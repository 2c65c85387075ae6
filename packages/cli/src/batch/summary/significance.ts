// The two one-sided tests of Rosa et al. (2017), section 6.3.1.
import jStat from "jstat";
import { mean, most } from "../collections.ts";
import { digestOf } from "../run-line.ts";

export const LEVEL = 0.05;
const SHUFFLES = 500;

/** The p-values against equal means: for "the first sample's is lower", and for "it is higher". */
export interface PValues {
  lower: number;
  higher: number;
}

/** Means that differ by less are equal but for rounding. */
function noiseOf(first: number[], second: number[]): number {
  return 1e-12 * most([...first, ...second].map(Math.abs));
}

/** Welch's t-test, which does not take the variances to be equal. Each sample needs two values. */
export function welchTest(first: number[], second: number[]): PValues {
  const noise = noiseOf(first, second);
  const difference = mean(first) - mean(second);
  const [a, b] = [first, second].map((sample) => {
    const centre = mean(sample);
    return mean(sample.map((value) => (value - centre) ** 2)) / (sample.length - 1);
  });
  // Two constant samples are either the same or wholly apart.
  if (Math.sqrt(a + b) <= noise) return { lower: Number(difference >= -noise), higher: Number(difference <= noise) };
  const degrees = (a + b) ** 2 / (a ** 2 / (first.length - 1) + b ** 2 / (second.length - 1));
  const t = difference / Math.sqrt(a + b);
  return { lower: jStat.studentt.cdf(t, degrees), higher: jStat.studentt.cdf(-t, degrees) };
}

/**
 * Algorithm 4: the share of regroupings of all values whose difference of means is as extreme as the one seen. That
 * difference rises with the first group's sum, so sums are compared. Up to 500 groupings are all tried, and beyond
 * that 500 are drawn, seeded by the sorted values: the order of the runs does not matter.
 */
export function permutationTest(first: number[], second: number[]): PValues {
  const values = [...first, ...second].sort((a, b) => a - b);
  if (values[0] === values.at(-1)) return { lower: 1, higher: 1 };
  const size = first.length;
  const [seen, noise] = [size * mean(first), size * noiseOf(first, second)];
  const sums = groupings(values.length, size) <= SHUFFLES ? allSums(values, size) : drawnSums(values, size);
  const share = (holds: (sum: number) => boolean): number => sums.filter(holds).length / sums.length;
  return { lower: share((sum) => sum <= seen + noise), higher: share((sum) => sum >= seen - noise) };
}

function groupings(count: number, size: number): number {
  let ways = 1;
  for (let taken = 1; taken <= size; taken++) ways = (ways * (count - size + taken)) / taken;
  return ways;
}

function allSums(values: number[], size: number, from = 0): number[] {
  if (size === 0) return [0];
  if (values.length - from < size) return [];
  const taking = allSums(values, size - 1, from + 1).map((sum) => sum + values[from]);
  return [...taking, ...allSums(values, size, from + 1)];
}

function drawnSums(values: number[], size: number): number[] {
  // The minimal standard generator, whose products are exact in doubles.
  const modulus = 2 ** 31 - 1;
  // One seed for all instances would give them all the same sampling error, and so favour one method.
  let state = 1 + (Number.parseInt(digestOf(values.join()).slice(0, 8), 16) % (modulus - 1));
  return Array.from({ length: SHUFFLES }, () => {
    let sum = 0;
    for (let at = 0; at < size; at++) {
      state = (state * 48_271) % modulus;
      const pick = at + Math.floor((state / modulus) * (values.length - at));
      [values[at], values[pick]] = [values[pick], values[at]];
      sum += values[at];
    }
    return sum;
  });
}
