// The distinct due dates cut time into windows. Window w runs from `edges[w]`, which it leaves out, to `edges[w + 1]`.
// Window 0 begins at time 0, and a job that is due at edge w is tardy in window w and all later ones.
import { larger } from "../../common/numbers";
import { Work } from "../../common/work";

/** The last edge. It is finite so that a weight of 0 may multiply it. */
export const NEVER: f64 = 1e18;
export const FREE = -1;

const NO_FLOATS = new StaticArray<f64>(0);
const NO_INTEGERS = new StaticArray<i32>(0);

export class Jobs {
  static count: i32 = 0;
  static duration: StaticArray<f64> = NO_FLOATS;
  static earlyWeight: StaticArray<f64> = NO_FLOATS;
  static tardyWeight: StaticArray<f64> = NO_FLOATS;
  static dueEdge: StaticArray<i32> = NO_INTEGERS;
  /** The window in which the job ends, or FREE. */
  static window: StaticArray<i32> = NO_INTEGERS;
  /** By falling weight per tick: from the due date outwards. */
  static byEarlyRatio: StaticArray<i32> = NO_INTEGERS;
  static byTardyRatio: StaticArray<i32> = NO_INTEGERS;
  /** An order that is both of these, if there is such. */
  static byBothRatios: StaticArray<i32> = NO_INTEGERS;
  static edges: StaticArray<f64> = NO_FLOATS;
}

export function defineJobs(
  duration: StaticArray<f64>,
  earlyWeight: StaticArray<f64>,
  tardyWeight: StaticArray<f64>,
  edges: StaticArray<f64>,
  dueEdge: StaticArray<i32>,
  window: StaticArray<i32>,
  byEarlyRatio: StaticArray<i32>,
  byTardyRatio: StaticArray<i32>,
  byBothRatios: StaticArray<i32>,
): void {
  Jobs.count = duration.length;
  Jobs.duration = duration;
  Jobs.earlyWeight = earlyWeight;
  Jobs.tardyWeight = tardyWeight;
  Jobs.edges = edges;
  edges[edges.length - 1] = NEVER;
  Jobs.dueEdge = dueEdge;
  Jobs.window = window.fill(FREE);
  Jobs.byEarlyRatio = byEarlyRatio;
  Jobs.byTardyRatio = byTardyRatio;
  Jobs.byBothRatios = byBothRatios;
}

export function setWindow(job: i32, window: i32): void {
  Jobs.window[job] = window;
}

let loads = NO_FLOATS;
let longest = NO_FLOATS;

/** Whether the jobs can end in their windows at all. In each, the longest goes first and crosses the edge if it can. */
export function windowsFit(): bool {
  const windowCount = Jobs.edges.length - 1;
  if (loads.length === 0) {
    loads = new StaticArray<f64>(windowCount);
    longest = new StaticArray<f64>(windowCount);
  }
  for (let job = 0; job < Jobs.count; job++) {
    const window = Jobs.window[job];
    if (window === FREE) continue;
    loads[window] += Jobs.duration[job];
    longest[window] = larger(longest[window], Jobs.duration[job]);
  }
  let fits = true;
  let time = 0.0;
  for (let window = 0; window < windowCount; window++) {
    if (loads[window] === 0) continue;
    time = larger(time, Jobs.edges[window] + 1 - longest[window]) + loads[window];
    if (time > Jobs.edges[window + 1]) fits = false;
    loads[window] = longest[window] = 0;
  }
  Work.charge(20.0 + 2.0 * (Jobs.count + windowCount));
  return fits;
}

/** For a job that has a window. */
export function isTardy(job: i32): bool {
  return Jobs.window[job] >= Jobs.dueEdge[job];
}

export function costAt(job: i32, end: f64): f64 {
  const lateness = end - Jobs.edges[Jobs.dueEdge[job]];
  return lateness > 0 ? Jobs.tardyWeight[job] * lateness : Jobs.earlyWeight[job] * -lateness;
}
