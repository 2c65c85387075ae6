import { barsOfJob, type Chart, EARLY, LATE, type Lane, PUNCTUALITY, tellingBar } from "../shared/plan.ts";
import type { Clock } from "./clock.ts";

export function laneText({ machine, factory }: Lane): string {
  return factory === undefined ? machine : `F${factory} · ${machine}`;
}

/** As in "15 min late". A step without a date of its own has nothing to say. */
export function stepPunctualityText({ bars }: Chart, bar: number, clock: Clock): string | undefined {
  const state = bars.state[bar];
  if (state !== EARLY && state !== LATE) return PUNCTUALITY[state];
  return `${clock.spanText(bars.tardiness[bar] + bars.earliness[bar])} ${PUNCTUALITY[state]}`;
}

/** Of several due steps, the one that misses most counts. */
export function punctualityText(chart: Chart, job: number, clock: Clock): string {
  const state = chart.jobs.state[job];
  if (state !== EARLY && state !== LATE) return PUNCTUALITY[state];
  return stepPunctualityText(chart, tellingBar(chart, job) as number, clock) as string;
}

/** Its id in the routing, or else its place. Empty for a job's only step. */
export function stepText(chart: Chart, bar: number): string {
  const { bars, terms } = chart;
  const count = barsOfJob(chart, bars.job[bar]).length;
  return terms[bars.terms[bar]].name || (count > 1 ? `${bars.operation[bar] + 1} of ${count}` : "");
}

export const HOLDS = ["", "pinned", "started or frozen"];

export function barText(chart: Chart, bar: number, clock: Clock): string {
  const { bars, jobs, lanes } = chart;
  const step = stepText(chart, bar);
  return [
    `${jobs.ids[bars.job[bar]]}${step && `, step ${step},`} on ${laneText(lanes[bars.lane[bar]])}`,
    `${clock.timeText(bars.start[bar])} to ${clock.timeText(bars.end[bar])}`,
    stepPunctualityText(chart, bar, clock),
    HOLDS[bars.hold[bar]],
  ]
    .filter(Boolean)
    .join(", ");
}
