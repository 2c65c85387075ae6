// Puts a stretch of a job's route back at its best place, by a dynamic program along the route. A label is one way to
// run the route so far. Each stage keeps a few that no other beats in both end and price.
import { larger, smaller } from "../../common/numbers";
import { randomBelow } from "../../common/random";
import { Work } from "../../common/work";
import { cheapestEnd } from "../../model/cost";
import { energyAt, Objective } from "../graph/energy";
import { none, Records } from "../model/records";
import { Shop } from "../model/shop";
import { Journal } from "./journal";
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

const LABELS = 3;
const MOST_MODES = 8;

/** After this many intervals a scan skips to the end of the machine. */
const MOST_INTERVALS = 48;

/** With changeovers the first interval that fits need not be the best. */
const FITS_WITH_SETUPS = 3;

/** A scan begins this many strides before the end that the operation would like. */
const LOOK_BACK = 12.0;

@unmanaged
class Label {
  /** In working time, and in a time that compares across machines. */
  end: f64;
  time: f64;
  price: f64;
  duration: f64;
  previous: Slot;
  parent: Label;
}

/** The terms of the next placing. */
export class Placing {
  /** For each tick by which a neighbour is pushed, on top of its flow. With Infinity only free intervals are used. */
  static pushPrice: f64 = Infinity;
  /** What a tick's delay of the stretch is taken to cost, in choosing between labels. */
  static urgency: f64 = 0;
  /** The real time before which the stretch does not start. */
  static notBefore: f64 = 0;
  /** The price of the way that `findPlace` found. */
  static price: f64 = 0;
}

let labels = none<Records<Label>>();
let stage = none<Records<Label>>();
let stageSize = 0;
let found = none<Label>();

export function allocatePlacing(): void {
  let longest = 0;
  for (let job = 0; job < Shop.jobCount; job++) longest = max(longest, Shop.jobs[job].last - Shop.jobs[job].first + 1);
  labels = Records.create<Label>(LABELS * longest);
}

/** Looks for a place in the factory whose first machine is `base`. The operations `first..last` must be out. */
export function findPlace(first: i32, last: i32, base: i32): void {
  stageSize = 1;
  for (let index = first; index <= last; index++) {
    const slot = slotOf(index);
    const operation = slot.operation;
    const parents = stage;
    const parentCount = stageSize;
    stage = labels.from(LABELS * (index - first));
    stageSize = 0;
    Journal.save(slot);
    const offset = operation.modeCount > MOST_MODES ? randomBelow(operation.modeCount) : 0;
    for (let choice = min(operation.modeCount, MOST_MODES) - 1; choice >= 0; choice--) {
      const mode = (offset + choice) % operation.modeCount;
      const machine = Slots.machines[base + operation.machineOf(mode)];
      slot.duration = operation.durationOf(mode);
      for (let entry = 0; entry < parentCount; entry++) {
        scan(slot, machine, index > first ? parents[entry] : none<Label>(), index === last);
      }
    }
  }
  found = stage[0];
  Placing.price = found.price;
}

