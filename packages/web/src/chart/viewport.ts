// Which stretch of time the chart shows.
import { computed, signal } from "@preact/signals";
import type { Stretch } from "../shared/search.ts";
import { work } from "../state/history.ts";
import { shownPlan } from "../state/solving.ts";
import { Fold } from "./fold.ts";
import { extentOf } from "./scene.ts";

const MOST_ZOOM = 50_000;

const chart = computed(() => shownPlan.value?.chart);

/** In times, which mean the same under any fold. It holds for one opening of orders. */
const chosen = signal<{ times: Stretch; workId?: string } | undefined>();

export const isFolded = signal(true);
export const canFold = computed(() => Boolean(chart.value?.closed.length));
export const fold = computed(() => new Fold(isFolded.value ? chart.value?.closed : undefined));

const extent = computed((): Stretch => (chart.value ? extentOf(chart.value, fold.value) : [0, 1]));

export const isZoomed = computed(() => chosen.value !== undefined && chosen.value.workId === work.value?.workId);

/** In positions. */
export const view = computed(() => {
  const times = isZoomed.value ? chosen.value?.times : undefined;
  return times ? (times.map((time) => fold.value.positionOf(time)) as Stretch) : extent.value;
});

export function showAll(): void {
  chosen.value = undefined;
}

/** The view may pass either end of the plan by half its own length. */
function show(from: number, length: number): void {
  const [first, last] = extent.value;
  const start = Math.max(first - length / 2, Math.min(last - length / 2, from));
  chosen.value = { times: [fold.value.timeAt(start), fold.value.timeAt(start + length)], workId: work.value?.workId };
}

export function panBy(positions: number): void {
  const [from, to] = view.value;
  show(from + positions, to - from);
}

/** The position `around` stays where it is. A `factor` above 1 zooms in. */
export function zoomBy(factor: number, around = (view.value[0] + view.value[1]) / 2): void {
  const [from, to] = view.value;
  const whole = extent.value[1] - extent.value[0];
  const length = Math.max(whole / MOST_ZOOM, Math.min(2 * whole, (to - from) / factor));
  show(around - ((around - from) * length) / (to - from), length);
}

export function bringIntoView(start: number, end: number): void {
  const [from, to] = view.value;
  const [first, last] = [fold.value.positionOf(start), fold.value.positionOf(end)];
  if (last < from || first > to) panBy((first + last - from - to) / 2);
}
