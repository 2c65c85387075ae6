// A result arranged by machine, with what its rows do not say: setups, due dates and breaks.
import type { Result, ScheduleRow } from "../model/result.ts";
import { setupBefore } from "../model/setups.ts";
import type { ValidProblem } from "../model/validate.ts";

const MOST_IDLE_LANES = 200;

export type Stretch = [from: number, to: number];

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

/** A lane as plain data, for a caller who draws it. Times count as the result's do. */
export interface ChartLane {
  machine: string;
  factory?: number;
  /** In order, and apart from each other. */
  breaks: Stretch[];
  /** In order. `setup` is the working time of the changeover before the row, which begins at `setupStart`. */
  bars: { row: ScheduleRow; setup: number; setupStart: number; due?: Stretch }[];
}

export function plainLane({ name, factory, breaks, bars }: Lane): ChartLane {
  const plain = bars.map((bar) => ({ row: bar.row, setup: bar.setup, setupStart: setupStart(bar), due: bar.due }));
  return { machine: name, factory, breaks, bars: plain };
}

/** By factory, then in the order of the machines. An idle machine has a lane too, unless there are very many. */
export function lanesOf(valid: ValidProblem, result: Result): Lane[] {
  const { machines, problem } = valid;
  const lanes = new Map<number, Lane>();
  const laneAt = (index: number): Lane => {
    const factory = (problem.factories ?? 1) > 1 ? Math.floor(index / machines.length) + 1 : undefined;
    const { id, breaks = [] } = machines[index % machines.length];
    const lane = lanes.get(index) ?? { factory, name: String(id), breaks: joined(breaks), bars: [] };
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

function joined(breaks: Stretch[]): Stretch[] {
  const apart: Stretch[] = [];
  for (const [from, to] of breaks.toSorted((first, second) => first[0] - second[0])) {
    const last = apart.at(-1);
    if (last && from <= last[1]) last[1] = Math.max(last[1], to);
    else apart.push([from, to]);
  }
  return apart;
}

/** The position of the first break that ends after `time`. */
function breakAfter(breaks: Stretch[], time: number): number {
  let [low, high] = [0, breaks.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (breaks[middle][1] <= time) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The working stretches between two times; at least one. */
export function piecesOf({ breaks }: Lane, from: number, to: number): Stretch[] {
  const pieces: Stretch[] = [];
  let start = from;
  for (let k = breakAfter(breaks, from); k < breaks.length && breaks[k][0] < to; k++) {
    if (breaks[k][0] > start) pieces.push([start, breaks[k][0]]);
    start = breaks[k][1];
  }
  if (start < to || pieces.length === 0) pieces.push([Math.min(start, to), to]);
  return pieces;
}

/** The latest start of the bar's setup, which takes working time. */
export function setupStart({ lane: { breaks }, row, setup }: Bar): number {
  let [time, left] = [row.start, setup];
  for (let k = breakAfter(breaks, time) - 1; k >= 0 && time - breaks[k][1] < left; k--) {
    left -= time - breaks[k][1];
    time = breaks[k][0];
  }
  return time - left;
}
