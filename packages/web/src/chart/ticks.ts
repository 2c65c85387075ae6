// Round times for the axis, in two tiers for dates: days over hours, or months over days.
import { DAY, HOUR, MINUTE, partsOf } from "../text/clock.ts";
import { numberText } from "../text/numbers.ts";
import type { Scene } from "./scene.ts";

export interface Tick {
  x: number;
  label: string;
}

const LEAST_GAP = 52;
const WITHIN_A_DAY = [
  ...[1, 5, 15, 30].map((count) => count * 1000),
  ...[1, 5, 15, 30].map((count) => count * MINUTE),
  ...[1, 2, 3, 4, 6].map((count) => count * HOUR),
];
const FIRST_MONDAY = 4 * DAY;

/** Multiples of 1, 2 or 5 times a power of ten, about `count` of them. */
export function roundNumbers(from: number, to: number, count: number): number[] {
  const rough = (to - from) / count;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, index) => (first + index) * step);
}

export function ticksOf(scene: Scene): { major: Tick[]; minor: Tick[] } {
  const { clock, fold, left, right } = scene;
  const [from, to] = [scene.timeAt(left), scene.timeAt(right)];
  if (!clock.isDated) {
    const times = roundNumbers(from, to, (right - left) / (30 + 8 * numberText(Math.round(to)).length));
    return { major: [], minor: times.map((time) => ({ x: scene.x(time), label: numberText(time) })) };
  }
  const [first, last] = [clock.wallAt(from), clock.wallAt(to)];
  /** From the last one before the view on. */
  const wallsEvery = (step: number): number[] => {
    const start = FIRST_MONDAY + Math.floor((first - FIRST_MONDAY) / step) * step;
    return Array.from({ length: Math.floor((last - start) / step) + 1 }, (_, index) => start + index * step);
  };
  const ticksAt = (walls: number[], label: (parts: ReturnType<typeof partsOf>) => string): Tick[] =>
    walls.map((wall) => ({ x: scene.x(clock.timeAt(wall)), label: label(partsOf(wall)) }));

  const dayWidth = ((right - left) * DAY) / (last - first);
  const hours = WITHIN_A_DAY.find((step) => (step / clock.unit) * scene.scale >= LEAST_GAP);
  if (hours && dayWidth > LEAST_GAP) {
    const open = wallsEvery(hours).filter((wall) => !fold.isClosed(clock.timeAt(wall)));
    return {
      major: ticksAt(wallsEvery(DAY), ({ weekday, day, month }) => `${weekday} ${day} ${month}`),
      minor: ticksAt(open, (parts) => parts.clock),
    };
  }
  const days = dayWidth >= LEAST_GAP ? 1 : 7 * Math.ceil(LEAST_GAP / (7 * dayWidth));
  const monthsEach = dayWidth * 28 >= 1.5 * LEAST_GAP ? 1 : 12 * Math.ceil(LEAST_GAP / (365 * dayWidth));
  const [year, month] = [new Date(first).getUTCFullYear(), monthsEach > 1 ? 0 : new Date(first).getUTCMonth()];
  const months: number[] = [];
  for (let count = month; Date.UTC(year, count) <= last; count += monthsEach) months.push(Date.UTC(year, count));
  return {
    major: ticksAt(months, (parts) => (monthsEach > 1 ? parts.year : `${parts.month} ${parts.year}`)),
    minor: ticksAt(wallsEvery(days * DAY), (parts) =>
      days > 1 ? `${parts.day} ${parts.month}` : `${parts.weekday} ${parts.day}`,
    ),
  };
}
