// Nights and weekends would take most of the width, so the time in which no machine works is drawn narrow.
import { firstWhere } from "../shared/search.ts";

const CLOSED_SCALE = 0.08;

/** Maps times to positions along the axis and back. Both rise together, and are the same without closed stretches. */
export class Fold {
  private readonly positions: number[] = [];

  /** `times` are the ends of the closed stretches, in pairs. */
  constructor(private readonly times: Float64Array = new Float64Array()) {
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

function convert(value: number, from: ArrayLike<number>, to: ArrayLike<number>, closedSlope: number): number {
  const last = firstWhere(0, from.length, (index) => from[index] > value) - 1;
  return last < 0 ? value : to[last] + (value - from[last]) * (last % 2 ? 1 : closedSlope);
}
