// A window of time: a run of the placed slots in the order of their starts, which is searched with the rest held.
// Inside it a slot's level is its position. Before it all levels are -1, and after it `BEYOND`.

import { Column } from "../../common/column";
import { larger } from "../../common/numbers";
import { Work } from "../../common/work";
import { newColumn, none } from "../model/records";
import { Shop } from "../model/shop";
import { Border } from "../parameters";
import { energyOf, Objective } from "./energy";
import { Journal, Totals } from "./journal";
import { updateSlack } from "./slack";
import { earliestEnd, Slot, Slots, slotOf } from "./slot";

export const BEYOND = i32.MAX_VALUE;

/** Nanoseconds for each slot of a pass. */
const FORWARD_WORK = 5.0;
const BACKWARD_WORK = 11.0;

/** Slots, each after all that must come before it. */
@unmanaged
export class Run {
  slots: Column<Slot>;
  size: i32;

  static create(): Run {
    const run = changetype<Run>(heap.alloc(offsetof<Run>()));
    run.slots = newColumn<Slot>(Shop.operationCount);
    run.size = 0;
    return run;
  }

  @inline
  add(slot: Slot): void {
    this.slots[this.size++] = slot;
  }

  /** Becomes the entries `from..to` of the other. */
  take(other: Run, from: i32, to: i32): void {
    memory.copy(this.slots.at(0), other.slots.at(from), <usize>(to - from) * sizeof<Slot>());
    this.size = to - from;
  }

  /** Times and numbers the slots from this position on. */
  retime(from: i32): void {
    const slots = this.slots;
    for (let position = from, size = this.size; position < size; position++) {
      const slot = slots[position];
      slot.level = position;
      slot.end = inline.always(earliestEnd(slot));
    }
    Work.charge(FORWARD_WORK * (this.size - from));
  }

  /** Works out the slack of the slots down to this position. */
  findSlack(to: i32): void {
    const slots = this.slots;
    for (let position = this.size - 1; position >= to; position--) updateSlack(slots[position]);
    Work.charge(BACKWARD_WORK * (this.size - to));
  }

  /** By insertion, as it is nearly sorted. Slots that start together keep their order. Returns the first position changed. */
  sortByStart(): i32 {
    const slots = this.slots;
    let lowest = this.size;
    let steps = 0;
    for (let position = 1; position < this.size; position++) {
      const slot = slots[position];
      const start = startOf(slot);
      let free = position;
      for (; free > 0 && startOf(slots[free - 1]) > start; free--, steps++) slots[free] = slots[free - 1];
      slots[free] = slot;
      if (free < position) lowest = min(lowest, free);
    }
    Work.charge(8.0 * this.size + 4.0 * steps);
    return lowest;
  }
}

function startOf(slot: Slot): f64 {
  return Shop.hasOneCalendar ? slot.start : slot.realStart;
}

export class Window {
  /** All placed slots, as of the last time that no window was open. */
  static all: Run = none<Run>();
  static inside: Run = none<Run>();
  /** The first slots of the rejected jobs, as of the window's opening, and of those that it has rejected since. */
  static rejected: Run = none<Run>();
}

let from = 0;
let to = 0;
/** The slots whose energy a search of the window can change, and those beyond it that have a predecessor inside. */
let payers = none<Run>();
let border = none<Run>();

export function allocateWindow(): void {
  Window.all = Run.create();
  Window.inside = Run.create();
  Window.rejected = Run.create();
  payers = Run.create();
  border = Run.create();
}

/** Opens the positions `first..end` of `Window.all`, whose times must be up to date. */
export function openWindow(first: i32, end: i32): void {
  const all = Window.all;
  from = first;
  to = end;
  all.findSlack(to);
  Window.inside.take(all, from, to);
  for (let position = 0; position < all.size; position++) {
    all.slots[position].level = position < from ? -1 : position < to ? position - from : BEYOND;
  }
  Journal.begin();
  payers.size = border.size = Window.rejected.size = 0;
  for (let position = from; position < to; position++) {
    const slot = all.slots[position];
    if (slot.pays) payers.add(slot);
    for (let arc = 0; arc < slot.operation.successorCount; arc++) addToBorder(slotOf(slot.operation.successors[arc]));
  }
  for (let index = 0; index < Shop.machineCount && to < all.size; index++) {
    let slot = Slots.machines[index].tail;
    while (slot.previous.level === BEYOND) slot = slot.previous;
    addToBorder(slot);
  }
  for (let index = 0; index < Shop.operationCount && Shop.hasRejection; index++) {
    const slot = slotOf(index);
    if (slot.isPlaced) continue;
    slot.latest = Infinity;
    if (slot.pays) payers.add(slot);
    if (index === slot.operation.job.first) Window.rejected.add(slot);
  }
  Journal.begin();
  Work.charge(6.0 * all.size + 5.0 * Shop.machineCount);
}

/** The journal serves to mark those that are on the border already. */
function addToBorder(slot: Slot): void {
  if (!slot.isOperation || !slot.isPlaced || slot.level !== BEYOND || Journal.holds(slot)) return;
  Journal.save(slot);
  border.add(slot);
}

/** The energy of what can change, with an estimate for what is held: a delay beyond its slack costs, and slack pays. */
export function windowEnergy(): f64 {
  let energy = Totals.tolls + Objective.busyPrice * Totals.busy;
  for (let entry = 0; entry < payers.size; entry++) energy += energyOf(payers.slots[entry]);
  for (let entry = 0; entry < border.size; entry++) {
    const slot = border.slots[entry];
    const delay = larger(-Border.SLACK_STRIDES * Shop.stride, earliestEnd(slot) - slot.duration - slot.latest);
    energy += slot.delayPrice * (Border.DELAY_FACTOR * larger(0, delay) + Border.SLACK_FACTOR * delay);
  }
  Work.charge(20.0 * payers.size + 12.0 * border.size);
  return energy;
}

/** Lets all that was held follow. */
export function closeWindow(): void {
  const all = Window.all;
  const inside = Window.inside;
  all.slots.move(from + inside.size, to, all.size);
  all.size += inside.size - (to - from);
  memory.copy(all.slots.at(from), inside.slots.at(0), <usize>inside.size * sizeof<Slot>());
  all.retime(from);
  all.sortByStart();
}
