// Pricing a change to one line. The cost of the jobs behind the change is convex in the times at which the machines
// are ready for them, so their pulls bound it from below in O(machines). Most changes are dismissed on that.
import { Work } from "../common/work";
import { LastMachine } from "./last-machine";
import { Line } from "./line";
import { advance, Job, pulledBy, Shop, setupCost, setupTime } from "./shop";

/** The positions `from..to` of a line give way to the jobs of `middle`. Prices are rises of the line's cost. */
export class Change {
  /**
   * Where jobs wait, the estimate credits the jobs before and behind the change with a shift of at most this many
   * ticks in their favour. It is a true bound only if this is large, but then a weak one.
   */
  static slack: f64 = 0;

  private from: i32 = 0;
  private to: i32 = 0;
  private count: i32 = 0;
  private middle: StaticArray<Job>;
  /** After `estimate`: the earliest ends of the middle, its last job, that job's row, and the cost up to there. */
  private ends: StaticArray<f64>;
  private last: Job = changetype<Job>(0);
  private lastRow: usize = 0;
  private paid: f64 = 0;
  private row: usize = heap.alloc(Shop.rowBytes);
  private priced: f64 = 0;

  constructor(
    private line: Line,
    jobCount: i32,
  ) {
    this.middle = new StaticArray<Job>(jobCount);
    this.ends = new StaticArray<f64>(jobCount);
  }

  @inline
  replace(line: Line, from: i32, to: i32): void {
    this.line = line;
    this.from = from;
    this.to = to;
    this.count = 0;
  }

  /** Appends the positions `from..to` of a line to the middle. */
  @inline
  take(line: Line, from: i32, to: i32): void {
    for (let position = from; position < to; position++) this.middle[this.count++] = line.jobs[position];
  }

  /** An optimistic price in O(middle * machines). */
  estimate(): f64 {
    const line = this.line;
    if (line.isRejected) return this.rejectionPrice();
    const row = this.row;
    const waits = Shop.waits;
    let previous = line.jobs[this.from - 1];
    let source = previous.heads;
    let paid = previous.paid;
    if (waits) this.openBehind(previous);
    for (let index = 0; index < this.count; index++) {
      const job = this.middle[index];
      const setup = setupTime(previous, job);
      const end = advance(source, row, job, setup);
      this.ends[index] = end;
      if (waits) LastMachine.append(job, setup, end);
      else paid += job.cost(end);
      paid += setupCost(previous, job);
      previous = job;
      source = row;
    }
    this.last = previous;
    this.lastRow = source;
    this.paid = paid;
    Work.charge((this.count + 1) * (Shop.rowWork + 20 * f64(waits)));
    if (this.to <= line.size) {
      paid += this.restFrom(this.to, previous, source);
      if (waits) this.closeBefore(line.jobs[this.to]);
    }
    return paid + (waits ? LastMachine.cost : 0) - line.cost;
  }

  /** After `estimate`: the exact price, or Infinity once it is known to be above `limit`. */
  price(limit: f64): f64 {
    const line = this.line;
    if (line.isRejected) this.priced = line.cost + this.rejectionPrice();
    else this.priced = Shop.waits ? this.costWithWaiting() : this.costUpTo(line.cost + limit);
    return this.priced - line.cost;
  }

  /** After `price`. The line is left to `settle`, as its former jobs may have gone to another. */
  splice(): void {
    const line = this.line;
    const behind = line.size + 1 - this.to;
    line.resize(this.from - 1 + this.count + behind);
    const jobs = changetype<usize>(line.jobs);
    memory.copy(jobs + 4 * (this.from + this.count), jobs + 4 * this.to, 4 * behind);
    memory.copy(jobs + 4 * this.from, changetype<usize>(this.middle), 4 * this.count);
  }

  /** Returns the rise in the number of missed deadlines. */
  settle(): i32 {
    const line = this.line;
    const overruns = line.overruns;
    const former = line.cost;
    line.refresh(this.from);
    if (SELF_CHECK) assert(abs(line.cost - this.priced) <= 1e-9 * (1 + former + line.cost), "a change is mispriced");
    return line.overruns - overruns;
  }

  private rejectionPrice(): f64 {
    let price: f64 = 0;
    for (let index = 0; index < this.count; index++) price += this.middle[index].rejectCost;
    for (let position = this.from; position < this.to; position++) price -= this.line.jobs[position].rejectCost;
    return price;
  }

  /** The bound on the jobs from `position` on, if they follow `previous` with the earliest ends `row`. */
  @inline
  private restFrom(position: i32, previous: Job, row: usize): f64 {
    const former = this.line.jobs[position - 1];
    const job = this.line.jobs[position];
    const shift = setupTime(previous, job) - setupTime(former, job);
    return setupCost(previous, job) + job.rest + pulledBy(job.pulls, row, former.heads, shift);
  }

  /** The jobs before the change act as one early job, and those behind it as one tardy job. */
  @inline
  private openBehind(previous: Job): void {
    const pressure = this.from <= this.line.size ? this.line.jobs[this.from].pressure : 0;
    LastMachine.open(previous.earliest, -pressure * Change.slack);
    LastMachine.chargeBefore(previous.end + Change.slack, pressure);
  }

  @inline
  private closeBefore(next: Job): void {
    LastMachine.chargeAfter(next.end - next.lastDuration - setupTime(this.last, next) - Change.slack, next.pressure);
    LastMachine.cost -= next.pressure * Change.slack;
  }

  /** The bound tightens with each job that is timed. */
  private costUpTo(limit: f64): f64 {
    const line = this.line;
    const row = this.row;
    let previous = this.last;
    let source = this.lastRow;
    let paid = this.paid;
    let position = this.to;
    while (position <= line.size && paid < Infinity) {
      const job = line.jobs[position++];
      paid += setupCost(previous, job) + job.cost(advance(source, row, job, setupTime(previous, job)));
      previous = job;
      source = row;
      if (position <= line.size && paid + this.restFrom(position, job, row) > limit) paid = Infinity;
    }
    Work.charge(8 + 1.5 * (position - this.to) * Shop.rowWork);
    return paid;
  }

  private costWithWaiting(): f64 {
    const jobs = this.line.jobs;
    const middleEnd = this.from + this.count;
    const end = middleEnd + this.line.size + 1 - this.to;
    let previous = jobs[0];
    let source = this.lastRow;
    LastMachine.open(previous.end, 0);
    for (let position = 1; position < end; position++) {
      const isMiddle = position >= this.from && position < middleEnd;
      const former = position < this.from ? position : position - middleEnd + this.to;
      const job = isMiddle ? this.middle[position - this.from] : jobs[former];
      const setup = setupTime(previous, job);
      let earliest = isMiddle ? this.ends[position - this.from] : job.earliest;
      if (position >= middleEnd) {
        earliest = advance(source, this.row, job, setup);
        source = this.row;
      }
      LastMachine.append(job, setup, earliest);
      LastMachine.cost += setupCost(previous, job);
      previous = job;
    }
    Work.charge(25 * end + (end - middleEnd) * Shop.rowWork);
    return LastMachine.cost;
  }
}
