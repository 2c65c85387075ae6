// What is free of a tool or a crew over time. Amounts add without rounding: the host makes them binary fractions.
import { Column } from "../../common/column";
import { Work } from "../../common/work";
import { zeroed } from "../../common/zeroed";
import { newColumn } from "../../shop/model/records";

/** What `shortUntil` gives if nothing is short. */
export const NEVER: f64 = -1;

const LANES = 8;
/** From entry `LANES - k` on, a mask of the first k lanes. */
const FIRST_LANES = memory.data<i16>([-1, -1, -1, -1, -1, -1, -1, -1, 0, 0, 0, 0, 0, 0, 0, 0]);

/**
 * A sparse profile is a list of changes, which takes O(log changes) to enter. A dense one has a cell for each tick and
 * looks at eight at a time, which is faster for a crew that many steps share. Both grow as needed.
 */
@unmanaged
export class Profile {
  private capacity: f64;
  private isDense: bool;
  /** The changes, or the cells that have been written. */
  private length: i32;
  private room: i32;
  /** `levels[k]` holds from `times[k]` on. The first time is 0, and Infinity follows the last. */
  private times: Column<f64>;
  private levels: Column<f64>;
  /** With a vector's room before the first and after the last. */
  private cells: Column<i16>;

  static create(capacity: f64, isDense: bool): Profile {
    const profile = zeroed<Profile>(offsetof<Profile>());
    profile.capacity = capacity;
    profile.isDense = isDense;
    profile.room = 16;
    if (isDense) {
      profile.cells = changetype<Column<i16>>(newColumn<i16>(profile.room + 2 * LANES).at(LANES));
    } else {
      profile.times = newColumn<f64>(profile.room);
      profile.levels = newColumn<f64>(profile.room);
    }
    return profile;
  }

  reset(): void {
    this.length = this.isDense ? 0 : 1;
    if (this.isDense) return;
    this.levels[0] = this.capacity;
    this.times[1] = Infinity;
  }

  /** `0 <= from < to`, as in all that follows. */
  add(from: f64, to: f64, amount: f64): void {
    if (this.isDense) {
      this.addToCells(<i32>from, <i32>to, <i16>amount);
      return;
    }
    const first = this.split(from, this.changeAt(from));
    let last = first;
    while (this.times[last + 1] <= to) last++;
    last = this.split(to, last);
    for (let index = first; index < last; index++) this.levels[index] += amount;
    this.merge(last);
    this.merge(first);
    Work.charge(180 + this.length / 3);
  }

  /** A time after the last tick of `from..to` at which less than `amount` is free, with no tick of enough between. */
  shortUntil(from: f64, to: f64, amount: f64): f64 {
    if (this.isDense) return this.lastShortCell(<i32>from, <i32>to, <i16>amount);
    Work.charge(60);
    for (let index = this.changeAt(to - 1); index >= 0 && this.times[index + 1] > from; index--) {
      if (this.levels[index] < amount) return this.times[index + 1];
    }
    return NEVER;
  }

  /** The same from the other side: a time up to the first such tick, or Infinity. */
  shortFrom(from: f64, to: f64, amount: f64): f64 {
    if (this.isDense) return this.firstShortCell(<i32>from, <i32>to, <i16>amount);
    Work.charge(60);
    for (let index = this.changeAt(from); this.times[index] < to; index++) {
      if (this.levels[index] < amount) return this.times[index];
    }
    return Infinity;
  }

  private changeAt(time: f64): i32 {
    let low = 0;
    for (let count = this.length; count > 1; count -= count >> 1) {
      const middle = low + (count >> 1);
      low = select<i32>(middle, low, this.times[middle] <= time);
    }
    return low;
  }

  /** Makes a change at `time`, which lies in the stretch of change `index`, and returns its position. */
  private split(time: f64, index: i32): i32 {
    if (this.times[index] === time) return index;
    if (this.length + 2 > this.room) {
      this.room *= 2;
      this.times = changetype<Column<f64>>(heap.realloc(this.times.at(0), 8 * this.room));
      this.levels = changetype<Column<f64>>(heap.realloc(this.levels.at(0), 8 * this.room));
    }
    this.shift(index, 1);
    this.length++;
    this.times[index + 1] = time;
    return index + 1;
  }

  private merge(index: i32): void {
    if (index === 0 || this.levels[index] !== this.levels[index - 1]) return;
    this.shift(index + 1, -1);
    this.length--;
  }

  /** Moves the changes from `from` on, and the Infinity after them, by one place. A call to copy pays only for many. */
  private shift(from: i32, places: i32): void {
    const last = this.length;
    if (last - from > 24) {
      this.times.move(from + places, from, last + 1);
      this.levels.move(from + places, from, last + 1);
      return;
    }
    for (let index = places > 0 ? last : from; index >= from && index <= last; index -= places) {
      this.times[index + places] = this.times[index];
      this.levels[index + places] = this.levels[index];
    }
  }

  private reach(to: i32): void {
    const length = to + 8 * LANES;
    if (length > this.room) {
      this.room = 2 * length;
      const block = heap.realloc(this.cells.at(-LANES), 2 * (this.room + 2 * LANES));
      this.cells = changetype<Column<i16>>(block + 2 * LANES);
    }
    const full = i16x8.splat(<i16>this.capacity);
    for (let tick = this.length; tick < length; tick += LANES) v128.store(this.cells.at(tick), full);
    Work.charge((length - this.length) / 3);
    this.length = length;
  }

  private addToCells(from: i32, to: i32, amount: i16): void {
    if (to > this.length) this.reach(to);
    const amounts = i16x8.splat(amount);
    let address = this.cells.at(from);
    let left = to - from;
    Work.charge(15 + left / 3);
    for (; left > LANES; left -= LANES, address += 2 * LANES)
      v128.store(address, i16x8.add(v128.load(address), amounts));
    const mask = v128.load(FIRST_LANES + 2 * (LANES - left));
    v128.store(address, i16x8.add(v128.load(address), v128.and(amounts, mask)));
  }

  private lastShortCell(from: i32, to: i32, amount: i16): f64 {
    if (to > this.length) this.reach(to);
    const amounts = i16x8.splat(amount);
    Work.charge(15 + (to - from) / 5);
    for (let end = to; end > from; end -= LANES) {
      const short = i16x8.bitmask(i16x8.lt_s(v128.load(this.cells.at(end - LANES)), amounts));
      if (short === 0) continue;
      const after = end - LANES + 32 - clz(short);
      return after > from ? after : NEVER;
    }
    return NEVER;
  }

  private firstShortCell(from: i32, to: i32, amount: i16): f64 {
    if (to > this.length) this.reach(to);
    const amounts = i16x8.splat(amount);
    Work.charge(15 + (to - from) / 5);
    for (let start = from; start < to; start += LANES) {
      const short = i16x8.bitmask(i16x8.lt_s(v128.load(this.cells.at(start)), amounts));
      if (short === 0) continue;
      const tick = start + ctz(short);
      return tick < to ? tick : Infinity;
    }
    return Infinity;
  }
}
