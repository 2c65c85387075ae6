// The edit that most moves are made of.
import { smaller } from "../../common/numbers";
import { randomBelow, randomBits } from "../../common/random";
import { Work } from "../../common/work";
import { Levels } from "../graph/levels";
import { realEndOn, Slot } from "../timetable/slot";
import { putAfter, setHold, takeOut } from "../timetable/timetable";

/** Returns false if the move must be undone. `previous` must not be the slot itself. */
export function relocate(slot: Slot, previous: Slot, duration: f64): bool {
  takeOut(slot);
  return reinsert(slot, previous, duration);
}

/** An operation that would like to wait mostly does so only as far as its new neighbour lets it. */
export function reinsert(slot: Slot, previous: Slot, duration: f64): bool {
  putAfter(slot, previous, duration);
  Work.charge(90);
  const fallsUntil = slot.operation.fallsUntil;
  if (fallsUntil > 0 && randomBelow(4) > 0) {
    const room = smaller(fallsUntil, slot.next.start - slot.next.gap);
    setHold(slot, smaller(fallsUntil, realEndOn(slot.machine.calendar, room, duration)));
  }
  return Levels.admit(slot);
}

/** 1 or more, each further step with a chance of a half. */
export function fewSteps(): i32 {
  return 1 + <i32>clz(randomBits() | 1);
}
