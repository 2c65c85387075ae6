// What can be told of a plan with plant rules. Times are ticks.
import type { Slot } from "../engine/mending.ts";
import { Calendar } from "../model/calendar.ts";
import { type Rules, waitCost } from "../model/rules.ts";
import type { ShopFloor } from "../model/shop-floor.ts";

const calendars = new WeakMap<Rules, Calendar[]>();

/** What the job pays for waiting before its operations. `slots` are by job and operation. */
export function waitingCost(floor: ShopFloor, slots: Slot[][], job: number): number {
  const { rules } = floor.tables;
  let cost = 0;
  for (const { operation, start } of rules ? slots[job] : []) {
    for (const arc of rules?.steps[floor.firstOf(job) + operation].arcs ?? []) {
      const other = floor.owners[arc.from];
      cost += waitCost(arc, slots[other][arc.from - floor.firstOf(other)].end, start);
    }
  }
  return cost;
}

/** No schedule ends the step `first + operation` sooner, where `first` is the first step of its job. */
export function earliestEndUnder(rules: Rules, first: number, operation: number): number {
  const laidOut = calendars.get(rules) ?? [];
  calendars.set(rules, laidOut);
  let [handover, end] = [0, 0];
  for (let index = first; index <= first + operation; index++) {
    const { release, pausable, modes, arcs } = rules.steps[index];
    const wait = index > first ? arcs[0].minWait : 0;
    const [ready, fed] = [Math.max(release, handover + wait), end + wait];
    [handover, end] = [Infinity, Infinity];
    for (const mode of modes) {
      laidOut[mode.workCalendar] ??= new Calendar(rules.calendars[mode.workCalendar]);
      const calendar = laidOut[mode.workCalendar];
      const free = Math.max(ready, rules.stations[mode.machine].availableFrom);
      const start = calendar.firstStart(free, pausable ? 0 : mode.duration);
      handover = Math.min(handover, calendar.finish(start, mode.handover));
      end = Math.min(end, Math.max(fed, calendar.finish(start, mode.duration)));
    }
  }
  return end;
}
