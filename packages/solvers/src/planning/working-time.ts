// Working time backwards and between two ticks.
import type { Breaks } from "../checker/calendar.ts";
import { firstEndingAfter } from "../model/stretches.ts";

/** The parts of `from..to` that lie in a break. */
export function closedWithin(breaks: Breaks, from: number, to: number): Breaks {
  const closed: Breaks = [];
  for (let k = firstEndingAfter(breaks, from); k < breaks.length && Math.max(from, breaks[k][0]) < to; k++) {
    closed.push([Math.max(from, breaks[k][0]), Math.min(to, breaks[k][1])]);
  }
  return closed;
}

export function workWithin(breaks: Breaks, from: number, to: number): number {
  return closedWithin(breaks, from, to).reduce(
    (open, [begins, ends]) => open - (ends - begins),
    Math.max(0, to - from),
  );
}

/** The last tick from which `work` is done by `end`. */
export function begin(breaks: Breaks, end: number, work: number): number {
  let [time, left] = [end, work];
  for (let k = Math.min(firstEndingAfter(breaks, end), breaks.length - 1); k >= 0; k--) {
    const [from, to] = [breaks[k][0], Math.min(end, breaks[k][1])];
    if (from >= end) continue;
    if (time - left >= to) break;
    left -= time - to;
    time = from;
  }
  return time - left;
}
