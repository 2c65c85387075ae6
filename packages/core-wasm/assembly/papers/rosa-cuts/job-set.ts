// The greedy growth of a set of jobs that separates families 1 to 4.
import { NEGLIGIBLE, Point } from "./point";

export abstract class JobSetFamily {
  /** The first is the job from which the set grows. */
  members: StaticArray<i32> = new StaticArray<i32>(Point.jobCount);
  size: i32 = 0;
  private candidates: StaticArray<i32> = new StaticArray<i32>(Point.jobCount);

  /** By how much the point breaks the set's cut. If that is at least `wanted`, the cut is also recorded. */
  abstract violation(wanted: f64): f64;

  /** False if the job can add nothing to a cut of a set that grows from `members[0]`. */
  abstract isCandidate(job: i32): bool;

  /** Adds the job that raises the violation most, until a cut is found or no job raises it. */
  grow(root: i32, wanted: f64): void {
    this.members[0] = root;
    let count = 0;
    for (let job = 0; job < Point.jobCount; job++) {
      if (job !== root && this.isCandidate(job)) this.candidates[count++] = job;
    }
    let reached: f64 = -Infinity;
    for (this.size = 2; count > 0; this.size++) {
      let best = -1;
      for (let index = 0; index < count; index++) {
        this.members[this.size - 1] = this.candidates[index];
        const violation = this.violation(wanted);
        if (violation >= wanted) return;
        if (violation > reached + NEGLIGIBLE) {
          reached = violation;
          best = index;
        }
      }
      if (best < 0) return;
      this.members[this.size - 1] = this.candidates[best];
      this.candidates[best] = this.candidates[--count];
    }
  }
}
