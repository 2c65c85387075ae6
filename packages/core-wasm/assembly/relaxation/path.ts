import { withRoom } from "../common/column";
import { Multipliers } from "./multipliers";

/** The last shortest path, from its end to its start: the jobs that it runs and their ends. */
export class Path {
  static jobs: StaticArray<i32> = new StaticArray<i32>(0);
  static ends: StaticArray<f64> = new StaticArray<f64>(0);
  static length: i32 = 0;
}

export function clearPath(): void {
  Path.length = 0;
  Multipliers.visits.fill(0);
}

export function visit(job: i32, end: f64): void {
  if (Path.length === Path.jobs.length) {
    Path.jobs = withRoom(Path.jobs, Path.length + 64);
    Path.ends = withRoom(Path.ends, Path.jobs.length);
  }
  Path.jobs[Path.length] = job;
  Path.ends[Path.length++] = end;
  Multipliers.visits[job] += 1;
}

export function pathLength(): i32 {
  return Path.length;
}

export function pathJobs(): StaticArray<i32> {
  return Path.jobs;
}

export function pathEnds(): StaticArray<f64> {
  return Path.ends;
}
