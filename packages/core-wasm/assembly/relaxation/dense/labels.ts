import { Buffer } from "../buffer";

/** Steps of padding on both sides of a row, so that a vector may straddle its ends. */
const PADDING = 8;

export const NOBODY = -1;

/**
 * For each row and step, the best two values over different jobs and the job of the best. A job that may not repeat
 * itself takes the second value if the first is its own. The three planes lie `plane` bytes apart.
 */
export class Labels {
  private buffer: Buffer = new Buffer();
  private rowBytes: usize = 0;
  plane: usize = 0;

  reserve(rows: i32, lastStep: i32): bool {
    const rowBytes = 4.0 * (lastStep + 2 * PADDING);
    if (!this.buffer.reserve(3 * rowBytes * rows, 0)) return false;
    this.rowBytes = <usize>rowBytes;
    this.plane = this.rowBytes * rows;
    this.clear();
    return true;
  }

  release(): void {
    this.buffer.release();
  }

  clear(): void {
    const start = this.buffer.address;
    const infinite = f32x4.splat(<f32>Infinity);
    for (let at = start, stop = start + 2 * this.plane; at < stop; at += 16) v128.store(at, infinite);
    memory.fill(start + 2 * this.plane, 0xff, this.plane);
  }

  /** The address of the first value. `step` may lie up to the padding outside the grid. */
  @inline
  at(row: i32, step: i32): usize {
    return this.buffer.address + this.rowBytes * row + ((<usize>(step + PADDING)) << 2);
  }
}

export function valueWithout(at: usize, plane: usize, job: i32): f32 {
  return load<f32>(at + (load<i32>(at + 2 * plane) === job ? plane : 0));
}

export function valuesWithout(at: usize, plane: usize, jobs: v128): v128 {
  return v128.bitselect(v128.load(at + plane), v128.load(at), i32x4.eq(v128.load(at + 2 * plane), jobs));
}

/** Merges two pairs of best values into the label at `at`, in four steps at once. */
export function mergeFour(at: usize, plane: usize, first: v128, second: v128, jobs: v128): void {
  const oldFirst = v128.load(at);
  const oldJobs = v128.load(at + 2 * plane);
  const seconds = f32x4.pmin(second, v128.load(at + plane));
  const loser = v128.bitselect(seconds, f32x4.pmax(first, oldFirst), i32x4.eq(jobs, oldJobs));
  v128.store(at, f32x4.pmin(oldFirst, first));
  v128.store(at + plane, f32x4.pmin(seconds, loser));
  v128.store(at + 2 * plane, v128.bitselect(jobs, oldJobs, f32x4.lt(first, oldFirst)));
}

/** `mergeFour` for one step. It uses vector instructions all the same, as those do not branch. */
export function mergeOne(at: usize, plane: usize, first: f32, second: f32, job: i32): void {
  const firsts = f32x4.splat(first);
  const jobs = i32x4.splat(job);
  const oldFirst = v128.load32_splat(at);
  const oldJobs = v128.load32_splat(at + 2 * plane);
  const seconds = f32x4.pmin(f32x4.splat(second), v128.load32_splat(at + plane));
  const loser = v128.bitselect(seconds, f32x4.pmax(firsts, oldFirst), i32x4.eq(jobs, oldJobs));
  v128.store32_lane(at, f32x4.pmin(oldFirst, firsts), 0);
  v128.store32_lane(at + plane, f32x4.pmin(seconds, loser), 0);
  v128.store32_lane(at + 2 * plane, v128.bitselect(jobs, oldJobs, f32x4.lt(firsts, oldFirst)), 0);
}

/** Merges the label at `from`, plus `toll`, into the label at `at`. */
export function carry(at: usize, plane: usize, from: usize, fromPlane: usize, toll: f32): void {
  mergeOne(at, plane, load<f32>(from) + toll, load<f32>(from + fromPlane) + toll, load<i32>(from + 2 * fromPlane));
}
