// The timetable's search: a few related jobs are taken out of a window, the rest closes up, and each is put back at its
// best place. The result is accepted as in annealing. This is the move that lets one job overtake others on all its
// machines at once, that merges families, and that rejects and admits jobs.

import { Column } from "../../common/column";
import { randomBelow, randomShare } from "../../common/random";
import { Work } from "../../common/work";
import { Graph } from "../graph/graph";
import { none } from "../model/records";
import { Shop } from "../model/shop";
import { fewSteps } from "../moves/relocate";
import { Ruin } from "../parameters";
import { Solution } from "../solution";
import { rejectionEnergy } from "../timetable/energy";
import { Journal } from "../timetable/journal";
import { findPlace, highestLevelBefore, Placing, takePlace } from "../timetable/placing";
import { earliestEnd, Slot, slotOf } from "../timetable/slot";
import { beats, storeTimetable } from "../timetable/storing";
import { hasAllPredecessors, keepWaiting, mayReject, takeOut } from "../timetable/timetable";
import { BEYOND, closeWindow, openWindow, Run, Window, windowEnergy } from "../timetable/window";
import { Moves } from "./moves-made";

/** A rejected job may come on top. */
const MOST_RUINED = Ruin.MOST_JOBS + 1;

/** The stretches that are out: their operations, and the first machine of their factories. */
const firsts = changetype<Column<i32>>(memory.data(MOST_RUINED * sizeof<i32>()));
const lasts = changetype<Column<i32>>(memory.data(MOST_RUINED * sizeof<i32>()));
const bases = changetype<Column<i32>>(memory.data(MOST_RUINED * sizeof<i32>()));
let ruined = 0;

/** The window's order before the present move. */
let saved = none<Run>();
/** From this position on, the times and levels may be those of a move that was taken back. */
let staleFrom = 0;
let isWhole = false;
/** The window's energy, and the lowest that it has had. */
let energy = 0.0;
let lowest = 0.0;

/** Takes over from the graph, whose order must follow the times. */
export function beginRecreating(): void {
  if (changetype<usize>(saved) === 0) saved = Run.create();
  Window.all.size = 0;
  for (let position = 0; position < Shop.operationCount; position++) {
    if (Graph.order[position].isPlaced) Window.all.add(Graph.order[position]);
  }
}

/** Opens a window of `size` slots at a random time. */
export function openSomeWindow(size: i32): void {
  const all = Window.all;
  const middle = randomBelow(all.size);
  const first = max(0, min(all.size - size, middle - size / 2));
  isWhole = size >= all.size;
  openWindow(first, min(all.size, first + size));
  lowest = energy = windowEnergy();
  staleFrom = Window.inside.size;
}

export function leaveWindow(best: Solution): void {
  closeWindow();
  if (beats(best)) storeTimetable(best, Window.all.slots, Window.all.size);
}

/** Searches the window for `work` nanoseconds. If it holds the whole plan, `best` is kept up to date. */
export function recreate(best: Solution, work: f64, temperature: f64): void {
  const inside = Window.inside;
  for (const until = Work.spent + work; Work.spent < until; Moves.count++) {
    saved.take(inside, 0, inside.size);
    const changedFrom = ruinAndRecreate();
    const trial = windowEnergy();
    if (SELF_CHECK) assertTimed();
    if (trial > energy - temperature * Math.log(1 - randomShare())) {
      Journal.undo();
      inside.take(saved, 0, saved.size);
      staleFrom = changedFrom;
      continue;
    }
    staleFrom = trial === energy ? inside.size : inside.sortByStart();
    keepMove();
    energy = trial;
    if (energy >= lowest || !isWhole) continue;
    lowest = energy;
    if (beats(best)) storeTimetable(best, inside.slots, inside.size);
  }
}

function keepMove(): void {
  for (let position = 0; Shop.hasFallingCosts && position < Window.inside.size; position++) {
    if (Window.inside.slots[position].pays) keepWaiting(Window.inside.slots[position]);
  }
  const rejected = Window.rejected;
  for (let entry = 0; entry < ruined && rejected.size < Shop.jobCount; entry++) {
    if (!slotOf(firsts[entry]).isPlaced) rejected.add(slotOf(firsts[entry]));
  }
  Journal.begin();
}

/** Returns the first position that has changed. */
function ruinAndRecreate(): i32 {
  const inside = Window.inside;
  ruinSome();
  let changedFrom = inside.size;
  let size = 0;
  for (let position = 0; position < inside.size; position++) {
    const slot = inside.slots[position];
    inside.slots[size] = slot;
    size += <i32>slot.isPlaced;
    // A neighbour counts too: the journal may have saved it with stale times, and would bring those back.
    if (Journal.holds(slot)) changedFrom = min(changedFrom, position);
  }
  Work.charge(60.0 + 1.5 * size);
  inside.size = size;
  inside.retime(min(size, min(staleFrom, changedFrom)));
  for (let entry = 0; entry < ruined; entry++) changedFrom = min(changedFrom, putBack(entry));
  return changedFrom;
}

