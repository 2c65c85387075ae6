// An operation whose cost falls waits more or less. To start earlier it may have to cut the waits before it too.
import { larger, smaller } from "../../common/numbers";
import { randomBelow, randomShare } from "../../common/random";
import { Work } from "../../common/work";
import { Shop } from "../model/shop";
import { Journal } from "../timetable/journal";
import { wishedEnd } from "../timetable/placing";
import { readyOn, realEndOn, Slot, slotOf } from "../timetable/slot";
import { setHold } from "../timetable/timetable";

const MOST_PULLS = 24;

let pullsLeft = 0;

export function changeWait(slot: Slot): bool {
  if (slot.operation.fallsUntil === 0 && slot.flow <= 0) return false;
  const step = ceil(2 * Shop.stride * randomShare() * randomShare());
  if (slot.flow > 0 || slot.hold >= slot.operation.fallsUntil) return pullEarlier(slot, slot.end - step);
  const kind = randomBelow(3);
  const room = smaller(slot.next.start - slot.next.gap, slot.operation.fallsUntil);
  let end = kind === 1 && room > slot.end ? room : slot.end + step;
  if (kind === 0) end = wishedEnd(slot, slot.machine, readyOn(slot.operation, slot.machine.calendar) + slot.duration);
  if (end <= slot.end) return pullEarlier(slot, end);
  holdUntil(slot, end);
  return true;
}

function holdUntil(slot: Slot, end: f64): void {
  Journal.save(slot);
  setHold(slot, smaller(slot.operation.fallsUntil, realEndOn(slot.machine.calendar, larger(0, end), slot.duration)));
}

/** Cuts the waits of the slot and of what it follows, so that it may end by `end`. False if there were none. */
function pullEarlier(slot: Slot, end: f64): bool {
  const edits = Journal.size;
  pullsLeft = MOST_PULLS;
  pull(slot, end);
  return Journal.size > edits;
}

function pull(slot: Slot, end: f64): void {
  if (!slot.isOperation || slot.end <= end || pullsLeft-- <= 0) return;
  Work.charge(12);
  const start = end - slot.duration;
  if (slot.hold > 0 && slot.floor > start) holdUntil(slot, end);
  pull(slot.previous, start - slot.gap);
  for (let arc = 0; arc < slot.operation.predecessorCount; arc++) {
    const predecessor = slotOf(slot.operation.predecessors[arc]);
    const calendar = predecessor.machine.calendar;
    pull(predecessor, Shop.hasOneCalendar ? start : calendar.workAt(slot.machine.calendar.realStart(start)));
  }
}
