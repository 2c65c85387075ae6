// A first plan: the steps are put one by one, each where it is best so far.
import { Column } from "../../common/column";
import { Heap } from "../../common/heap";
import { smaller } from "../../common/numbers";
import { randomShare } from "../../common/random";
import { STEP_WORK, Work } from "../../common/work";
import { newColumn, none } from "../../shop/model/records";
import { commit, undo } from "../bookings/journal";
import { recount, totals } from "../bookings/totals";
import { Job, Mode, Plant, State, Step } from "../model/plant";
import { Taste } from "../repair/choose";
import { allowRepair } from "../repair/queue";
import { reject, requestAnywhere, settle } from "../repair/settle";
import { clearBoard } from "../solution";

/** The repair of one step. Beyond this it goes to the end of its station. */
const MOST_EFFORT = 400;
const MOST_DRAWS = 60;

/** By step: the order in which they are put, as far as arcs allow, and how many of its arcs are still open. */
export class Building {
  static keys: Column<f64> = none<Column<f64>>();
  /** The position of the mode that it must take, or -1. */
  static modes: Column<i32> = none<Column<i32>>();
  static openArcs: Column<i32> = none<Column<i32>>();
}

let ready = new Heap(0);

export function createBuilder(): void {
  Building.keys = newColumn<f64>(Plant.stepCount);
  Building.openArcs = newColumn<i32>(Plant.stepCount);
  Building.modes = newColumn<i32>(Plant.stepCount);
  ready = new Heap(Plant.stepCount);
}

/** By when the job should be complete. Where that is open, the heavier goes first. */
function wantedBy(job: Job): f64 {
  const term = job.last.jobTerm;
  const byWeight =
    term.completionWeight > 0
      ? (Plant.meanWeight * (job.first.lead + Plant.stride)) / term.completionWeight
      : Plant.horizon;
  return smaller(
    job.deadline,
    term.tardyWeight > 0 ? term.dueTo : smaller(Plant.horizon, job.first.release + byWeight),
  );
}

/**
 * Gives each job's first step the time by which the job is wanted, up to `noise` strides later. A job takes along those
 * of its family that are wanted within `length` strides after it, and are released by then.
 */
function formCampaigns(noise: f64, length: f64): void {
  const keys = Building.keys;
  const isOpen = Building.openArcs;
  ready.size = 0;
  for (let index = 0; index < Plant.stepCount; index++) {
    const step = Plant.steps[index];
    isOpen[index] = i32(step === step.job.first);
    if (!isOpen[index]) continue;
    keys[index] = wantedBy(step.job) + noise * Plant.stride * randomShare();
    ready.push(keys[index], index);
  }
  while (ready.size > 0) {
    const leader = Plant.steps[ready.pop()];
    if (!isOpen[leader.index]) continue;
    const time = keys[leader.index];
    isOpen[leader.index] = 0;
    for (
      let kin = leader.nextKin;
      isOpen[kin.index] && keys[kin.index] < time + length * Plant.stride;
      kin = kin.nextKin
    ) {
      if (kin.release > time) continue;
      isOpen[kin.index] = 0;
      keys[kin.index] = time + (keys[kin.index] - time) / 1024 + leader.index / 65536.0;
    }
    keys[leader.index] = time + leader.index / 65536.0;
  }
}

/**
 * Orders the steps by when their jobs are wanted, less `lead` times the longest path from there.
 * Pinned steps go first. What others wait for is as urgent as they are.
 */
