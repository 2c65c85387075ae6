// A result as the page holds it. Typed arrays and text cross between threads at next to no cost.
import type { Progress, Result } from "@punctual/solvers";

export const PUNCTUALITY = ["on time", "early", "late", "left out"] as const;
export const [ON_TIME, EARLY, LATE, LEFT_OUT] = PUNCTUALITY.keys();

/** Its bars do not overlap. A batch machine or an unlimited one may have several lanes. */
export interface Lane {
  machine: string;
  factory?: number;
  /** Pairs of from and to, in order. */
  breaks: Float64Array;
  /** Its bars are `first` up to, but not with, `last`. */
  first: number;
  last: number;
}

/** A column for each figure of the operations, which are sorted by lane and then by time. */
export interface Bars {
  lane: Int32Array;
  job: Int32Array;
  operation: Int32Array;
  /** An index into `machineSets`. */
  machineSet: Int32Array;
  start: Float64Array;
  end: Float64Array;
  setup: Float64Array;
  setupStart: Float64Array;
  /** A changeover that needs a crew or a tool may end before the work starts. */
  setupEnd: Float64Array;
  /** NaN without a due date. */
  dueFrom: Float64Array;
  dueTo: Float64Array;
  earliness: Float64Array;
  tardiness: Float64Array;
}

/** Those that run are sorted by their ends, and those left out follow. */
export interface Jobs {
  ids: string[];
  /** An index into `PUNCTUALITY`. */
  state: Uint8Array;
  isPinned: Uint8Array;
  cost: Float64Array;
  /** Job j has the bars `bars[firstBar[j]]` up to `bars[firstBar[j + 1]]`, in the order of its operations. */
  firstBar: Int32Array;
  bars: Int32Array;
}

export interface Chart {
  lanes: Lane[];
  /** The breaks that all lanes share. */
  closed: Float64Array;
  bars: Bars;
  jobs: Jobs;
  /** The machines that can take an operation. Null stands for all. */
  machineSets: (string[] | null)[];
}

export interface DrawnResult {
  /** The whole result, as JSON. */
  result: string;
  head: Omit<Result, "schedule" | "rejected">;
  chart: Chart;
}

export interface Plan extends DrawnResult {
  /** The problem that it was made for, as in `Reading`. */
  problem: string;
  /** `retimed` is an earlier plan's order, carried over to edited orders. */
  origin: "solved" | "moved" | "retimed";
  /** Of the last solve. */
  curve: Progress[];
}

/** A plan without what can be derived from it. */
export type SavedPlan = Pick<Plan, "problem" | "result" | "origin" | "curve">;

export interface Step {
  job: string;
  operation: number;
}

export interface Move extends Step {
  machine: string;
  factory?: number;
  /** What is to follow it on that machine. Without one it goes last. */
  before?: Step;
}

export function savedPlanOf({ problem, result, origin, curve }: SavedPlan): SavedPlan {
  return { problem, result, origin, curve };
}

export function barsOfJob({ jobs }: Chart, job: number): Int32Array {
  return jobs.bars.subarray(jobs.firstBar[job], jobs.firstBar[job + 1]);
}
