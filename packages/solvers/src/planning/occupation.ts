// What a machine does during a stretch of a plan.
import type { Slot } from "../engine/board.ts";
import { DAY, weekdayOf } from "../model/dated/text.ts";
import { show } from "../model/input-error.ts";
import { exactTicks, toTicks } from "../model/time-grid.ts";
import type { Plan } from "./plan.ts";
import type { Reason } from "./reasons.ts";
import { begin, closedWithin, workWithin } from "./working-time.ts";

export interface Occupation {
  /** The other jobs that run, in order. */
  jobs: string[];
  /** Ticks of working time. */
  busy: number;
  changeover: number;
  free: number;
}

/** A changeover is taken to run just before its job. */
export function occupationOf(plan: Plan, { lane, job }: Slot, from: number, to: number): Occupation {
  const breaks = closedWithin(plan.breaksOf(lane), from, to);
  const overlap = (start: number, end: number): number => workWithin(breaks, Math.max(from, start), Math.min(to, end));
  const jobs = new Set<string>();
  let [busy, changeover] = [0, 0];
  const slots = plan.on(lane);
  for (let k = firstEndingAfter(slots, from); k < slots.length; k++) {
    const { start, end } = slots[k];
    const [work, setup] = [overlap(start, end), plan.setupAt(lane, k)];
    if (work > 0 && slots[k].job !== job) jobs.add(plan.valid.jobIds[slots[k].job]);
    busy += work;
    if (setup > 0) changeover += overlap(begin(plan.breaksOf(lane), start, setup), start);
    if (end >= to) break;
  }
  return { jobs: [...jobs], busy, changeover, free: overlap(from, to) - busy - changeover };
}

function firstEndingAfter(slots: Slot[], time: number): number {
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

/** One reason for each kind of time in which the lane does not work during `from..to`. */
export function closures(plan: Plan, lane: number, from: number, to: number): Reason[] {
  const { timeline, dating, grid } = plan.valid;
  const own = (dating?.ownBreaks?.[plan.machineOf(lane)] ?? [])
    .map(([begins, ends]): [number, number] => [toTicks(grid, begins), toTicks(grid, ends)])
    .sort((first, second) => first[0] - second[0]);
  const lengths = { holiday: 0, weekend: 0, shift: 0, break: 0 };
  for (const [begins, ends] of closedWithin(plan.breaksOf(lane), from, to)) {
    if (!timeline || !dating?.calendar) {
      lengths.break += ends - begins;
      continue;
    }
    const { zone } = timeline;
    let midnight = Math.floor(zone.wallAt(timeline.instantOf(plan.time(begins))) / DAY) * DAY;
    for (let time = begins; time < ends; midnight += DAY) {
      const next = Math.min(ends, exactTicks(grid, timeline.timeAt(zone.reaching(midnight + DAY))));
      const kind = dating.calendar.holidayOf(midnight)
        ? "holiday"
        : weekdayOf(midnight) % 6 === 0
          ? "weekend"
          : "shift";
      const regular = workWithin(own, time, next);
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
