// The steps that a move has disturbed, in the order of time, and the ways in which steps get among them.
import { Heap } from "../../common/heap";
import { larger } from "../../common/numbers";
import { Work } from "../../common/work";
import { none } from "../../shop/model/records";
import { touch } from "../bookings/journal";
import { loosen, takeForWork } from "../bookings/needs";
import { leave, unlink } from "../bookings/runs";
import { firstNear } from "../bookings/time-index";
import { cheapestStart } from "../model/costs";
import { Mode, Needs, Plant, State, Step } from "../model/plant";
import { firstStart, readArcs, readyIn, startToEndFrom } from "../model/timing";

/** How the present move is repaired. */
export class Repair {
  static pass: i32 = 1;
  /** It is given up after this many more steps, or when the energy passes the limit. */
  static effortLeft: i32 = 0;
  static energyLimit: f64 = Infinity;
  /** How many more runs may move up into room that has become free, and steps be drawn after a longest wait. */
  static pullsLeft: i32 = 0;
  static drawsLeft: i32 = 0;
  /** A step takes a tool or a crew from those that come after it, and does not wait for them. */
  static evicts: bool = false;
  /** A step that is ready too late for its batch takes the batch along, and does not leave it. */
  static dragsBatches: bool = false;
}

/** A repair that only puts and displaces. */
export function allowRepair(effort: i32, draws: i32): void {
  Repair.effortLeft = effort;
  Repair.drawsLeft = draws;
  Repair.pullsLeft = 0;
  Repair.energyLimit = Infinity;
  Repair.evicts = Repair.dragsBatches = false;
}

let queue = new Heap(0);
let queueRoom = 0;

export function createQueue(): void {
  queueRoom = 4 * Plant.stepCount + 256;
  queue = new Heap(queueRoom);
}

/** The step must have been touched. */
export function enqueue(step: Step, key: f64): void {
  if (step.isQueued && step.key === key) return;
  step.key = key;
  step.isQueued = true;
  if (queue.size < queueRoom) queue.push(key, step.index);
  else Repair.effortLeft = -1;
  Work.charge(60);
}

/** Null if none is left. */
export function dequeue(): Step {
  while (queue.size > 0) {
    const key = queue.topKey;
    const step = Plant.steps[queue.pop()];
    if (!step.isQueued || step.key !== key) continue;
    step.isQueued = false;
    return step;
  }
  return none<Step>();
}

export function clearQueue(): void {
  queue.size = 0;
}

/** Decides which of two steps gives way. One that this pass has put keeps the place that it had in the queue. */
export function rankOf(step: Step): f64 {
  return step.putIn === Repair.pass ? step.key : step.start;
}

/** Has a booked step looked at again. */
export function review(step: Step): void {
  touch(step);
  if (!step.isQueued) enqueue(step, rankOf(step));
}

/** What stands before the run has changed, so its changeover must be booked anew. */
export function disturb(run: Step): void {
  review(run);
  loosen(run);
}

/** Takes a booked step off the board. A batch that loses its leader is lifted too, and queued to form again. */
export function lift(step: Step): void {
  touch(step);
  step.state = State.Lifted;
  Work.charge(75);
  if (step.leader !== step) {
    leave(step);
    return;
  }
  loosen(step);
  takeForWork(step, -1);
  unlink(step);
  if (step.next) disturb(step.next);
  if (step.mate !== step) disband(step);
}

/** The mates come back longest first, and none before all are ready. The leader does too, if it is queued at its key. */
function disband(leader: Step): void {
  let floor = 0.0;
  for (let mate = leader.mate; mate !== leader; mate = mate.mate) {
    touch(mate);
    floor = larger(floor, wantedStart(mate, leader.mode));
  }
  for (let mate = leader.mate; mate !== leader; mate = mate.mate) {
    mate.state = State.Lifted;
    mate.isFree = false;
    mate.wantedMode = mate.mode;
    mate.together = min(floor, leader.start);
    enqueue(mate, leader.start + 0.25 - (0.125 * mate.mode.duration) / (leader.mode.duration + 1));
  }
  leader.together = min(floor, leader.start);
}

/** Lifts a step that is in the way, to come back in its turn. */
export function displace(step: Step, key: f64): void {
  lift(step);
  enqueue(step, key);
}

/** Takes a booked or lifted step off the board until the move requests a place for it. */
export function hold(step: Step): void {
  if (step.state === State.Booked) {
    lift(step);
    wakeWaiters(step, step.end);
  }
  touch(step);
  step.state = State.Held;
  step.isQueued = false;
  step.together = 0;
}

/** The start that a touched step asks for. It leaves the step's times in `Ready`. */
export function wantedStart(step: Step, mode: Mode): f64 {
  readArcs(step);
  let start = cheapestStart(step, mode, readyIn(mode), step.cap);
  for (let index = 0; index < step.onwardCount; index++) {
    const arc = step.onward[index];
    if (arc.maxWait === Infinity || arc.to.state !== State.Booked || step.isPinned) continue;
    start = larger(start, min(step.cap, startToEndFrom(mode, arc.to.start - arc.maxWait)));
  }
  return start;
}

/** The run no longer holds its needs until `end`. Those that started when it did may move up. */
export function wakeWaiters(run: Step, end: f64): void {
  if (!run.mode.hasNeeds || Repair.pullsLeft <= 0) return;
  const areToolsListed = wakeNextUsers(run.mode.tools, end);
  if (wakeNextUsers(run.mode.crews, end) && areToolsListed) return;
  const time = firstStart(run.mode, false, end);
  for (let step = firstNear(time); step; step = step.nextInSlot) {
    if (step.start === time && step.state === State.Booked && step.mode.hasNeeds) review(step);
    Work.charge(9);
  }
}

/** False if one of the resources has too many users to list them. */
function wakeNextUsers(needs: Needs, end: f64): bool {
  let areListed = true;
  for (let index = 0; index < needs.count; index++) {
    const resource = needs.entries[index].resource;
    let first = none<Step>();
    for (let user = 0; user < resource.userCount; user++) {
      const step = Plant.steps[resource.users[user]];
      if (step.state === State.Booked && step.start >= end && (!first || step.start < first.start)) first = step;
    }
    if (first) review(first);
    if (resource.userCount === 0) areListed = false;
    Work.charge(9 * resource.userCount);
  }
  return areListed;
}
