// The moves. Each takes steps off the board, asks for new places, and has the repair do the rest. It returns false if
// it does not apply or is given up.
import { Column } from "../../common/column";
import { larger } from "../../common/numbers";
import { randomBelow, randomShare } from "../../common/random";
import { none } from "../../shop/model/records";
import { burdenOfMove } from "../model/homes";
import { Job, Kind, Plant, State, Step } from "../model/plant";
import { Taste } from "../repair/choose";
import { hasten } from "../repair/hasten";
import { displace, hold, Repair } from "../repair/queue";
import { canRun, holdJob, nextInJob, reject, requestAnywhere, requestAt, settle } from "../repair/settle";
import { lateness, randomSpan, relatedTo, timeOfInterest } from "./related";

const MOST_TAKEN = 16;

/** How often a job of several steps starts at a drawn time, and not at the best for its first step. */
const PUT_OFF_SHARE = 0.3;

const taken = changetype<Column<Step>>(memory.data(4 * MOST_TAKEN, 4));
let takenCount = 0;

/** What a step pays may all be saved once it is put back, so the repair may go that far above its limit meanwhile. */
function hopeFor(step: Step): void {
  Repair.energyLimit += abs(step.job.cost) + burdenOfMove(step.job);
}

/** Gathers the seed and up to `count - 1` steps that are related to those gathered. */
function gather(seed: Step, count: i32, byJob: bool): void {
  taken[0] = seed;
  takenCount = 1;
  for (let tries = 0; takenCount < count && tries < 3 * count; tries++) {
    const other = relatedTo(taken[randomBelow(2) === 0 ? 0 : randomBelow(takenCount)]);
    let isNew = other !== none<Step>();
    for (let index = 0; index < takenCount && isNew; index++)
      isNew = byJob ? taken[index].job !== other.job : taken[index] !== other;
    if (isNew) taken[takenCount++] = other;
  }
}

/** Leaves the seed first half of the time. */
function shuffleTaken(): void {
  for (let index = randomBelow(2); index + 1 < takenCount; index++) {
    const other = index + randomBelow(takenCount - index);
    const step = taken[index];
    taken[index] = taken[other];
    taken[other] = step;
  }
}

/** Takes related steps out, and puts each back where it is best. */
export function reinsertSteps(seed: Step, count: i32): bool {
  gather(seed, count, false);
  Taste.avoidsOldPlace = takenCount === 1;
  for (let index = 0; index < takenCount; index++) {
    hopeFor(taken[index]);
    hold(taken[index]);
  }
  if (!settle()) return false;
  shuffleTaken();
  for (let index = 0; index < takenCount; index++) {
    requestAnywhere(taken[index], 0);
    if (!settle()) return false;
  }
  return true;
}

/** The same with whole jobs. The seed may be a rejected one, and each may end up rejected. */
export function reinsertJobs(seed: Step, count: i32): bool {
  if (seed.state === State.Out && !canRun(seed.job)) return admitBefore(seed.job);
  gather(seed, count, true);
  for (let index = 0; index < takenCount; index++) {
    hopeFor(taken[index]);
    if (taken[index].job.rejectCost < Infinity) Repair.energyLimit = Infinity;
    if (taken[index].state !== State.Out) holdJob(taken[index].job);
  }
  if (!settle()) return false;
  shuffleTaken();
  for (let index = 0; index < takenCount; index++) {
    const job = taken[index].job;
    if (!canRun(job)) continue;
    requestJob(job);
    if (!settle()) return false;
    if (job.rejectCost === Infinity || (job.cost <= job.rejectCost && job.last.violation === 0)) continue;
    reject(job);
    if (!settle()) return false;
  }
  return true;
}

function requestJob(job: Job): void {
  const first = job.first;
  const isPutOff = first !== job.last && first.state === State.Held && randomShare() < PUT_OFF_SHARE;
  const floor = isPutOff ? larger(0, timeOfInterest(first)) : 0;
  for (let step = first; step.job === job; step = nextInJob(step)) requestAnywhere(step, floor);
}

/** Admits a rejected job together with the rejected ones that it waits for. */
function admitBefore(job: Job): bool {
  Repair.energyLimit = Infinity;
  taken[0] = job.first;
  takenCount = 1;
  requestJob(job);
  for (let rank = 0; rank < takenCount; rank++) {
    const admitted = taken[rank].job;
    for (let step = admitted.first; step.job === admitted; step = nextInJob(step)) {
      if (step.modeCount === 0) return false;
      for (let index = 0; index < step.arcCount; index++) {
        const earlier = step.arcs[index].from;
        if (earlier.state !== State.Out) continue;
        if (takenCount === MOST_TAKEN) return false;
        taken[takenCount++] = earlier;
        requestJob(earlier.job);
      }
    }
  }
  return settle();
}

export function rejectJob(seed: Step): bool {
  if (seed.job.rejectCost === Infinity) return false;
  Repair.energyLimit = Infinity;
  reject(seed.job);
  return settle();
}

/** The step starts sooner or later in its place, and takes along whatever is in its way. */
export function shift(seed: Step): bool {
  const late = lateness(seed.job);
  const span = late !== 0 && randomBelow(3) === 0 ? abs(late) : randomSpan(2 * Plant.stride);
  const goesLater = late === 0 || randomBelow(4) === 0 ? randomBelow(2) === 0 : late < 0;
  if (seed.isPinned) return false;
  hopeFor(seed);
  if (goesLater) {
    if (seed.start + span > Plant.horizon) return false;
    const run = randomBelow(4) === 0 ? seed : seed.leader;
    displace(run, run.start);
    run.floor = run.start + span;
  } else {
    hasten(seed, seed.end - span);
    if (seed.state === State.Booked) return false;
  }
  return settle();
}

/** The step goes ahead of those that start shortly before it, or behind those that start shortly after. */
export function jump(seed: Step): bool {
  const time = timeOfInterest(seed);
  const mode = randomBelow(2) === 0 ? seed.mode : seed.modes[randomBelow(seed.modeCount)];
  if (time > Plant.horizon) return false;
  hopeFor(seed);
  hold(seed);
  for (let index = 0; index < seed.arcCount && Plant.hasFallingCosts; index++) {
    hasten(seed.arcs[index].from, time - seed.arcs[index].minWait);
  }
  requestAt(seed, mode, time - 0.5, time);
  if (time > seed.start && mode.station.kind === Kind.Unlimited && !seed.isPinned) seed.floor = time;
  return settle();
}
