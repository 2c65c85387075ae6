// The order in which the steps of a plan are put down.
import type { Mode, Rules, Step } from "../../model/rules.ts";

export interface Wish {
  position: number;
  /** The one that it had first. */
  modes: Mode[];
  start: number;
}

/**
 * By start. At one instant the longest of a batch goes before its mates, and elsewhere a step of no length before its
 * neighbour. No step goes before one that it waits for.
 */
export function inPlanOrder<Own extends Wish>({ stations, steps }: Rules, wishes: Own[]): Own[] {
  const rankOf = ({ modes: { 0: mode } }: Wish): number =>
    stations[mode?.machine]?.kind === "batches" ? -mode.duration : mode?.duration ? 1 : -Number.MAX_VALUE;
  const sorted = wishes.toSorted(
    (first, second) => first.start - second.start || rankOf(first) - rankOf(second) || first.position - second.position,
  );
  const ranks = new Int32Array(steps.length).fill(-1);
  sorted.forEach(({ position }, rank) => {
    ranks[position] = rank;
  });
  const isAhead = ({ position }: Wish, rank: number): boolean =>
    steps[position].arcs.some(({ from }) => ranks[from] > rank);
  if (!sorted.some(isAhead)) return sorted;
  return afterTheirLinks(
    steps,
    sorted.map(({ position }) => position),
  ).map((position) => sorted[ranks[position]]);
}

/**
 * The steps of `order`, each after those that it waits for and, unless that closes a cycle, after its `previousOf`.
 * Otherwise they keep their order. O(steps + arcs) without cycles.
 */
export function afterTheirLinks(
  steps: Step[],
  order: number[],
  previousOf?: (step: number) => number | undefined,
): number[] {
  const [open, cut] = [new Set(order), new Set<number>()];
  const sorted: number[] = [];
  for (const root of order) {
    if (!open.has(root)) continue;
    const path = [root];
    const onPath = new Set(path);
    while (path.length > 0) {
      const step = path[path.length - 1];
      const awaited = steps[step].arcs.find(({ from }) => open.has(from))?.from;
      const next = awaited ?? (cut.has(step) ? undefined : previousOf?.(step));
      if (next === undefined || !open.has(next)) {
        sorted.push(step);
        open.delete(step);
        onPath.delete(path.pop() as number);
      } else if (!onPath.has(next)) {
        path.push(next);
        onPath.add(next);
      } else {
        // Arcs alone close no cycle, so the last step on the path that follows its machine gives way.
        while (steps[path[path.length - 1]].arcs.some(({ from }) => open.has(from)))
          onPath.delete(path.pop() as number);
        cut.add(path[path.length - 1]);
      }
    }
  }
  return sorted;
}
