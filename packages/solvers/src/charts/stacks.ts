// Lays what runs at the same time out in levels, so that nothing hides anything else.
import type { Stretch } from "../model/stretches.ts";

/** With more at once than this, a level is too thin to see, and the rest share levels. */
const MOST_LEVELS = 100;
const LEVEL_HEIGHT = 15;
const MOST_HEIGHT = 240;

export interface Stack<Item> {
  /** At least one. Each is in order. */
  levels: Item[][];
  /** Of one level. */
  height: number;
}

/** Each item goes to the first level that is free. `items` are in order of their starts. O(items · levels). */
export function levelsOf<Item>(items: Item[], stretchOf: (item: Item) => Stretch): Item[][] {
  const levels: Item[][] = [[]];
  const lasts: Stretch[] = [];
  items.forEach((item, index) => {
    const [from, to] = stretchOf(item);
    // What takes no time is drawn all the same, so it takes its instant.
    const free = lasts.findIndex((last) => last[0] < from && last[1] <= from);
    const level = free >= 0 ? free : lasts.length < MOST_LEVELS ? lasts.length : index % MOST_LEVELS;
    lasts[level] = [from, Math.max(to, lasts[level]?.[1] ?? to)];
    levels[level] ??= [];
    levels[level].push(item);
  });
  return levels;
}

/** Together the levels are `leastHeight` high or more. */
export function stackOf<Item>(levels: Item[][], leastHeight: number): Stack<Item> {
  const { length } = levels;
  return { levels, height: Math.max(leastHeight, Math.min(MOST_HEIGHT, length * LEVEL_HEIGHT)) / length };
}
