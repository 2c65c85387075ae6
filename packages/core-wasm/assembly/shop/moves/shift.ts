// An operation passes some of its neighbours on its machine.
import { Slot } from "../timetable/slot";
import { relocate } from "./relocate";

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
