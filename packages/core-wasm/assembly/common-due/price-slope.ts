import { Batch } from "./batch";

/**
 * Prices of time on one side of the window, by the distance from its edge. The price at a distance is the weight of
 * all the work that a given schedule runs further out, which is what a tick there costs that work. It is convex, as
 * the weight per tick falls outward.
 */
export class PriceSlope {
  /** Stretch k begins at `distance[k]`. The last one is endless, and its price is 0. */
  private distance: StaticArray<f64> = new StaticArray<f64>(Batch.jobCount + 1);
  private rate: StaticArray<f64> = new StaticArray<f64>(Batch.jobCount + 1);
  private price: StaticArray<f64> = new StaticArray<f64>(Batch.jobCount + 1);
  private beyond: StaticArray<f64> = new StaticArray<f64>(Batch.jobCount + 1);
  private last: i32 = 0;
  private cursor: i32 = 0;

  /** Work is added from the edge outward, then `close` is called. */
  add(length: f64, rate: f64): void {
    if (length <= 0) return;
    const reach = this.distance[this.last] + length;
    if (this.last === 0 || this.rate[this.last - 1] !== rate) this.rate[this.last++] = rate;
    this.distance[this.last] = reach;
  }

  close(): void {
    for (let stretch = this.last - 1; stretch >= 0; stretch--) {
      const length = this.distance[stretch + 1] - this.distance[stretch];
      this.price[stretch] = this.price[stretch + 1] + this.rate[stretch] * length;
      this.beyond[stretch] = this.beyond[stretch + 1] + ((this.price[stretch] + this.price[stretch + 1]) / 2) * length;
    }
  }

  /** Queries come in clusters, so the search gallops from the last answer. */
  private stretchAt(distance: f64): i32 {
    let low = this.cursor;
    let high = low + 1;
    for (let stride = 1; this.distance[low] > distance; stride *= 2) {
      high = low;
      low = max(0, high - stride);
    }
    for (let stride = 1; high <= this.last && this.distance[high] <= distance; stride *= 2) {
      low = high;
      high = min(this.last + 1, low + stride);
    }
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.distance[middle] <= distance) low = middle;
      else high = middle;
    }
    this.cursor = low;
    return low;
  }

  priceAt(distance: f64): f64 {
    const stretch = this.stretchAt(distance);
    if (stretch === this.last) return 0;
    return this.price[stretch + 1] + this.rate[stretch] * (this.distance[stretch + 1] - distance);
  }

  /** The price of all time from `distance` outward. */
  valueFrom(distance: f64): f64 {
    const stretch = this.stretchAt(distance);
    if (stretch === this.last) return 0;
    const rest = this.distance[stretch + 1] - distance;
    return this.beyond[stretch + 1] + (this.price[stretch + 1] + (this.rate[stretch] * rest) / 2) * rest;
  }

  /** The last whole distance up to which a job gains by moving outward, or 0. Its best is there or one further. */
  restingDistance(duration: f64, weight: f64): f64 {
    let steeper = 0;
    for (let flatter = this.last; steeper < flatter; ) {
      const middle = (steeper + flatter) >> 1;
      if (this.rate[middle] * duration > weight) steeper = middle + 1;
      else flatter = middle;
    }
    // The job rests across the point where the prices become flatter than its own weight per tick.
    let high = this.distance[steeper];
    let low = max(0, high - duration);
    while (high - low > 1) {
      const middle = floor((low + high) / 2);
      if (this.priceAt(middle) - this.priceAt(middle + duration) > weight) low = middle;
      else high = middle;
    }
    return low;
  }
}