/** Offers a label for each interval of the machine that is worth trying. */
function scan(slot: Slot, machine: Machine, parent: Label, isLast: bool): void {
  const operation = slot.operation;
  const calendar = machine.calendar;
  const duration = slot.duration;
  const hasParent = changetype<usize>(parent) !== 0;
  let ready = calendar.workAt(larger(operation.release, operation.latestStart < Infinity ? 0 : Placing.notBefore));
  if (!hasParent) ready = larger(ready, readyOn(operation, calendar));
  else ready = larger(ready, Shop.hasOneCalendar ? parent.end : calendar.workAt(parent.time));
  const wish = wishedEnd(slot, machine, ready + duration);
  const mayPush = Placing.pushPrice < Infinity;
  let previous = lastStartingBy(machine, larger(ready - <f64>mayPush, wish - duration - LOOK_BACK * Shop.stride));
  let fitsLeft = Shop.hasSetupTimes || Shop.hasSetupCosts ? FITS_WITH_SETUPS : 1;
  let steps = 0;
  for (; fitsLeft > 0; previous = ++steps === MOST_INTERVALS ? machine.tail.previous : previous.next) {
    const next = previous.next;
    const gap = gapBetween(previous, slot);
    const nextGap = gapBetween(slot, next);
    const latest = next.start - nextGap;
    let end = wholeEndFrom(operation, calendar, larger(ready, previous.end + gap) + duration, duration);
    if (end < wish) {
      const wanted = smaller(wish, latest);
      end = larger(end, operation.isUnbroken && duration > 0 ? calendar.wholeUntil(wanted, duration) : wanted);
    }
    if (!next.isOperation) fitsLeft = 0;
    if (end <= latest && latest >= wish) fitsLeft--;
    if (end > latest && !mayPush) continue;
    let price = (hasParent ? parent.price : 0) + Objective.busyPrice * (gap + duration + nextGap - next.gap);
    price += setupCost(previous, slot) + setupCost(slot, next) - setupCost(previous, next);
    if (end > latest) price += priceOfPush(next, end - latest);
    if (slot.pays) price += energyAt(operation, calendar.realStart(end - duration), realEndOn(calendar, end, duration));
    const time = Shop.hasOneCalendar ? end : realEndOn(calendar, end, duration);
    const label = isLast ? bestLabel(price + priceOfExit(slot, machine, end), time) : roomFor(price, time);
    if (changetype<usize>(label) === 0) continue;
    label.end = end;
    label.duration = duration;
    label.previous = previous;
    label.parent = parent;
  }
  Work.charge(20.0 + (mayPush ? 22.0 : 9.0) * steps);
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

function priceOfPush(slot: Slot, push: f64): f64 {
  const price = push * (smaller(Placing.pushPrice, Objective.overrunPrice) + larger(0, slot.flow));
  const operation = slot.operation;
  if (!operation.hasWindow) return price;
  const room = smaller(operation.latestStart - slot.realStart, operation.deadline - slot.realEnd);
  return price + Objective.overrunPrice * larger(0, push - larger(0, room));
}

/** What the end of a stretch costs the operations that have arcs from it and are in the timetable. */
function priceOfExit(slot: Slot, machine: Machine, end: f64): f64 {
  let price = 0.0;
  for (let arc = 0; arc < slot.operation.successorCount; arc++) {
    const successor = slotOf(slot.operation.successors[arc]);
    if (!successor.isPlaced) {
      price += Placing.urgency * end;
      continue;
    }
    const push = end - (Shop.hasOneCalendar ? successor.start : machine.calendar.workAt(successor.realStart));
    if (push > 0) price += priceOfPush(successor, push);
    else if (successor.parent === slot) price += push * larger(0, successor.flow);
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

/** The label of the stage that this one is to fill, if it is worth keeping. */
function roomFor(price: f64, time: f64): Label {
  let worst = none<Label>();
  let worstScore = stageSize < LABELS ? Infinity : price + Placing.urgency * time;
  for (let entry = 0; entry < stageSize; entry++) {
    const label = stage[entry];
    if (label.price <= price && label.time <= time) return none<Label>();
    const score = price <= label.price && time <= label.time ? f64.MAX_VALUE : label.price + Placing.urgency * label.time;
    if (score <= worstScore && score < f64.MAX_VALUE) continue;
    worst = label;
    worstScore = score;
  }
  if (worstScore === Infinity) worst = stage[stageSize++];
  if (changetype<usize>(worst) === 0) return worst;
  worst.price = price;
  worst.time = time;
  return worst;
}

/** Turns the chain of labels round, so that `takePlace` gets them from the first operation on. */
export function beginTaking(): void {
  let child = none<Label>();
  while (changetype<usize>(found) !== 0) {
    const parent = found.parent;
    found.parent = child;
    child = found;
    found = parent;
  }
  found = child;
}

/** Puts the next operation of the stretch where `findPlace` has found room for it. */
export function takePlace(slot: Slot): void {
  let previous = found.previous;
  // An earlier operation of the stretch may have taken the same interval.
  while (previous.next.isOperation && previous.next.index < slot.index && previous.next.operation.job === slot.operation.job) {
    previous = previous.next;
  }
  putAfter(slot, previous, found.duration);
  slot.end = found.end;
  if (slot.operation.fallsUntil > 0) setHold(slot, smaller(slot.realEnd, slot.operation.fallsUntil));
  found = found.parent;
}
