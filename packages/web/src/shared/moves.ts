// From places in the chart to moves.
import type { Chart, Move, Step } from "./plan.ts";

export function stepOf({ jobs, bars }: Chart, bar: number): Step {
  return { job: jobs.ids[bars.job[bar]], operation: bars.operation[bar] };
}

/** Puts `bar` on a lane ahead of the bar `before`, which is the lane's `last` for its end. Undefined if it is there. */
function moveOf(chart: Chart, bar: number, lane: number, before: number): Move | undefined {
  const { machine, factory, last } = chart.lanes[lane];
  if (lane === chart.bars.lane[bar] && (before === bar || before === bar + 1)) return undefined;
  return { ...stepOf(chart, bar), machine, factory, before: before < last ? stepOf(chart, before) : undefined };
}

/** The place among a lane's bars for one whose middle is at `time`. */
export function slotAt({ lanes, bars }: Chart, lane: number, time: number): number {
  let slot = lanes[lane].first;
  while (slot < lanes[lane].last && (bars.start[slot] + bars.end[slot]) / 2 < time) slot++;
  return slot;
}

export function moveTo(chart: Chart, bar: number, lane: number, time?: number): Move | undefined {
  return moveOf(chart, bar, lane, slotAt(chart, lane, time ?? (chart.bars.start[bar] + chart.bars.end[bar]) / 2));
}

/** One place earlier or later on its machine. */
export function moveBy(chart: Chart, bar: number, places: -1 | 1): Move | undefined {
  const lane = chart.bars.lane[bar];
  return chart.bars.lane[bar + places] === lane ? moveOf(chart, bar, lane, places < 0 ? bar - 1 : bar + 2) : undefined;
}

export function canRunOn({ machineSets, bars, lanes }: Chart, bar: number, lane: number): boolean {
  return machineSets[bars.machineSet[bar]]?.includes(lanes[lane].machine) ?? true;
}
