// The question behind hard deadlines and the max aggregate: is there an order in which every job keeps its deadline and
// costs at most a level? This file turns the question into a window of end times for each job.
import { smaller } from "../common/numbers";
import { Work } from "../common/work";
import { earliestEnd, firstEndWithin, lastEndWithin, latestEnd } from "../model/cost";
import { jobAt, Machine } from "../model/machine";

export enum Answer {
  Open = 0,
  Fits = 1,
  Impossible = 2,
}

export class Windows {
  static level: f64 = Infinity;
  /** The first and last end within the level. Unless costs are convex, not every tick between them is. */
  static firstEnds: StaticArray<f64> = new StaticArray<f64>(0);
  static lastEnds: StaticArray<f64> = new StaticArray<f64>(0);
  /** A job is required if it, or a job after it, cannot be rejected within the level. */
  static required: StaticArray<bool> = new StaticArray<bool>(0);
  /** The duration plus the shortest setup that can lead to the job. */
  static leads: StaticArray<f64> = new StaticArray<f64>(0);
  /** The order that fits, once there is one. */
  static order: StaticArray<i32> = new StaticArray<i32>(0);
  static size: i32 = 0;
  static nodes: f64 = 0;
}

/** For each job the least entry of `table` that can lead to it. */
export function leastSetupsInto(table: StaticArray<f64>): StaticArray<f64> {
  const least = new StaticArray<f64>(Machine.jobCount);
  if (table.length === 0) return least;
  const stride = Machine.classCount + 1;
  const rows = table.length / stride;
  const members = new StaticArray<i32>(stride);
  for (let index = 0; index < Machine.jobCount; index++) members[jobAt(index).setupClass] += 1;
  const ofClass = new StaticArray<f64>(stride);
  ofClass.fill(Infinity);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < stride; column++) {
      // A job that is alone in its class never follows that class.
      const ownRow = rows === stride && row === column + 1;
      if (!ownRow || members[column] > 1) ofClass[column] = smaller(ofClass[column], table[row * stride + column]);
    }
  }
  for (let index = 0; index < Machine.jobCount; index++) least[index] = ofClass[jobAt(index).setupClass];
  Work.charge(table.length);
  return least;
}

/** Sets the windows for `level`. The deadline of a job is waived where `waived` is not 0. */
export function poseWindows(level: f64, waived: StaticArray<i32>): void {
  const count = Machine.jobCount;
  if (Windows.order.length === 0) {
    Windows.firstEnds = new StaticArray<f64>(count);
    Windows.lastEnds = new StaticArray<f64>(count);
    Windows.required = new StaticArray<bool>(count);
    Windows.order = new StaticArray<i32>(count);
    Windows.leads = leastSetupsInto(Machine.setupTimes);
    for (let index = 0; index < count; index++) Windows.leads[index] += jobAt(index).duration;
  }
  Windows.level = level;
  const links = Machine.successors;
  for (let rank = count - 1; rank >= 0; rank--) {
    const index = Machine.ranked[rank];
    const job = jobAt(index);
    const latest = waived[index] ? Machine.horizon : latestEnd(job);
    Windows.firstEnds[index] = firstEndWithin(job, earliestEnd(job), latest, level);
    Windows.lastEnds[index] = lastEndWithin(job, earliestEnd(job), latest, level);
    let required = job.rejectCost === Infinity || job.rejectCost > level;
    for (let link = links.start[index]; link < links.start[index + 1]; link++) {
      required = required || Windows.required[links.jobs[link]];
    }
    Windows.required[index] = required;
  }
  Work.charge(60.0 * count);
}

export function takeFittingOrder(indices: StaticArray<i32>): i32 {
  for (let position = 0; position < Windows.size; position++) indices[position] = Windows.order[position];
  return Windows.size;
}

export function windowNodes(): f64 {
  return Windows.nodes;
}
