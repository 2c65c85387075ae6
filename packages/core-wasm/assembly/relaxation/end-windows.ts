import { clamp, larger, smaller } from "../common/numbers";
import { earliestEnd, firstEndWithin, lastEndWithin, latestEnd } from "../model/cost";
import { jobAt, Machine } from "../model/machine";

/** Where each job may end: in `first..last`, but not in `gapFirst..gapLast`. A range is empty if its first is the larger. */
export class EndWindows {
  first: StaticArray<f64> = new StaticArray<f64>(Machine.jobCount);
  last: StaticArray<f64> = new StaticArray<f64>(Machine.jobCount);
  gapFirst: StaticArray<f64> = new StaticArray<f64>(Machine.jobCount);
  gapLast: StaticArray<f64> = new StaticArray<f64>(Machine.jobCount);

  /** Sets them to the ticks at which a job costs at most its entry in `levels`. */
  setWithin(levels: StaticArray<f64>): void {
    for (let index = 0; index < Machine.jobCount; index++) {
      const job = jobAt(index);
      this.first[index] = firstEndWithin(job, earliestEnd(job), latestEnd(job), levels[index]);
      this.last[index] = lastEndWithin(job, earliestEnd(job), latestEnd(job), levels[index]);
      this.gapFirst[index] = Infinity;
    }
  }

  narrowByLinks(): void {
    const first = this.first;
    const last = this.last;
    const links = Machine.predecessors;
    for (let rank = 0; rank < Machine.jobCount; rank++) {
      const job = Machine.ranked[rank];
      for (let link = links.start[job]; link < links.start[job + 1]; link++) {
        first[job] = larger(first[job], first[links.jobs[link]] + jobAt(job).duration);
      }
    }
    for (let rank = Machine.jobCount - 1; rank >= 0; rank--) {
      const job = Machine.ranked[rank];
      if (jobAt(job).rejectCost < Infinity) continue;
      for (let link = links.start[job]; link < links.start[job + 1]; link++) {
        last[links.jobs[link]] = smaller(last[links.jobs[link]], last[job] - jobAt(job).duration);
      }
    }
  }

  /** Turns ticks into the steps of a grid, at most one step beyond its ends. */
  toSteps(origin: f64, unit: f64, lastStep: f64): void {
    for (let index = 0; index < Machine.jobCount; index++) {
      this.first[index] = smaller(lastStep + 1, ceil((this.first[index] - origin) / unit));
      this.last[index] = clamp(floor((this.last[index] - origin) / unit), -1, lastStep);
      this.gapFirst[index] = clamp(ceil((this.gapFirst[index] - origin) / unit), this.first[index], lastStep + 1);
      this.gapLast[index] = clamp(floor((this.gapLast[index] - origin) / unit), -1, this.last[index]);
    }
  }

  /** The number of steps at which the job may end. */
  size(index: i32): f64 {
    const gap = larger(0, this.gapLast[index] - this.gapFirst[index] + 1);
    return larger(0, this.last[index] - this.first[index] + 1 - gap);
  }
}
