// The repair: it works off the queue until every rule but the priced ones holds again.
import { touch } from "../bookings/journal";
import { priceRejected, totals } from "../bookings/totals";
import { Job, Mode, Plant, State, Step } from "../model/plant";
import { choose } from "./choose";
import { closeUp, putBack } from "./put";
import { clearQueue, dequeue, enqueue, hold, Repair } from "./queue";

/** False if it is given up. The move must then be taken back. */
export function settle(): bool {
  for (let step = dequeue(); step && Repair.effortLeft >= 0; step = dequeue()) {
    Repair.effortLeft--;
    if (step.state === State.Booked) closeUp(step);
    else if (step.state !== State.Lifted || waitsForLifted(step)) continue;
    else if (step.isFree) choose(step);
    else putBack(step);
    if (totals.energy > Repair.energyLimit) Repair.effortLeft = -1;
  }
  Repair.pass++;
  if (Repair.effortLeft >= 0) return true;
  clearQueue();
  return false;
}

/** Such a step is queued again when that one is put. */
function waitsForLifted(step: Step): bool {
  for (let index = 0; index < step.arcCount; index++) if (step.arcs[index].from.state === State.Lifted) return true;
  return false;
}

/** For a step that is held or out: it goes wherever is best from `floor` on. */
export function requestAnywhere(step: Step, floor: f64): void {
  touch(step);
  step.state = State.Lifted;
  step.isFree = true;
  step.floor = step.isPinned ? 0 : floor;
  enqueue(step, floor);
}

/** For a held step: it goes among the runs that start at `key`, and waits for its due date until `cap`. */
export function requestAt(step: Step, mode: Mode, key: f64, cap: f64): void {
  step.state = State.Lifted;
  step.isFree = false;
  step.wantedMode = mode;
  step.cap = cap;
  enqueue(step, key);
}

export function nextInJob(step: Step): Step {
  return Plant.steps[step.index + 1];
}

export function holdJob(job: Job): void {
  for (let step = job.first; step.job === job; step = nextInJob(step)) hold(step);
}

/** Rejects the job, and all that come after it. They can be, as the host makes all before a job that must run, run. */
export function reject(job: Job): void {
  let count = 0;
  Plant.spare[count++] = job.last;
  putOut(job);
  while (count > 0) {
    const last = Plant.spare[--count];
    for (let index = 0; index < last.onwardCount; index++) {
      const later = last.onward[index].to;
      if (later.state === State.Out) continue;
      putOut(later.job);
      Plant.spare[count++] = later.job.last;
    }
  }
}

function putOut(job: Job): void {
  holdJob(job);
  for (let step = job.first; step.job === job; step = nextInJob(step)) {
    step.state = State.Out;
    priceRejected(step);
  }
}

/** Whether each of its steps has a mode, and none waits for a rejected job. */
export function canRun(job: Job): bool {
  for (let step = job.first; step.job === job; step = nextInJob(step)) {
    if (step.modeCount === 0) return false;
    for (let index = 0; index < step.arcCount; index++) {
      const earlier = step.arcs[index].from;
      if (earlier.job !== job && earlier.state === State.Out) return false;
    }
  }
  return true;
}
