// Families 1 and 2: ranges of starts around an anchor time, any two of which clash. With G the gaps, x the root, h the
// anchor and D a shift, family 1 takes the members y with G(y, x) >= D and the ranges
//   x: h - min G(x, y) + 1 .. h + D - 1      y: h - min(G(y, x) - D, min G(y, z) - 1) .. h
// Family 2 is its mirror image, with time reversed and the gaps transposed.
import { Work } from "../../common/work";
import { JobSetFamily } from "./job-set";
import { Cuts, FAR, gap, Point, shareWithin } from "./point";

export class Overlaps extends JobSetFamily {
  isMirrored: bool = false;
  anchor: i32 = 0;
  /** The members that take part at the current shift, and for each its least gap to another of them. */
  private active: StaticArray<i32> = new StaticArray<i32>(Point.jobCount);
  private leastGap: StaticArray<i32> = new StaticArray<i32>(Point.jobCount);
  private activeCount: i32 = 0;
  private rootGap: i32 = 0;
  private lowestShift: i32 = 0;

  separate(root: i32, anchor: i32, wanted: f64): void {
    this.anchor = anchor;
    let least = FAR;
    for (let job = 0; job < Point.jobCount; job++) if (job !== root) least = min(least, this.gap(root, job));
    this.lowestShift = 2 - least;
    Work.charge(10 * Point.jobCount);
    this.grow(root, wanted);
  }

  isCandidate(job: i32): bool {
    return this.share(job, this.lowestShift - this.gap(job, this.members[0]), 0) > 0;
  }

  /** Tries each shift from the newest member's gap downwards. */
  violation(wanted: f64): f64 {
    const root = this.members[0];
    let most: f64 = -1;
    let shift = this.gap(this.members[this.size - 1], root);
    Work.charge(<f64>(shift - this.lowestShift + this.size) * <f64>(6 * this.size));
    for (let nextEntry = FAR; shift >= this.lowestShift; shift--) {
      if (shift <= nextEntry) nextEntry = this.activate(shift);
      let sum = this.share(root, 1 - this.rootGap, shift - 1);
      for (let index = 0; index < this.activeCount; index++) {
        sum += this.share(this.active[index], -this.reach(index, shift), 0);
      }
      if (sum - 1 >= wanted) {
        this.record(shift);
        return sum - 1;
      }
      if (sum - 1 > most) most = sum - 1;
    }
    return most;
  }

  /** Returns the next lower shift at which a member joins. */
  private activate(shift: i32): i32 {
    const root = this.members[0];
    let nextEntry = -FAR;
    this.activeCount = 0;
    this.rootGap = FAR;
    for (let member = 1; member < this.size; member++) {
      const job = this.members[member];
      if (this.gap(job, root) < shift) {
        nextEntry = max(nextEntry, this.gap(job, root));
        continue;
      }
      let least = FAR;
      for (let index = 0; index < this.activeCount; index++) {
        least = min(least, this.gap(job, this.active[index]));
        this.leastGap[index] = min(this.leastGap[index], this.gap(this.active[index], job));
      }
      this.active[this.activeCount] = job;
      this.leastGap[this.activeCount++] = least;
      this.rootGap = min(this.rootGap, this.gap(root, job));
    }
    return nextEntry;
  }

  /** How far before the anchor the range of an active member begins. */
  @inline
  private reach(index: i32, shift: i32): i32 {
    return min(this.gap(this.active[index], this.members[0]) - shift, this.leastGap[index] - 1);
  }

  private record(shift: i32): void {
    Cuts.open(1);
    this.addRange(this.members[0], 1 - this.rootGap, shift - 1);
    for (let index = 0; index < this.activeCount; index++)
      this.addRange(this.active[index], -this.reach(index, shift), 0);
  }

  @inline
  private gap(from: i32, to: i32): i32 {
    return this.isMirrored ? gap(to, from) : gap(from, to);
  }

  /** Times count from the anchor, backwards in the mirror image. */
  @inline
  private share(job: i32, from: i32, to: i32): f64 {
    return shareWithin(job, this.anchor + (this.isMirrored ? -to : from), this.anchor + (this.isMirrored ? -from : to));
  }

  private addRange(job: i32, from: i32, to: i32): void {
    Cuts.addRange(job, this.anchor + (this.isMirrored ? -to : from), this.anchor + (this.isMirrored ? -from : to));
  }
}
