// The timetable: each machine's operations with their times. Operations are taken out and put back while all others
// keep their times, so that the free intervals lie between neighbours.
import { clamp, larger, smaller } from "../../common/numbers";
import { Work } from "../../common/work";
import { newColumn, none, Records } from "../model/records";
import { Job, Shop } from "../model/shop";
import { Journal, Totals } from "./journal";
import { firstEndFrom, gapBetween, Machine, Slot, Slots, setupCost, slotOf } from "./slot";

/** A machine has a hint for about this many of its slots. */
const SLOTS_PER_HINT = 3;

let hintCount = 1;
let hintsPerTick = 0.0;

export function allocateTimetable(): void {
  const count = Shop.operationCount;
  Slots.all = Records.create<Slot>(count + 2 * Shop.machineCount + 2);
  Slots.beforeAll = sentinel(count, false);
  Slots.afterAll = sentinel(count + 1, true);
  Slots.machines = Records.create<Machine>(Shop.machineCount);
  hintCount = 1 + count / (SLOTS_PER_HINT * Shop.machineCount);
  for (let index = 0; index < Shop.machineCount; index++) {
    const machine = Slots.machines[index];
    machine.index = index;
    machine.kind = index % Shop.machinesPerFactory;
    machine.base = index - machine.kind;
    const kind = Shop.kinds[machine.kind];
    machine.calendar = kind.calendar;
    machine.head = sentinel(count + 2 + 2 * index, false);
    machine.tail = sentinel(count + 3 + 2 * index, true);
    machine.head.machine = machine.tail.machine = machine;
    machine.head.end = machine.head.settledEnd = kind.calendar.workAt(kind.availableFrom);
    machine.head.setupRow = kind.setupRow;
    machine.hints = newColumn<Slot>(hintCount);
    for (let hint = 0; hint < hintCount; hint++) machine.hints[hint] = machine.head;
  }
  for (let index = 0; index < count; index++) defineSlot(index);
  Journal.allocate();
}

/** It counts as queued for ever, so no ripple visits it. */
function sentinel(position: i32, isLast: bool): Slot {
  const slot = Slots.all[position];
  slot.index = -1;
  slot.queued = slot;
  slot.level = isLast ? i32.MAX_VALUE : -1;
  slot.end = slot.settledEnd = slot.latest = isLast ? Infinity : 0;
  return slot;
}

function defineSlot(index: i32): void {
  const slot = slotOf(index);
  const operation = Shop.operations[index];
  slot.index = index;
  slot.operation = operation;
  slot.before = operation.predecessorCount > 0 ? slotOf(operation.predecessors[0]) : Slots.beforeAll;
  slot.after = operation.successorCount > 0 ? slotOf(operation.successors[0]) : Slots.afterAll;
  slot.setupRow = operation.setupRow;
  slot.setupColumn = operation.setupColumn;
  const hasFewArcs = operation.predecessorCount <= 1 && operation.successorCount <= 1;
  slot.isPlain = hasFewArcs && Shop.hasOneCalendar && !operation.isUnbroken;
  const mayBeMisread = Shop.ordersTies && !Shop.allowsIdle && operation.shortestDuration === 0;
  const mayBeRejected = index === operation.job.last && operation.job.rejectCost < Infinity;
  slot.pays = operation.termCount > 0 || operation.hasWindow || mayBeMisread || mayBeRejected;
}

export function clearTimetable(): void {
  for (let index = 0; index < Shop.machineCount; index++) {
    const machine = Slots.machines[index];
    machine.head.next = machine.tail;
    machine.tail.previous = machine.head;
  }
  for (let index = 0; index < Shop.operationCount; index++) {
    const slot = slotOf(index);
    detach(slot);
    slot.hold = slot.flow = 0;
  }
  Totals.tolls = Totals.busy = 0;
  Journal.begin();
  Work.charge(3.0 * (Shop.operationCount + Shop.machineCount));
}

function detach(slot: Slot): void {
  slot.machine = none<Machine>();
  slot.previous = Slots.beforeAll;
  slot.next = Slots.afterAll;
}

/** Makes the two neighbours, and counts the changeover between them. */
function join(previous: Slot, next: Slot): void {
  previous.next = next;
  next.previous = previous;
  next.gap = gapBetween(previous, next);
  Totals.busy += next.gap;
  Totals.tolls += setupCost(previous, next);
}

function part(previous: Slot, next: Slot): void {
  Totals.busy -= next.gap;
  Totals.tolls -= setupCost(previous, next);
}

export function takeOut(slot: Slot): void {
  const previous = slot.previous;
  const next = slot.next;
  Journal.save(slot);
  Journal.save(previous);
  Journal.save(next);
  if (!Shop.hasOneCalendar) slot.settledEnd = slot.machine.calendar.realEnd(slot.settledEnd);
  part(previous, slot);
  part(slot, next);
  join(previous, next);
  Totals.busy -= slot.duration;
  detach(slot);
}

/** Puts a slot that is out behind `previous`. It keeps its hold, and its `end` is for the caller or a ripple to set. */
export function putAfter(slot: Slot, previous: Slot, duration: f64): void {
  const next = previous.next;
  Journal.save(slot);
  Journal.save(previous);
  Journal.save(next);
  slot.machine = previous.machine;
  slot.duration = duration;
  if (!Shop.hasOneCalendar) slot.settledEnd = slot.machine.calendar.workAt(slot.settledEnd);
  part(previous, next);
  join(previous, slot);
  join(slot, next);
  Totals.busy += duration;
  setHold(slot, slot.hold);
}

/** The slot must be placed, and saved. */
export function setHold(slot: Slot, hold: f64): void {
  const calendar = slot.machine.calendar;
  const release = slot.operation.release;
  slot.hold = hold;
  slot.floor = release > 0 ? calendar.workAt(release) : 0;
  if (hold > 0) slot.floor = larger(slot.floor, firstEndFrom(calendar, hold, slot.duration) - slot.duration);
}

/** Spreads the hints over this much working time. */
export function spreadHints(span: f64): void {
  hintsPerTick = hintCount / (span + 1);
}

/** The last slot of the machine that starts by this working time, or its head. O(1) where work is evenly spread. */
export function lastStartingBy(machine: Machine, time: f64): Slot {
  const hint = <i32>clamp(time * hintsPerTick, 0, hintCount - 1);
  let found = machine.hints[hint];
  if (found.machine !== machine || !found.isOperation) found = machine.tail.previous;
  let steps = 0;
  for (; found.isOperation && found.start > time; steps++) found = found.previous;
  for (; found.next.start <= time; steps++) found = found.next;
  machine.hints[hint] = found;
  Work.charge(15.0 + 3.0 * steps);
  return found;
}

/** Whether all that the job has arcs from is in the timetable. */
export function hasAllPredecessors(job: Job): bool {
  const first = Shop.operations[job.first];
  for (let arc = 0; arc < first.predecessorCount; arc++) if (!slotOf(first.predecessors[arc]).isPlaced) return false;
  return true;
}

/** A slot that was pushed toward its due date stays there when the push ends. */
export function keepWaiting(slot: Slot): void {
  const fallsUntil = slot.operation.fallsUntil;
  if (slot.hold < fallsUntil && slot.isPlaced) setHold(slot, smaller(slot.realEnd, fallsUntil));
}

/** Whether it has a price for that, and nothing in the timetable waits for it. */
export function mayReject(job: Job): bool {
  const last = Shop.operations[job.last];
  for (let arc = 0; arc < last.successorCount; arc++) if (slotOf(last.successors[arc]).isPlaced) return false;
  return job.rejectCost < Infinity;
}
