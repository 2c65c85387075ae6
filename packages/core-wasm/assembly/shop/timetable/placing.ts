// Puts a stretch of a job's route back at its best place, by a dynamic program along the route. A label is one way to
// run the route so far. Each stage keeps a few that no other beats in both end and price.
//
// An interval reaches from the end of one slot to the latest start of the next, and more can be had at that slot's
// price. The levels keep the plan free of cycles: each operation comes after the highest level that the route has
// passed so far, and before the lowest that waits for the stretch.
import { larger, smaller } from "../../common/numbers";
import { randomBelow } from "../../common/random";
import { Work } from "../../common/work";
import { cheapestEnd } from "../../model/cost";
import { none, Records } from "../model/records";
import { Shop } from "../model/shop";
import { energyAt, Objective } from "./energy";
import { Journal } from "./journal";
import { Limit, limitByArcs, limitByTerms } from "./slack";
import {
  firstEndFrom,
  gapBetween,
  Machine,
  readyOn,
  realEndOn,
  Slot,
  Slots,
  setupCost,
  slotOf,
  wholeEndFrom,
} from "./slot";
import { lastStartingBy, putAfter, setHold } from "./timetable";

const LABELS = 4;
const MOST_MODES = 8;

/** A scan ends after this many intervals. If it may not push, it then tries the end of the machine. */
const MOST_INTERVALS = 48;

/** With changeovers the first interval that fits need not be the best. */
const FITS_WITH_SETUPS = 3;

/** A scan begins this many strides before the end that the operation would like. */
const LOOK_BACK = 8.0;

/** Of two labels that are both in time, the earlier is worth this share of the price of being late. */
const HASTE = 0.01;

@unmanaged
class Label {
  /** In working time, and in a time that compares across machines. */
  end: f64;
  time: f64;
  price: f64;
  /** The price and an estimate of what the rest of the route will cost. */
  score: f64;
  duration: f64;
  previous: Slot;
  parent: Label;
  /** The highest level that it comes after. */
  level: i32;
  /** The end of the next cheaper label of its stage. From there on, that one leads to the same places for less. */
  outdoneFrom: f64;
}

export class Placing {
  /** The prices of pushing are multiplied by this. With Infinity only free intervals are used, and no level is read. */
  static pushFactor: f64 = Infinity;
  /** The price of the way that `findPlace` found. */
  static price: f64 = 0;
}

let labels = none<Records<Label>>();
let stage = none<Records<Label>>();
let stageSize = 0;
/** The lowest level that waits for the stretch. */
let ceiling = 0;
/** The time of a label from which the stretch will be late, and the price of a tick of that. */
let lateFrom = 0.0;
let latePrice = 0.0;

export function allocatePlacing(): void {
  let longest = 0;
  for (let job = 0; job < Shop.jobCount; job++) longest = max(longest, Shop.jobs[job].last - Shop.jobs[job].first + 1);
  labels = Records.create<Label>(1 + LABELS * longest);
}

/** Looks for a place in the factory whose first machine is `base`. The operations `first..last` must be out. */
export function findPlace(first: i32, last: i32, base: i32): void {
  for (let index = first; index <= last; index++) Journal.save(slotOf(index));
  lookAhead(first, last, base);
  stage = labels;
  stageSize = 1;
  stage[0].outdoneFrom = Infinity;
  stage[0].level = highestLevelBefore(slotOf(first));
  for (let index = first; index <= last; index++) {
    const slot = slotOf(index);
    const operation = slot.operation;
    const parents = stage;
    const parentCount = stageSize;
    stage = labels.from(1 + LABELS * (index - first));
    stageSize = 0;
    lateFrom += operation.shortestDuration;
    const offset = operation.modeCount > MOST_MODES ? randomBelow(operation.modeCount - MOST_MODES + 1) : 0;
    for (let mode = offset; mode < offset + min(operation.modeCount, MOST_MODES); mode++) {
      const machine = Slots.machines[base + operation.machineOf(mode)];
      slot.duration = operation.durationOf(mode);
      let ready = machine.calendar.workAt(operation.release);
      if (index === first) ready = larger(ready, readyOn(operation, machine.calendar));
      for (let entry = 0; entry < parentCount; entry++) {
        const parent = parents[entry];
        const passed = index === first ? 0 : Shop.hasOneCalendar ? parent.end : machine.calendar.workAt(parent.time);
        scan(slot, machine, parent, larger(ready, passed), index === last);
      }
    }
    findOutdone();
  }
  Placing.price = stage[0].price;
}

