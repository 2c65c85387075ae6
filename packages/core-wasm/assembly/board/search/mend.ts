// A first plan from an old one: its steps are put down in their old order, and the builder then fills in the rest.
import { Column } from "../../common/column";
import { larger } from "../../common/numbers";
import { none } from "../../shop/model/records";
import { commit, touch, undo } from "../bookings/journal";
import { fitChangeover, fitGivenChangeover, loosen } from "../bookings/needs";
import { price, totals } from "../bookings/totals";
import { Homing } from "../model/homes";
import { Job, Mode, Plant, State, Step } from "../model/plant";
import { allowRepair } from "../repair/queue";
import { requestAnywhere, requestAt, settle } from "../repair/settle";
import { clearBoard } from "../solution";

const MOST_DRAWS = 60;

/**
 * Leaves the board with the pinned steps and those of the old plan. One that no longer fits at home is left out with
 * the rest of its job or, if it `shifts`, starts as soon after as it can. Returns how many did not fit. O(steps).
 */
export function putDownOldPlan(order: Column<i32>, count: i32, shifts: bool): i32 {
  clearBoard();
  commit();
  Homing.isOn = true;
  Homing.leaver = none<Job>();
  for (let index = 0; index < Plant.stationCount; index++) Plant.stations[index].latest = Plant.stations[index].head;
  for (let index = 0; index < Plant.stepCount; index++) {
    const step = Plant.steps[index];
    const isPinnedAtHome = step.homeMode !== none<Mode>() && step.homeStart === step.release;
    if (step.isPinned && step.modeCount > 0 && !isPinnedAtHome) putPinned(step);
  }
  let misfits = 0;
  for (let rank = 0; rank < count; rank++) {
    const step = Plant.steps[order[rank]];
    if (step.state === State.Booked) continue;
    const isInTurn = step === step.job.first || Plant.steps[step.index - 1].state === State.Booked;
    if (isInTurn || step.isPinned) putInOrder(step, shifts || step.isPinned);
    if (step.state !== State.Booked || step.isAway) misfits++;
  }
  return misfits;
}

function putPinned(step: Step): void {
  allowRepair(i32.MAX_VALUE, 0);
  requestAnywhere(step, 0);
  if (settle()) commit();
  else undo();
}

function putInOrder(step: Step, shifts: bool): void {
  const station = step.homeMode.station;
  const violation = totals.violation;
  allowRepair(i32.MAX_VALUE, shifts ? MOST_DRAWS : 0);
  touch(step);
  step.floor = step.homeStart;
  const key = (step.isPinned ? step.homeStart : larger(station.latest.start, step.homeStart)) + 0.25;
  requestAt(step, step.homeMode, key, step.homeStart);
  if (!settle() || (!shifts && (step.isAway || totals.violation > violation))) {
    undo();
    return;
  }
  if (!step.isAway && step.leader.previous && !Number.isNaN(step.homeSetupStart)) takeOldChangeover(step);
  commit();
  if (step.start > station.latest.start) station.latest = step;
}

/** The latest changeover, which the repair has booked, may take the setters from one that comes after it. */
function takeOldChangeover(step: Step): void {
  const run = step.leader;
  touch(run);
  loosen(run);
  if (!fitGivenChangeover(run, step.homeSetupStart, step.homeRemounts)) fitChangeover(run);
  price(run);
}
