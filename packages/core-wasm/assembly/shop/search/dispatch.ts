// A plan by simulation: whenever a machine is free it takes the waiting operation with the lowest score, which is the
// logarithm of the apparent tardiness cost with setups, plus its job's priority.
// It runs every job, and keeps no common order. O(operations × queue length).
import { Column } from "../../common/column";
import { Heap } from "../../common/heap";
import { larger, smaller } from "../../common/numbers";
import { STEP_WORK, Work } from "../../common/work";
import { newColumn, none, Records } from "../model/records";
import { Shop } from "../model/shop";
import { earliestEnd, Machine, readyOn, Slot, Slots, setupCost, setupTime, slotOf } from "../timetable/slot";
import { clearTimetable, putAfter } from "../timetable/timetable";
import { dueOf, hasteOf, Rule, scoreOf } from "./rule";

/** An operation waits at this many of its machines at most, and a machine looks this far down its queue. */
const MOST_OFFERS = 8;
const MOST_COMPARED = 256;

/** An operation in one machine's queue. Times are that machine's working time. */
@unmanaged
class Offer {
  score: f64;
  /** The start from which it is late. */
  due: f64;
  ready: f64;
  duration: f64;
  slot: Slot;
  next: Offer;
  machine: Machine;
}

let offers = none<Records<Offer>>();
/** By operation. Its offers end where those of the next begin. */
let firstOffers = none<Column<i32>>();
let openArcs = none<Column<i32>>();
/** By machine: the ends of its queue, and whether it is among the events. */
let fronts = none<Records<Offer>>();
let backs = none<Column<Offer>>();
let isAwake = none<Column<bool>>();
/** By real time: operations that arrive, and machines, which are numbered after them, that are free. */
let events = new Heap(0);
/** The jobs held back: those with slack by their score at time 0, and the late ones. */
let unhurried = new Heap(0);
let late = new Heap(0);
let waiting = 0;
let now = 0.0;

export function allocateDispatch(): void {
  const count = Shop.operationCount;
  firstOffers = newColumn<i32>(count + 1);
  for (let index = 0; index < count; index++) {
    firstOffers[index + 1] = firstOffers[index] + min(MOST_OFFERS, choicesOf(index));
  }
  offers = Records.create<Offer>(firstOffers[count]);
  openArcs = newColumn<i32>(count);
  fronts = Records.create<Offer>(Shop.machineCount);
  backs = newColumn<Offer>(Shop.machineCount);
  isAwake = newColumn<bool>(Shop.machineCount);
  events = new Heap(count + Shop.machineCount);
  unhurried = new Heap(Shop.jobCount);
  late = new Heap(Shop.jobCount);
}

/** A job's first operation chooses the factory too. */
function choicesOf(index: i32): i32 {
  const operation = Shop.operations[index];
  return operation.modeCount * (index === operation.job.first ? Shop.factoryCount : 1);
}

export function beginDispatch(): void {
  clearTimetable();
  events.size = unhurried.size = late.size = waiting = 0;
  now = 0;
  for (let machine = 0; machine < Shop.machineCount; machine++) {
    fronts[machine].next = none<Offer>();
    backs[machine] = fronts[machine];
    isAwake[machine] = false;
  }
  for (let index = 0; index < Shop.operationCount; index++) {
    openArcs[index] = Shop.operations[index].predecessorCount;
    if (openArcs[index] === 0) announce(slotOf(index));
  }
}

/** Goes on for a step. Returns true once the plan is whole. */
export function dispatchOn(): bool {
  for (const until = Work.spent + STEP_WORK; events.size > 0; ) {
    if (Work.spent > until) return false;
    now = larger(now, events.topKey);
    const event = events.pop();
    if (event >= Shop.operationCount) serve(Slots.machines[event - Shop.operationCount]);
    else if (event > Shop.operations[event].job.first) enqueue(slotOf(event));
    else unhurried.push(scoreOf(event) + Rule.slackRate * dueOf(event), event);
    if (events.size === 0 || events.topKey > now || events.top >= Shop.operationCount) letJobsIn();
    Work.charge(30);
  }
  return true;
}

/** Its predecessors are placed. It arrives a little before it is ready, so that a machine can wait for it. */
function announce(slot: Slot): void {
  const operation = slot.operation;
  let ready = operation.release;
  for (let arc = 0; arc < operation.predecessorCount; arc++)
    ready = larger(ready, slotOf(operation.predecessors[arc]).realEnd);
  if (operation.fallsUntil > 0) {
    slot.hold = larger(0, floor(operation.fallsUntil - hasteOf(operation)));
    ready = larger(ready, Shop.kinds[operation.machineOf(0)].calendar.begin(slot.hold, operation.shortestDuration));
  }
  events.push(ready - smaller(Shop.stride, 1 / Rule.idleRate), slot.index);
}

