// The search's objective. It is the cost, but for missed windows, which have a price, and for terms that guide.
import { clamp, larger } from "../../common/numbers";
import { Machine as CostRules, Penalty } from "../../model/machine";
import { Operation, Shop } from "../model/shop";
import { costAt } from "../model/terms";
import { isReversedTie, Slot, slotOf } from "./slot";

/** Under a maximum, what a cost below the level counts for. */
const BELOW_LEVEL = 0.002;

/** A count gets a slope that is halved at this many strides from the due date. */
const COUNT_REACH = 8.0;

/** What an operation's strictness is multiplied by in each round, and its limits. */
const AFTER_MISS = 1.5;
const AFTER_KEEP = 0.95;
const LEAST_STRICTNESS = 0.2;
const MOST_STRICTNESS = 1e6;

export class Objective {
  /** For each tick by which a window is missed, times the operation's strictness. */
  static overrunPrice: f64 = 0;
  /** For each tick that a machine is busy, which favours fast modes and short changeovers where time is to spare. */
  static busyPrice: f64 = 0;
  /** A maximum is flat in all jobs but one. So each job pays for what it costs beyond this level. */
  static level: f64 = 0;
  /** The share of a count that is charged by the distance from the due date. */
  static countGuidance: f64 = 0;
}

export function overrunPriceOf(operation: Operation): f64 {
  return Objective.overrunPrice * operation.strictness;
}

function aggregated(cost: f64): f64 {
  return Shop.takesMaximum ? larger(0, cost - Objective.level) + BELOW_LEVEL * cost : cost;
}

function guidanceAt(operation: Operation, end: f64): f64 {
  let guidance = 0.0;
  for (let index = 0; index < operation.termCount; index++) {
    const term = operation.terms[index];
    const tardiness = larger(0, end - term.dueTo);
    guidance += (term.tardyWeight * tardiness) / (tardiness + COUNT_REACH * Shop.stride);
  }
  return Objective.countGuidance * guidance;
}

/** The energy of an operation that runs between these real times. */
export function energyAt(operation: Operation, start: f64, end: f64): f64 {
  let energy = aggregated(costAt(operation, end));
  if (CostRules.penalty === Penalty.Count) energy += guidanceAt(operation, end);
  return operation.hasWindow ? energy + overrunPriceOf(operation) * overrunAt(operation, start, end) : energy;
}

export function rejectionEnergy(operation: Operation): f64 {
  return aggregated(operation.job.rejectCost);
}

function overrunAt(operation: Operation, start: f64, end: f64): f64 {
  return larger(0, start - operation.latestStart) + larger(0, end - operation.deadline);
}

/** Without idle time nothing can part two instants, so the wrong order counts as a tick missed. */
function isMisread(slot: Slot): bool {
  return isReversedTie(slot.previous, slot) && slot.previous.end === slot.end;
}

export function overrunOf(slot: Slot): f64 {
  return overrunAt(slot.operation, slot.realStart, slot.realEnd) + <f64>isMisread(slot);
}

export function energyOf(slot: Slot): f64 {
  const operation = slot.operation;
  if (!slot.isPlaced) return slot.index === operation.job.last ? rejectionEnergy(operation) : 0;
  const energy = energyAt(operation, operation.hasWindow ? slot.realStart : 0, slot.realEnd);
  return isMisread(slot) ? energy + overrunPriceOf(operation) : energy;
}

/** What the last tick of the slot's delay adds to its energy. */
export function slopeOf(slot: Slot): f64 {
  if (!slot.isPlaced) return 0;
  const operation = slot.operation;
  const before = energyAt(operation, operation.hasWindow ? slot.realStart - 1 : 0, slot.realEnd - 1);
  return (slot.energy - before) * slot.machine.calendar.stretch;
}

/**
 * Each window has a price of its own, which rises while it is missed. A miss that the search cannot mend so moves on to
 * other operations, where one price for all would freeze it in place.
 */
export function adaptStrictness(): void {
  for (let index = 0; index < Shop.operationCount; index++) {
    const slot = slotOf(index);
    if (!slot.pays || !slot.isPlaced) continue;
    const factor = overrunOf(slot) > 0 ? AFTER_MISS : AFTER_KEEP;
    slot.operation.strictness = clamp(factor * slot.operation.strictness, LEAST_STRICTNESS, MOST_STRICTNESS);
  }
}
