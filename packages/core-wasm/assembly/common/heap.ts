/** A binary heap of items, least key first; equal keys go by the smaller item. */
export class Heap {
  size: i32 = 0;
  private keys: StaticArray<f64>;
  private items: StaticArray<i32>;

  constructor(capacity: i32) {
    this.keys = new StaticArray<f64>(capacity + 1);
    this.items = new StaticArray<i32>(capacity + 1);
  }

  get topKey(): f64 {
    return this.keys[0];
  }

  get top(): i32 {
    return this.items[0];
  }

  push(key: f64, item: i32): void {
    this.raise(this.size++, key, item);
  }

  /** Sinks the hole to a leaf before it raises the last entry: half the comparisons of the textbook way. */
  pop(): i32 {
    const keys = this.keys;
    const items = this.items;
    const top = items[0];
    const size = --this.size;
    let hole = 0;
    for (let child = 1; child < size; child = 2 * hole + 1) {
      const left = keys[child];
      const right = keys[child + 1];
      child += i32(right < left) | (i32(right === left) & i32(items[child + 1] < items[child]));
      if (child === size) break;
      keys[hole] = keys[child];
      items[hole] = items[child];
      hole = child;
    }
    this.raise(hole, keys[size], items[size]);
    return top;
  }

  private raise(hole: i32, key: f64, item: i32): void {
    const keys = this.keys;
    const items = this.items;
    while (hole > 0) {
      const parent = (hole - 1) >> 1;
      if (keys[parent] < key || (keys[parent] === key && items[parent] < item)) break;
      keys[hole] = keys[parent];
      items[hole] = items[parent];
      hole = parent;
    }
    keys[hole] = key;
    items[hole] = item;
  }
}
