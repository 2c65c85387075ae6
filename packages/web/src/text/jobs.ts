import { barsOfJob, type Chart, EARLY, LATE, type Lane, PUNCTUALITY } from "../shared/plan.ts";
import type { Clock } from "./clock.ts";

export function laneText({ machine, factory }: Lane): string {
  return factory === undefined ? machine : `F${factory} · ${machine}`;
}

/** As in "15 min late". Of several due steps, the one that misses most counts. */
export function punctualityText(chart: Chart, job: number, clock: Clock): string {
  const state = chart.jobs.state[job];
  if (state !== EARLY && state !== LATE) return PUNCTUALITY[state];
  const misses = state === LATE ? chart.bars.tardiness : chart.bars.earliness;
  const most = barsOfJob(chart, job).reduce((largest, bar) => (misses[bar] > misses[largest] ? bar : largest));
  return `${clock.spanText(misses[most])} ${PUNCTUALITY[state]}`;
}

export function barText(chart: Chart, bar: number, clock: Clock): string {
  const { bars, jobs, lanes } = chart;
  const job = bars.job[bar];
  const times = `${clock.timeText(bars.start[bar])} to ${clock.timeText(bars.end[bar])}`;
  const pin = jobs.isPinned[job] ? ", pinned" : "";
  return `${jobs.ids[job]} on ${laneText(lanes[bars.lane[bar]])}, ${times}, ${punctualityText(chart, job, clock)}${pin}`;
}
