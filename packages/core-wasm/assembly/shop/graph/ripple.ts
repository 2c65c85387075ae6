// Prices a move. Every slot starts as early as its floor and its predecessors allow, and a change ripples on, in the
// order of the levels, only as far as it moves something.
//
// The flows forecast what the part that the ripple has not reached yet will add. For convex costs the rise so far plus
// that forecast is a lower bound which only grows, so most moves are given up after a few slots.
import { Column } from "../../common/column";
import { Work } from "../../common/work";
import { newColumn, none } from "../model/records";
import { Shop } from "../model/shop";
import { energyOf, Objective, slopeOf } from "../timetable/energy";
import { Journal, Totals } from "../timetable/journal";
import { earliestEnd, Slot, slotOf } from "../timetable/slot";
import { keepWaiting } from "../timetable/timetable";
import { flowOf, parentOf } from "./flows";
import { Levels } from "./levels";
import { Queue } from "./queue";

/** Nanoseconds for each slot. */
const VISIT_WORK = 28.0;
const KEEP_WORK = 14.0;
const FLOW_WORK = 22.0;

let visited = none<Column<Slot>>();
let visitedCount = 0;

export class Ripple {
  /** What the move that was last priced adds to the energy, without the price of busy time. */
  static rise: f64 = 0;
}

export function allocateRipples(): void {
  visited = newColumn<Slot>(Shop.operationCount);
}

/** Queues a successor of a slot whose end has shifted, and returns what that is expected to add. */
function pass(successor: Slot, slot: Slot, shift: f64): f64 {
  const expected = successor.flow * shift * <f64>(<i32>(successor.parent === slot));
  successor.forecast += expected;
  Queue.add(successor);
  return expected;
}

/** Retimes after the edits in the journal. Returns false as soon as they seem to add more than `allowance`. */
export function ripple(allowance: f64): bool {
  let lowest = i32.MAX_VALUE;
  let lastEdit = 0;
  for (let entry = 0; entry < Journal.size; entry++) {
    const slot = Journal.slots[entry];
    if (!slot.isOperation) continue;
    Queue.add(slot);
    lowest = min(lowest, slot.level);
    lastEdit = max(lastEdit, slot.level);
  }
  Queue.startAt(lowest);
  const room = allowance - Objective.busyPrice * (Totals.busy - Journal.busy);
  let rise = Totals.tolls - Journal.tolls;
  let forecast = 0.0;
  let count = 0;
  while (Queue.size > 0) {
    const slot = Queue.takeLowest();
    visited[count++] = slot;
    forecast -= slot.forecast;
    slot.forecast = 0;
    if (slot.isPlaced) slot.end = inline.always(earliestEnd(slot));
    if (slot.pays) {
      slot.trialEnergy = energyOf(slot);
      rise += slot.trialEnergy - slot.energy;
    }
    const shift = slot.end - slot.settledEnd;
    if ((shift !== 0 || !slot.isPlain) && slot.isPlaced) forecast += passOn(slot, shift);
    if (rise + forecast > room && slot.level > lastEdit) break;
  }
  const isComplete = Queue.size === 0;
  while (Queue.size > 0) Queue.takeLowest().forecast = 0;
  visitedCount = count;
  Ripple.rise = rise;
  Work.charge(VISIT_WORK * count);
  return isComplete && rise <= room;
}

function passOn(slot: Slot, shift: f64): f64 {
  // On another calendar the same working time is another real time, so an edited slot always passes on.
  if (shift === 0 && !Journal.holds(slot)) return 0;
  let expected = pass(slot.next, slot, shift);
  if (slot.after !== slot.next) expected += pass(slot.after, slot, shift);
  for (let arc = 1; !slot.isPlain && arc < slot.operation.successorCount; arc++) {
    const successor = slotOf(slot.operation.successors[arc]);
    if (successor !== slot.next) expected += pass(successor, slot, shift);
  }
  return expected;
}

export function undoRipple(): void {
  for (let entry = 0; entry < visitedCount; entry++) visited[entry].end = visited[entry].settledEnd;
  Levels.undoMove();
}

/** After a complete ripple: makes the move final, and brings the critical tree up to date. */
export function keepRipple(): void {
  let highest = 0;
  for (let entry = 0; entry < visitedCount; entry++) {
    const slot = visited[entry];
    highest = max(highest, slot.level);
    slot.settledEnd = slot.end;
    if (slot.pays) {
      slot.energy = slot.trialEnergy;
      const slope = slopeOf(slot);
      if (slope !== slot.slope) Queue.add(slot);
      slot.slope = slope;
      keepWaiting(slot);
    }
    const parent = parentOf(slot);
    if (parent === slot.parent) continue;
    if (slot.flow !== 0) {
      Queue.add(slot.parent);
      Queue.add(parent);
      highest = max(highest, slot.parent.level);
    }
    slot.parent = parent;
  }
  let count = 0;
  for (Queue.startAt(highest); Queue.size > 0; count++) {
    const slot = Queue.takeHighest();
    const flow = flowOf(slot);
    if (flow === slot.flow) continue;
    slot.flow = flow;
    Queue.add(slot.parent);
  }
  Work.charge(KEEP_WORK * visitedCount + FLOW_WORK * count);
  Levels.keep();
  Journal.begin();
}
