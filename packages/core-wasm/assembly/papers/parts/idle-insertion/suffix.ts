// The jobs that a node has fixed at the end of the order, by rank from the end. The others are free.
import { Work } from "../../../common/work";
import { delayAt } from "./blocks";
import { Jobs } from "./jobs";

export class Suffix {
  static size: i32 = 0;
  static jobs: StaticArray<i32> = new StaticArray<i32>(0);
  /** By rank: the job's end if no idle time comes before it. */
  static packedEnds: StaticArray<f64> = new StaticArray<f64>(0);
  static holds: StaticArray<bool> = new StaticArray<bool>(0);
  static freeDuration: f64 = 0;
}

export function beginSuffix(): void {
  Suffix.jobs = new StaticArray<i32>(Jobs.count);
  Suffix.packedEnds = new StaticArray<f64>(Jobs.count);
  Suffix.holds = new StaticArray<bool>(Jobs.count);
  Suffix.freeDuration = Jobs.totalDuration;
}

export function isFree(job: i32): bool {
  return !Suffix.holds[job];
}

/** Frees all but the last `size` jobs. */
export function keepSuffix(size: i32): void {
  while (Suffix.size > size) {
    Suffix.holds[Suffix.jobs[--Suffix.size]] = false;
    Suffix.freeDuration = Suffix.packedEnds[Suffix.size];
  }
}

/** Puts the job before the last `rank` jobs, and frees whatever stood before those. */
export function fixJob(rank: i32, job: i32): void {
  keepSuffix(rank);
  Suffix.jobs[rank] = job;
  Suffix.packedEnds[rank] = Suffix.freeDuration;
  Suffix.holds[job] = true;
  Suffix.freeDuration -= Jobs.duration[job];
  Suffix.size++;
}

/** The delay at which the job of this rank ends on time. */
export function targetAt(rank: i32): f64 {
  return Jobs.due[Suffix.jobs[rank]] - Suffix.packedEnds[rank];
}

/** In the timing that was counted last. */
export function endAt(rank: i32): f64 {
  return Suffix.packedEnds[rank] + delayAt(rank);
}

/** Makes the whole of `Jobs.order` the suffix. */
export function fixOrder(): void {
  for (let rank = 0; rank < Jobs.count; rank++) fixJob(rank, Jobs.order[Jobs.count - 1 - rank]);
}

/** Writes a complete and timed suffix to `Jobs.order` and `Jobs.ends`. The charge covers the host's recount. */
export function writeSchedule(): void {
  for (let rank = 0; rank < Jobs.count; rank++) {
    Jobs.order[Jobs.count - 1 - rank] = Suffix.jobs[rank];
    Jobs.ends[Jobs.count - 1 - rank] = endAt(rank);
  }
  Work.charge(60.0 * Jobs.count);
}
