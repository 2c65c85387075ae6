// One large move: many steps take the modes and the order that a guide gives them.
import { commit, undo } from "../bookings/journal";
import { refreshMaxima } from "../bookings/totals";
import { Plant, State } from "../model/plant";
import { allowRepair, hold } from "../repair/queue";
import { requestAt, settle } from "../repair/settle";
import { Solution } from "../solution";

const EFFORT_PER_STEP = 20;

/** For the booked steps that have a start in the guide. The plan stays as it is if the repair is given up. */
export function impose(guide: Solution): void {
  allowRepair(EFFORT_PER_STEP * Plant.stepCount, Plant.stepCount);
  for (let index = 0; index < Plant.stepCount; index++) {
    const step = Plant.steps[index];
    const start = guide.starts[index];
    if (step.state === State.Out || Number.isNaN(start)) continue;
    hold(step);
    requestAt(step, step.modes[guide.modes[index]], start, start);
  }
  if (!settle()) {
    undo();
    return;
  }
  refreshMaxima();
  commit();
}
