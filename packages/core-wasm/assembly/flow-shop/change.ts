// Pricing a change to one line. The cost of the jobs behind the change is convex in the times at which the machines
// are ready for them, so their pulls and their pressure bound it from below in O(machines). Most changes are
// dismissed on that. The others are timed job by job while the bound tightens.
import { Work } from "../common/work";
import { LastMachine } from "./last-machine";
import { Line } from "./line";
import { advance, pulledBy } from "./rows";
import { Job, Shop, setupCost, setupTime } from "./shop";
import { Sketch } from "./sketch";

/** Later jobs seldom tighten the bound, and a lumped sketch cannot give the price in the end. */
const MOST_TIGHTENED = 12;

/** The positions `from..to` of a line give way to the jobs of `middle`. Prices are rises of the line's cost. */
export class Change {
  private from: i32 = 0;
  private to: i32 = 0;
  private count: i32 = 0;
  private middle: StaticArray<Job>;
  /** The jobs before this position are timed. The last of them, its earliest ends, and their cost. */
  private next: i32 = 0;
  private last: Job = changetype<Job>(0);
  private lastRow: usize = 0;
  private sketch: Sketch = new Sketch();
  private row: usize = heap.alloc(Shop.rowBytes);
  /** For the self-check: the line's cost by `price`, and the highest bound on its rise. */
  private priced: f64 = 0;
  private highest: f64 = 0;

  constructor(
    private line: Line,
    jobCount: i32,
  ) {
    this.middle = new StaticArray<Job>(jobCount);
  }

  @inline
  replace(line: Line, from: i32, to: i32): void {
    this.line = line;
    this.from = from;
    this.to = to;
    this.count = 0;
    if (SELF_CHECK) this.highest = -Infinity;
  }

  /** Appends the positions `from..to` of a line to the middle. */
  @inline
  take(line: Line, from: i32, to: i32): void {
    for (let position = from; position < to; position++) this.middle[this.count++] = line.jobs[position];
  }

  /** Times the middle, and returns a lower bound on the price. O(middle * machines). */
  estimate(): f64 {
    const line = this.line;
    if (line.isRejected) {
      this.next = line.size + 1;
      return this.rejectionPrice();
    }
    const first = line.jobs[this.from - 1];
    this.next = this.to;
    this.last = first;
    this.lastRow = first.heads;
    if (Shop.waits) this.sketch.resume(first);
    else this.sketch.cost = first.paid;
    for (let index = 0; index < this.count; index++) this.append(this.middle[index]);
    Work.charge(10 + this.count * Shop.stepWork);
    return this.bound();
  }

  /** After `estimate`: whether `tighten` is to be called before `price`. */
  @inline
  get isOpen(): bool {
    return this.next <= this.line.size && !(this.next >= this.to + MOST_TIGHTENED && this.sketch.isLumped);
  }

  /** Times one more job, and returns a tighter bound. */
  tighten(): f64 {
    this.append(this.line.jobs[this.next++]);
    Work.charge(8 + Shop.stepWork);
    return this.bound();
  }

  /** The exact price, once it is no longer open. */
  price(): f64 {
    const line = this.line;
    if (line.isRejected) this.priced = line.cost + this.rejectionPrice();
    else this.priced = this.sketch.isLumped ? this.costWithWaiting() : this.sketch.cost;
    return this.priced - line.cost;
  }

  /** After `estimate`: the exact price, or Infinity once it is known to be above `limit`. */
  priceUpTo(limit: f64): f64 {
    while (this.isOpen) if (this.tighten() > limit) return Infinity;
    return this.price();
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

  settle(): void {
    const line = this.line;
    const former = line.cost;
    line.refresh(this.from);
    if (!SELF_CHECK) return;
    const scale = 1 + former + line.cost;
    assert(abs(line.cost - this.priced) <= 1e-9 * scale, "a change is mispriced");
    assert(this.highest <= line.cost - former + 1e-4 * (scale + Shop.overrunWeight), "a bound is above the price");
  }

  private rejectionPrice(): f64 {
    let price: f64 = 0;
    for (let index = 0; index < this.count; index++) price += this.middle[index].rejectCost;
    for (let position = this.from; position < this.to; position++) price -= this.line.jobs[position].rejectCost;
    return price;
  }

  @inline
  private append(job: Job): void {
    const sketch = this.sketch;
    const setup = setupTime(this.last, job);
    const end = advance(this.lastRow, this.row, job, setup);
    sketch.cost += setupCost(this.last, job);
    if (Shop.waits) sketch.append(job, setup, end);
    else sketch.cost += job.cost(end);
    this.last = job;
    this.lastRow = this.row;
  }

  @inline
  private bound(): f64 {
    const line = this.line;
    if (this.next > line.size) return this.sketch.cost - line.cost;
    const former = line.jobs[this.next - 1];
    const job = line.jobs[this.next];
    const setup = setupTime(this.last, job);
    const pulled = pulledBy(job.pulls, this.lastRow, former.heads, setup - setupTime(former, job));
    const paid = this.sketch.costUnder(job.pressure, job.end - job.lastDuration - setup);
    const bound = paid + setupCost(this.last, job) + job.rest + pulled - line.cost;
    if (SELF_CHECK) this.highest = max(this.highest, bound);
    return bound;
  }

  /** Times the whole line with the change, for when the sketch is not exact. */
  private costWithWaiting(): f64 {
    const jobs = this.line.jobs;
    const middleEnd = this.from + this.count;
    const end = middleEnd + this.line.size + 1 - this.to;
    let previous = jobs[0];
    let source = jobs[this.from - 1].heads;
    LastMachine.open(previous.end);
    for (let position = 1; position < end; position++) {
      const isMiddle = position >= this.from && position < middleEnd;
      const former = position < this.from ? position : position - middleEnd + this.to;
      const job = isMiddle ? this.middle[position - this.from] : jobs[former];
      const setup = setupTime(previous, job);
      let earliest = job.earliest;
      if (position >= this.from) {
        earliest = advance(source, this.row, job, setup);
        source = this.row;
      }
      LastMachine.append(job, setup, earliest);
      LastMachine.cost += setupCost(previous, job);
      previous = job;
    }
    Work.charge(30 * end + (end - this.from) * Shop.rowWork);
    return LastMachine.cost;
  }
}
