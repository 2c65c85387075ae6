// Weekly shifts and holidays, as stretches of working time.
import { InputError, show } from "../input-error.ts";
import { nearest } from "../nearest.ts";
import type { DatedProblem } from "./problem.ts";
import { DAY, MINUTE, parseDate, parseTimeOfDay, parseWeekdays, reading, TextFault, weekdayOf } from "./text.ts";
import type { Zone } from "./zone.ts";

export type Stretch = [from: number, to: number];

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
    this.holidays = holidays.map((entry, k) => reading(() => `the problem: holidays[${k}]`, entry, parseHoliday));
    const known = new Set(machineIds);
    const parsed = shifts.map((shift, k) => {
      const place = (field: string) => (): string => `the problem: shifts[${k}].${field}`;
      const machines = shift.machines?.map(String);
      const unknown = machines?.find((id) => !known.has(id));
      if (unknown !== undefined) {
        const remedy = `did you mean ${show(nearest(unknown, machineIds))}?`;
        throw new InputError(`${place("machines")()} has ${show(unknown)}, which is not in machines; ${remedy}`);
      }
      const from = reading(place("from"), shift.from, parseShiftTime);
      const to = reading(place("to"), shift.to, parseShiftTime);
      if (from === DAY) throw new InputError(`${place("from")()} is ${show(shift.from)}; write 00:00 and the next day`);
      const days = reading(place("days"), shift.days, (text) => [text].flat().flatMap(parseWeekdays));
      return { k, days, machines: machines && new Set(machines), hours: [from, to > from ? to : to + DAY] as Stretch };
    });
    parsed.sort((first, second) => first.hours[0] - second.hours[0]);
    const shared = new Map<string, Week>();
    this.weeks = machineIds.map((id) => {
      if (shifts.length === 0) return ROUND_THE_CLOCK;
      const own = parsed.filter(({ machines }) => machines?.has(id) ?? true);
      if (own.length === 0) {
        const remedy = 'add one, from "00:00" to "24:00" if it works round the clock';
        throw new InputError(`machine ${show(id)}: no entry of shifts is for it, so it would never work; ${remedy}`);
      }
      const week = ROUND_THE_CLOCK.map((_, day) =>
        own.filter(({ days }) => days.includes(day)).map(({ hours }) => hours),
      );
      const key = JSON.stringify(week);
      return shared.get(key) ?? (shared.set(key, week).get(key) as Week);
    });
  }

  holidayOf(midnight: number): Stretch | undefined {
    return this.holidays.find(([from, to]) => from <= midnight && midnight < to);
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