/** The first job is any. The others run near it in time, or next to it on a machine. */
function ruinSome(): void {
  const inside = Window.inside;
  const rejected = Window.rejected;
  const count = 1 + randomBelow(Ruin.MOST_JOBS);
  ruined = 0;
  const admits = rejected.size > 0 && (inside.size === 0 || randomBelow(3) === 0);
  if (admits) ruin(rejected.slots[randomBelow(rejected.size)]);
  if (inside.size === 0) return;
  const pivot = randomBelow(inside.size);
  if (!admits || count > 1) ruinAround(inside.slots[pivot], count);
}

function ruinAround(pivot: Slot, count: i32): void {
  const inside = Window.inside;
  const job = pivot.operation.job;
  const rivals = changetype<Column<Slot>>(memory.data(MOST_RUINED * sizeof<Slot>()));
  for (let entry = 1; entry < count; entry++) {
    let rival = inside.slots[randomBelow(inside.size)];
    if (randomShare() < Ruin.NEIGHBOUR_SHARE) {
      rival = slotOf(job.first + randomBelow(job.last - job.first + 1));
      const looksBack = randomBelow(2) === 0;
      for (let steps = fewSteps(); steps > 0 && rival.isOperation; steps--)
        rival = looksBack ? rival.previous : rival.next;
    }
    rivals[entry] = rival;
  }
  ruin(pivot);
  for (let entry = 1; entry < count; entry++) if (isInside(rivals[entry])) ruin(rivals[entry]);
}

function isInside(slot: Slot): bool {
  return slot.isPlaced && slot.level >= 0 && slot.level < BEYOND;
}

/** Takes out the part of the slot's job that is inside the window, or offers a rejected job its chance. */
function ruin(slot: Slot): void {
  const job = slot.operation.job;
  let first = slot.index;
  let last = slot.isPlaced ? first : job.last;
  if (slot.isPlaced && !isInside(slot)) return;
  while (slot.isPlaced && first > job.first && isInside(slotOf(first - 1))) first--;
  while (slot.isPlaced && last < job.last && isInside(slotOf(last + 1))) last++;
  if (randomShare() < Ruin.PARTIAL_SHARE && slot.isPlaced) {
    if (randomBelow(2) === 0) first = slot.index;
    else last = slot.index;
  }
  if (!isFree(first, last)) return;
  const mayLeave = first === job.first && last === job.last && Shop.factoryCount > 1 && randomBelow(2) === 0;
  firsts[ruined] = first;
  lasts[ruined] = last;
  bases[ruined++] =
    !slot.isPlaced || mayLeave ? randomBelow(Shop.factoryCount) * Shop.machinesPerFactory : slot.machine.base;
  for (let index = first; index <= last; index++) {
    if (slotOf(index).isPlaced) takeOut(slotOf(index));
    else Journal.save(slotOf(index));
    slotOf(index).latest = Infinity;
  }
}

/** Whether no arc joins the stretch to one that is out, and all that it waits for lies before the window's end. */
function isFree(first: i32, last: i32): bool {
  const job = Shop.operations[first].job;
  for (let entry = 0; entry < ruined; entry++) if (Shop.operations[firsts[entry]].job === job) return false;
  const operation = Shop.operations[last];
  for (let arc = 0; arc < operation.successorCount; arc++) {
    const successor = slotOf(operation.successors[arc]);
    if (!successor.isPlaced && Journal.holds(successor)) return false;
  }
  return first > job.first || (hasAllPredecessors(job) && highestLevelBefore(slotOf(first)) < BEYOND);
}

/** Returns the first position that has changed. */
function putBack(entry: i32): i32 {
  const inside = Window.inside;
  const first = firsts[entry];
  const last = lasts[entry];
  const job = Shop.operations[first].job;
  inside.findSlack(highestLevelBefore(slotOf(first)) + 1);
  Placing.pushFactor = Ruin.PUSH_FACTOR * Math.exp(2 * randomShare() - 1);
  findPlace(first, last, bases[entry]);
  const mayStayOut = first === job.first && last === job.last && mayReject(job);
  if (mayStayOut && Placing.price > rejectionEnergy(Shop.operations[last]) * (0.5 + randomShare())) return inside.size;
  takePlace(last);
  let from = inside.size;
  inside.size += last - first + 1;
  for (let index = last, free = inside.size; index >= first; index--) {
    while (from > slotOf(index).level + 1) inside.slots[--free] = inside.slots[--from];
    inside.slots[--free] = slotOf(index);
  }
  Work.charge(1.0 * (inside.size - from) + 60.0 * (last - first + 1));
  inside.retime(from);
  return from;
}

function assertTimed(): void {
  for (let position = 0; position < Window.inside.size; position++) {
    const slot = Window.inside.slots[position];
    assert(slot.level === position && slot.previous.level < position, "the levels fall along a machine");
    assert(highestLevelBefore(slot) < position, "the levels fall along an arc");
    assert(slot.next.level > position && slot.end === earliestEnd(slot), "a time is out of date");
  }
}
