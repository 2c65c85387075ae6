// The earliest optimal timing of a prefix, grown one job at a time. It is the timing of itia.ts, whose delays it shares,
// but a job more costs only the kinks that it pushes the prefix over.
import { larger, smaller } from "../../common/numbers";
import { jobCost } from "../../model/cost";
import { Job, Machine, opening, setupCost, setupTime } from "../../model/machine";

/** Whether `first` is above `second` by more than rounding error. */
function exceeds(first: f64, second: f64): bool {
  return first - second > 1e-13 * (abs(first) + abs(second));
}

export class Prefix {
  last: Job = opening();
  /** The sum of the durations and setups. */
  offset: f64 = 0;
  /** The delay of the last job when all are packed, and in the optimal timing. */
  least: f64 = Machine.availableFrom;
  delay: f64 = Machine.availableFrom;
  cost: f64 = 0;
  /** Once a later job has this delay or less, some pair of neighbours here is better swapped. */
  fatalDelay: f64 = -Infinity;
  /** Holding all delays to d costs `rises[k]` more for each tick by which d is below `kinks[k]`. Kinks ascend. */
  kinkCount: i32 = 0;
  kinks: StaticArray<f64>;
  rises: StaticArray<f64>;
  /** That of the kink at `delay`. */
  private topRise: f64 = 0;
  /** For the enumeration: the place of the next job to append. */
  cursor: i32 = 0;

  constructor(size: i32) {
    this.kinks = new StaticArray<f64>(2 * size + 1);
    this.rises = new StaticArray<f64>(2 * size + 1);
  }

  /** Times `parent` and then `job` after `setup`. The kinks are left unfinished, and the setup is free. */
  @inline
  time(parent: Prefix, job: Job, setup: f64, mayWait: bool): void {
    const offset = parent.offset + setup + job.duration;
    const least = larger(parent.least, job.release + job.duration - offset);
    const from = job.dueFrom - offset;
    const to = job.dueTo - offset;
    const earlySlope = job.completionWeight + job.earlySlope;
    let delay = mayWait ? larger(larger(least, parent.delay), earlySlope < 0 ? from : least) : least;
    let cost = parent.cost;
    let kept = parent.kinkCount;
    let resistance = 0.0;
    let slope = 0.0;
    while (delay > least) {
      while (kept > 0 && parent.kinks[kept - 1] >= delay) resistance += parent.rises[--kept];
      slope = delay > to ? job.completionWeight + job.tardyWeight : delay > from ? job.completionWeight : earlySlope;
      if (slope < resistance) break;
      const ownKink = delay > to ? to : delay > from ? from : least;
      const next = larger(larger(least, ownKink), kept > 0 ? parent.kinks[kept - 1] : least);
      cost += resistance * (delay - next);
      delay = next;
    }
    this.offset = offset;
    this.least = least;
    this.delay = delay;
    this.cost = cost + jobCost(job, delay + offset);
    this.kinkCount = kept;
    this.topRise = resistance - slope;
  }

  /** Becomes `parent` and then `job`, unless that costs more than `cutoff` or a swap rule cuts it. */
  @inline
  extend(parent: Prefix, job: Job, cutoff: f64, swapRules: bool): bool {
    this.time(parent, job, setupTime(parent.last, job), Machine.idle);
    this.cost += setupCost(parent.last, job);
    if (this.cost > cutoff || this.delay <= parent.fatalDelay) return false;
    if (swapRules) this.fatalDelay = larger(parent.fatalDelay, parent.fatalDelayWith(job, this.offset));
    if (this.delay <= this.fatalDelay) return false;
    this.last = job;
    this.settle(parent);
    return true;
  }

  @inline
  private settle(parent: Prefix): void {
    if (this.delay === this.least) {
      this.kinkCount = 0;
      return;
    }
    for (let kink = 0; kink < this.kinkCount; kink++) {
      this.kinks[kink] = parent.kinks[kink];
      this.rises[kink] = parent.rises[kink];
    }
    const job = this.last;
    const from = job.dueFrom - this.offset;
    const to = job.dueTo - this.offset;
    if (this.least < from && from < this.delay) this.insertKink(from, -job.earlySlope);
    if (this.least < to && to < this.delay) this.insertKink(to, job.tardyWeight);
    this.insertKink(this.delay, this.topRise);
  }

  /**
   * The greatest delay of `job`, appended at `offset`, at which it and the last job are better swapped: both are early
   * and touch, or all is packed up to them. Later jobs only ever lower a delay, so the fault would stay.
   */
  @inline
  private fatalDelayWith(job: Job, offset: f64): f64 {
    const last = this.last;
    if (last === opening()) return -Infinity;
    const jobSpan = offset - this.offset;
    const lastSpan = jobSpan - job.duration + last.duration;
    if (
      exceeds((job.completionWeight + job.earlySlope) * lastSpan, (last.completionWeight + last.earlySlope) * jobSpan)
    ) {
      const bothEarly = smaller(smaller(last.dueFrom, job.dueFrom) - offset, this.delay);
      if (bothEarly >= this.least) return bothEarly;
    }
    const end = this.least + offset;
    const asIs = jobCost(last, end - jobSpan) + jobCost(job, end);
    return exceeds(asIs, jobCost(job, end - lastSpan) + jobCost(last, end)) ? this.least : -Infinity;
  }

  @inline
  private insertKink(delay: f64, rise: f64): void {
    let place = this.kinkCount++;
    for (; place > 0 && this.kinks[place - 1] > delay; place--) {
      this.kinks[place] = this.kinks[place - 1];
      this.rises[place] = this.rises[place - 1];
    }
    this.kinks[place] = delay;
    this.rises[place] = rise;
  }
}
