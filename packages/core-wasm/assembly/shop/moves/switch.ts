// An operation changes to another of its machines, alone or in exchange for one there.
import { larger } from "../../common/numbers";
import { randomBelow, randomShare } from "../../common/random";
import { Shop } from "../model/shop";
import { Machine, readyOn, Slot, Slots } from "../timetable/slot";
import { lastStartingBy, takeOut } from "../timetable/timetable";
import { reinsert, relocate } from "./relocate";

/** One of its modes other than the present. It must have several. */
function otherMode(slot: Slot): i32 {
  const operation = slot.operation;
  const mode = randomBelow(operation.modeCount - 1);
  return operation.machineOf(mode) === slot.machine.kind ? operation.modeCount - 1 : mode;
}

/** A slot of the machine that starts between about when `slot` is ready and a little after it starts now. */
function rivalOn(machine: Machine, slot: Slot): Slot {
  const calendar = machine.calendar;
  const start = Shop.hasOneCalendar ? slot.start : calendar.workAt(slot.realStart);
  const ready = larger(readyOn(slot.operation, calendar), start - 4 * Shop.stride) - 0.5 * Shop.stride;
  return lastStartingBy(machine, ready + randomShare() * (start + Shop.stride - ready));
}

export function switchMachine(slot: Slot): bool {
  if (slot.operation.modeCount < 2) return false;
  const mode = otherMode(slot);
  const machine = Slots.machines[slot.machine.base + slot.operation.machineOf(mode)];
  return relocate(slot, rivalOn(machine, slot), slot.operation.durationOf(mode));
}

export function tradeMachines(slot: Slot): bool {
  if (slot.operation.modeCount < 2) return false;
  const mode = otherMode(slot);
  const rival = rivalOn(Slots.machines[slot.machine.base + slot.operation.machineOf(mode)], slot);
  if (!rival.isOperation) return false;
  const duration = rival.operation.durationOn(slot.machine.kind);
  if (duration === Infinity) return false;
  const home = slot.previous;
  const away = rival.previous;
  takeOut(slot);
  takeOut(rival);
  return reinsert(slot, away, slot.operation.durationOf(mode)) && reinsert(rival, home, duration);
}
