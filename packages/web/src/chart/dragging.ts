// A bar on its way to another place, with what the plan would then cost.
import { signal } from "@preact/signals";
import { moveTo, slotAt } from "../shared/moves.ts";
import type { Move } from "../shared/plan.ts";
import { currentPlan } from "../state/history.ts";
import { applyMove, tryMove } from "../state/moving.ts";
import { messageOf, notice } from "../state/notices.ts";
import { capitalised } from "../text/messages.ts";
import { changeText } from "../text/numbers.ts";
import type { Drag } from "./draw.ts";
import type { Scene } from "./scene.ts";

export const drag = signal<(Drag & { move?: Move }) | undefined>();

/** For the place that the bar is over. Undefined until it has been timed. */
export const forecast = signal<{ text: string; isRefused?: boolean } | undefined>();

let isTiming = false;

export function dragTo(scene: Scene, bar: number, x: number, y: number): void {
  const { chart } = scene;
  const lane = Math.max(0, Math.min(chart.lanes.length - 1, scene.laneAt(y)));
  const [time, old] = [scene.timeAt(x), drag.value];
  const slot = slotAt(chart, lane, time);
  const isSamePlace = old?.lane === lane && old.slot === slot;
  drag.value = { bar, lane, slot, x, move: isSamePlace ? old.move : moveTo(chart, bar, lane, time) };
  if (isSamePlace) return;
  forecast.value = undefined;
  foresee();
}

/** One timing runs at a time, and then one of the latest place. */
async function foresee(): Promise<void> {
  const [plan, move] = [currentPlan.value, drag.value?.move];
  if (!plan || !move || isTiming) return;
  isTiming = true;
  const outcome = await tryMove(plan, move).then(
    ({ head }) => ({
      text: `Costs ${changeText(plan.head.cost, head.cost)}`,
    }),
    (error) => ({ text: capitalised(messageOf(error)), isRefused: true }),
  );
  isTiming = false;
  if (drag.value?.move === move) forecast.value = outcome;
  else foresee();
}

export function cancelDrag(): void {
  drag.value = forecast.value = undefined;
}

export function drop(): void {
  if (!drag.value) return;
  const { move } = drag.value;
  cancelDrag();
  if (move) applyMove(() => move);
  else notice.value = { text: "The order is the same, so nothing has changed. Drag a job past another to move it." };
}
