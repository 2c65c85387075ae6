// Working time on a machine with breaks, in ticks.
import type { Machine } from "../model/problem.ts";
import { firstEndingAfter, joined, type Stretch } from "../model/stretches.ts";
import { type TimeGrid, toTicks } from "../model/time-grid.ts";

/** In order and without overlap. They may touch. */
export type Breaks = Stretch[];

export function breaksInTicks(grid: TimeGrid, { breaks = [] }: Pick<Machine, "breaks">): Breaks {
  return joined(breaks.map(([from, to]) => [toTicks(grid, from), toTicks(grid, to)]));
}

/** When `work` ticks of working time have passed since `start`. */
export function finish(breaks: Breaks, start: number, work: number): number {
  let now = start;
  let left = work;
  for (let k = firstEndingAfter(breaks, start); k < breaks.length && now + left > breaks[k][0]; k++) {
    left -= Math.max(0, breaks[k][0] - now);
    now = breaks[k][1];
  }
  return now + left;
}

/** The parts of the time from `start` to `end` that lie outside the breaks. */
export function workingStretches(breaks: Breaks, start: number, end: number): Stretch[] {
  const stretches: Stretch[] = [];
  let now = start;
  for (let k = firstEndingAfter(breaks, start); k < breaks.length && breaks[k][0] < end; k++) {
    if (now < breaks[k][0]) stretches.push([now, breaks[k][0]]);
    now = breaks[k][1];
  }
  if (now < end) stretches.push([now, end]);
  return stretches;
}

/** The first tick from `time` on that is outside every break and leaves `unbroken` ticks before the next one. */
export function firstStart(breaks: Breaks, time: number, unbroken: number): number {
  let start = time;
  for (let k = firstEndingAfter(breaks, time); k < breaks.length; k++) {
    if (start < breaks[k][0] && start + unbroken <= breaks[k][0]) break;
    start = breaks[k][1];
  }
  return start;
}
