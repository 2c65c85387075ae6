// Lower bounds on the three parts of the cost of the jobs that are still free.
import { larger, smaller } from "../../common/numbers";
import { Work } from "../../common/work";
import { Job, jobAt, Machine, setupCost } from "../../model/machine";

/**
 * The free jobs by falling weight per tick, for Li's multiplier bound on weighted tardiness. Earliness is tardiness in
 * mirrored time: the work runs backwards from its end, and a job is due to have started.
 */
export class RatioOrder {
  private ranked: StaticArray<i32>;
  private dueOf: StaticArray<f64> = new StaticArray<f64>(Machine.jobCount);
  private ratioOf: StaticArray<f64> = new StaticArray<f64>(Machine.jobCount);
  private weightOf: StaticArray<f64> = new StaticArray<f64>(Machine.jobCount);
  /** By rank: the weight of the later jobs that `subsetBound` is likely to keep. */
  private weightBehind: StaticArray<f64> = new StaticArray<f64>(Machine.jobCount);
  /** The first `size` are free. */
  jobs: StaticArray<i32> = new StaticArray<i32>(Machine.jobCount);
  size: i32 = 0;
  /** More than rounding can add where products of times pass 2^53; else 0. */
  private margin: f64 = 0;

  constructor(ranked: StaticArray<i32>, mirrored: bool) {
    this.ranked = ranked;
    let work = 0.0;
    let weights = 0.0;
    let farthest = 0.0;
    for (let index = 0; index < Machine.jobCount; index++) {
      const job = jobAt(index);
      const weight = mirrored ? -job.earlySlope : job.tardyWeight;
      this.dueOf[index] = mirrored ? job.duration - job.dueFrom : job.dueTo;
      this.weightOf[index] = weight;
      this.ratioOf[index] = weight / job.duration;
      work += job.duration;
      weights += weight;
      farthest = larger(farthest, abs(this.dueOf[index]) + job.release);
    }
    if (work * (work + farthest) > 9e15) this.margin = 4e-16 * Machine.jobCount * weights * (work + farthest);
  }

  gather(placed: StaticArray<bool>): void {
    let size = 0;
    for (let rank = 0; rank < Machine.jobCount; rank++) {
      const index = this.ranked[rank];
      this.jobs[size] = index;
      size += i32(!placed[index]);
    }
    this.size = size;
    Work.charge(1.5 * Machine.jobCount);
  }

  /**
   * For the free jobs but `skipped`, run from `time` on. Each record of the running sum of duration times lateness
   * closes a block whose multipliers take the ratio of its last job. A job of no duration sets no record.
   */
  bound(time: f64, skipped: i32): f64 {
    const jobs = this.jobs;
    const dueOf = this.dueOf;
    let aboveRecord = 0.0;
    let bound = 0.0;
    for (let rank = 0, size = this.size; rank < size; rank++) {
      const index = jobs[rank];
      if (index === skipped) continue;
      const duration = jobAt(index).duration;
      time += duration;
      aboveRecord += duration * (time - dueOf[index]);
      if (aboveRecord > 0) {
        bound += this.ratioOf[index] * aboveRecord;
        aboveRecord = 0;
      }
    }
    Work.charge(5.0 + 2.0 * this.size);
    return larger(0, bound - this.margin);
  }

  /** Prepares `subsetBound` for starts near `start`. Each round keeps the jobs that pay, given the round before. */
  guessSubset(start: f64): void {
    const behind = this.weightBehind;
    for (let round = 0; round < 2; round++) {
      let time = start;
      for (let rank = 0; rank < this.size; rank++) {
        const index = this.jobs[rank];
        const duration = jobAt(index).duration;
        const delay = round > 0 ? duration * behind[rank] : 0;
        const pays = <f64>i32(this.weightOf[index] * (time + duration - this.dueOf[index]) + delay > 0);
        time += pays * duration;
        behind[rank] = pays * this.weightOf[index];
      }
      let sum = 0.0;
      for (let rank = this.size - 1; rank >= 0; rank--) {
        const weight = behind[rank];
        behind[rank] = sum;
        sum += weight;
      }
    }
    Work.charge(12.0 * this.size);
  }

  /**
   * The weighted lateness of any subset in this order is a bound too, and unlike in `bound`, jobs with much slack do not
   * offset the overdue ones. A job is kept if its own lateness and the delay of those behind it come to a gain.
   */
  subsetBound(time: f64, skipped: i32): f64 {
    let bound = 0.0;
    let magnitude = 0.0;
    for (let rank = 0, size = this.size; rank < size; rank++) {
      const index = this.jobs[rank];
      const duration = jobAt(index).duration;
      const cost = this.weightOf[index] * (time + duration - this.dueOf[index]);
      if (cost + duration * this.weightBehind[rank] <= 0 || index === skipped) continue;
      time += duration;
      bound += cost;
      magnitude += abs(cost);
    }
    Work.charge(5.0 + 3.0 * this.size);
    return larger(0, bound - 1e-14 * magnitude);
  }
}

/** The least setup cost into `job` from another of the free jobs; 0 if there is no other. */
export function cheapestSetupInto(job: Job, free: RatioOrder): f64 {
  if (!Machine.hasSetupCosts || free.size < 2) return 0;
  let least = Infinity;
  let rank = 0;
  for (; rank < free.size && least > 0; rank++) {
    const other = jobAt(free.jobs[rank]);
    if (other !== job) least = smaller(least, setupCost(other, job));
  }
  Work.charge(2.0 * rank);
  return least;
}
