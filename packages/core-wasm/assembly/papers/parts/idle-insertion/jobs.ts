// Jobs that cost nothing at their due date and a weight for each tick off it, on a machine that is free from 0.
import { STEP_WORK, Work } from "../../../common/work";

export class Jobs {
  static count: i32 = 0;
  static totalDuration: f64 = 0;
  static duration: StaticArray<f64> = new StaticArray<f64>(0);
  static due: StaticArray<f64> = new StaticArray<f64>(0);
  static earlyWeight: StaticArray<f64> = new StaticArray<f64>(0);
  static tardyWeight: StaticArray<f64> = new StaticArray<f64>(0);
  /** All jobs by rising duration, due date and slack. Only the bounds need these. */
  static byDuration: StaticArray<i32> = new StaticArray<i32>(0);
  static byDue: StaticArray<i32> = new StaticArray<i32>(0);
  static bySlack: StaticArray<i32> = new StaticArray<i32>(0);
  /** A complete schedule by position, which the host reads and writes. */
  static order: StaticArray<i32> = new StaticArray<i32>(0);
  static ends: StaticArray<f64> = new StaticArray<f64>(0);
}

export function defineJobs(
  duration: StaticArray<f64>,
  due: StaticArray<f64>,
  earlyWeight: StaticArray<f64>,
  tardyWeight: StaticArray<f64>,
  order: StaticArray<i32>,
  ends: StaticArray<f64>,
): void {
  Jobs.count = duration.length;
  Jobs.duration = duration;
  Jobs.due = due;
  Jobs.earlyWeight = earlyWeight;
  Jobs.tardyWeight = tardyWeight;
  Jobs.order = order;
  Jobs.ends = ends;
  for (let job = 0; job < Jobs.count; job++) Jobs.totalDuration += duration[job];
}

export function defineSortings(byDuration: StaticArray<i32>, byDue: StaticArray<i32>, bySlack: StaticArray<i32>): void {
  Jobs.byDuration = byDuration;
  Jobs.byDue = byDue;
  Jobs.bySlack = bySlack;
}

/** The start at which the job ends on time. */
export function slackOf(job: i32): f64 {
  return Jobs.due[job] - Jobs.duration[job];
}

export function latenessCost(job: i32, lateness: f64): f64 {
  return lateness < 0 ? -lateness * Jobs.earlyWeight[job] : lateness * Jobs.tardyWeight[job];
}

/** Asked after each job that a loop has tried, so it also charges the loop's own work. */
export function isStepOver(): bool {
  Work.charge(100);
  return Work.spent >= STEP_WORK;
}
