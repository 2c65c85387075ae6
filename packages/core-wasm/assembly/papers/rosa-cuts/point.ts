// The jobs, the fractional point that is to be cut off, and the cuts found so far.
import { withRoom } from "../../common/column";
import { Work } from "../../common/work";

export const NEGLIGIBLE: f64 = 1e-6;

/** Beyond any time or gap, yet safe to add to one. */
export const FAR: i32 = 1 << 29;

export class Point {
  static jobCount: i32 = 0;
  static span: i32 = 0;
  static duration: StaticArray<i32> = new StaticArray<i32>(0);
  /** From row to column: the duration and the setup. */
  static gaps: StaticArray<i32> = new StaticArray<i32>(0);
  static earliest: StaticArray<i32> = new StaticArray<i32>(0);
  /** For each job, `span + 1` entries: its share that starts before each time. */
  static before: StaticArray<f64> = new StaticArray<f64>(0);
  /** The first and last time at which the job has a share. */
  static firstUsed: StaticArray<i32> = new StaticArray<i32>(0);
  static lastUsed: StaticArray<i32> = new StaticArray<i32>(0);
}

export function defineJobs(
  span: i32,
  duration: StaticArray<i32>,
  gaps: StaticArray<i32>,
  earliest: StaticArray<i32>,
): void {
  Point.jobCount = duration.length;
  Point.span = span;
  Point.duration = duration;
  Point.gaps = gaps;
  Point.earliest = earliest;
  Point.before = new StaticArray<f64>(duration.length * (span + 1));
  Point.firstUsed = new StaticArray<i32>(duration.length);
  Point.lastUsed = new StaticArray<i32>(duration.length);
}

/** `shares` has `span` entries for each job. */
export function readShares(shares: StaticArray<f64>): void {
  const span = Point.span;
  for (let job = 0; job < Point.jobCount; job++) {
    let sum: f64 = 0;
    Point.firstUsed[job] = span;
    Point.lastUsed[job] = -1;
    for (let time = 0; time < span; time++) {
      const share = shares[job * span + time];
      if (share > NEGLIGIBLE) {
        sum += share;
        Point.firstUsed[job] = min(Point.firstUsed[job], time);
        Point.lastUsed[job] = time;
      }
      Point.before[job * (span + 1) + time + 1] = sum;
    }
  }
  Work.charge(2 * shares.length);
}

export function gap(from: i32, to: i32): i32 {
  return Point.gaps[from * Point.jobCount + to];
}

export function setup(from: i32, to: i32): i32 {
  return gap(from, to) - Point.duration[from];
}

/** The job's share that starts from `from` to `to`. The range may be empty or reach beyond the grid. */
export function shareWithin(job: i32, from: i32, to: i32): f64 {
  const span = Point.span;
  const begin = min(max(from, 0), span);
  const end = min(max(to + 1, begin), span);
  return Point.before[job * (span + 1) + end] - Point.before[job * (span + 1) + begin];
}

/** Each cut is its limit, its number of ranges, and the job, first and last time of each range. */
export class Cuts {
  static data: StaticArray<i32> = new StaticArray<i32>(1024);
  static length: i32 = 0;
  /** The cells that the ranges cover. */
  static entries: f64 = 0;
  static head: i32 = 0;

  static open(limit: i32): void {
    Cuts.data = withRoom(Cuts.data, Cuts.length + 2 + 3 * Point.jobCount);
    Cuts.head = Cuts.length;
    Cuts.data[Cuts.length++] = limit;
    Cuts.data[Cuts.length++] = 0;
  }

  static addRange(job: i32, from: i32, to: i32): void {
    const first = max(from, Point.earliest[job]);
    const last = min(to, Point.span - 1);
    if (first > last) return;
    Cuts.data[Cuts.head + 1] += 1;
    Cuts.data[Cuts.length++] = job;
    Cuts.data[Cuts.length++] = first;
    Cuts.data[Cuts.length++] = last;
    Cuts.entries += last - first + 1;
  }
}

export function cutData(): StaticArray<i32> {
  return Cuts.data;
}

export function cutDataLength(): i32 {
  return Cuts.length;
}
