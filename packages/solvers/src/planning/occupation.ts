// What a machine does during a stretch of a plan.
import type { Slot } from "../engine/mending.ts";
import { calendarOf } from "../model/calendar.ts";
import { DAY, weekdayOf } from "../model/dated/text.ts";
import { show } from "../model/input-error.ts";
import type { Stretch } from "../model/stretches.ts";
import { exactTicks } from "../model/time-grid.ts";
import type { Plan } from "./plan.ts";
import type { Reason } from "./reasons.ts";

export interface Occupation {
  /** The other jobs that run, in order. */
  jobs: string[];
  /** Ticks of working time. */
  busy: number;
  changeover: number;
  free: number;
}

export function occupationOf(plan: Plan, job: number, lane: number, stretches: Stretch[]): Occupation {
  const [slots, calendar] = [plan.on(lane), plan.calendarOf(lane)];
  const jobs = new Set<string>();
  let [busy, changeover, open] = [0, 0, 0];
  for (const [from, to] of stretches) {
    const overlap = (start: number, end: number): number =>
      calendar.workWithin(Math.max(from, start), Math.min(to, end));
    open += overlap(from, to);
    for (let k = firstSlotAfter(slots, from); k < slots.length; k++) {
      const { start, end } = slots[k];
      const work = overlap(start, end);
      if (work > 0 && slots[k].job !== job) jobs.add(plan.valid.jobIds[slots[k].job]);
      busy += work;
      changeover += overlap(plan.changeoverStart(lane, k), start);
      if (end >= to) break;
    }
  }
  return { jobs: [...jobs], busy, changeover, free: open - busy - changeover };
}

function firstSlotAfter(slots: Slot[], time: number): number {
  let [low, high] = [0, slots.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (slots[middle].end <= time) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function machineName(plan: Plan, lane: number): string {
  return `machine ${show(String(plan.valid.machines[plan.machineOf(lane)].id))}`;
}

const CLOSURES = {
  holiday: "for a holiday",
  weekend: "for the weekend",
  shift: "outside its shifts",
  break: "for a break",
} as const;

/** One reason for each kind of time in which the lane does not work during the stretches. */
export function closures(plan: Plan, lane: number, stretches: Stretch[]): Reason[] {
  const { timeline, dating, grid } = plan.valid;
  const own = calendarOf(grid, dating?.ownBreaks?.[plan.machineOf(lane)]);
  const lengths = { holiday: 0, weekend: 0, shift: 0, break: 0 };
  for (const [begins, ends] of stretches.flatMap(([from, to]) => plan.calendarOf(lane).closedWithin(from, to))) {
    if (!timeline || !dating?.calendar) {
      lengths.break += ends - begins;
      continue;
    }
    const { zone } = timeline;
    let midnight = Math.floor(zone.wallAt(timeline.instantOf(plan.time(begins))) / DAY) * DAY;
    for (let time = begins; time < ends; midnight += DAY) {
      const next = Math.min(ends, exactTicks(grid, timeline.timeAt(zone.reaching(midnight + DAY))));
      const isWeekend = weekdayOf(midnight) % 6 === 0;
      const kind = dating.calendar.holidayOf(midnight) ? "holiday" : isWeekend ? "weekend" : "shift";
      const regular = own.workWithin(time, next);
      lengths[kind] += regular;
      lengths.break += next - time - regular;
      time = next;
    }
  }
  return (Object.keys(CLOSURES) as (keyof typeof CLOSURES)[])
    .filter((kind) => lengths[kind] > 0)
    .map((kind) => ({
      kind,
      text: `${machineName(plan, lane)} stands still ${CLOSURES[kind]}: ${plan.span(lengths[kind])}`,
      time: plan.time(lengths[kind]),
    }));
}
