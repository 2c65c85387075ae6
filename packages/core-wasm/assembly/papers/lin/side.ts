// The early or the tardy jobs, in their V-shaped order.
//
// Of two such jobs the nearer keeps the farther away from the window, and the order makes that the cheaper way round:
// min(w_x p_y, w_y p_x). The side's cost is the sum of these over its pairs, plus terms of one job each. Knowing for
// every job its sum with the members, the cost after k jobs come or go takes O(k^2).
import { smaller } from "../../common/numbers";
import { jobAt, Machine } from "../../model/machine";

export class Side {
  /** The members' weight, and their cost if they reached right up to the window. */
  weight: f64 = 0;
  cost: f64 = 0;
  private weights: StaticArray<f64> = new StaticArray<f64>(Machine.jobCount);
  private durations: StaticArray<f64> = new StaticArray<f64>(Machine.jobCount);
  private pairSums: StaticArray<f64> = new StaticArray<f64>(Machine.jobCount);
  /** The jobs that come (+1) or go (-1) in the trial at hand. */
  private changed: StaticArray<i32> = new StaticArray<i32>(Machine.jobCount + 4);
  private signs: StaticArray<f64> = new StaticArray<f64>(Machine.jobCount + 4);
  private changeCount: i32 = 0;
  trialWeight: f64 = 0;
  trialCost: f64 = 0;

  /** `outwards` has all jobs by rising duration over weight. */
  constructor(
    private outwards: StaticArray<i32>,
    private isTardy: bool,
  ) {
    for (let index = 0; index < Machine.jobCount; index++) {
      const job = jobAt(index);
      this.weights[index] = isTardy ? job.tardyWeight : 0 - job.earlySlope;
      this.durations[index] = job.duration;
    }
  }

  /** Takes the jobs with `mark` as its members, and writes them to `order` from `position` outwards. O(n). */
  arrange(marks: StaticArray<i32>, mark: i32, order: StaticArray<i32>, position: i32): void {
    let nearer = 0.0;
    let cost = 0.0;
    for (let rank = 0; rank < Machine.jobCount; rank++) {
      const job = this.outwards[rank];
      this.pairSums[job] = this.weights[job] * nearer;
      if (marks[job] !== mark) continue;
      cost += this.weights[job] * (this.isTardy ? nearer + this.durations[job] : nearer);
      nearer += this.durations[job];
      order[position] = job;
      position += this.isTardy ? 1 : -1;
    }
    let farther = 0.0;
    for (let rank = Machine.jobCount - 1; rank >= 0; rank--) {
      const job = this.outwards[rank];
      farther += select<f64>(this.weights[job], 0, marks[job] === mark);
      this.pairSums[job] += this.durations[job] * farther;
    }
    this.weight = farther;
    this.cost = cost;
  }

  @inline
  beginTrial(): void {
    this.changeCount = 0;
    this.trialWeight = this.weight;
    this.trialCost = this.cost;
  }

  /** Adds the job to the trial with `sign` 1, or takes it out with -1. */
  @inline
  change(job: i32, sign: f64): void {
    const weight = this.weights[job];
    const duration = this.durations[job];
    let pairs = this.pairSums[job];
    for (let index = 0; index < this.changeCount; index++) {
      const other = this.changed[index];
      pairs += this.signs[index] * smaller(weight * this.durations[other], this.weights[other] * duration);
    }
    // A member's sum holds its pair with itself, which is just what a tardy job pays for its own duration.
    const own = f64(i32(this.isTardy) - i32(sign < 0)) * weight * duration;
    this.trialCost += sign * (pairs + own);
    this.trialWeight += sign * weight;
    this.changed[this.changeCount] = job;
    this.signs[this.changeCount++] = sign;
  }
}
