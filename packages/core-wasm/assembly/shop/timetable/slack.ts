// How far each slot can be pushed before that costs anything, and what it costs from there. A delay's true cost is
// convex with many pieces; this is its first piece, made steeper where the next is near. It only guides the placing.
import { larger, smaller } from "../../common/numbers";
import { lastEndWithin } from "../../model/cost";
import { Machine as CostRules } from "../../model/machine";
import { Shop } from "../model/shop";
import { costAt } from "../model/terms";
import { energyAt, Objective, overrunPriceOf } from "./energy";
import { Slot, slotOf } from "./slot";

/** Limits within this many strides of each other count as one. */
const NEAR = 0.5;

/** The last end that the limits so far allow, and its price. */
export class Limit {
  static end: f64 = 0;
  static price: f64 = 0;
}

/** Two successors mostly lead to the same late jobs, so their prices are not added. */
function limitBy(end: f64, price: f64): void {
  if (abs(end - Limit.end) < NEAR * Shop.stride) Limit.price = larger(Limit.price, price);
  else if (end < Limit.end) Limit.price = price;
  Limit.end = smaller(Limit.end, end);
}

function limitByOwn(end: f64, price: f64): void {
  if (abs(end - Limit.end) < 2 * NEAR * Shop.stride) Limit.price += price;
  else if (end < Limit.end) Limit.price = price;
  Limit.end = smaller(Limit.end, end);
}

/** Adds the limits that the placed successors of a slot set, in the working time of its machine. */
export function limitByArcs(slot: Slot): void {
  const calendar = slot.machine.calendar;
  for (let arc = 0; arc < slot.operation.successorCount; arc++) {
    const successor = slotOf(slot.operation.successors[arc]);
    if (!successor.isPlaced) continue;
    const theirs = successor.machine.calendar;
    limitBy(
      theirs === calendar ? successor.latest : calendar.workAt(theirs.realStart(successor.latest)),
      successor.delayPrice,
    );
  }
}

/** Adds the limits that a slot's cost terms and its window set. */
export function limitByTerms(slot: Slot): void {
  const operation = slot.operation;
  const calendar = slot.machine.calendar;
  for (let index = 0; index < operation.termCount; index++) {
    const term = operation.terms[index];
    if (CostRules.plainCosts && !Shop.takesMaximum) {
      if (term.tardyWeight > 0)
        limitByOwn(larger(slot.end, calendar.workAt(term.dueTo)), term.tardyWeight * calendar.stretch);
      continue;
    }
    const end = slot.realEnd;
    const level = larger(costAt(operation, end), Shop.takesMaximum ? Objective.level : -Infinity);
    const last = larger(end, lastEndWithin(term, end, Shop.horizon, level));
    const rise = energyAt(operation, 0, last + Shop.stride) - energyAt(operation, 0, last);
    if (rise > 0) limitByOwn(calendar.workAt(last), (rise / Shop.stride) * calendar.stretch);
  }
  if (!operation.hasWindow) return;
  const last = smaller(calendar.workAt(operation.latestStart) + slot.duration, calendar.workAt(operation.deadline));
  limitByOwn(larger(slot.end, last), overrunPriceOf(operation));
}

/** From the slot's end and the slack of its successors. */
export function updateSlack(slot: Slot): void {
  const next = slot.next;
  let end = next.latest - next.gap;
  let price = next.delayPrice;
  if (slot.isPlain) {
    // As `limitBy`, without a branch. A slot that is out has no limit.
    const lead = end - slot.after.latest;
    const reach = NEAR * Shop.stride;
    price = larger(price * <f64>(<i32>!(lead > reach)), slot.after.delayPrice * <f64>(<i32>(lead > -reach)));
    end = smaller(end, slot.after.latest);
  }
  if (slot.pays || !slot.isPlain) {
    Limit.end = end;
    Limit.price = price;
    if (!slot.isPlain) limitByArcs(slot);
    if (slot.pays) limitByTerms(slot);
    end = Limit.end;
    price = Limit.price;
    if (slot.operation.isUnbroken && slot.duration > 0) end = slot.machine.calendar.wholeUntil(end, slot.duration);
  }
  slot.latest = end - slot.duration;
  slot.delayPrice = price;
}
