import { Column } from "../../common/column";
import { zeroed } from "../../common/zeroed";

const CACHE_LINE: usize = 64;

/** A row of records that lives as long as the kernel. An entry is the record itself, not a copy. */
@unmanaged
export class Records<T> {
  static create<T>(count: i32): Records<T> {
    const block = zeroed<usize>(<usize>count * strideOf<T>() + CACHE_LINE);
    return changetype<Records<T>>((block + CACHE_LINE - 1) & ~(CACHE_LINE - 1));
  }

  @inline
  @operator("[]")
  get(index: i32): T {
    return changetype<T>(changetype<usize>(this) + <usize>index * strideOf<T>());
  }

  /** The records from `index` on. */
  @inline
  from(index: i32): Records<T> {
    return changetype<Records<T>>(this.get(index));
  }
}

/** A large record starts on a cache line. */
function strideOf<T>(): usize {
  const alignment = offsetof<T>() > 2 * CACHE_LINE ? CACHE_LINE : 16;
  return (offsetof<T>() + alignment - 1) & ~(alignment - 1);
}

/** A column of zeros that lives as long as the kernel. */
export function newColumn<T>(count: i32): Column<T> {
  return zeroed<Column<T>>((<usize>count) << alignof<T>());
}

/** The null record, for fields that are set later or not at all. */
export function none<T>(): T {
  return changetype<T>(0);
}
