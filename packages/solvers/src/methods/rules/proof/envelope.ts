import type { EndCost } from "./end-cost.ts";

/**
 * A convex function that is nowhere above an end cost within a window, and equals it if that is convex there: its
 * squares, plus the lower hull of the rest.
 */
export class Envelope {
  private readonly ticks: Float64Array;
  private readonly costs: Float64Array;
  /** From each corner to the next. */
  private readonly slopes: Float64Array;
  private corners = 0;

  constructor(readonly cost: EndCost) {
    [this.ticks, this.costs, this.slopes] = [0, 1, 2].map(() => new Float64Array(cost.knots.length + 2));
  }

  /** O(knots). */
  fit(first: number, last: number): void {
    this.corners = 0;
    this.extend(first);
    for (const knot of this.cost.knots) if (knot > this.ticks[this.corners - 1] && knot < last) this.extend(knot);
    if (last > first) this.extend(last);
  }

  at(end: number): number {
    const corner = this.cornerBefore(end);
    return this.costs[corner] + this.slopes[corner] * (end - this.ticks[corner]) + this.cost.squaresAt(end);
  }

  /** From `end` to the next tick. */
  slopeAt(end: number): number {
    return this.slopes[this.cornerBefore(end)] + (this.cost.squaresAt(end + 1) - this.cost.squaresAt(end));
  }

  private cornerBefore(end: number): number {
    let corner = this.corners - 1;
    while (corner > 0 && this.ticks[corner] > end) corner--;
    return corner;
  }

  private extend(tick: number): void {
    const { ticks, costs, slopes } = this;
    const cost = this.cost.at(tick) - this.cost.squaresAt(tick);
    for (; this.corners > 0; this.corners--) {
      const last = this.corners - 1;
      slopes[last] = (cost - costs[last]) / (tick - ticks[last]);
      if (last === 0 || slopes[last] > slopes[last - 1]) break;
    }
    ticks[this.corners] = tick;
    costs[this.corners] = cost;
    slopes[this.corners++] = 0;
  }
}
