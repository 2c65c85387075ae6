// A first plan job by job: pinned starts, then each job in the order of urgency into the free intervals. It takes
// every feature, and does well where the shop has room.
import { larger, smaller } from "../../common/numbers";
import { randomBelow, randomShare } from "../../common/random";
import { STEP_WORK, Work } from "../../common/work";
import { Job, Shop } from "../model/shop";
import { Scratch, Solution } from "../solution";
import { aimBehind, chooseMachines, chosenKind, enterCommonOrder } from "../timetable/common-order";
import { rejectionEnergy } from "../timetable/energy";
import { findPlace, Placing, takePlace } from "../timetable/placing";
import { earliestEnd, Slots, slotOf } from "../timetable/slot";
import { clearTimetable, hasAllPredecessors, spreadHints } from "../timetable/timetable";
import { spreadUrgency, Urgency } from "./urgency";

const MOST_FACTORIES_TRIED = 8;

export enum Filling {
  Unfinished = 0,
  Done = 1,
  /** Some job that must run fits no factory's common order. Other draws may do. */
  Failed = 2,
}

let position = 0;

/** Orders the jobs by the start that `lead` times their work asks for, blurred by `noise` strides, in `queue`. */
export function beginFilling(queue: Solution, lead: f64, noise: f64): void {
  spreadUrgency(lead);
  for (let index = 0; index < Shop.jobCount; index++) {
    const job = Shop.jobs[index];
    const first = Shop.operations[job.first];
    const start = smaller(Urgency.due[job.first], Shop.horizon) - lead * first.shortestDuration;
    const key = (first.release > 0 ? larger(start, first.release) : start) + noise * Shop.stride * randomShare();
    for (let operation = job.first; operation <= job.last; operation++) Scratch.keys[operation] = key;
  }
  queue.orderBy(Scratch.keys);
  clearTimetable();
  spreadHints((Shop.stride * Shop.operationCount) / Shop.machineCount);
  Placing.pushFactor = Infinity;
  for (let index = 0; index < Shop.jobCount && !Shop.hasCommonOrder; index++) {
    const first = Shop.jobs[index].first;
    if (Shop.operations[first].latestStart < Infinity && Shop.operations[first].predecessorCount === 0) {
      placeInBestFactory(first, first, Infinity);
    }
  }
  position = 0;
}

/** Goes on for a step. */
export function fillOn(queue: Solution): Filling {
  for (const until = Work.spent + STEP_WORK; position < Shop.operationCount; position++) {
    const index = queue.order[position];
    const job = Shop.operations[index].job;
    if (index !== job.first || !hasAllPredecessors(job)) continue;
    if (Work.spent > until) return Filling.Unfinished;
    if (Shop.hasCommonOrder) {
      if (!appendToCommonOrder(job) && job.rejectCost === Infinity) return Filling.Failed;
      continue;
    }
    const first = job.first + <i32>slotOf(job.first).isPlaced;
    const last = Shop.operations[job.last];
    if (first <= job.last)
      placeInBestFactory(first, job.last, last.successorCount > 0 ? Infinity : rejectionEnergy(last));
  }
  return Filling.Done;
}

/** Leaves the stretch out if its price is above `limit`. */
function placeInBestFactory(first: i32, last: i32, limit: f64): void {
  let base = first > Shop.operations[first].job.first ? slotOf(first - 1).machine.base : -1;
  if (base < 0 && Shop.factoryCount > 1) {
    const offset = randomBelow(Shop.factoryCount);
    for (let trial = 0, least = Infinity; trial < min(Shop.factoryCount, MOST_FACTORIES_TRIED); trial++) {
      const tried = ((offset + trial) % Shop.factoryCount) * Shop.machinesPerFactory;
      findPlace(first, last, tried);
      if (Placing.price >= least) continue;
      least = Placing.price;
      base = tried;
    }
  }
  findPlace(first, last, max(0, base));
  if (Placing.price > limit) return;
  takePlace(last);
}

/** Into the factory that is free first, of those that can take it. */
function appendToCommonOrder(job: Job): bool {
  let base = -1;
  const offset = randomBelow(Shop.factoryCount);
  for (let trial = 0, fits = 0, first = Infinity; trial < Shop.factoryCount && fits < MOST_FACTORIES_TRIED; trial++) {
    const tried = ((offset + trial) % Shop.factoryCount) * Shop.machinesPerFactory;
    if (!chooseMachines(job, tried)) continue;
    fits++;
    const free = Slots.machines[tried + chosenKind(job.last)].tail.previous.end;
    if (free >= first) continue;
    first = free;
    base = tried;
  }
  if (base < 0 || !chooseMachines(job, base)) return false;
  aimBehind(job, Slots.machines[base + chosenKind(job.first)].tail.previous);
  for (let index = job.first; index <= job.last; index++) {
    const slot = slotOf(index);
    enterCommonOrder(slot);
    slot.end = earliestEnd(slot);
  }
  return true;
}
