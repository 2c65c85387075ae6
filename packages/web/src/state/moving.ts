// Changes to the plan by hand.
import { type Chart, type Move, type Plan, type Step, savedPlanOf } from "../shared/plan.ts";
import { changeText, costText } from "../text/numbers.ts";
import { undo } from "./editing.ts";
import { commit, currentPlan, type Work, work } from "./history.ts";
import { notice, tellFailure, whileBusy } from "./notices.ts";
import { interrupt } from "./solving.ts";
import { run } from "./workers.ts";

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

export function tryMove(plan: Plan, move: Move): Promise<Plan> {
  return run("move", { plan: savedPlanOf(plan), move });
}

let queue = Promise.resolve();

/** Changes wait for each other, so that each of two quick key presses starts from the plan that the one before left. */
function enqueue(change: (plan: Plan, present: Work) => Promise<void>): void {
  queue = queue.then(() => {
    interrupt();
    if (currentPlan.value) return change(currentPlan.value, work.value as Work);
    notice.value = { text: "This plan is out of date. Solve first." };
  });
}

export function applyMove(moveIn: (chart: Chart) => Move | undefined): void {
  enqueue(async (old, present) => {
    const move = moveIn(old.chart);
    if (!move) return;
    try {
      const plan = await whileBusy("Timing", tryMove(old, move));
      if (work.value !== present) return;
      interrupt();
      commit(`moving ${move.job}`, { ...present, plan, source: { ...present.source, isExample: false } });
      const [before, after] = [old.head.cost as number, plan.head.cost as number];
      const text = `Moved ${move.job}. The plan costs ${costText(after)}, ${changeText(after - before)}.`;
      notice.value = { text, action: { label: "Undo", run: undo } };
    } catch (error) {
      tellFailure(`${move.job} was not moved`, error);
    }
  });
}

export function setPinned(job: string, isPinned: boolean): void {
  enqueue(async (old, present) => {
    try {
      const request = { source: present.source, plan: savedPlanOf(old), job, isPinned };
      const { plan = old, ...read } = await whileBusy("Pinning", run("pin", request));
      if (work.value !== present) return;
      interrupt();
      commit(`${isPinned ? "pinning" : "unpinning"} ${job}`, { ...present, ...read, plan });
      notice.value = { text: isPinned ? `Pinned ${job}. Solving will plan around it.` : `Unpinned ${job}.` };
    } catch (error) {
      tellFailure(`${job} was not ${isPinned ? "pinned" : "unpinned"}`, error);
    }
  });
}
