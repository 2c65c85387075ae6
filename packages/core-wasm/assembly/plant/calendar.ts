import { larger } from "../common/numbers";

/** Working time on one machine, in ticks: the twin of `Calendar` in the solvers, where the operations are explained. */
export class Calendar {
  constructor(
    private from: StaticArray<f64>,
    private to: StaticArray<f64>,
    private worked: StaticArray<f64>,
  ) {}

  finish(start: f64, work: f64): f64 {
    if (this.from.length === 0 || work === 0) return start + work;
    const total = this.workBefore(start) + work;
    return this.timeOf(total, countBelow(this.worked, total));
  }

  begin(end: f64, work: f64): f64 {
    if (this.from.length === 0 || work === 0) return end - work;
    const total = this.workBefore(end) - work;
    return this.timeOf(total, countBelow(this.worked, total + 1));
  }

  firstStart(time: f64, unbroken: f64): f64 {
    if (this.from.length === 0) return time;
    let start = time;
    for (let next = countBelow(this.to, time + 1); next < this.from.length; next++) {
      if (start + larger(1, unbroken) <= this.from[next]) break;
      start = this.to[next];
    }
    return start;
  }

  lastStart(time: f64, unbroken: f64): f64 {
    if (this.from.length === 0) return time;
    const span = larger(1, unbroken);
    let start = time;
    for (let last = countBelow(this.from, time + span) - 1; last >= 0 && start < this.to[last]; last--) {
      start = min(start, this.from[last] - span);
    }
    return start;
  }

  private workBefore(time: f64): f64 {
    const last = countBelow(this.from, time) - 1;
    return last < 0 ? time : this.worked[last] + larger(0, time - this.to[last]);
  }

  private timeOf(work: f64, breaksBefore: i32): f64 {
    return breaksBefore === 0 ? work : this.to[breaksBefore - 1] + work - this.worked[breaksBefore - 1];
  }
}

function countBelow(sorted: StaticArray<f64>, limit: f64): i32 {
  let low = 0;
  let span = sorted.length;
  for (; span > 1; span -= span >> 1) low += select(span >> 1, 0, sorted[low + (span >> 1) - 1] < limit);
  return low + i32(sorted[low] < limit);
}
