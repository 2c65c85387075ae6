import { drawer } from "../fresh.ts";

/** The random choices of one case. Its seed and its number fix them all. */
export class Dice {
  readonly between: (low: number, high: number) => number;

  constructor(seed: number, index: number) {
    this.between = drawer(drawer(seed)(0, 2 ** 30) + index);
  }

  below(count: number): number {
    return this.between(0, count - 1);
  }

  oneIn(count: number): boolean {
    return this.below(count) === 0;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }

  /** Applies `change` once, or less often a few times: an input with many faults is refused at its first. */
  repeat<Value>(value: Value, change: (value: Value) => Value): Value {
    let changed = change(value);
    while (this.oneIn(3)) changed = change(changed);
    return changed;
  }
}
