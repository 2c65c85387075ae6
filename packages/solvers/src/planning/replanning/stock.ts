import { levelsOf } from "../../model/dated/common-hours.ts";
import { AMOUNT_MARGIN, type ResourceData } from "../../model/rules.ts";

export type Hold = [from: number, to: number, amount: number];

/** What the kept work takes of one tool or crew. Holds come nearly in the order of time, so a test looks at few. */
export class Stock {
  private readonly holds: Hold[] = [];
  /** The latest end among the holds up to each. */
  private readonly reaches: number[] = [];
  private readonly losses: Hold[];

  constructor(private readonly resource: ResourceData) {
    this.losses = resource.periods.map(([from, to, capacity]) => [from, to, resource.capacity - capacity]);
  }

  take(hold: Hold): void {
    this.holds.push(hold);
    this.reaches.push(Math.max(hold[1], this.reaches.at(-1) ?? -Infinity));
  }

  hasRoomFor([from, to, amount]: Hold): boolean {
    if (from >= to) return true;
    const others = this.after(from).filter((other) => other[0] < to);
    const loadAt = (time: number): number =>
      others.reduce((sum, other) => (other[0] <= time && time < other[1] ? sum + other[2] : sum), amount);
    const times = [from, ...others.map((other) => Math.max(from, other[0]))];
    return times.every((time) => loadAt(time) <= this.resource.capacity + AMOUNT_MARGIN);
  }

  /** The holds, and the periods of less capacity, that end after `time`. */
  after(time: number): Hold[] {
    const found = this.losses.filter(([, to]) => to > time);
    for (let k = this.holds.length - 1; k >= 0 && this.reaches[k] > time; k--) {
      if (this.holds[k][1] > time) found.push(this.holds[k]);
    }
    return found;
  }

  /** The resource as the other work finds it from `time` on, which is 0 or later. */
  leftFrom(time: number): ResourceData {
    const { capacity } = this.resource;
    const periods = levelsOf(this.after(time).map(([from, to, amount]) => [Math.max(from, time), to, amount]))
      .filter(([, , taken]) => taken > AMOUNT_MARGIN)
      .map(([from, to, taken]): Hold => [from, to, Math.max(0, Number((capacity - taken).toPrecision(14)))]);
    return { ...this.resource, periods };
  }
}
