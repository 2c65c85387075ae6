// All that the pointer can do on the chart, by keyboard.

import { canRunOn, moveBy, moveTo, slotAt, stepOf } from "../shared/moves.ts";
import { barsOfJob, type Chart, type Move, PINNED, type Step } from "../shared/plan.ts";
import { applyMove, setPinned } from "../state/moving.ts";
import { selected, selectedStep } from "../state/selection.ts";
import { cancelDrag, drag } from "./dragging.ts";
import { fold, showAll, zoomBy } from "./viewport.ts";

export const KEY_HELP =
  "Arrow keys go from job to job, and with Shift they move the job. P pins it. Plus and minus zoom, and 0 shows all.";

const ARROWS: Record<string, [along: -1 | 0 | 1, across: -1 | 0 | 1]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

const ZOOMS: Record<string, number> = { "+": 2, "=": 2, "-": 0.5 };

/** Whether the key had a meaning. */
export function pressKey(chart: Chart, { key, shiftKey }: KeyboardEvent): boolean {
  const { bars, lanes } = chart;
  const bar = selected.value?.bar;
  const select = (next: number): void => {
    if (next >= 0 && next < bars.lane.length) selectedStep.value = stepOf(chart, next);
  };
  if (key in ZOOMS) zoomBy(ZOOMS[key], bar === undefined ? undefined : fold.value.positionOf(bars.start[bar]));
  else if (key === "0") showAll();
  else if (key === "Escape" && drag.value) cancelDrag();
  else if (key === "Escape") selectedStep.value = undefined;
  else if (key === "Home" || (key in ARROWS && bar === undefined)) select(0);
  else if (key === "End") select(bars.lane.length - 1);
  else if (bar === undefined) return false;
  else if (key.toLowerCase() === "p") setPinned(stepOf(chart, bar), bars.hold[bar] !== PINNED);
  else if (!(key in ARROWS)) return false;
  else if (shiftKey) applyMove((latest) => moveByKey(latest, stepOf(chart, bar), key));
  else {
    const [along, across] = ARROWS[key];
    const lane = nextLane(chart, bar, across, (other) => lanes[other].first < lanes[other].last);
    if (along) select(bar + along);
    else if (lane !== undefined) select(Math.min(lanes[lane].last - 1, slotAt(chart, lane, bars.start[bar])));
  }
  return true;
}

function nextLane(
  { bars, lanes }: Chart,
  bar: number,
  step: number,
  fits: (lane: number) => boolean,
): number | undefined {
  for (let lane = bars.lane[bar] + step; step !== 0 && lanes[lane]; lane += step) if (fits(lane)) return lane;
  return undefined;
}

function moveByKey(chart: Chart, { job, operation }: Step, key: string): Move | undefined {
  const bar = barsOfJob(chart, chart.jobs.ids.indexOf(job))[operation];
  const [along, across] = ARROWS[key];
  if (bar === undefined) return undefined;
  if (along) return moveBy(chart, bar, along);
  const lane = nextLane(chart, bar, across, (other) => canRunOn(chart, bar, other));
  return lane === undefined ? undefined : moveTo(chart, bar, lane);
}
