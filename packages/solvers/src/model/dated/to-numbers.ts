import { machinesOf, type Problem } from "../problem.ts";
import type { Stretch } from "../stretches.ts";
import { Calendar } from "./calendar.ts";
import { layOut } from "./layout.ts";
import type { DatedProblem } from "./problem.ts";
import { DAY, HOUR, MINUTE, reading } from "./text.ts";
import { Timeline, type TimeUnit, UNIT_LENGTH } from "./timeline.ts";
import { NeedsSeconds, TimeReader } from "./times.ts";
import { keepToLongShifts } from "./unbroken.ts";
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
  /** The breaks are complete up to this time. */
  until: number;
  /** Costs times this are free of the fractions that weights per hour or day bring in. */
  costFactor: number;
}

export interface Compiled {
  problem: Problem;
  timeline: Timeline;
  dating: Dating;
}

/** The first and last instant that the breaks must cover, in milliseconds since 1970. */
export type Reach = (timeline: Timeline) => Stretch;

/** Compiles a problem of the right shape to minutes from its plan start, or to seconds if a time needs them. */
export function toNumbers(source: DatedProblem, reach?: Reach): Compiled {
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
  const inUnit = (unit: TimeUnit): Compiled => compiled(source, new Timeline(zone, origin, unit), reach);
  try {
    return inUnit("minute");
  } catch (error) {
    if (error instanceof NeedsSeconds) return inUnit("second");
    throw error;
  }
}

function compiled(source: DatedProblem, timeline: Timeline, reach?: Reach): Compiled {
  const reader = new TimeReader(source, timeline);
  const units = WEIGHT_SPANS[source.weightsPer ?? "hour"] / UNIT_LENGTH[timeline.unit];
  const deviationUnits = { count: 1, linear: units, squared: units * units }[source.penalty ?? "linear"];
  const problem = repriced(reader.problem(), {
    deviation: (weight) => weight / deviationUnits,
    linear: (weight) => weight / units,
    fixed: (cost) => cost,
  });
  const dating: Dating = { source, until: Infinity, costFactor: Math.max(units, deviationUnits) };
  if (source.shifts?.length || source.holidays?.length) {
    const machines = machinesOf(problem);
    const ids = machines.map(({ id }) => String(id));
    const calendar = new Calendar(source, ids, timeline.zone);
    keepToLongShifts(problem, machines, calendar, timeline);
    const [first, last] = reach?.(timeline).map((instant) => timeline.timeAt(instant)) ?? [0, 0];
    const step = problem.timeStep ?? 1;
    const from = problem.jobs.reduce(
      (time, { pin }) => Math.min(time, pin?.start ?? 0),
      Math.min(0, Math.floor(first / step) * step),
    );
    const layout = layOut(problem, machines, calendar, timeline, reader, [from, last]);
    problem.machines = layout.machines;
    Object.assign(dating, { calendar, ownBreaks: machines.map(({ breaks = [] }) => breaks), until: layout.until });
  }
  return { problem, timeline, dating };
}
