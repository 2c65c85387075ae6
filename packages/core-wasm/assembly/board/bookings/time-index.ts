// Finds the steps that start near a time. It follows only moves that are kept, so during a move it is right for the
// steps that have not moved. Slots form a ring, so a slot may also hold steps from far away.
import { Column } from "../../common/column";
import { newColumn, none } from "../../shop/model/records";
import { Plant, State, Step } from "../model/plant";

export class TimeIndex {
  static width: f64 = 1;
  static mask: i32 = 0;
  static firsts: Column<Step> = none<Column<Step>>();
}

export function createTimeIndex(): void {
  const slots = 1 << (32 - clz(8 * Plant.stepCount));
  TimeIndex.width = ceil(Plant.stride / 4);
  TimeIndex.mask = slots - 1;
  TimeIndex.firsts = newColumn<Step>(slots);
}

function slotOf(time: f64): i32 {
  return <i32>(<i64>(time / TimeIndex.width)) & TimeIndex.mask;
}

/** The others follow by `nextInSlot`. */
export function firstNear(time: f64): Step {
  return TimeIndex.firsts[slotOf(time)];
}

export function reindex(step: Step): void {
  const slot = step.state === State.Booked ? slotOf(step.start) : -1;
  if (slot === step.slot) return;
  if (step.slot >= 0) {
    if (step.previousInSlot) step.previousInSlot.nextInSlot = step.nextInSlot;
    else TimeIndex.firsts[step.slot] = step.nextInSlot;
    if (step.nextInSlot) step.nextInSlot.previousInSlot = step.previousInSlot;
  }
  step.slot = slot;
  if (slot < 0) return;
  step.previousInSlot = none<Step>();
  step.nextInSlot = TimeIndex.firsts[slot];
  if (step.nextInSlot) step.nextInSlot.previousInSlot = step;
  TimeIndex.firsts[slot] = step;
}
