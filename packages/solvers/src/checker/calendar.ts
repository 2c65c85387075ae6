// Working time on a machine with breaks, in ticks. Breaks are sorted by start and may overlap.
import type { Machine } from "../model/problem.ts";
import { type TimeGrid, toTicks } from "../model/time-grid.ts";

export type Breaks = [number, number][];

export function breaksInTicks(grid: TimeGrid, { breaks = [] }: Machine): Breaks {
  return breaks
    .map(([from, to]): [number, number] => [toTicks(grid, from), toTicks(grid, to)])
    .sort((first, second) => first[0] - second[0]);
}

/** When `work` ticks of working time have passed since `start`. */
export function finish(breaks: Breaks, start: number, work: number): number {
  let now = start;
  let left = work;
  for (const [from, to] of breaks) {
    if (to <= now) continue;
    if (now + left <= from) break;
    left -= Math.max(0, from - now);
    now = to;
  }
  return now + left;
}

/** The first tick from `time` on that is outside every break and leaves `unbroken` ticks before the next one. */
export function firstStart(breaks: Breaks, time: number, unbroken: number): number {
  let start = time;
  for (const [from, to] of breaks) {
    if (start < to && (start >= from || start + unbroken > from)) start = to;
  }
  return start;
}
