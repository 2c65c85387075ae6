// Changes to the plan by hand.
import { type Chart, type Move, type Plan, type Step, savedPlanOf } from "../shared/plan.ts";
import { changeText } from "../text/numbers.ts";
import { undo } from "./editing.ts";
import { commit, currentPlan, type Work, work } from "./history.ts";
import { notice, tellFailure, whileBusy } from "./notices.ts";
import { interrupt, isSolving, shownPlan } from "./solving.ts";
import { run } from "./workers.ts";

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
  // A key that moves nothing must not end a solve.
  if (isSolving.value && shownPlan.value && !moveIn(shownPlan.value.chart)) return;
  enqueue(async (old, present) => {
    const move = moveIn(old.chart);
    if (!move) return;
    try {
      const plan = await whileBusy("Timing", tryMove(old, move));
      if (work.value !== present) return;
      interrupt();
      commit(`moving ${move.job}`, { ...present, plan, source: { ...present.source, isExample: false } });
      const text = `Moved ${move.job}. The plan costs ${changeText(old.head.cost, plan.head.cost)}.`;
      notice.value = { text, action: { label: "Undo", run: undo } };
    } catch (error) {
      tellFailure(`${move.job} was not moved`, error);
    }
  });
}

export function setPinned({ job, operation }: Step, isPinned: boolean): void {
  enqueue(async (old, present) => {
    try {
      const request = { source: present.source, plan: savedPlanOf(old), job, operation, isPinned };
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
