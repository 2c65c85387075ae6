/** A row of gains that finds its shortest prefix without a positive sum in O(log n). Dropped entries do not count. */
export class Gains {
  private leaves: i32 = 1;
  private sums: StaticArray<f64>;
  /** The least sum of a prefix of each subtree; Infinity if all of it is dropped. */
  private lows: StaticArray<f64>;

  /** All entries begin as dropped. */
  constructor(count: i32) {
    let leaves = 1;
    while (leaves < count) leaves <<= 1;
    this.sums = new StaticArray<f64>(2 * leaves);
    this.lows = new StaticArray<f64>(2 * leaves);
    this.leaves = leaves;
    this.lows.fill(Infinity);
  }

  add(entry: i32, amount: f64): void {
    const gain = this.sums[this.leaves + entry] + amount;
    this.put(entry, gain, gain);
  }

  drop(entry: i32): void {
    this.put(entry, 0, Infinity);
  }

  /** The last entry of that prefix, or -1 if every prefix gains. */
  firstLoss(): i32 {
    if (this.lows[1] > 0) return -1;
    let node = 1;
    let before = 0.0;
    while (node < this.leaves) {
      node <<= 1;
      // The second test keeps rounding error from leading to a dropped entry.
      if (before + this.lows[node] > 0 && this.lows[node + 1] < Infinity) before += this.sums[node++];
    }
    return node - this.leaves;
  }

  private put(entry: i32, sum: f64, low: f64): void {
    const sums = this.sums;
    const lows = this.lows;
    let node = this.leaves + entry;
    sums[node] = sum;
    lows[node] = low;
    for (node >>= 1; node > 0; node >>= 1) {
      sums[node] = sums[2 * node] + sums[2 * node + 1];
      lows[node] = min(lows[2 * node], sums[2 * node] + lows[2 * node + 1]);
    }
  }
}
