/** An array at a fixed address (from `memory.data`), so that an access needs no base register. */
@unmanaged
export class Column<T> {
  @inline
  @operator("[]")
  get(index: i32): T {
    return load<T>(this.at(index));
  }

  @inline
  @operator("[]=")
  set(index: i32, value: T): void {
    store<T>(this.at(index), value);
  }

  @inline
  at(index: i32): usize {
    return changetype<usize>(this) + ((<usize>index) << alignof<T>());
  }

  /** Moves the entries `from..to` so that they begin at `target`. */
  move(target: i32, from: i32, to: i32): void {
    memory.copy(this.at(target), this.at(from), (<usize>(to - from)) << alignof<T>());
  }
}

export function copyEntries<T>(target: StaticArray<T>, source: StaticArray<T>, count: i32): void {
  memory.copy(changetype<usize>(target), changetype<usize>(source), (<usize>count) << alignof<T>());
}

/** `array` if it holds `length` entries, else a larger copy. */
export function withRoom<T>(array: StaticArray<T>, length: i32): StaticArray<T> {
  if (length <= array.length) return array;
  const grown = new StaticArray<T>(max(length, array.length + (array.length >> 1)));
  copyEntries(grown, array, array.length);
  return grown;
}
