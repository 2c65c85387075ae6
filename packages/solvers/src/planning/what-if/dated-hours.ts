// Further shifts and breakdowns in a dated problem. Times here are readings of the plant's clock, in milliseconds.
import { piecesOf } from "../../charts/lanes.ts";
import { Calendar } from "../../model/dated/calendar.ts";
import { levelsOf, peakOf, WEEK } from "../../model/dated/common-hours.ts";
import type { DatedProblem, DatedResource, ResourceShift, Shift, ShiftHours } from "../../model/dated/problem.ts";
import { machineRosters, type Roster, type Turn } from "../../model/dated/rosters.ts";
import { DAY, isoWall, MINUTE, reading, showWall } from "../../model/dated/text.ts";
import { Zone } from "../../model/dated/zone.ts";
import { InputError, show } from "../../model/input-error.ts";
import type { Id } from "../../model/problem.ts";
import { joined, type Stretch } from "../../model/stretches.ts";
import { hasId, listedMachines } from "./plant.ts";
import type { Breakdown, FurtherShift } from "./variant.ts";

/** Instants: the first of the present plan, the time before which nothing can change, and the last of the plan. */
export interface Outlook {
  first: number;
  now: number;
  last: number;
}

const ROUND_THE_CLOCK: Shift = { days: "Mon-Sun", from: "00:00", to: "24:00" };
/** The dated shifts of a resource with a breakdown reach this far beyond twice the time to the end of the plan. */
const SPARE = 8 * WEEK;
const FURTHEST = 10 * 366 * DAY;

const midnightBefore = (wall: number): number => Math.floor(wall / DAY) * DAY;
const stretchesOf = (turns: Turn[]): Stretch[] =>
  joined(
    turns.map(([from, to]) => [from, to]),
    { touching: true },
  );

/** In UTC a reading of the clock is its own instant. */
function clockCalendar(problem: DatedProblem): Calendar {
  return new Calendar(
    problem,
    listedMachines(problem).map(({ id }) => String(id)),
    new Zone(),
  );
}

/** The stretch as shifts, cut at each midnight. */
function shiftsOver([from, to]: Stretch, isWeekly: boolean): ShiftHours[] {
  const shifts: ShiftHours[] = [];
  for (let day = midnightBefore(from); day < to; day += DAY) {
    const clock = (wall: number): string => (wall === day + DAY ? "24:00" : showWall(wall).slice(-5));
    const when = isWeekly ? { days: showWall(day).slice(0, 3) } : { date: isoWall(day).split("T")[0] };
    shifts.push({ ...when, from: clock(Math.max(from, day)), to: clock(Math.min(to, day + DAY)) });
  }
  return shifts;
}

/** What the shift is by itself, in one week or on its date. */
function hoursOf(shift: ShiftHours): Stretch[] {
  try {
    const [{ week, dated }] = machineRosters([shift], [""]);
    // Any week stands for all, and the one from time 0 begins on a Thursday.
    const weekly = week.flatMap((turns, day) =>
      turns.map((turn) => turn.map((time) => time + ((day + 3) % 7) * DAY) as Turn),
    );
    return stretchesOf([...weekly, ...dated]);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.message.replace(/^the problem: shifts\[0\](\.)?/, (_, dot) => (dot ? "" : "it")));
  }
}

/**
 * A resource gets only the hours in which it has no shift yet, as its shifts would add up, and is then as large as in
 * its largest shift. Undefined if it adds no hours.
 */
export function withDatedShift(
  problem: DatedProblem,
  change: FurtherShift,
  { now }: Outlook,
): DatedProblem | undefined {
  const { kind: _, for: meant, ...given } = change;
  const shift = { ...given, from: String(given.from), to: String(given.to) };
  const [hours, isWeekly] = [hoursOf(shift), shift.date === undefined];
  if (!isWeekly) requireAhead(problem, hours[0][1], now);
  const calendar = clockCalendar(isWeekly ? { ...problem, holidays: [] } : problem);
  const gapsIn = (roster: Roster): Stretch[] =>
    hours.flatMap((stretch) => {
      const taken = calendar.shiftsWithin(isWeekly ? { ...roster, dated: [] } : roster, stretch);
      return piecesOf(stretchesOf(taken), ...stretch).filter(([from, to]) => from < to);
    });
  const isMeant = (part: { id: Id }): boolean => meant?.some((id) => hasId(id)(part)) ?? true;
  const machines = listedMachines(problem).filter((one, k) => isMeant(one) && gapsIn(calendar.machines[k]).length > 0);
  const resources = problem.resources?.map((resource, k) => {
    const [roster, { capacity = 1, shifts = [] }] = [calendar.resources[k], resource];
    const size = shifts.reduce((most, one) => Math.max(most, one.capacity ?? capacity), 0);
    const gaps = roster && isMeant(resource) ? gapsIn(roster) : [];
    const further = gaps.flatMap((gap) => shiftsOver(gap, isWeekly)).map((one) => ({ ...one, capacity: size }));
    return further.length > 0 ? { ...resource, shifts: [...shifts, ...further] } : resource;
  });
  if (machines.length === 0 && !resources?.some((one, k) => one !== problem.resources?.[k])) return undefined;
  const regular = problem.shifts?.length ? problem.shifts : [ROUND_THE_CLOCK];
  const shifts = [...regular, meant ? { ...shift, machines: machines.map(({ id }) => id) } : shift];
  return { ...problem, ...(machines.length > 0 && { shifts }), ...(resources && { resources }) };
}

