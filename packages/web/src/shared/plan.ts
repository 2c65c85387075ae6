// A result as the page holds it. Typed arrays and text cross between threads at next to no cost.
import type { Progress, Result } from "@punctual/solvers";
import type { ChartResource, CostPart } from "@punctual/solvers/charts";

export const PUNCTUALITY = ["on time", "early", "late", "left out"] as const;
export const [ON_TIME, EARLY, LATE, LEFT_OUT] = PUNCTUALITY.keys();

/** The state of a step that has no date of its own, in a job of several. */
export const UNDATED = PUNCTUALITY.length;

export const [FREE, PINNED, KEPT] = [0, 1, 2];

/** Its bars do not overlap. A batch machine or an unlimited one may have several lanes. */
export interface Lane {
  machine: string;
  factory?: number;
  /** Its place among the lanes of its machine, and their number. */
  tier: number;
  tiers: number;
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
  /** Among the steps of its job that are left to do. */
  operation: Int32Array;
  /** How the step stands to its own date: an index into `PUNCTUALITY`, or `UNDATED`. */
  state: Uint8Array;
  /** `FREE`, `PINNED`, or `KEPT` for the started and frozen work of a replanning. */
  hold: Uint8Array;
  /** From 1 on each batch machine, else 0. */
  batch: Int32Array;
  /** An index into `terms`. */
  terms: Int32Array;
  /** An index into `machineSets`. */
  machineSet: Int32Array;
  start: Float64Array;
  end: Float64Array;
  setup: Float64Array;
  setupStart: Float64Array;
  /** A changeover that needs a crew or a tool may end before the work starts. */
  setupEnd: Float64Array;
  /** The end of its shortest wait. */
  restsUntil: Float64Array;
  /** The time that is held against its due date. */
  doneAt: Float64Array;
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
  /** The index of the letter at which an id parts from the one that is most like it. */
  telling: Int32Array;
  cost: Float64Array;
  /** Job j has the bars `bars[firstBar[j]]` up to `bars[firstBar[j + 1]]`, in the order of its operations. */
  firstBar: Int32Array;
  bars: Int32Array;
}

/** What many steps share. Each is a text for the user, and empty if there is none. */
export interface StepTerms {
  name: string;
  tools: string;
  crews: string;
  setters: string;
}

export interface ResourceRow extends Pick<ChartResource, "id" | "kind" | "capacity"> {
  /** Pairs of from and to, in order. Beside each pair: the amount in use, and the machine if it is one. */
  use: Float64Array;
  amounts: Float64Array;
  machines: (string | undefined)[];
  /** Pairs as well, and beside each how much there is then. */
  shortages: Float64Array;
  left: Float64Array;
}

export interface Chart {
  lanes: Lane[];
  /** The breaks that all lanes share. */
  closed: Float64Array;
  bars: Bars;
  jobs: Jobs;
  /** The machines that can take an operation. Null stands for all. */
  machineSets: (string[] | null)[];
  terms: StepTerms[];
  resources: ResourceRow[];
  overheads: CostPart[];
  /** Only the costliest job counts. */
  isWorstOnly: boolean;
  /** Those of a replanning. */
  moment?: { now: number; frozenUntil: number };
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
  /** The pins that the orders have no cell for. */
  pins?: StepPin[];
  /** The result that the last replanning began with, as JSON. */
  yesterday?: string;
}

export interface StepPin {
  job: string;
  /** The number of steps that follow it, which stays as finished ones leave an export. The step's id goes before it. */
  stepsAfter: number;
  operationId?: string;
  machine: string;
  /** A date in a dated problem. */
  start: number | string;
}

/** A plan without what can be derived from it. */
export type SavedPlan = Pick<Plan, "problem" | "result" | "origin" | "curve" | "pins" | "yesterday">;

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

export function savedPlanOf({ problem, result, origin, curve, pins, yesterday }: SavedPlan): SavedPlan {
  return { problem, result, origin, curve, ...(pins?.length && { pins }), ...(yesterday && { yesterday }) };
}

/** After replanning, what is proved holds among the plans that keep the started and frozen work. */
export function proofOf(head: Pick<Result, "status" | "lowerBound" | "replan">): Pick<Result, "status" | "lowerBound"> {
  const { status, lowerBound } = head.replan ?? head;
  return { status, lowerBound };
}

/** The step that misses its date most, and else the last. A job that is left out has none. */
export function tellingBar(chart: Chart, job: number): number | undefined {
  const misses = chart.jobs.state[job] === LATE ? chart.bars.tardiness : chart.bars.earliness;
  const own = barsOfJob(chart, job);
  return own.length > 0 ? own.reduce((worst, bar) => (misses[bar] >= misses[worst] ? bar : worst)) : undefined;
}

export function barsOfJob({ jobs }: Chart, job: number): Int32Array {
  return jobs.bars.subarray(jobs.firstBar[job], jobs.firstBar[job + 1]);
}
