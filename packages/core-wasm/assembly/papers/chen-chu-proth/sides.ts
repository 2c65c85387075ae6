// Jobs around one due date, with room on both sides. Each pays a price of its own for its side, and of two on one side
// the outer one pays its weight for the inner one's duration. This finds the least sum, or a lower bound on it.
import { withRoom } from "../../common/column";
import { smaller } from "../../common/numbers";
import { STEP_WORK, Work } from "../../common/work";
import { Jobs } from "./windows";

/** Up to this many jobs, trying all sides takes no longer than a step. */
const MOST_TO_ENUMERATE = 14;

export class Sides {
  /** In the order of `Jobs.byBothRatios`. */
  jobs: StaticArray<i32> = new StaticArray<i32>(Jobs.count);
  size: i32 = 0;
  earlyPrice: StaticArray<f64> = new StaticArray<f64>(Jobs.count);
  tardyPrice: StaticArray<f64> = new StaticArray<f64>(Jobs.count);

  /** Weights that are lowered until both ratios fall along `jobs`. */
  private earlyWeight: StaticArray<f64> = new StaticArray<f64>(Jobs.count);
  private tardyWeight: StaticArray<f64> = new StaticArray<f64>(Jobs.count);
  private enumerates: bool = false;
  private least: f64 = 0;
  /** The least cost of the first `done` jobs, whose length is `length`, by the length of the early ones. */
  private row: StaticArray<f64> = new StaticArray<f64>(1);
  private done: i32 = 0;
  private length: i32 = 0;

  /** Once the jobs and their prices are set. */
  begin(): void {
    const earlyLowered = this.lower(Jobs.earlyWeight, this.earlyWeight);
    const tardyLowered = this.lower(Jobs.tardyWeight, this.tardyWeight);
    let length = 0;
    for (let rank = 0; rank < this.size; rank++) length += <i32>Jobs.duration[this.jobs[rank]];
    this.enumerates = this.size <= MOST_TO_ENUMERATE && (earlyLowered || tardyLowered || 1 << this.size < length);
    if (!this.enumerates) this.row = withRoom(this.row, length + 1);
    this.row[0] = 0;
    this.done = this.length = 0;
    Work.charge(20.0 + 12.0 * this.size);
  }

  /** The least sum, or -1 if the step ended first. */
  advance(): f64 {
    this.least = Infinity;
    if (this.enumerates) {
      this.enumerate(0, 0, 0);
      return this.least;
    }
    for (; this.done < this.size; this.done++) {
      if (Work.spent >= STEP_WORK) return -1;
      this.addOutermost(this.done);
    }
    for (let early = 0; early <= this.length; early++) this.least = smaller(this.least, this.row[early]);
    return this.least;
  }

  /** Returns whether a weight fell by more than rounding. */
  private lower(weights: StaticArray<f64>, lowered: StaticArray<f64>): bool {
    let ratio = Infinity;
    let fell = false;
    for (let rank = 0; rank < this.size; rank++) {
      const weight = weights[this.jobs[rank]];
      const duration = Jobs.duration[this.jobs[rank]];
      lowered[rank] = weight;
      if (duration === 0) continue;
      if (weight / duration <= ratio) ratio = weight / duration;
      else lowered[rank] = ratio * duration;
      if (lowered[rank] < weight * (1 - 1e-14)) fell = true;
    }
    return fell;
  }

  /** One stage of Hall and Posner's recursion. */
  private addOutermost(rank: i32): void {
    const row = this.row;
    const inner = this.length;
    const duration = <i32>Jobs.duration[this.jobs[rank]];
    const earlyPrice = this.earlyPrice[rank];
    const tardyPrice = this.tardyPrice[rank];
    const earlyWeight = this.earlyWeight[rank];
    const tardyWeight = this.tardyWeight[rank];
    this.length += duration;
    for (let early = this.length; early > inner; early--) row[early] = Infinity;
    for (let early = inner; early >= 0; early--) {
      const cost = row[early];
      row[early] = cost + tardyPrice + tardyWeight * (inner - early);
      row[early + duration] = smaller(row[early + duration], cost + earlyPrice + earlyWeight * early);
    }
    Work.charge(10.0 + 2.0 * this.length);
  }

  /** The bits of `tardySet` are the sides of the jobs before `rank`. */
  private enumerate(rank: i32, tardySet: i32, cost: f64): void {
    if (cost >= this.least) return;
    if (rank === this.size) {
      this.least = cost;
      return;
    }
    const job = this.jobs[rank];
    let ifEarly = cost + this.earlyPrice[rank];
    let ifTardy = cost + this.tardyPrice[rank];
    for (let other = 0; other < rank; other++) {
      if ((tardySet >> other) & 1) ifTardy += pairCost(Jobs.tardyWeight, job, this.jobs[other]);
      else ifEarly += pairCost(Jobs.earlyWeight, job, this.jobs[other]);
    }
    Work.charge(15.0 + 4.0 * rank);
    if (ifEarly <= ifTardy) this.enumerate(rank + 1, tardySet, ifEarly);
    this.enumerate(rank + 1, tardySet | (1 << rank), ifTardy);
    if (ifEarly > ifTardy) this.enumerate(rank + 1, tardySet, ifEarly);
  }
}

/** What two jobs on one side cost each other in the better order. */
export function pairCost(weights: StaticArray<f64>, job: i32, other: i32): f64 {
  return smaller(weights[job] * Jobs.duration[other], weights[other] * Jobs.duration[job]);
}
