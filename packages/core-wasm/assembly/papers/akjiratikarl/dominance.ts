// Exchanges of a prefix's last job with an earlier one that leave all other jobs where they are: its neighbour, or a
// job of the same duration. The setup into the next job is part of the comparison, so each child is tested.
import { Work } from "../../common/work";
import { plainCost } from "../../model/cost";
import { Job, Machine, setupCost } from "../../model/machine";

/** Only a strict gain cuts a node, and rounding error must not pass for one. */
const STRICTLY: f64 = 1 + 1e-13;

export class Exchanges {
  private count: i32 = 0;
  /** For each exchange: the job that it makes the last, and the costs that it touches, before and after. */
  private newLast: StaticArray<Job> = new StaticArray<Job>(Machine.jobCount);
  private kept: StaticArray<f64> = new StaticArray<f64>(Machine.jobCount);
  private exchanged: StaticArray<f64> = new StaticArray<f64>(Machine.jobCount);

  /** The prefix is `path[1..depth]`, and `path[0]` is the opening. */
  list(path: StaticArray<Job>, ends: StaticArray<f64>, depth: i32, adjacent: bool, distant: bool): void {
    this.count = 0;
    const last = path[depth];
    for (let position = depth - 1; position >= 1; position--) {
      const job = path[position];
      const isNeighbour = position === depth - 1;
      if (isNeighbour ? !adjacent : !distant || job.duration !== last.duration) continue;
      const before = path[position - 1];
      let kept = plainCost(job, ends[position]) + plainCost(last, ends[depth]) + setupCost(before, job);
      let exchanged = plainCost(last, ends[position - 1] + last.duration) + plainCost(job, ends[depth]);
      exchanged += setupCost(before, last);
      if (isNeighbour) {
        kept += setupCost(job, last);
        exchanged += setupCost(last, job);
      } else {
        kept += setupCost(job, path[position + 1]) + setupCost(path[depth - 1], last);
        exchanged += setupCost(last, path[position + 1]) + setupCost(path[depth - 1], job);
      }
      this.newLast[this.count] = job;
      this.kept[this.count] = kept;
      this.exchanged[this.count++] = exchanged;
    }
    Work.charge(2.0 * depth + 15.0 * this.count);
  }

  /** Whether one of them gains when `next` follows the prefix, which ends with `last`. */
  beat(last: Job, next: Job): bool {
    const setup = setupCost(last, next);
    Work.charge(3.0 * this.count);
    for (let entry = 0; entry < this.count; entry++) {
      const exchanged = this.exchanged[entry] + setupCost(this.newLast[entry], next);
      if (this.kept[entry] + setup > exchanged * STRICTLY) return true;
    }
    return false;
  }
}
