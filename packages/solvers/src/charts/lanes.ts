// A result arranged by machine, with what its rows do not say: setups, due dates and breaks.
import type { Result, ScheduleRow } from "../model/result.ts";
import { setupBefore } from "../model/setups.ts";
import { firstEndingAfter, joined, type Stretch } from "../model/stretches.ts";
import type { ValidProblem } from "../model/validate.ts";

const MOST_IDLE_LANES = 200;

export interface Lane {
  factory?: number;
  name: string;
  /** In order, and apart from each other. */
  breaks: Stretch[];
  bars: Bar[];
}

export interface Bar {
  row: ScheduleRow;
  lane: Lane;
  job: number;
  /** The working time of the setup before it. */
  setup: number;
  due?: Stretch;
}

/** By factory, then in the order of the machines. An idle machine has a lane too, unless there are very many. */
export function lanesOf(valid: ValidProblem, result: Result): Lane[] {
  const { machines, problem } = valid;
  const lanes = new Map<number, Lane>();
  const laneAt = (index: number): Lane => {
    const factory = (problem.factories ?? 1) > 1 ? Math.floor(index / machines.length) + 1 : undefined;
    const { id, breaks = [] } = machines[index % machines.length];
    const lane = lanes.get(index) ?? {
      factory,
      name: String(id),
      breaks: joined(breaks, { touching: true }),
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
    const { operations = [{ due: undefined }], due: jobDue = result.due } = problem.jobs[job];
    const step = row.operation ?? 0;
    const due = (step === operations.length - 1 ? jobDue : undefined) ?? operations[step].due;
    const setup = setupBefore(valid, machines[machine], lane.bars.at(-1)?.job, job).time;
    lane.bars.push({ row, lane, job, setup, due: typeof due === "number" ? [due, due] : due });
  }
  return Array.from(lanes.keys())
    .sort((first, second) => first - second)
    .map(laneAt);
}

/** The working stretches between two times; at least one. */
export function piecesOf({ breaks }: Lane, from: number, to: number): Stretch[] {
  const pieces: Stretch[] = [];
  let start = from;
  for (let k = firstEndingAfter(breaks, from); k < breaks.length && breaks[k][0] < to; k++) {
    if (breaks[k][0] > start) pieces.push([start, breaks[k][0]]);
    start = breaks[k][1];
  }
  if (start < to || pieces.length === 0) pieces.push([Math.min(start, to), to]);
  return pieces;
}

/** The latest start of the bar's setup, which takes working time. */
export function setupStart({ lane: { breaks }, row, setup }: Bar): number {
  let [time, left] = [row.start, setup];
  for (let k = firstEndingAfter(breaks, time) - 1; k >= 0 && time - breaks[k][1] < left; k--) {
    left -= time - breaks[k][1];
    time = breaks[k][0];
  }
  return time - left;
}