export function orderByUrgency(lead: f64, noise: f64, campaign: f64): void {
  const keys = Building.keys;
  formCampaigns(noise, campaign);
  for (let index = 0; index < Plant.jobCount; index++) {
    const job = Plant.jobs[index];
    const time = keys[job.first.index];
    for (let own = job.first.index; own <= job.last.index; own++) {
      const step = Plant.steps[own];
      keys[own] = step.isPinned ? step.release - 2 * Plant.horizon : time - lead * lengthOf(step);
      Building.modes[own] = -1;
      if (step.dueTerm && step.dueTerm.tardyWeight > 0) keys[own] = smaller(keys[own], step.dueTerm.dueTo);
    }
  }
  const order = Plant.spare;
  let count = 0;
  for (let index = 0; index < Plant.stepCount; index++) {
    Building.openArcs[index] = Plant.steps[index].onwardCount;
    if (Building.openArcs[index] === 0) order[count++] = Plant.steps[index];
  }
  for (let rank = 0; rank < count; rank++) {
    const step = order[rank];
    for (let index = 0; index < step.arcCount; index++) {
      const earlier = step.arcs[index].from.index;
      const lag = lengthOf(Plant.steps[earlier]) + step.arcs[index].minWait;
      keys[earlier] = smaller(keys[earlier], keys[step.index] - lead * lag);
      if (--Building.openArcs[earlier] === 0) order[count++] = Plant.steps[earlier];
    }
  }
  for (let index = 0; index < Plant.stepCount && Plant.isOrdered; index++) keys[index] = Plant.steps[index].place;
  Work.charge(120 * Plant.stepCount);
}

function lengthOf(step: Step): f64 {
  return step.modeCount > 0 ? step.modes[0].duration : 0;
}

/** `Building.keys` and the `Taste` must be set. It empties the board, unless it is to fill in what that lacks. */
export function beginBuilding(fillsIn: bool): void {
  if (!fillsIn) clearBoard();
  commit();
  ready.size = 0;
  for (let index = 0; index < Plant.stepCount; index++) {
    Building.openArcs[index] = Plant.steps[index].arcCount;
    if (Building.openArcs[index] === 0) ready.push(Building.keys[index], index);
  }
}

/** Goes on for a step of work. True once the plan is whole. */
export function buildOn(): bool {
  for (const until = Work.spent + STEP_WORK; ready.size > 0; ) {
    if (Work.spent > until) return false;
    const step = Plant.steps[ready.pop()];
    if (step.state !== State.Booked) addOrReject(step);
    for (let index = 0; index < step.onwardCount; index++) {
      const arc = step.onward[index];
      // A step that may not wait long follows at once, while there is room after the one before it.
      const key = Building.keys[arc.maxWait < Infinity && !Plant.isOrdered ? step.index : arc.to.index];
      if (--Building.openArcs[arc.to.index] === 0) ready.push(key, arc.to.index);
    }
  }
  recount();
  commit();
  return true;
}

function addOrReject(step: Step): void {
  const job = step.job;
  const violation = totals.violation;
  let canRun = step.modeCount > 0;
  for (let index = 0; index < step.arcCount; index++) if (step.arcs[index].from.state === State.Out) canRun = false;
  if (canRun) add(step);
  const isTooDear =
    job.rejectCost < Infinity && (totals.violation > violation || (step === job.last && job.cost > job.rejectCost));
  if (canRun && !isTooDear) return;
  allowRepair(i32.MAX_VALUE, 0);
  reject(job);
  settle();
  commit();
}

function add(step: Step): void {
  // A job that follows a guide is not drawn away from it: the search mends what waits too long.
  if (tryToAdd(step, MOST_EFFORT, Building.modes[step.job.first.index] >= 0 ? 0 : MOST_DRAWS)) return;
  Taste.appends = true;
  // Nothing is drawn, so the repair only pushes on, and ends.
  const isPut = tryToAdd(step, i32.MAX_VALUE, 0);
  assert(isPut, "a step could not be appended");
  Taste.appends = false;
}

function tryToAdd(step: Step, effort: i32, draws: i32): bool {
  allowRepair(effort, draws);
  requestAnywhere(step, 0);
  const mode = Building.modes[step.index];
  step.onlyMode = mode < 0 ? none<Mode>() : step.modes[mode];
  if (settle()) commit();
  else undo();
  return step.state === State.Booked;
}
