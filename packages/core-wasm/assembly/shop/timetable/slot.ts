// An operation's place in the timetable. Its times are in the working time of its machine, where neither its length
// nor that of its changeover depends on where it runs.
import { Column } from "../../common/column";
import { larger } from "../../common/numbers";
import { Calendar } from "../../model/calendar";
import { none, Records } from "../model/records";
import { Operation, Shop } from "../model/shop";

@unmanaged
export class Slot {
  // The first cache line has what timing needs. The journal restores the fields before `latest`.
  end: f64;
  duration: f64;
  /** The working time that must pass between `previous` and its start. */
  gap: f64;
  /** The earliest start by its release and its hold. */
  floor: f64;
  /** Its neighbours on the machine; `Slots.beforeAll` and `Slots.afterAll` while it is on none. */
  previous: Slot;
  next: Slot;
  /** The other ends of its first arc in and its first arc out, or those two slots. */
  before: Slot;
  after: Slot;
  /** Null while it is out of the timetable, which between moves means rejected. */
  machine: Machine;
  /** Higher than that of all that must come before it. Each search keeps it so in its own way. */
  level: i32;
  /** Negative for a slot that is no operation's. */
  index: i32;
  /** It has at most one arc in and one out, and its start is simply the latest of three times. */
  isPlain: bool;
  /** Its energy may be other than 0. */
  pays: bool;
  /** Its end before the graph's present move. */
  settledEnd: f64;
  /** It waits so as to end no earlier than this real time. */
  hold: f64;

  /** The last start that costs nothing, and about what each tick beyond that does. See slack.ts. */
  latest: f64;
  delayPrice: f64;

  // The graph's. See graph/flows.ts and graph/ripple.ts.
  /** What a tick's delay of its end adds to the energy, here and in all that waits for it. */
  flow: f64;
  /** What the present move is expected to add through it, until the ripple has reached it. */
  forecast: f64;
  /** The predecessor that its start waits for, if any. */
  parent: Slot;
  /** The next in its level's queue, or itself if it is the last. Null if it is not queued. */
  queued: Slot;
  /** The move that last saved it. */
  stamp: i32;
  operation: Operation;
  /** Its part of the search's objective, and what that would be after the present move. */
  energy: f64;
  trialEnergy: f64;
  /** Its own part of `flow`. */
  slope: f64;
  setupRow: i32;
  setupColumn: i32;

  @inline
  get start(): f64 {
    return this.end - this.duration;
  }

  @inline
  get isOperation(): bool {
    return this.index >= 0;
  }

  @inline
  get isPlaced(): bool {
    return changetype<usize>(this.machine) !== 0;
  }

  @inline
  get realStart(): f64 {
    return this.machine.calendar.realStart(this.start);
  }

  @inline
  get realEnd(): f64 {
    return realEndOn(this.machine.calendar, this.end, this.duration);
  }

  /** Its end in the working time of another calendar. */
  @inline
  endOn(calendar: Calendar): f64 {
    return !this.isPlaced || this.machine.calendar === calendar ? this.end : calendar.workAt(this.realEnd);
  }
}

/** One machine of one factory: a list of slots between two that are no operations'. */
@unmanaged
export class Machine {
  calendar: Calendar;
  /** Ends when the machine becomes available. */
  head: Slot;
  tail: Slot;
  index: i32;
  /** Its index within its factory, and that of the factory's first machine. */
  kind: i32;
  base: i32;
  /** For each stretch of time a slot that was last found there. It may since have moved. */
  hints: Column<Slot>;
}

export class Slots {
  static all: Records<Slot> = none<Records<Slot>>();
  static machines: Records<Machine> = none<Records<Machine>>();
  static beforeAll: Slot = none<Slot>();
  static afterAll: Slot = none<Slot>();
}

export function slotOf(operation: i32): Slot {
  return Slots.all[operation];
}

/** Work ends before a break that it meets, but an instant lies after it, as nothing starts inside a break. */
export function realEndOn(calendar: Calendar, end: f64, duration: f64): f64 {
  const shift = <f64>(<i32>(duration === 0));
  return calendar.realEnd(end + shift) - shift;
}

/** The first end in working time that is no earlier than this real time. */
export function firstEndFrom(calendar: Calendar, time: f64, duration: f64): f64 {
  return duration > 0 ? calendar.workAt(time - 1) + 1 : calendar.workAt(time);
}

/** The first end from `end` on that keeps the operation in one piece, if it must be. */
export function wholeEndFrom(operation: Operation, calendar: Calendar, end: f64, duration: f64): f64 {
  return operation.isUnbroken && duration > 0 ? calendar.wholeFrom(end, duration) : end;
}

export function setupTime(previous: Slot, next: Slot): f64 {
  return Shop.hasSetupTimes && next.isOperation ? Shop.setupTimes[previous.setupRow + next.setupColumn] : 0;
}

export function setupCost(previous: Slot, next: Slot): f64 {
  return Shop.hasSetupCosts && next.isOperation ? Shop.setupCosts[previous.setupRow + next.setupColumn] : 0;
}

/** Whether the two would be read in the other order if they shared an instant. */
export function isReversedTie(previous: Slot, next: Slot): bool {
  return Shop.ordersTies && previous.duration + next.duration === 0 && previous.index > next.index && next.isOperation;
}

/** The least working time between the two. A tick keeps two instants in their order. */
export function gapBetween(previous: Slot, next: Slot): f64 {
  const time = setupTime(previous, next);
  return isReversedTie(previous, next) && Shop.allowsIdle ? larger(1, time) : time;
}

/** The latest end of what the operation has arcs from, in the working time of `calendar`. */
export function readyOn(operation: Operation, calendar: Calendar): f64 {
  let ready = 0.0;
  for (let arc = 0; arc < operation.predecessorCount; arc++) {
    const predecessor = slotOf(operation.predecessors[arc]);
    if (predecessor.isPlaced) ready = larger(ready, predecessor.endOn(calendar));
  }
  return ready;
}

/** The first end that its floor and the present ends of its predecessors allow. */
export function earliestEnd(slot: Slot): f64 {
  const free = larger(slot.floor, slot.previous.end + slot.gap);
  return slot.isPlain ? larger(free, slot.before.end) + slot.duration : earliestEndFrom(slot, free);
}

function earliestEndFrom(slot: Slot, free: f64): f64 {
  const calendar = slot.machine.calendar;
  const end = larger(free, readyOn(slot.operation, calendar)) + slot.duration;
  return wholeEndFrom(slot.operation, calendar, end, slot.duration);
}