function findOutdone(): void {
  for (let entry = 0; entry < stageSize; entry++) {
    const label = stage[entry];
    label.outdoneFrom = Infinity;
    for (let other = 0; other < stageSize && Shop.hasOneCalendar; other++) {
      if (stage[other].price < label.price) label.outdoneFrom = smaller(label.outdoneFrom, stage[other].end);
    }
  }
}

/** The highest level of what the slot has arcs from. */
export function highestLevelBefore(slot: Slot): i32 {
  let level = -1;
  for (let arc = 0; arc < slot.operation.predecessorCount; arc++)
    level = max(level, slotOf(slot.operation.predecessors[arc]).level);
  return level;
}

/** Finds what limits the end of the stretch, as if its last operation ran on its first machine. */
function lookAhead(first: i32, last: i32, base: i32): void {
  const slot = slotOf(last);
  ceiling = i32.MAX_VALUE;
  for (let arc = 0; arc < slot.operation.successorCount; arc++) {
    const successor = slotOf(slot.operation.successors[arc]);
    if (successor.isPlaced) ceiling = min(ceiling, successor.level);
  }
  slot.machine = Slots.machines[base + slot.operation.machineOf(0)];
  slot.end = slot.machine.calendar.workAt(slot.operation.fallsUntil);
  Limit.end = Infinity;
  Limit.price = 0;
  limitByArcs(slot);
  limitByTerms(slot);
  lateFrom = Shop.hasOneCalendar ? Limit.end : slot.machine.calendar.realEnd(Limit.end);
  latePrice = Limit.price;
  slot.machine = none<Machine>();
  for (let index = first; index <= last; index++) lateFrom -= Shop.operations[index].shortestDuration;
  Work.charge(40.0 + 15.0 * (last - first));
}

/** The slot behind which the first interval lies that is worth trying from this working time on. */
function firstInterval(machine: Machine, time: f64, level: i32): Slot {
  let previous = lastStartingBy(machine, time);
  if (Placing.pushFactor === Infinity) return previous;
  if (previous.end > time && previous.isOperation) previous = previous.previous;
  while (previous.next.level <= level) previous = previous.next;
  while (previous.level >= ceiling) previous = previous.previous;
  return previous;
}

/** Offers a label for each interval of the machine that is worth trying. */
function scan(slot: Slot, machine: Machine, parent: Label, ready: f64, isLast: bool): void {
  const operation = slot.operation;
  const calendar = machine.calendar;
  const duration = slot.duration;
  const wish = operation.fallsUntil > 0 ? wishedEnd(slot, machine, ready + duration) : 0;
  const mayPush = Placing.pushFactor < Infinity;
  const hasSetups = Shop.hasSetupTimes || Shop.hasSetupCosts || Shop.ordersTies;
  let previous = firstInterval(machine, larger(ready, wish - duration - LOOK_BACK * Shop.stride), parent.level);
  let fitsLeft = hasSetups ? FITS_WITH_SETUPS : 1;
  let steps = 0;
  for (; fitsLeft > 0; previous = ++steps === MOST_INTERVALS ? machine.tail.previous : previous.next) {
    if (previous.end >= parent.outdoneFrom) break;
    const next = previous.next;
    let price = parent.price + Objective.busyPrice * duration;
    let latest = next.latest;
    let end = previous.end;
    if (hasSetups) {
      const gap = gapBetween(previous, slot);
      const nextGap = gapBetween(slot, next);
      end += gap;
      latest -= nextGap;
      price += Objective.busyPrice * (gap + nextGap - next.gap);
      price += setupCost(previous, slot) + setupCost(slot, next) - setupCost(previous, next);
    }
    end = wholeEndFrom(operation, calendar, larger(ready, end) + duration, duration);
    if (end < wish) {
      const wanted = smaller(wish, latest);
      end = larger(end, operation.isUnbroken && duration > 0 ? calendar.wholeUntil(wanted, duration) : wanted);
    }
    if (end <= latest && latest >= wish) fitsLeft--;
    if (mayPush ? next.level >= ceiling || steps + 1 === MOST_INTERVALS : !next.isOperation) fitsLeft = 0;
    if (end > latest) {
      if (!mayPush) continue;
      price += (end - latest) * next.delayPrice * Placing.pushFactor;
    }
    if (slot.pays)
      price += energyAt(
        operation,
        operation.hasWindow ? calendar.realStart(end - duration) : 0,
        realEndOn(calendar, end, duration),
      );
    const time = Shop.hasOneCalendar ? end : realEndOn(calendar, end, duration);
    const label = isLast ? bestLabel(price + priceOfExit(slot, machine, end), time) : roomFor(price, time);
    if (changetype<usize>(label) === 0) continue;
    label.end = end;
    label.duration = duration;
    label.previous = previous;
    label.parent = parent;
    label.level = max(parent.level, previous.level);
  }
  Work.charge(30.0 + (mayPush ? 42.0 : 15.0) * steps);
}

