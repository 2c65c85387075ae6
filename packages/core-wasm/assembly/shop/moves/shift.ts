// An operation passes some of its neighbours on its machine.
import { randomBelow } from "../../common/random";
import { Slot } from "../timetable/slot";
import { fewSteps, relocate } from "./relocate";

const MOST_PASSED = 12;

export function advance(slot: Slot, steps: i32): bool {
  let passed = slot;
  for (; steps > 0 && passed.previous.isOperation && passed.previous !== slot.before; steps--) passed = passed.previous;
  return passed !== slot && relocate(slot, passed.previous, slot.duration);
}

export function defer(slot: Slot, steps: i32): bool {
  if (!slot.isOperation) return false;
  let passed = slot;
  for (; steps > 0 && passed.next.isOperation && passed.next !== slot.after; steps--) passed = passed.next;
  return passed !== slot && relocate(slot, passed, slot.duration);
}

/** Moves the slot next to the nearest one of its family, either way, with those of its family that follow it. */
export function joinFamily(slot: Slot): bool {
  const looksBack = randomBelow(2) === 0;
  let first = slot;
  let last = slot;
  while (isKin(first.previous, slot)) first = first.previous;
  while (isKin(last.next, slot)) last = last.next;
  let mate = looksBack ? first.previous : last.next;
  const seeksKin = first === last || randomBelow(2) === 0;
  for (
    let steps = seeksKin ? MOST_PASSED : fewSteps() - 1;
    steps > 0 && mate.isOperation && !isKin(mate, slot);
    steps--
  ) {
    mate = looksBack ? mate.previous : mate.next;
  }
  if (!mate.isOperation || (seeksKin && !isKin(mate, slot))) return false;
  let previous = looksBack === seeksKin ? mate : mate.previous;
  for (let moved = first, count = 0; count < MOST_PASSED; count++) {
    const next = moved.next;
    if (!relocate(moved, previous, moved.duration)) return false;
    if (moved === last) break;
    previous = moved;
    moved = next;
  }
  return true;
}

function isKin(other: Slot, slot: Slot): bool {
  return other.isOperation && other.setupColumn === slot.setupColumn;
}
