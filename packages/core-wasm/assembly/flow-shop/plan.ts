// The present lines of all factories, and the best plan so far. A plan lists the jobs of each line in turn, and the
// rejected ones last.
import { Work } from "../common/work";
import { LastMachine } from "./last-machine";
import { Line } from "./line";
import { jobAt, Shop } from "./shop";

export class Plan {
  static lines: StaticArray<Line> = [];
  static jobCount: i32 = 0;
}

/** The least cost since `loadPlan` with all deadlines kept. Its plan is copied only when the search leaves it. */
let least: f64 = Infinity;
let isAtBest = false;
let planJobs: StaticArray<i32> = [];
let planSizes: StaticArray<i32> = [];

/** The two arrays carry plans in and out. With `rejects`, the last line holds the rejected jobs. */
export function defineLines(jobs: StaticArray<i32>, sizes: StaticArray<i32>, rejects: bool): void {
  planJobs = jobs;
  planSizes = sizes;
  const count = sizes.length;
  Plan.jobCount = jobs.length;
  Plan.lines = new StaticArray<Line>(count);
  for (let index = 0; index < count; index++) Plan.lines[index] = new Line(rejects && index === count - 1);
  LastMachine.reserve(jobs.length);
}

export function loadPlan(overrunWeight: f64): void {
  Shop.overrunWeight = overrunWeight;
  for (let index = 0, next = 0; index < Plan.lines.length; index++) {
    const line = Plan.lines[index];
    line.resize(planSizes[index]);
    for (let position = 1; position <= line.size; position++) line.jobs[position] = jobAt(planJobs[next++]);
    line.refresh(1);
  }
  least = Infinity;
  isAtBest = false;
  noteIfBest();
}

/** Call before a change that may make the plan worse. */
export function leaveBest(): void {
  storeBest();
  isAtBest = false;
}

/** Call after a change. O(1) unless the plan is the best so far. */
export function noteIfBest(): void {
  if (Line.totalOverruns > 0 || Line.totalCost >= least || presentCost() >= least) return;
  least = Line.totalCost;
  isAtBest = true;
}

export function storeBest(): void {
  if (isAtBest) storePresent();
}

/** It overwrites the best. */
export function storePresent(): void {
  for (let index = 0, next = 0; index < Plan.lines.length; index++) {
    const line = Plan.lines[index];
    planSizes[index] = line.size;
    for (let position = 1; position <= line.size; position++) planJobs[next++] = line.jobs[position].index;
  }
  Work.charge(planJobs.length);
}

export function bestCost(): f64 {
  return least;
}

/** It also sheds the rounding errors of the running total. */
export function presentCost(): f64 {
  Line.totalCost = 0;
  for (let index = 0; index < Plan.lines.length; index++) Line.totalCost += Plan.lines[index].cost;
  Work.charge(Plan.lines.length);
  return Line.totalCost;
}

export function keepsDeadlines(): bool {
  return Line.totalOverruns === 0;
}

/** In the present plan. */
export function endOf(job: i32): f64 {
  return jobAt(job).end;
}