/** The working end, from `earliest` on, at which the operation's last term is cheapest. */
export function wishedEnd(slot: Slot, machine: Machine, earliest: f64): f64 {
  const operation = slot.operation;
  if (operation.fallsUntil === 0) return 0;
  const calendar = machine.calendar;
  const from = realEndOn(calendar, earliest, slot.duration);
  if (from >= operation.fallsUntil) return 0;
  const term = operation.terms[operation.termCount > 1 ? randomBelow(operation.termCount) : 0];
  const end = firstEndFrom(calendar, cheapestEnd(term, from, operation.fallsUntil), slot.duration);
  // The wish may lie in a break, and then the end before that may be the cheaper one.
  const before = energyAt(operation, 0, realEndOn(calendar, end - 1, slot.duration));
  return before < energyAt(operation, 0, realEndOn(calendar, end, slot.duration)) ? end - 1 : end;
}

/** What the end of a stretch costs the operations that have arcs from it and are in the timetable. */
function priceOfExit(slot: Slot, machine: Machine, end: f64): f64 {
  let price = 0.0;
  for (let arc = 0; arc < slot.operation.successorCount; arc++) {
    const successor = slotOf(slot.operation.successors[arc]);
    if (!successor.isPlaced) continue;
    const ready = Shop.hasOneCalendar ? end : successor.machine.calendar.workAt(machine.calendar.realEnd(end));
    price += larger(0, ready - successor.latest) * successor.delayPrice;
  }
  return price;
}

/** The stage's only label, if this one is to replace it. */
function bestLabel(price: f64, time: f64): Label {
  const label = stage[0];
  if (stageSize > 0 && (label.price < price || (label.price === price && label.time <= time))) return none<Label>();
  stageSize = 1;
  label.price = price;
  label.time = time;
  return label;
}

/** The label of the stage that this one is to fill, if it is worth keeping. It drops those that it beats. */
function roomFor(price: f64, time: f64): Label {
  const score = price + latePrice * (larger(0, time - lateFrom) + HASTE * time);
  let worst = none<Label>();
  let worstScore = stageSize < LABELS ? f64.MAX_VALUE : score;
  for (let entry = 0; entry < stageSize; entry++) {
    const label = stage[entry];
    if (label.price <= price && label.time <= time) return none<Label>();
    const own = price <= label.price && time <= label.time ? Infinity : label.score;
    if (own <= worstScore) continue;
    worst = label;
    worstScore = own;
  }
  if (changetype<usize>(worst) === 0) {
    if (stageSize === LABELS) return worst;
    worst = stage[stageSize++];
  }
  worst.price = price;
  worst.time = time;
  worst.score = score;
  return worst;
}

/**
 * Puts the stretch that ends at `last` where `findPlace` has found room, as firm as any other slot. Each of its slots
 * gets the level that it comes directly after.
 */
export function takePlace(last: i32): void {
  // From the last one back, so that two in one interval end up in their order.
  for (let label = stage[0], index = last; label !== labels[0]; label = label.parent, index--) {
    const slot = slotOf(index);
    putAfter(slot, label.previous, label.duration);
    slot.end = label.end;
    slot.latest = slot.start;
    slot.level = label.level;
    if (slot.operation.fallsUntil > 0) setHold(slot, smaller(slot.realEnd, slot.operation.fallsUntil));
  }
}
