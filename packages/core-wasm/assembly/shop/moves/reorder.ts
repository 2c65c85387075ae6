// Under a common job order, a whole job takes another position, in its factory or in another, two trade theirs, or
// one is rejected. Elsewhere whole jobs move in the timetable's search.
import { randomBelow, randomShare } from "../../common/random";
import { Levels } from "../graph/levels";
import { Job, Shop } from "../model/shop";
import { aimBehind, chooseMachines, chosenKind, enterCommonOrder } from "../timetable/common-order";
import { Machine, Slot, Slots, slotOf } from "../timetable/slot";
import { hasAllPredecessors, lastStartingBy, mayReject, setHold, takeOut } from "../timetable/timetable";
import { fewSteps } from "./relocate";

function takeJobOut(job: Job): void {
  for (let index = job.first; index <= job.last; index++) takeOut(slotOf(index));
}

function slotNear(machine: Machine, time: f64): Slot {
  return lastStartingBy(machine, time + Shop.stride * <f64>(2 << min(20, fewSteps())) * (2 * randomShare() - 1));
}

export function reorder(job: Job): bool {
  const first = slotOf(job.first);
  if (!hasAllPredecessors(job)) return false;
  const isHome = first.isPlaced && randomBelow(2) === 0;
  const base = isHome ? first.machine.base : randomBelow(Shop.factoryCount) * Shop.machinesPerFactory;
  const time = first.isPlaced ? first.start : Shop.stride * Shop.jobCount * randomShare();
  if (first.isPlaced) takeJobOut(job);
  return chooseMachines(job, base) && enter(job, slotNear(Slots.machines[base + chosenKind(job.first)], time));
}

export function tradePositions(job: Job): bool {
  const first = slotOf(job.first);
  const base = randomBelow(Shop.factoryCount) * Shop.machinesPerFactory;
  const rival = slotNear(Slots.machines[base + first.machine.kind], first.start);
  if (!rival.isOperation || rival.operation.job === job) return false;
  const other = rival.operation.job;
  const home = first.previous;
  const away = rival.previous;
  takeJobOut(job);
  takeJobOut(other);
  if (!home.isPlaced || !away.isPlaced || !chooseMachines(job, base) || !enter(job, away)) return false;
  return chooseMachines(other, home.machine.base) && enter(other, home);
}

export function reject(job: Job): bool {
  if (!mayReject(job)) return false;
  takeJobOut(job);
  return true;
}

function enter(job: Job, ahead: Slot): bool {
  aimBehind(job, ahead);
  for (let index = job.first; index <= job.last; index++) {
    const slot = slotOf(index);
    enterCommonOrder(slot);
    if (slot.hold > 0 && randomBelow(2) === 0) setHold(slot, 0);
    if (!Levels.admit(slot)) return false;
  }
  return true;
}