function letJobsIn(): void {
  while (waiting < Rule.queueLength * Shop.machineCount && unhurried.size + late.size > 0) {
    while (unhurried.size > 0 && dueOf(unhurried.top) <= now) late.push(scoreOf(unhurried.top), unhurried.pop());
    const isLate = unhurried.size === 0 || (late.size > 0 && late.topKey <= unhurried.topKey - Rule.slackRate * now);
    enqueue(slotOf(isLate ? late.pop() : unhurried.pop()));
    Work.charge(60);
  }
}

function enqueue(slot: Slot): void {
  const index = slot.index;
  const operation = slot.operation;
  const choices = choicesOf(index);
  const base = index > operation.job.first ? slot.before.machine.base : 0;
  for (let entry = firstOffers[index]; entry < firstOffers[index + 1]; entry++) {
    const choice = choices > 1 ? entry % choices : 0;
    const factory = Shop.factoryCount > 1 ? choice / operation.modeCount : 0;
    const mode = choice - factory * operation.modeCount;
    const machine = Slots.machines[base + factory * Shop.machinesPerFactory + operation.machineOf(mode)];
    const calendar = machine.calendar;
    const offer = offers[entry];
    offer.slot = slot;
    offer.machine = machine;
    offer.duration = operation.durationOf(mode);
    offer.ready = larger(readyOn(operation, calendar), calendar.workAt(operation.release));
    if (slot.hold > 0) offer.ready = larger(offer.ready, calendar.workAt(slot.hold) - offer.duration);
    offer.due = calendar.workAt(dueOf(index)) - offer.duration;
    offer.score = scoreOf(index) + Rule.setupRate * (offer.duration - operation.shortestDuration);
    offer.next = none<Offer>();
    backs[machine.index].next = offer;
    backs[machine.index] = offer;
    wake(machine);
    Work.charge(25);
  }
  waiting++;
}

function wake(machine: Machine): void {
  if (isAwake[machine.index]) return;
  isAwake[machine.index] = true;
  events.push(larger(now, machine.calendar.realEnd(machine.tail.previous.end)), Shop.operationCount + machine.index);
}

function serve(machine: Machine): void {
  const last = machine.tail.previous;
  const free = last.end;
  const time = larger(free, machine.calendar.workAt(now));
  let chosen = none<Offer>();
  let least = Infinity;
  let compared = 0;
  for (
    let before = fronts[machine.index];
    changetype<usize>(before.next) !== 0 && compared < MOST_COMPARED;
    compared++
  ) {
    const offer = before.next;
    const slot = offer.slot;
    if (slot.isPlaced) {
      before.next = offer.next;
      if (backs[machine.index] === offer) backs[machine.index] = before;
      continue;
    }
    const setup = setupTime(last, slot);
    let score = offer.score + Rule.slackRate * larger(0, offer.due - time) + Rule.setupRate * setup;
    score +=
      Rule.idleRate * larger(0, offer.ready - larger(time, free + setup)) + Rule.tollRate * setupCost(last, slot);
    if (score < least) {
      least = score;
      chosen = offer;
    }
    before = offer;
  }
  Work.charge(15.0 + 5.0 * compared);
  isAwake[machine.index] = false;
  if (changetype<usize>(chosen) !== 0) run(bestOfferOf(chosen));
  if (changetype<usize>(fronts[machine.index].next) !== 0) wake(machine);
}

/** A machine leaves an operation to another that would end it sooner and waste less time on it. */
function bestOfferOf(chosen: Offer): Offer {
  const slot = chosen.slot;
  let best = chosen;
  let least = Infinity;
  for (let entry = firstOffers[slot.index]; entry < firstOffers[slot.index + 1]; entry++) {
    const offer = offers[entry];
    const last = offer.machine.tail.previous;
    const setup = setupTime(last, slot);
    const end = larger(offer.ready, last.end + setup) + offer.duration;
    const time = Shop.hasOneCalendar ? end : offer.machine.calendar.realEnd(end);
    const score = time + Rule.wasteWeight * (setup + offer.duration) - 0.5 * <f64>(offer === chosen);
    if (score >= least) continue;
    least = score;
    best = offer;
  }
  return best;
}

function run(offer: Offer): void {
  const slot = offer.slot;
  putAfter(slot, offer.machine.tail.previous, offer.duration);
  slot.end = earliestEnd(slot);
  waiting--;
  for (let arc = 0; arc < slot.operation.successorCount; arc++) {
    const successor = slot.operation.successors[arc];
    if (--openArcs[successor] === 0) announce(slotOf(successor));
  }
  Work.charge(60);
}
