// Finds where times overload a tool or a crew, and splits on how a schedule can avoid that.
import type { Calendar } from "../../../model/calendar.ts";
import { AMOUNT_MARGIN, type ResourceData } from "../../../model/rules.ts";
import { type Gap, ORIGIN, opposite, type Split } from "./time-network.ts";

/** An amount of a resource that is taken from one event to another. */
export interface Hold {
  start: number;
  end: number;
  amount: number;
  /** A crew is free in this calendar's breaks, in which no hold starts. A tool has none. */
  calendar: Calendar | undefined;
  mayBeEmpty: boolean;
}

/** `holds` is by resource. The split is on the earliest overload, and none of its parts has these times. */
export function splitAtOverload(resources: ResourceData[], holds: Hold[][], times: Float64Array): Split | undefined {
  let [first, overloaded] = [Infinity, -1];
  for (let resource = 0; resource < resources.length; resource++) {
    const tick = firstOverload(resources[resource], holds[resource], times);
    if (tick < first) [first, overloaded] = [tick, resource];
  }
  if (overloaded < 0) return undefined;
  const resource = resources[overloaded];
  const active = holds[overloaded].filter((hold) => isActive(hold, times, first));
  const capacity = periodAt(resource, first)?.[2] ?? resource.capacity;
  const clash: Hold[] = [];
  let load = 0;
  for (const hold of active.sort((one, other) => other.amount - one.amount)) {
    clash.push(hold);
    load += hold.amount;
    if (load > capacity + AMOUNT_MARGIN) break;
  }
  const escapes = escapesFrom(clash, stretchOfClash(resource, clash, load, first));
  return escapes.map((gap, rank) => [gap, ...escapes.slice(0, rank).map(opposite)]);
}

function periodAt({ periods }: ResourceData, tick: number): [number, number, number] | undefined {
  return periods.find(([from, to]) => from <= tick && tick < to);
}

function isActive({ start, end, calendar }: Hold, times: Float64Array, tick: number): boolean {
  return times[start] <= tick && tick < times[end] && (!calendar || calendar.firstStart(tick, 0) === tick);
}

/** An overload begins where a hold starts or resumes, or where the capacity changes. */
function firstOverload(resource: ResourceData, holds: Hold[], times: Float64Array): number {
  let first = Infinity;
  const inspect = (tick: number): void => {
    if (tick >= first) return;
    let load = 0;
    for (const hold of holds) if (isActive(hold, times, tick)) load += hold.amount;
    if (load > (periodAt(resource, tick)?.[2] ?? resource.capacity) + AMOUNT_MARGIN) first = tick;
  };
  for (const { start, end, calendar } of holds) {
    inspect(times[start]);
    if (calendar?.from.length) for (const [, to] of calendar.closedWithin(times[start], times[end])) inspect(to);
    for (const [from] of resource.periods) if (times[start] < from && from < times[end]) inspect(from);
  }
  return first;
}

/** The stretch around `tick` in which the holds cannot all be under way. */
function stretchOfClash(resource: ResourceData, clash: Hold[], load: number, tick: number): [number, number] {
  const isAlwaysTooMuch = load > resource.capacity + AMOUNT_MARGIN;
  // On one calendar, all of them would be working when the last one starts.
  if (isAlwaysTooMuch && clash.every(({ calendar }) => calendar === clash[0].calendar)) return [0, Infinity];
  let [from, to] = (!isAlwaysTooMuch && periodAt(resource, tick)) || [0, Infinity];
  for (const { calendar } of clash) {
    from = Math.max(from, calendar?.to.findLast((resumed) => resumed <= tick) ?? 0);
    to = Math.min(to, calendar?.nextBreak(tick) ?? Infinity);
  }
  return [from, to];
}

/** Intervals that overlap in pairs share a tick. So one of them, the stretch included, ends by the start of one. */
function escapesFrom(clash: Hold[], [from, to]: [number, number]): Gap[] {
  const escapes: Gap[] = [];
  for (const first of clash) {
    for (const second of clash) {
      if (first !== second || first.mayBeEmpty) escapes.push({ from: first.end, to: second.start, gap: 0 });
    }
  }
  for (const { start, end } of clash) {
    if (from > 0) escapes.push({ from: end, to: ORIGIN, gap: -from });
    if (to < Infinity) escapes.push({ from: ORIGIN, to: start, gap: to });
  }
  return escapes;
}
