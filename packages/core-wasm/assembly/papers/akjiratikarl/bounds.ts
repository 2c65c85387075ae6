// Lower bounds on the three parts of the cost of the jobs that are still free.
import { larger, smaller } from "../../common/numbers";
import { Work } from "../../common/work";
import { Job, jobAt, Machine, setupCost } from "../../model/machine";

/** A job as the bounds on lateness see it. */
@unmanaged
class Entry {
  duration: f64;
  /** It is late by how much it starts after this. */
  dueStart: f64;
  weight: f64;
  ratio: f64;
  /** `subsetBound` keeps it if it starts after this. */
  paysFrom: f64;
  index: i32;
  /** 1 if `guessSubset` kept it in its last round, else 0. */
  kept: i32;
}

const ENTRY_BYTES: usize = offsetof<Entry>();

/**
 * The free jobs by falling weight per tick, for Li's multiplier bound on weighted tardiness. Earliness is tardiness in
 * mirrored time: the work runs backwards from its end, and a job is due to have started.
 */
export class RatioOrder {
  private all: usize = heap.alloc(<usize>Machine.jobCount * ENTRY_BYTES);
  private free: StaticArray<Entry> = new StaticArray<Entry>(Machine.jobCount);
  size: i32 = 0;
  /** More than rounding can add where products of times pass 2^53; else 0. */
  private margin: f64 = 0;

  constructor(ranked: StaticArray<i32>, mirrored: bool) {
    let work = 0.0;
    let weights = 0.0;
    let farthest = 0.0;
    for (let rank = 0; rank < Machine.jobCount; rank++) {
      const job = jobAt(ranked[rank]);
      const entry = this.entryAt(rank);
      entry.index = job.index;
      entry.duration = job.duration;
      entry.dueStart = mirrored ? -job.dueFrom : job.dueTo - job.duration;
      entry.weight = mirrored ? -job.earlySlope : job.tardyWeight;
      entry.ratio = entry.weight / job.duration;
      work += job.duration;
      weights += entry.weight;
      farthest = larger(farthest, abs(entry.dueStart) + job.release);
    }
    if (work * (work + farthest) > 9e15) this.margin = 4e-16 * Machine.jobCount * weights * (work + farthest);
  }

  @inline
  private entryAt(rank: i32): Entry {
    return changetype<Entry>(this.all + <usize>rank * ENTRY_BYTES);
  }

  @inline
  indexAt(rank: i32): i32 {
    return this.free[rank].index;
  }

  gather(placed: StaticArray<bool>): void {
    let size = 0;
    for (let rank = 0; rank < Machine.jobCount; rank++) {
      const entry = this.entryAt(rank);
      this.free[size] = entry;
      size += i32(!placed[entry.index]);
    }
    this.size = size;
    Work.charge(1.5 * Machine.jobCount);
  }

  /**
   * For the free jobs but `skipped`, run from `time` on. Each record of the running sum of duration times lateness
   * closes a block whose multipliers take the ratio of its last job. A job of no duration sets no record.
   */
  bound(time: f64, skipped: i32): f64 {
    const free = this.free;
    let aboveRecord = 0.0;
    let bound = 0.0;
    for (let rank = 0, size = this.size; rank < size; rank++) {
      const entry = free[rank];
      if (entry.index === skipped) continue;
      aboveRecord += entry.duration * (time - entry.dueStart);
      time += entry.duration;
      if (aboveRecord > 0) {
        bound += entry.ratio * aboveRecord;
        aboveRecord = 0;
      }
    }
    Work.charge(15.0 + 2.5 * this.size);
    return larger(0, bound - this.margin);
  }

  /**
   * Prepares `subsetBound` for starts near `start`. A job pays if its own lateness and the delay of those behind it come
   * to a gain. Each round guesses who is behind from the round before.
   */
  guessSubset(start: f64): void {
    const free = this.free;
    for (let round = 0; round < 2; round++) {
      let time = start;
      for (let rank = 0; rank < this.size; rank++) {
        const entry = free[rank];
        entry.kept = i32(time > (round > 0 ? entry.paysFrom : entry.dueStart));
        time += entry.duration * entry.kept;
      }
      let behind = 0.0;
      for (let rank = this.size - 1; rank >= 0; rank--) {
        const entry = free[rank];
        entry.paysFrom = entry.weight > 0 ? entry.dueStart - behind / entry.ratio : Infinity;
        behind += entry.weight * entry.kept;
      }
    }
    Work.charge(16.0 * this.size);
  }

  /** The weighted lateness of any subset in this order is a bound too, where slack does not offset the overdue jobs. */
  subsetBound(time: f64, skipped: i32): f64 {
    const free = this.free;
    let bound = 0.0;
    let magnitude = 0.0;
    for (let rank = 0, size = this.size; rank < size; rank++) {
      const entry = free[rank];
      if (time <= entry.paysFrom || entry.index === skipped) continue;
      const cost = entry.weight * (time - entry.dueStart);
      time += entry.duration;
      bound += cost;
      magnitude += abs(cost);
    }
    Work.charge(15.0 + 3.0 * this.size);
    return larger(0, bound - 1e-16 * this.size * magnitude);
  }
}

/** The least setup cost into `job` from another of the free jobs; 0 if there is no other. */
export function cheapestSetupInto(job: Job, free: RatioOrder): f64 {
  if (!Machine.hasSetupCosts || free.size < 2) return 0;
  let least = Infinity;
  let rank = 0;
  for (; rank < free.size && least > 0; rank++) {
    const other = jobAt(free.indexAt(rank));
    if (other !== job) least = smaller(least, setupCost(other, job));
  }
  Work.charge(2.0 * rank);
  return least;
}
