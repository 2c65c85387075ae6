// The critical tree. Each slot's parent is what its start waits for, and its flow is the sum of the slopes below it.
// The flows are a subgradient of the energy, so they tell which arcs matter and what a delay will at least cost.
import { Slot, Slots, slotOf } from "../timetable/slot";

export function parentOf(slot: Slot): Slot {
  if (!slot.isPlaced) return Slots.beforeAll;
  if (slot.isPlain) {
    const start = slot.start;
    const byArc = select<Slot>(slot.before, Slots.beforeAll, slot.before.end === start);
    return select<Slot>(slot.previous, byArc, slot.previous.end + slot.gap === start);
  }
  let parent = slot.previous;
  let ready = parent.end + slot.gap;
  for (let arc = 0; arc < slot.operation.predecessorCount; arc++) {
    const predecessor = slotOf(slot.operation.predecessors[arc]);
    const end = predecessor.endOn(slot.machine.calendar);
    if (end <= ready) continue;
    parent = predecessor;
    ready = end;
  }
  return ready >= slot.floor ? parent : Slots.beforeAll;
}

function flowFrom(child: Slot, slot: Slot): f64 {
  return child.flow * <f64>(<i32>(child.parent === slot));
}

/** From its slope and the flows of its children. */
export function flowOf(slot: Slot): f64 {
  let flow = slot.slope + flowFrom(slot.next, slot);
  if (slot.after !== slot.next) flow += flowFrom(slot.after, slot);
  for (let arc = 1; !slot.isPlain && arc < slot.operation.successorCount; arc++) {
    const successor = slotOf(slot.operation.successors[arc]);
    if (successor !== slot.next) flow += flowFrom(successor, slot);
  }
  return flow;
}
