// Weekly shifts and holidays, as stretches of working time.
import { InputError, show } from "../input-error.ts";
import { nearest } from "../nearest.ts";
import { firstEndingAfter, joined, type Stretch } from "../stretches.ts";
import type { DatedProblem, Shift } from "./problem.ts";
import { DAY, MINUTE, parseDate, parseTimeOfDay, parseWeekdays, reading, TextFault, weekdayOf } from "./text.ts";
import type { Zone } from "./zone.ts";

/** For each weekday, the shifts that begin on it, in milliseconds of the clock from its midnight, by beginning. */
export type Week = Stretch[][];

const ROUND_THE_CLOCK: Week = Array.from({ length: 7 }, () => [[0, DAY]]);

export class Calendar {
  /** By machine. Machines with the same shifts share one. */
  readonly weeks: Week[];
  /** From the first midnight to the last, on the clock. */
  private readonly holidays: Stretch[];

  constructor(
    { shifts = [], holidays = [] }: DatedProblem,
    machineIds: string[],
    private readonly zone: Zone,
  ) {
    this.holidays = joined(
      holidays.map((entry, k) => reading(() => `the problem: holidays[${k}]`, entry, parseHoliday)),
    );
    this.weeks = shifts.length > 0 ? weeksOf(shifts, machineIds) : machineIds.map(() => ROUND_THE_CLOCK);
  }

  holidayOf(midnight: number): Stretch | undefined {
    const next = this.holidays[firstEndingAfter(this.holidays, midnight)];
    return next?.[0] <= midnight ? next : undefined;
  }

  /** The shifts as instants, by beginning and without end, from those that could cover `instant`. They may overlap. */
  *shiftsFrom(week: Week, instant: number): Generator<Stretch> {
    const { zone } = this;
    for (let midnight = (Math.floor(zone.wallAt(instant) / DAY) - 1) * DAY; ; midnight += DAY) {
      const holiday = this.holidayOf(midnight);
      if (holiday) {
        midnight = holiday[1] - DAY;
        continue;
      }
      for (const [from, to] of week[weekdayOf(midnight)]) {
        const shift: Stretch = [zone.reaching(midnight + from), zone.reaching(midnight + to)];
        if (shift[0] < shift[1]) yield shift;
      }
    }
  }
}

function weeksOf(shifts: Shift[], machineIds: string[]): Week[] {
  const known = new Set(machineIds);
  const ofShift = shifts.map((shift, k) => weekOf(shift, `the problem: shifts[${k}]`, known));
  const ownShifts = new Map<string, number[]>();
  shifts.forEach(({ machines = [] }, k) => {
    for (const id of machines.map(String)) if (!ownShifts.get(id)?.push(k)) ownShifts.set(id, [k]);
  });
  const together = (weeks: Week[]): Week => ROUND_THE_CLOCK.map((_, day) => joined(weeks.flatMap((week) => week[day])));
  const common = together(ofShift.filter((_, k) => !shifts[k].machines));
  const [byShifts, byHours] = [new Map<string, Week>(), new Map<string, Week>()];
  return machineIds.map((id) => {
    const own = ownShifts.get(id) ?? [];
    const earlier = byShifts.get(own.join());
    if (earlier) return earlier;
    const week = together([common, ...own.map((k) => ofShift[k])]);
    if (week.every((day) => day.length === 0)) {
      const remedy = 'add one, from "00:00" to "24:00" if it works round the clock';
      throw new InputError(`machine ${show(id)}: no entry of shifts is for it, so it would never work; ${remedy}`);
    }
    const key = JSON.stringify(week);
    const shared = byHours.get(key) ?? week;
    byHours.set(key, shared);
    byShifts.set(own.join(), shared);
    return shared;
  });
}

function weekOf(shift: Shift, subject: string, machineIds: Set<string>): Week {
  const unknown = shift.machines?.map(String).find((id) => !machineIds.has(id));
  if (unknown !== undefined) {
    const remedy = `did you mean ${show(nearest(unknown, [...machineIds]))}?`;
    throw new InputError(`${subject}.machines has ${show(unknown)}, which is not in machines; ${remedy}`);
  }
  const from = reading(() => `${subject}.from`, shift.from, parseShiftTime);
  const to = reading(() => `${subject}.to`, shift.to, parseShiftTime);
  if (from === DAY) throw new InputError(`${subject}.from is ${show(shift.from)}; write 00:00 and the next day`);
  const parseDays = (text: Shift["days"]): number[] => [text].flat().flatMap(parseWeekdays);
  const days = reading(() => `${subject}.days`, shift.days, parseDays);
  return ROUND_THE_CLOCK.map((_, day) => (days.includes(day) ? [[from, to > from ? to : to + DAY]] : []));
}

/** The longest time that a week's shifts follow one another without a gap, by the clock. */
export function longestStretch(week: Week): number {
  let [longest, began, covered] = [0, 0, -1];
  for (let day = 0; day < 15; day++) {
    for (const [from, to] of week[day % 7]) {
      if (day * DAY + from > covered) began = day * DAY + from;
      covered = Math.max(covered, day * DAY + to);
      longest = Math.max(longest, covered - began);
    }
  }
  return longest > 7 * DAY ? Infinity : longest;
}

function parseShiftTime(text: string): number {
  const time = parseTimeOfDay(text);
  if (time % MINUTE === 0) return time;
  throw new TextFault('but shifts begin and end on whole minutes; the end of the day is "24:00"');
}

function parseHoliday(entry: string | [string, string]): Stretch {
  const [first, last = first] = [entry].flat().map(parseDate);
  if (first.hasTime || last.hasTime) {
    throw new TextFault("but a holiday is a whole day; leave the time out, or put it into the breaks of a machine");
  }
  if (last.wall < first.wall) throw new TextFault("which ends before it starts; write it as [first, last]");
  return [first.wall, last.wall + DAY];
}
