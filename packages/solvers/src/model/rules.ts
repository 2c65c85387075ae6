// A plant with rules, in primitives: steps with modes and arcs, stations, and resources. Methods see no more of a rule
// than this. Times are ticks and costs are scaled, as in the rest of an instance. It is plain data, and equal calendars
// and lists of needs are shared.
import type { SetupTables } from "./instance.ts";
import type { PlantRule } from "./rule-fields.ts";
import type { Stretch } from "./stretches.ts";

/** Amounts and sizes may be fractions. Their sum fits a capacity if it is no more than this above it. */
export const AMOUNT_MARGIN = 1e-7;

export interface Need {
  resource: number;
  amount: number;
}

/** One way to run a step. What its machine needs is included. */
export interface Mode {
  machine: number;
  duration: number;
  /** The work after which the next step of the job may follow: less than `duration` where they overlap. */
  handover: number;
  /** The step's own changeover time, which adds to the table's unless it follows its family without a remount. */
  setup: number;
  /** Its row and column in the machine's table. */
  setupClass: number;
  /** Positions in `calendars`: the machine's breaks, and the periods in which a crew is too small for the need. */
  workCalendar: number;
  setupCalendar: number;
  /** Held from the start of the changeover to the end of the work. */
  tools: Need[];
  /** Taken only while the work, or the changeover, runs. */
  crews: Need[];
  setters: Need[];
}

/**
 * What a step waits for: the step before it in its job, or the last step of another job. With `end` for the end of
 * `from`, the step starts by `end + maxWait`, ends no sooner than `end + minWait`, and its job pays `waitWeight` for each
 * tick by which it starts after `end + minWait`. It starts no sooner than `minWait` after the handover of `from`.
 */
export interface Arc {
  from: number;
  minWait: number;
  /** Infinity for none. */
  maxWait: number;
  waitWeight: number;
}

/** Where the old plan has a step, in replanning. It is one of the step's machines, but the step may not fit there. */
export interface Home {
  machine: number;
  start: number;
  /** By today's duration. A batch may end later. */
  end: number;
  /** NaN where that was open. */
  setupStart: number;
  remount: boolean;
  /** Its place in the order in which the old plan is put down. */
  rank: number;
}

/** An operation. Steps have the positions of the instance's operations. */
export interface Step {
  job: number;
  /** The same number for the same name anywhere in the plant; -1 for none: such steps may share a batch, but no changeover or tool. */
  family: number;
  /** The earliest start, by its own release, its job's and its pin. */
  release: number;
  /** NaN for none. */
  pinStart: number;
  pausable: boolean;
  size: number;
  /** Only those that its pin allows, so there may be none. */
  modes: Mode[];
  arcs: Arc[];
  home?: Home;
}

/** `forbidden` is row-major like the matrices, and empty if nothing is. */
export interface ChangeoverTable extends SetupTables {
  forbidden: Uint8Array;
}

/** How a machine takes its work. Its breaks are in the calendars of the modes. */
export interface Station {
  kind: "sequence" | "batches" | "unlimited";
  availableFrom: number;
  /** For "batches". */
  batchCapacity: number;
  /** For each tick of work; once for a batch. */
  costRate: number;
  /** A position in `changeovers`. */
  table: number;
  /** What the machine is set for at first: a family, and its row in the table. -1 for none. */
  initialFamily: number;
  initialClass: number;
  /** In replanning: the tools that are still mounted on it for that family. */
  mounted?: Need[];
}

export interface ResourceData {
  isTool: boolean;
  capacity: number;
  /** When there may be less: sorted, disjoint, and cut off at time 0. */
  periods: [from: number, to: number, capacity: number][];
}

export interface Rules {
  stated: PlantRule[];
  steps: Step[];
  /** By job: it is complete this long after the end of its last step. */
  tails: Float64Array;
  /** By machine. */
  stations: Station[];
  changeovers: ChangeoverTable[];
  resources: ResourceData[];
  /** The breaks of each calendar: sorted, disjoint, and cut off at time 0 unless the past is asked for. */
  calendars: Stretch[][];
  /** For each tick of the latest completion. */
  makespanWeight: number;
  /** Only in replanning, by job: what it pays on top if a step of it that has a home is elsewhere, or rejected. */
  movePrices?: Float64Array;
}

export interface Changeover {
  time: number;
  cost: number;
  isForbidden: boolean;
}

/** A step in one of its modes. */
export interface Run {
  step: Step;
  mode: Mode;
}

/** Before `next`, on its machine. `previous` is undefined for the machine's first. */
export function changeoverBetween(rules: Rules, previous: Run | undefined, next: Run, remount = false): Changeover {
  const station = rules.stations[next.mode.machine];
  const table = rules.changeovers[station.table];
  const row = previous?.mode.setupClass ?? station.initialClass;
  const entry = Math.max(0, row) * table.classCount + next.mode.setupClass;
  const family = previous?.step.family ?? station.initialFamily;
  const own = family >= 0 && family === next.step.family && !remount ? 0 : next.mode.setup;
  return {
    time: ((row < 0 ? table.initialTimes : table.times)[entry] ?? 0) + own,
    cost: (row < 0 ? table.initialCosts : table.costs)[entry] ?? 0,
    isForbidden: row >= 0 && table.forbidden[entry] === 1,
  };
}

/** What the step's job pays for waiting on the arc. */
export function waitCost({ minWait, waitWeight }: Arc, fromEnd: number, start: number): number {
  return waitWeight * Math.max(0, start - fromEnd - minWait);
}

/** The part of a load that a step takes up. The parts of one batch add up to at most 1. */
export function shareOfLoad({ stations }: Rules, { size }: Step, { machine }: Mode): number {
  const { kind, batchCapacity } = stations[machine];
  return kind === "batches" ? size / (batchCapacity + AMOUNT_MARGIN) : 1;
}
