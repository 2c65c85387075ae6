import type { History, IsGone } from "../history/history.ts";
import { workLeftOf } from "../history/work-left.ts";
import { InputError, show } from "../input-error.ts";
import { idOf, machinesOf, type Problem } from "../problem.ts";
import type { Stretch } from "../stretches.ts";
import { Calendar } from "./calendar.ts";
import { peakOf } from "./common-hours.ts";
import { fitToHours } from "./fitting.ts";
import { layOut } from "./layout.ts";
import type { LimitedJob } from "./limited.ts";
import { Places } from "./places.ts";
import type { DatedProblem } from "./problem.ts";
import { hasShifts } from "./rosters.ts";
import { DAY, HOUR, MINUTE, reading } from "./text.ts";
import { Timeline, type TimeUnit, UNIT_LENGTH } from "./timeline.ts";
import { NeedsSeconds, TimeReader } from "./times.ts";
import { repriced } from "./weights.ts";
import { Zone } from "./zone.ts";

const WEIGHT_SPANS = { minute: MINUTE, hour: HOUR, day: DAY };

/** What a problem keeps of the dated one that it was compiled from. */
export interface Dating {
  source: DatedProblem;
  /** Only with shifts or holidays. */
  calendar?: Calendar;
  /** With a calendar: by machine, the breaks that do not come from it. */
  ownBreaks?: Stretch[][];
  /** With a calendar: by id, the jobs whose hours run out. */
  limited?: Map<string, LimitedJob>;
  /** What ends later runs in hours that do not exist. Infinity if all hours repeat weekly. */
  never: number;
  /** The breaks are complete up to this time. */
  until: number;
  /** Costs times this are free of the fractions that weights per hour or day bring in. */
  costFactor: number;
}

export interface Compiled {
  problem: Problem;
  timeline: Timeline;
  dating: Dating;
  /** Both only with a past. `whole` is the problem before that was taken out, and has no breaks yet. */
  history?: History;
  whole?: Problem;
}

/** The first and last instant that the breaks must cover, in milliseconds since 1970. */
export type Reach = (timeline: Timeline) => Stretch;

/** Compiles a problem of the right shape to minutes from its plan start, or to seconds if a time needs them. */
export function toNumbers(source: DatedProblem, reach?: Reach, isGone?: IsGone): Compiled {
  const zone = reading(
    () => "the problem: timeZone",
    source.timeZone,
    (name) => new Zone(name),
  );
  const origin = reading(
    () => "the problem: planStart",
    source.planStart,
    (text) => zone.read(text, "beginning"),
  );
  const inUnit = (unit: TimeUnit): Compiled => compiled(source, new Timeline(zone, origin, unit), reach, isGone);
  try {
    return inUnit("minute");
  } catch (error) {
    if (error instanceof NeedsSeconds) return inUnit("second");
    throw error;
  }
}

function compiled(source: DatedProblem, timeline: Timeline, reach?: Reach, isGone?: IsGone): Compiled {
  const reader = new TimeReader(source, timeline);
  const units = WEIGHT_SPANS[source.weightsPer ?? "hour"] / UNIT_LENGTH[timeline.unit];
  const deviationUnits = { count: 1, linear: units, squared: units * units }[source.penalty ?? "linear"];
  const whole = repriced(reader.problem(), {
    deviation: (weight) => weight / deviationUnits,
    linear: (weight) => weight / units,
    fixed: (cost) => cost,
  });
  const { problem = whole, history } = workLeftOf(whole, isGone) ?? {};
  const dating: Dating = { source, until: Infinity, never: Infinity, costFactor: Math.max(units, deviationUnits) };
  if (hasShifts(source) || source.holidays?.length) {
    let [first, last] = reach?.(timeline).map((instant) => timeline.timeAt(instant)) ?? [0, 0];
    for (const steps of history?.progress.values() ?? [])
      for (const own of steps) first = Math.min(first, own?.start ?? 0);
    Object.assign(dating, applyCalendar(source, problem, timeline, reader, [first, last]));
  }
  return { problem, timeline, dating, ...(history && { history, whole }) };
}

/** Gives the problem its breaks and periods, and deadlines where hours run out. Changes it in place. */
function applyCalendar(
  source: DatedProblem,
  problem: Problem,
  timeline: Timeline,
  reader: TimeReader,
  [first, last]: Stretch,
): Pick<Dating, "calendar" | "ownBreaks" | "until" | "never" | "limited"> {
  const machines = machinesOf(problem);
  const ids = machines.map(({ id }) => String(id));
  const calendar = new Calendar(source, ids, timeline.zone);
  settleCapacities(problem, calendar);
  const step = problem.timeStep ?? 1;
  let [from, to] = [Math.min(0, Math.floor(first / step) * step), last];
  for (const { pin } of problem.jobs) from = Math.min(from, pin?.start ?? 0);
  const places = new Places(problem, machines, calendar, timeline.instantOf(from));
  const closed = fitToHours(problem, places, timeline);
  for (const { closings } of closed.values())
    for (const { time } of closings) if (time < Infinity) to = Math.max(to, time);
  const { until, never, ...laidOut } = layOut(problem, places, timeline, reader, [from, to]);
  problem.machines = laidOut.machines;
  if (laidOut.resources) problem.resources = laidOut.resources;

  const limited = new Map<string, LimitedJob>();
  for (const [index, { closings, latest }] of closed) {
    const job = problem.jobs[index];
    const imposedDeadline = Math.min(Math.floor(latest / step) * step, never);
    limited.set(idOf(job, index), { closings, imposedDeadline, ownDeadline: job.deadline });
    if (imposedDeadline < (job.deadline ?? Infinity)) job.deadline = imposedDeadline;
  }
  return { calendar, ownBreaks: machines.map(({ breaks = [] }) => breaks), until, never, limited };
}

function settleCapacities({ resources = [] }: Problem, calendar: Calendar): void {
  resources.forEach((resource, index) => {
    const roster = calendar.resources[index];
    const peak = roster ? peakOf(roster, calendar) : 0;
    if (peak > 0) resource.capacity ??= peak;
    if (peak <= (resource.capacity ?? 1)) return;
    const remedy = "shifts that overlap add up, so give each its own capacity, or leave this one out";
    throw new InputError(
      `resource ${show(resource.id)}: capacity is ${resource.capacity}, but its shifts give ${peak} at once; ${remedy}`,
    );
  });
}
