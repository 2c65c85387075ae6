// Lays an endless calendar out as a finite list of breaks.
//
// After its last break a machine counts as always open. The breaks reach past every date that makes a job wait, and
// from there on no cost falls, so cutting them off only relaxes the problem: bounds and proofs of infeasibility hold.
// A schedule holds if it ends by `until`. The estimate leaves room to spare, and `solve` asks for more if it must.
import { InputError, show } from "../input-error.ts";
import { type DueTerms, idOf, type Machine, type Operation, operationsOf, type Problem } from "../problem.ts";
import type { Stretch } from "../stretches.ts";
import type { Calendar, Week } from "./calendar.ts";
import { DAY, TextFault } from "./text.ts";
import { type Timeline, UNIT_LENGTH } from "./timeline.ts";
import type { TimeReader } from "./times.ts";

const MOST_YEARS = 30;
/** The gaps between shifts, over all machines. */
const MOST_GAPS = 2_000_000;
/** Shifts that touch leave no gap, but take time to lay out as well. */
const MOST_SHIFTS = 10_000_000;
/** Working time is laid out for this many times a machine's share of the work. */
const ROOM = 1.5;

export interface Layout {
  machines: Machine[];
  /** The breaks are complete up to this time. */
  until: number;
}

/** `reach` holds times that the breaks must cover, with room for all the work after them. */
export function layOut(
  problem: Problem,
  machines: Machine[],
  calendar: Calendar,
  timeline: Timeline,
  reader: TimeReader,
  reach: Stretch,
): Layout {
  const limit = timeline.origin + MOST_YEARS * 366 * DAY;
  const beyond = `more than ${MOST_YEARS} years from planStart, further than shifts and holidays are laid out`;
  const [waitsUntil, subject] = lastWait(problem, machines);
  const settled = timeline.instantOf(Math.max(waitsUntil, reach[1]));
  if (timeline.instantOf(waitsUntil) > limit) {
    throw new InputError(`${subject} has the date ${timeline.showTime(waitsUntil)}, ${beyond}; correct or remove it`);
  }
  const loads = new Map<Week, number>();
  loadsOf(problem, machines).forEach((load, machine) => {
    loads.set(calendar.weeks[machine], Math.max(load, loads.get(calendar.weeks[machine]) ?? 0));
  });
  let [end, shiftCount, gapCount] = [settled, 0, 0];
  const requireFew = (): void => {
    if (shiftCount <= MOST_SHIFTS && gapCount <= MOST_GAPS) return;
    const until = timeline.zone.show(end);
    throw new InputError(`the shifts of ${machines.length} machines until ${until} are too many; split the problem`);
  };
  const shiftsFrom = function* (week: Week, instant: number): Generator<Stretch> {
    for (const shift of calendar.shiftsFrom(week, instant)) {
      shiftCount++;
      requireFew();
      yield shift;
    }
  };
  for (const [week, load] of loads) {
    let [left, time] = [load * UNIT_LENGTH[timeline.unit], settled];
    for (const [from, to] of shiftsFrom(week, settled)) {
      left -= Math.max(0, to - Math.max(from, time));
      time = Math.max(time, to);
      if (left < 0 || time > limit) break;
    }
    end = Math.max(end, time);
    if (end > limit) break;
  }
  const begin = timeline.instantOf(reach[0]);
  if (end > limit || timeline.origin - begin > limit - timeline.origin) {
    throw new InputError(`the work reaches ${beyond}; check the durations, the shifts and the dates of the plan`);
  }

  const count = (instant: number): number => {
    try {
      return reader.count(instant - timeline.origin, " from planStart");
    } catch (error) {
      if (!(error instanceof TextFault)) throw error;
      const when = show(timeline.zone.show(instant));
      throw new InputError(`the problem: an end of a shift or holiday is ${when}, ${error.message}`);
    }
  };
  const breaks = new Map<Week, Stretch[]>();
  for (const week of calendar.weeks) {
    const gaps =
      breaks.get(week) ??
      gapsOf(shiftsFrom(week, begin), begin, end, MOST_GAPS - gapCount).map(
        ([from, to]): Stretch => [from === begin ? reach[0] : count(from), count(to)],
      );
    breaks.set(week, gaps);
    gapCount += gaps.length;
    requireFew();
  }
  return {
    machines: machines.map((machine, index) => {
      const all = [...(breaks.get(calendar.weeks[index]) as Stretch[]), ...(machine.breaks ?? [])];
      return all.length > 0 ? { ...machine, breaks: all.sort((first, second) => first[0] - second[0]) } : machine;
    }),
    until: timeline.timeAt(end),
  };
}

/** The gaps between shifts from `begin` on, as far as they begin by `end`, and at most one more than `most`. */
function gapsOf(shifts: Iterable<Stretch>, begin: number, end: number, most: number): Stretch[] {
  const gaps: Stretch[] = [];
  let covered = begin;
  for (const [from, to] of shifts) {
    if (covered > end || gaps.length > most) break;
    if (from > covered) gaps.push([covered, from]);
    covered = Math.max(covered, to);
  }
  return gaps;
}

/** The last time for which something must wait or gains by waiting, and whose it is. */
function lastWait({ jobs }: Problem, machines: Machine[]): [number, string] {
  let last: [number, string] = [0, "the plan"];
  const earlyUntil = ({ due, earlyWeight }: DueTerms): number => (earlyWeight ? [due ?? 0].flat()[0] : 0);
  jobs.forEach((job, index) => {
    const [before, final] = job.costCurve?.slice(-2) ?? [];
    // A curve that falls for ever keeps its job waiting until something else holds it.
    const held = final && final[1] < before[1] ? (job.deadline ?? [job.due ?? 0].flat().at(-1)) : 0;
    let time = Math.max(job.release ?? 0, job.pin?.start ?? 0, earlyUntil(job), final?.[0] ?? 0, held ?? 0);
    for (const step of job.operations ?? []) time = Math.max(time, earlyUntil(step));
    if (time > last[0]) last = [time, `job ${show(idOf(job, index))}`];
  });
  for (const { id, availableFrom = 0 } of machines) {
    if (availableFrom > last[0]) last = [availableFrom, `machine ${show(id)}`];
  }
  return last;
}

/** The machines that can do an operation, each with its duration; null for any machine. The operation is not validated yet. */
function optionsOf({ machine, duration = {} }: Operation): [string | null, number][] {
  if (typeof duration === "number") return [[machine === undefined ? null : String(machine), duration]];
  return machine === undefined ? Object.entries(duration) : [[String(machine), duration[machine] ?? 0]];
}

/** For each machine, generous working time: its share of the work and changeovers, and the longest job on top. */
function loadsOf({ jobs, setups, factories = 1 }: Problem, machines: Machine[]): number[] {
  const rows = setups?.times ?? [];
  const total = rows.reduce((sum, row) => row.reduce((own, time) => own + time, sum), 0);
  const setup = total / Math.max(1, rows.length ** 2);
  const shares = new Map<string | null, number>();
  let longest = 0;
  for (const job of jobs) {
    let length = 0;
    for (const step of operationsOf(job)) {
      const options = optionsOf(step);
      for (const [id, duration] of options) shares.set(id, (shares.get(id) ?? 0) + (duration + setup) / options.length);
      length += options.reduce((most, [, duration]) => Math.max(most, duration), 0) + setup;
    }
    longest = Math.max(longest, length);
  }
  const common = (shares.get(null) ?? 0) / machines.length;
  return machines.map(({ id }) => (ROOM * (common + (shares.get(String(id)) ?? 0))) / factories + longest);
}
