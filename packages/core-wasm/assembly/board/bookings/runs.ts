// The lists of runs on the stations.
import { Work } from "../../common/work";
import { none } from "../../shop/model/records";
import { Kind, Mode, State, Station, Step } from "../model/plant";
import { Ready } from "../model/timing";
import { touch } from "./journal";
import { takeForWork } from "./needs";
import { firstNear, TimeIndex } from "./time-index";

/** A walk longer than this asks the time index for a nearer run. */
const LONG_WALK = 24;

function isRunOn(step: Step, station: Station): bool {
  return step.state === State.Booked && step.leader === step && step.mode.station === station;
}

/** The last run that starts before `time`, or the head. */
export function runBefore(station: Station, time: f64): Step {
  let run = isRunOn(station.cursor, station) ? station.cursor : station.head;
  let walked = 0;
  for (; run.start >= time || (run.next && run.next.start < time); walked++) {
    run = run.start >= time ? run.previous : run.next;
    if (walked === LONG_WALK) run = runNear(station, time, run);
  }
  Work.charge(15 + 9 * walked);
  station.cursor = run;
  return run;
}

function runNear(station: Station, time: f64, known: Step): Step {
  for (let slot = 0, seen = 0; slot < 16 && seen < 2 * LONG_WALK; slot++) {
    for (let step = firstNear(time - slot * TimeIndex.width); step; step = step.nextInSlot, seen++) {
      if (isRunOn(step, station) && abs(step.start - time) < abs(known.start - time)) return step;
    }
  }
  return known;
}

/** Books the work of a touched step as a run of its own. Unless the station is unlimited, it is left loose. */
export function bookRun(step: Step, mode: Mode, before: Step, start: f64, end: f64): void {
  step.mode = mode;
  step.start = step.setupStart = start;
  step.end = end;
  step.setupTime = step.setupCost = 0;
  step.leader = step.mate = step;
  step.state = State.Booked;
  step.remounts = false;
  step.isLoose = true;
  step.previous = step.next = none<Step>();
  takeForWork(step, 1);
  if (mode.station.kind === Kind.Unlimited) return;
  touch(before);
  step.previous = before;
  step.next = before.next;
  before.next = step;
  if (!step.next) return;
  touch(step.next);
  step.next.previous = step;
}

/** Takes a run out of its station's list. */
export function unlink(run: Step): void {
  if (!run.previous) return;
  touch(run.previous);
  run.previous.next = run.next;
  run.mode.station.cursor = run.previous;
  if (!run.next) return;
  touch(run.next);
  run.next.previous = run.previous;
}

/** Whether the batch is of the step's family, and has room for it. */
export function hasRoomFor(batch: Step, step: Step): bool {
  if (batch.family !== step.family || batch.index < 0) return false;
  let load = step.size + batch.size;
  for (let mate = batch.mate; mate !== batch; mate = mate.mate) load += mate.size;
  return load <= batch.mode.station.capacity;
}

/** Whether the step can join the batch as it stands. `Ready` must hold the step's times. */
export function canJoin(batch: Step, step: Step, mode: Mode): bool {
  if (batch.start < Ready.start || batch.end < Ready.end || mode.duration > batch.mode.duration) return false;
  return hasRoomFor(batch, step) && !(step.isUnbroken && batch.end - batch.start > batch.mode.duration);
}

export function join(batch: Step, step: Step, mode: Mode): void {
  touch(batch);
  step.mode = mode;
  step.start = batch.start;
  step.end = batch.end;
  step.leader = batch;
  step.mate = batch.mate;
  step.state = State.Booked;
  batch.mate = step;
}

/** For a touched mate that is not the leader. */
export function leave(step: Step): void {
  let before = step.leader;
  while (before.mate !== step) before = before.mate;
  touch(before);
  before.mate = step.mate;
}
