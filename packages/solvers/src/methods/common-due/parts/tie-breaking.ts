// Which ties of the best matching to swap so that its work fills the room before the date: a subset-sum problem.
import type { Steps } from "../../../engine/method.ts";
import type { Matching, Tie } from "./matching-dual.ts";

const MOST_SUMS = 2 ** 25;
const SUMS_PER_WORK = 500_000;

export function missOf(matching: Matching, swaps: readonly Tie[]): number {
  return matching.miss(swaps.reduce((sum, { gain }) => sum + gain, 0));
}

/** Johnson's greedy: the largest gains that still fit. */
function fill(ties: readonly Tie[], target: number): Tie[] {
  let left = target;
  return ties.filter(({ gain }) => {
    if (gain > left) return false;
    left -= gain;
    return true;
  });
}

/** Greedy swaps that stay below the shortfall, and those that stay above it. */
export function greedySwaps({ ties, shortfall }: Matching): Tie[][] {
  const spared = new Set(fill(ties, ties.reduce((sum, { gain }) => sum + gain, 0) - shortfall));
  return [fill(ties, shortfall), ties.filter((tie) => !spared.has(tie))];
}

/** Like `greedySwaps`, but the closest there are. O(ties * shortfall). Null if the table is too large. */
export function* closestSwaps({ ties, shortfall }: Matching, memoryBytes: number): Steps<Tie[][] | null> {
  const total = ties.reduce((sum, { gain }) => sum + gain, 0);
  const top = Math.min(total, shortfall + (ties[0]?.gain ?? 0));
  if (top > Math.min(MOST_SUMS, memoryBytes / 8)) return null;
  /** For each sum, the number of ties that it takes to reach it; -1 if none do. */
  const reachedBy = new Int32Array(top + 1).fill(-1);
  reachedBy[0] = 0;
  for (const [index, { gain }] of ties.entries()) {
    for (let from = top; from >= gain; from -= SUMS_PER_WORK) {
      const to = Math.max(gain, from - SUMS_PER_WORK + 1);
      for (let sum = from; sum >= to; sum--) {
        if (reachedBy[sum] < 0 && reachedBy[sum - gain] >= 0) reachedBy[sum] = index + 1;
      }
      yield (from - to + 1) / SUMS_PER_WORK;
    }
  }
  let [below, above] = [Math.min(shortfall, top), Math.min(shortfall, top)];
  while (reachedBy[below] < 0) below--;
  while (reachedBy[above] < 0) above++;
  return [below, above].map((reached) => {
    const swaps: Tie[] = [];
    for (let sum = reached; sum > 0; sum -= swaps[swaps.length - 1].gain) swaps.push(ties[reachedBy[sum] - 1]);
    return swaps;
  });
}