function requireAhead({ timeZone }: DatedProblem, end: number, now: number): void {
  const zone = new Zone(timeZone);
  if (zone.reaching(end) > now) return;
  throw new InputError(`it is over at ${showWall(end)}, and now is ${zone.show(now)}; move it into the future`);
}

export function withDatedBreakdown(problem: DatedProblem, breakdown: Breakdown, outlook: Outlook): DatedProblem {
  const zone = new Zone(problem.timeZone);
  const [from, to] = [String(breakdown.from), String(breakdown.to)];
  const begin = reading(
    () => "from",
    from,
    (text) => zone.read(text, "beginning"),
  );
  const end = reading(
    () => "to",
    to,
    (text) => zone.read(text, "end"),
  );
  if (end <= begin) {
    throw new InputError(`it ends at ${show(to)}, which is not after its beginning ${show(from)}; correct one of them`);
  }
  requireAhead(problem, zone.wallAt(end), outlook.now);
  const isMeant = hasId(breakdown.id);
  const machines = listedMachines(problem);
  if (machines.some(isMeant)) {
    const broken = machines.map((one) =>
      isMeant(one) ? { ...one, breaks: [...(one.breaks ?? []), [from, to]] } : one,
    );
    return { ...problem, machines: broken as typeof machines };
  }
  if (end - outlook.now > FURTHEST) {
    throw new InputError(`to is ${show(to)}, but a crew or tool can be down for at most 10 years from now; shorten it`);
  }
  const down: Stretch = [
    Math.floor(zone.wallAt(begin) / MINUTE) * MINUTE,
    Math.ceil(zone.wallAt(end) / MINUTE) * MINUTE,
  ];
  const last = Math.max(end, outlook.last);
  const covered: Stretch = [midnightBefore(outlook.first) - DAY, midnightBefore(2 * last - outlook.now + SPARE)];
  const calendar = clockCalendar(problem);
  const resources = problem.resources?.map((resource, k) => {
    if (!isMeant(resource)) return resource;
    const roster = calendar.resources[k];
    const capacity = resource.capacity ?? (roster ? peakOf(roster, calendar) : 1);
    const turns: Turn[] = roster ? calendar.shiftsWithin(roster, covered) : [[...covered, capacity]];
    return { ...resource, capacity, shifts: datedShifts([...turns, [...down, -(breakdown.count ?? capacity)]]) };
  });
  return { ...problem, resources };
}

/** A resource has no breaks, and a weekly shift no exceptions. So hours with a gap are written out date by date. */
function datedShifts(turns: Turn[]): ResourceShift[] {
  return levelsOf(turns).flatMap(([from, to, capacity]) =>
    capacity > 0 ? shiftsOver([from, to], false).map((shift) => ({ ...shift, capacity })) : [],
  );
}

/** Raises the stated capacities to what the shifts now give at once. */
export function withSettledCapacities(problem: DatedProblem): DatedProblem {
  if (!problem.resources) return problem;
  const calendar = clockCalendar(problem);
  const resources = problem.resources.map((resource, k): DatedResource => {
    const [roster, { capacity = Infinity, shifts }] = [calendar.resources[k], resource];
    const peak = roster ? peakOf(roster, calendar) : 0;
    if (peak <= capacity) return resource;
    return {
      ...resource,
      capacity: peak,
      shifts: shifts?.map((one) => ({ ...one, capacity: one.capacity ?? capacity })),
    };
  });
  return { ...problem, resources };
}
