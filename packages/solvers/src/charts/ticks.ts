// Round times for an axis.
import { DAY, HOUR, MINUTE, SECOND } from "../model/dated/text.ts";
import type { Timeline } from "../model/dated/timeline.ts";

export interface Tick {
  time: number;
  label: string;
  /** It is a midnight, and names the day that begins. */
  isDay?: boolean;
}

export function numberTicks(from: number, to: number): Tick[] {
  const rough = (to - from) / 10;
  const magnitude = 10 ** Math.floor(Math.log10(rough));
  const step = magnitude * ([1, 2, 5].find((factor) => factor * magnitude >= rough) ?? 10);
  const ticks: Tick[] = [];
  for (let index = Math.ceil(from / step); index * step <= to; index++) {
    ticks.push({ time: index * step, label: String(Number((index * step).toPrecision(14))) });
  }
  return ticks;
}

const MOST_TICKS = 10;
const STEPS = [
  ...[1, 5, 15, 30].map((count) => count * SECOND),
  ...[1, 5, 15, 30].map((count) => count * MINUTE),
  ...[1, 2, 3, 6, 12].map((count) => count * HOUR),
  ...[1, 2].map((count) => count * DAY),
];
/** 1970 began on a Thursday. */
const FIRST_MONDAY = 4 * DAY;

/** At round readings of the local clock, so a day of a clock change is drawn as long as it is. */
export function dateTicks(from: number, to: number, timeline: Timeline): Tick[] {
  const { zone } = timeline;
  const [first, last] = [from, to].map((time) => zone.wallAt(timeline.instantOf(time)));
  const rough = (last - first) / MOST_TICKS;
  const step = STEPS.find((length) => length >= rough) ?? Math.ceil(rough / (7 * DAY)) * 7 * DAY;
  const ticks: Tick[] = [];
  for (let wall = FIRST_MONDAY + Math.ceil((first - FIRST_MONDAY) / step) * step; wall <= last; wall += step) {
    const instant = zone.reaching(wall);
    if (step < DAY && wall % DAY !== 0 && zone.wallAt(instant) !== wall) continue;
    const [weekday, day, month, year, clock] = new Date(wall).toUTCString().split(/,? /);
    const date = step > 14 * DAY ? `${Number(day)} ${month} ${year}` : `${weekday} ${Number(day)} ${month}`;
    const isDay = wall % DAY === 0;
    const hour = clock.slice(0, step < MINUTE ? 8 : 5);
    const label = isDay ? date : ticks.length === 0 && (wall + step) % DAY !== 0 ? `${date} ${hour}` : hour;
    ticks.push({ time: timeline.timeAt(instant), label, isDay });
  }
  return ticks;
}
