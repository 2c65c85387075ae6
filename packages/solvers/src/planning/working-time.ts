// Working time backwards and between two ticks. Breaks are sorted by start and may overlap.
import type { Breaks } from "../checker/calendar.ts";

/** The parts of `from..to` that lie in a break, in order and without overlap. */
export function closedWithin(breaks: Breaks, from: number, to: number): Breaks {
  const closed: Breaks = [];
  let covered = from;
  for (const [begins, ends] of breaks) {
    const part: [number, number] = [Math.max(covered, begins), Math.min(to, ends)];
    if (part[0] >= part[1]) continue;
    closed.push(part);
    covered = part[1];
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
  for (const [from, to] of closedWithin(breaks, -Infinity, end).reverse()) {
    if (time - left >= to) break;
    left -= time - to;
    time = from;
  }
  return time - left;
}
