// A result arranged by machine, with what its rows do not say: setups, due dates and breaks.
import type { Operation } from "../model/problem.ts";
import type { Result, ScheduleRow } from "../model/result.ts";
import { setupBefore } from "../model/setups.ts";
import { firstEndingAfter, joined, type Stretch } from "../model/stretches.ts";
import type { ValidProblem } from "../model/validate.ts";
import { addRuleTerms, type RuleTerms } from "./rule-terms.ts";

const MOST_IDLE_LANES = 200;

export interface Lane {
  factory?: number;
  name: string;
  /** In order, and apart from each other. */
  breaks: Stretch[];
  /** Its bars may run at the same time. */
  isShared: boolean;
  bars: Bar[];
}

export interface Bar {
  row: ScheduleRow;
  lane: Lane;
  job: number;
  /** The working time of the setup before it. */
  setup: number;
  due?: Stretch;
  /** It is the last of its job. */
  isLast: boolean;
  /** `due` is the job's, which speaks of its completion, and not the operation's own. */
  isJobDue: boolean;
  operationId?: string;
  /** Only in a problem with plant rules. */
  terms?: RuleTerms;
}

/** By factory, then in the order of the machines. An idle machine has a lane too, unless there are very many. */
export function lanesOf(valid: ValidProblem, result: Pick<Result, "schedule" | "due">): Lane[] {
  const { machines, problem } = valid;
  const hasRules = valid.rules.length > 0;
  const lanes = new Map<number, Lane>();
  const laneAt = (index: number): Lane => {
    const factory = (problem.factories ?? 1) > 1 ? Math.floor(index / machines.length) + 1 : undefined;
    const { id, breaks = [], unlimited = false, batchCapacity } = machines[index % machines.length];
    const lane = lanes.get(index) ?? {
      factory,
      name: String(id),
      breaks: joined(breaks, { touching: true }),
      isShared: unlimited || batchCapacity !== undefined,
      bars: [],
    };
    lanes.set(index, lane);
    return lane;
  };
  const laneCount = machines.length * (problem.factories ?? 1);
  for (let index = 0; index < laneCount && laneCount <= MOST_IDLE_LANES; index++) laneAt(index);
  const jobOf = (row: ScheduleRow): number => valid.jobIndex.get(row.job) as number;
  for (const row of result.schedule.toSorted((a, b) => a.start - b.start || a.end - b.end || jobOf(a) - jobOf(b))) {
    const machine = valid.machineIndex.get(row.machine) as number;
    const lane = laneAt(((row.factory ?? 1) - 1) * machines.length + machine);
    const job = jobOf(row);
    const { operations = [{} as Operation], due: jobDue = result.due } = problem.jobs[job];
    const step = row.operation ?? 0;
    const isLast = step === operations.length - 1;
    const isJobDue = isLast && jobDue !== undefined;
    const due = isJobDue ? jobDue : operations[step].due;
    const setup = hasRules ? 0 : setupBefore(valid, machines[machine], lane.bars.at(-1)?.job, job).time;
    const operationId = operations[step].id?.toString();
    lane.bars.push({
      row,
      lane,
      job,
      setup,
      due: typeof due === "number" ? [due, due] : due,
      isLast,
      isJobDue,
      operationId,
    });
  }
  const ordered = Array.from(lanes.keys())
    .sort((first, second) => first - second)
    .map(laneAt);
  if (hasRules) addRuleTerms(valid, ordered);
  return ordered;
}

export function labelOf({ row, operationId }: Bar): string {
  return operationId === undefined ? row.job : `${row.job}/${operationId}`;
}

/** The time that is held against the bar's due date. */
export function doneAt({ row, terms, isJobDue }: Bar): number {
  return isJobDue && terms ? terms.restsUntil : row.end;
}

/** The working stretches between two times; at least one. */
export function piecesOf(breaks: Stretch[], from: number, to: number): Stretch[] {
  const pieces: Stretch[] = [];
  let start = from;
  for (let k = firstEndingAfter(breaks, from); k < breaks.length && breaks[k][0] < to; k++) {
    if (breaks[k][0] > start) pieces.push([start, breaks[k][0]]);
    start = breaks[k][1];
  }
  if (start < to || pieces.length === 0) pieces.push([Math.min(start, to), to]);
  return pieces;
}

/** Where the result has it, else the latest start of the bar's setup, which takes working time. */
export function setupStart({ lane, row, setup, terms }: Bar): number {
  if (terms?.setupStart !== undefined) return terms.setupStart;
  const breaks = terms?.setupBreaks ?? lane.breaks;
  let [time, left] = [row.start, setup];
  for (let k = firstEndingAfter(breaks, time) - 1; k >= 0 && time - breaks[k][1] < left; k--) {
    left -= time - breaks[k][1];
    time = breaks[k][0];
  }
  return time - left;
}

/** With its pauses. A setup that is held to a start may end before the work begins. */
export function setupStretch(bar: Bar): Stretch {
  const { row, setup, terms } = bar;
  if (terms?.setupStart === undefined) return [setupStart(bar), row.start];
  const margin = 1e-9 * setup;
  let left = setup;
  for (const [from, to] of piecesOf(terms.setupBreaks, terms.setupStart, row.start)) {
    if (left <= to - from + margin) return [terms.setupStart, Math.min(to, from + left)];
    left -= to - from;
  }
  return [terms.setupStart, row.start];
}
