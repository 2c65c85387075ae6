import type { DatedProblem } from "../model/dated/problem.ts";
import type { Problem } from "../model/problem.ts";
import type { Result, ScheduleRow } from "../model/result.ts";
import type { Stretch } from "../model/stretches.ts";
import { validateFor } from "../model/validate.ts";
import { type Bar, doneAt, type Lane, lanesOf, setupStart, setupStretch } from "./lanes.ts";
import type { Use } from "./rule-terms.ts";

/** What a bar has only in a problem with plant rules. */
interface RuleFields {
  /** The changeover may end before the work starts. */
  setupEnd: number;
  /** The time that is held against `due`: the end, or for a job's due date its completion. */
  doneAt: number;
  /** The end of its shortest wait. */
  restsUntil: number;
  /** From 1 on each batch machine. The first member has the changeover. */
  batch?: number;
  tools: Use[];
  crews: Use[];
  /** The crews of its changeover. */
  setters: Use[];
}

/** Times count as the result's do. */
export interface ChartLane {
  machine: string;
  factory?: number;
  /** In order, and apart from each other. */
  breaks: Stretch[];
  /** In order. `setup` is the working time of the changeover before the row, which begins at `setupStart`. */
  bars: ({ row: ScheduleRow; setup: number; setupStart: number; due?: Stretch } & Partial<RuleFields>)[];
}

/** What `ganttChart` draws, as plain data, for a caller who draws it another way. */
export function chartLanes(problem: Problem | DatedProblem, result: Result): ChartLane[] {
  return plainLanes(lanesOf(validateFor(problem, result), result));
}

export function plainLanes(lanes: Lane[]): ChartLane[] {
  return lanes.map(({ name, factory, breaks, bars }) => ({
    machine: name,
    factory,
    breaks,
    bars: bars.map((bar) => ({
      row: bar.row,
      setup: bar.setup,
      setupStart: setupStart(bar),
      due: bar.due,
      ...ruleFields(bar),
    })),
  }));
}

function ruleFields(bar: Bar): RuleFields | undefined {
  if (!bar.terms) return undefined;
  const { restsUntil, batch, tools, crews, setters } = bar.terms;
  return {
    setupEnd: setupStretch(bar)[1],
    doneAt: doneAt(bar),
    restsUntil,
    batch: batch?.number,
    tools,
    crews,
    setters,
  };
}
