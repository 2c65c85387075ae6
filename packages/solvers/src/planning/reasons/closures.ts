// The time in which a machine does not work, by what a planner calls it.
import { calendarOf } from "../../model/calendar.ts";
import { DAY, weekdayOf } from "../../model/dated/text.ts";
import { exactTicks } from "../../model/time-grid.ts";
import { type Block, Blocks } from "./blocks.ts";
import type { Plan } from "./plan.ts";

/** A tick that is of several kinds counts as the first. */
export const CLOSURES = {
  break: "for a break",
  holiday: "for a holiday",
  weekend: "for the weekend",
  shift: "outside its shifts",
} as const;

export type Closure = keyof typeof CLOSURES;

/** As far as the shifts are laid out. O(days). */
export function closuresOf(plan: Plan, machine: number): Record<Closure, Blocks> {
  const { timeline, dating, grid } = plan.valid;
  const calendar = plan.floor.calendars[machine];
  const own = dating?.calendar ? calendarOf(grid, dating.ownBreaks?.[machine]) : calendar;
  const blocks: Record<Closure, Block[]> = {
    break: Array.from(own.from, (from, k) => ({ from, to: own.to[k] })),
    holiday: [],
    weekend: [],
    shift: [],
  };
  if (timeline && dating?.calendar) {
    const { zone } = timeline;
    for (const [begins, ends] of calendar.closedWithin(-Infinity, plan.until)) {
      let midnight = Math.floor(zone.wallAt(timeline.instantOf(plan.time(begins))) / DAY) * DAY;
      for (let from = begins; from < ends; midnight += DAY) {
        const to = Math.min(ends, exactTicks(grid, timeline.timeAt(zone.reaching(midnight + DAY))));
        const isWeekend = weekdayOf(midnight) % 6 === 0;
        blocks[dating.calendar.holidayOf(midnight) ? "holiday" : isWeekend ? "weekend" : "shift"].push({ from, to });
        from = to;
      }
    }
  }
  const { break: breaks, holiday, weekend, shift } = blocks;
  return {
    break: new Blocks(breaks),
    holiday: new Blocks(holiday),
    weekend: new Blocks(weekend),
    shift: new Blocks(shift),
  };
}
