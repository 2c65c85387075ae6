// Nights and weekends would take most of the width, so the time in which no machine works is drawn narrow.
import type { Lane } from "../shared/plan.ts";
import { breaksWithin, firstWhere, type Stretch } from "./search.ts";

const CLOSED_SCALE = 0.08;

/** Maps times to positions along the axis and back. Both rise together, and are the same without closed stretches. */
export class Fold {
  private readonly times: number[];
  private readonly positions: number[] = [];

  constructor(closed: Stretch[] = []) {
    this.times = closed.flat();
    for (const [index, time] of this.times.entries()) {
      const length = time - this.times[index - 1];
      this.positions.push(index === 0 ? time : this.positions[index - 1] + length * (index % 2 ? CLOSED_SCALE : 1));
    }
  }

  positionOf(time: number): number {
    return convert(time, this.times, this.positions, CLOSED_SCALE);
  }

  timeAt(position: number): number {
    return convert(position, this.positions, this.times, 1 / CLOSED_SCALE);
  }

  isClosed(time: number): boolean {
    const next = firstWhere(0, this.times.length, (index) => this.times[index] > time);
    return next % 2 === 1 && this.times[next - 1] < time;
  }
}

function convert(value: number, from: number[], to: number[], closedSlope: number): number {
  const last = firstWhere(0, from.length, (index) => from[index] > value) - 1;
  return last < 0 ? value : to[last] + (value - from[last]) * (last % 2 ? 1 : closedSlope);
}

/** The stretches in which every lane has a break. */
export function closedStretches(lanes: Lane[]): Stretch[] {
  const within = (closed: Stretch[], { breaks }: Lane): Stretch[] =>
    closed.flatMap(([from, to]) =>
      Array.from(breaksWithin(breaks, from, to), ([start, end]): Stretch => [Math.max(from, start), Math.min(to, end)]),
    );
  return lanes.length === 0 ? [] : lanes.reduce(within, [[-Infinity, Infinity]]);
}
