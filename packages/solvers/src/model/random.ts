/** Seeded draws from a 32-bit mixing generator. Saved experiments depend on the stream, so it must not change. */
export class Random {
  #state: number;

  constructor(seed: number) {
    this.#state = Math.imul(seed, 0x2c1b3c6d);
  }

  /** In [0, 1). */
  share(): number {
    this.#state = (this.#state + 0x9e3779b9) | 0;
    let bits = Math.imul(this.#state ^ (this.#state >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return ((bits ^ (bits >>> 15)) >>> 0) / 2 ** 32;
  }

  /** A whole number from `low` to `high`, both rounded down. */
  whole(low: number, high: number): number {
    return Math.floor(low) + Math.floor(this.share() * (Math.floor(high) - Math.floor(low) + 1));
  }

  real(low: number, high: number): number {
    return low + (high - low) * this.share();
  }

  /** Box and Muller's transform. */
  normal(mean: number, deviation: number): number {
    return mean + deviation * Math.sqrt(-2 * Math.log(1 - this.share())) * Math.cos(2 * Math.PI * this.share());
  }

  wholes(count: number, low: number, high: number): number[] {
    return Array.from({ length: count }, () => this.whole(low, high));
  }
}
