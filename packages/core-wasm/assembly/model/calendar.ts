// A machine's working time is the real time less the breaks so far. In it a job's length is the same wherever it runs.
import { Column } from "../common/column";
import { clamp, larger } from "../common/numbers";
import { zeroed } from "../common/zeroed";

const BUCKETS_PER_KEY = 16;

/** One shift on five days. More than that comes from a long stop, which says little of the rest. */
const MOST_STRETCH = 4.2;

/** Counts the keys below a value, in O(1) where they are evenly spread. They rise, and Infinity follows the last. */
@unmanaged
class Ranks {
  scale: f64;
  lastBucket: f64;
  keys: Column<f64>;
  firsts: Column<i32>;

  static over(keys: Column<f64>, count: i32): Ranks {
    const ranks = zeroed<Ranks>(offsetof<Ranks>());
    const buckets = BUCKETS_PER_KEY * count;
    ranks.keys = keys;
    ranks.lastBucket = buckets;
    ranks.scale = count > 0 ? buckets / (keys[count - 1] + 1) : 0;
    ranks.firsts = zeroed<Column<i32>>(4 * (buckets + 1));
    for (let bucket = 0, key = 0; bucket <= buckets; bucket++) {
      while (key < count && keys[key] * ranks.scale < bucket) key++;
      ranks.firsts[bucket] = key;
    }
    return ranks;
  }

  @inline
  below(value: f64): i32 {
    let rank = this.firsts[<i32>clamp(value * this.scale, 0, this.lastBucket)];
    while (this.keys[rank] < value) rank++;
    return rank;
  }
}

@unmanaged
export class Calendar {
  hasBreaks: bool;
  /** The real time for each tick of working time, up to the last break. */
  stretch: f64;
  /** The working time at each break, and the length of all breaks before it. */
  private worked: Column<f64>;
  private paused: Column<f64>;
  private byWork: Ranks;
  private byTime: Ranks;
  /** The shift that `isOpen` last looked at, in real time. */
  private openFrom: f64;
  private openTo: f64;

  static of(from: Column<f64>, to: Column<f64>, count: i32): Calendar {
    const calendar = zeroed<Calendar>(offsetof<Calendar>());
    const starts = zeroed<Column<f64>>(8 * (count + 1));
    calendar.worked = zeroed<Column<f64>>(8 * (count + 1));
    calendar.paused = zeroed<Column<f64>>(8 * (count + 1));
    for (let index = 0; index <= count; index++) {
      starts[index] = index < count ? from[index] : Infinity;
      calendar.worked[index] = starts[index] - calendar.paused[index];
      if (index < count) calendar.paused[index + 1] = calendar.paused[index] + to[index] - from[index];
    }
    calendar.hasBreaks = count > 0;
    calendar.openFrom = -Infinity;
    calendar.openTo = starts[0];
    calendar.stretch =
      count > 1 ? min(MOST_STRETCH, 1 + calendar.paused[count - 1] / (calendar.worked[count - 1] + 1)) : 1;
    calendar.byWork = Ranks.over(calendar.worked, count);
    calendar.byTime = Ranks.over(starts, count);
    return calendar;
  }

  /** When work that ends at this working time ends: before a break there. */
  @inline
  realEnd(work: f64): f64 {
    return this.hasBreaks ? work + this.paused[this.byWork.below(work)] : work;
  }

  /** When work that starts at this working time starts: after a break there. */
  realStart(work: f64): f64 {
    return this.realEnd(work + 1) - 1;
  }

  workAt(time: f64): f64 {
    if (!this.hasBreaks) return time;
    const passed = this.byTime.below(time);
    return passed === 0 ? time : larger(this.worked[passed - 1], time - this.paused[passed]);
  }

  /** Whether no break lies in `from..to`, or begins at `from`. Calls about one shift need no search. */
  @inline
  isOpen(from: f64, to: f64): bool {
    if (i32(from < this.openFrom) | i32(from >= this.openTo)) return this.findShift(from) && to <= this.openTo;
    return to <= this.openTo;
  }

  /** False if the time lies in a break. */
  private findShift(time: f64): bool {
    const passed = this.byTime.below(time + 1);
    this.openFrom = passed === 0 ? -Infinity : this.worked[passed - 1] + this.paused[passed];
    this.openTo = this.worked[passed] + this.paused[passed];
    return time >= this.openFrom;
  }

  /** The last end that no break parts from this one. */
  lastOfShift(end: f64): f64 {
    return this.hasBreaks ? this.worked[this.byWork.below(end)] : Infinity;
  }

  /** The first end from `end` on of work that no break may cut. */
  wholeFrom(end: f64, duration: f64): f64 {
    for (let next = this.byWork.below(end - duration + 1); this.worked[next] < end; next++) {
      end = this.worked[next] + duration;
    }
    return end;
  }

  /** The last such end up to `end`. */
  wholeUntil(end: f64, duration: f64): f64 {
    for (let last = this.byWork.below(end) - 1; last >= 0 && this.worked[last] > end - duration; last--) {
      end = this.worked[last];
    }
    return end;
  }

  /** The last real time from which `work` is finished by the real time `end`. */
  begin(end: f64, work: f64): f64 {
    return work === 0 ? end : this.realStart(this.workAt(end) - work);
  }
}

export function newCalendar(from: StaticArray<f64>, to: StaticArray<f64>): Calendar {
  return Calendar.of(changetype<Column<f64>>(from), changetype<Column<f64>>(to), from.length);
}
