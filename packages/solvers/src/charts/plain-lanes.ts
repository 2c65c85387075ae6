import type { DatedProblem } from "../model/dated/problem.ts";
import { reachOf } from "../model/dated/results.ts";
import type { Problem } from "../model/problem.ts";
import type { Result, ScheduleRow } from "../model/result.ts";
import type { Stretch } from "../model/stretches.ts";
import { validate } from "../model/validate.ts";
import { lanesOf, setupStart } from "./lanes.ts";

/** Times count as the result's do. */
export interface ChartLane {
  machine: string;
  factory?: number;
  /** In order, and apart from each other. */
  breaks: Stretch[];
  /** In order. `setup` is the working time of the changeover before the row, which begins at `setupStart`. */
  bars: { row: ScheduleRow; setup: number; setupStart: number; due?: Stretch }[];
}

/** What `ganttChart` draws, as plain data, for a caller who draws it another way. */
export function chartLanes(problem: Problem | DatedProblem, result: Result): ChartLane[] {
  return lanesOf(validate(problem, reachOf(result)), result).map(({ name, factory, breaks, bars }) => ({
    machine: name,
    factory,
    breaks,
    bars: bars.map((bar) => ({ row: bar.row, setup: bar.setup, setupStart: setupStart(bar), due: bar.due })),
  }));
}
