// The plan's cost, and the energy that the search lowers. Both follow each step's price in O(arcs).
import { larger } from "../../common/numbers";
import { Work } from "../../common/work";
import { costAt } from "../model/costs";
import { Homing, isAwayAt } from "../model/homes";
import { Kind, Plant, State, Step } from "../model/plant";

/** What the energy has beyond the cost. */
export class Objective {
  /** For each tick by which a deadline, a pin or a longest wait is missed. A forbidden succession is a stride. */
  static violationPrice: f64 = 0;
  /** For each tick of work and changeover. It leads to plans that leave room, before that room is put to use. */
  static busyPrice: f64 = 0;
  /** A maximum shows only one job. So each job also pays for what it costs, or is complete, beyond these levels. */
  static costLevel: f64 = 0;
  static completionLevel: f64 = 0;
}

const EXCESS_SHARE = 0.25;

@unmanaged
export class Totals {
  cost: f64;
  /** Setup and running costs. */
  outlay: f64;
  violation: f64;
  busy: f64;
  /** The price of the jobs that have moved, and the number of steps that are away. */
  moves: f64;
  away: f64;
  /** The two maxima are upper bounds while stale. They and the excess are kept only where they count. */
  worst: f64;
  makespan: f64;
  excess: f64;
  isStale: bool;

  get value(): f64 {
    const onTop = this.outlay + this.moves + Plant.makespanWeight * this.makespan;
    return (Plant.takesMaximum ? this.worst : this.cost) + onTop;
  }

  get energy(): f64 {
    const guidance = EXCESS_SHARE * this.excess + Objective.busyPrice * this.busy;
    const forHomes = Homing.awayPrice * this.away + (Homing.firmness - 1) * this.moves;
    return this.value + guidance + forHomes + Objective.violationPrice * this.violation;
  }
}

export const totals = changetype<Totals>(memory.data(offsetof<Totals>(), 16));

/** Works out the shares of a booked step anew. */
export function price(step: Step): void {
  const job = step.job;
  const mode = step.mode;
  let cost = costAt(step, step.end);
  let violation = step.isPinned ? step.start - step.release : 0;
  for (let index = 0; index < step.arcCount; index++) {
    const arc = step.arcs[index];
    if (arc.from.state === State.Out) continue;
    const wait = step.start - arc.from.end;
    cost += arc.weight * larger(0, wait - arc.minWait);
    violation += larger(0, wait - arc.maxWait);
  }
  const completion = step === job.last ? step.end + job.tail : 0;
  violation += larger(0, completion - job.deadline);
  let outlay = 0.0;
  let busy = 0.0;
  if (step.leader === step) {
    outlay = mode.station.costRate * mode.duration;
    if (step.setupCost < Infinity) outlay += step.setupCost;
    else violation += ceil(Plant.stride);
    if (mode.hasNeeds || mode.station.kind !== Kind.Unlimited)
      busy = mode.station.tightness * (mode.duration + step.setupTime);
  }
  totals.outlay += outlay - step.outlay;
  totals.violation += violation - step.violation;
  totals.busy += busy - step.busy;
  step.outlay = outlay;
  step.violation = violation;
  step.busy = busy;
  charge(step, cost, completion);
  if (step.homeMode) setAway(step, isAwayAt(step, mode, step.start));
  Work.charge(60);
}

/** For a step that is out. */
export function priceRejected(step: Step): void {
  totals.outlay -= step.outlay;
  totals.violation -= step.violation;
  totals.busy -= step.busy;
  step.outlay = step.violation = step.busy = 0;
  charge(step, step === step.job.last ? step.job.rejectCost : 0, 0);
  if (step.homeMode) setAway(step, true);
}

function setAway(step: Step, isAway: bool): void {
  if (isAway === step.isAway) return;
  const job = step.job;
  const change = isAway ? 1 : -1;
  if (job.awayCount === i32(step.isAway)) totals.moves += change * job.movePrice;
  job.awayCount += change;
  totals.away += change;
  step.isAway = isAway;
}

function charge(step: Step, cost: f64, completion: f64): void {
  const job = step.job;
  const before = job.cost;
  job.cost += cost - step.cost;
  totals.cost += cost - step.cost;
  step.cost = cost;
  if (Plant.takesMaximum && job.cost !== before) {
    totals.excess += larger(job.cost, Objective.costLevel) - larger(before, Objective.costLevel);
    if (job.cost > totals.worst) totals.worst = job.cost;
    else if (before >= totals.worst) totals.isStale = true;
  }
  if (Plant.makespanWeight > 0 && completion !== step.completion) {
    const level = Objective.completionLevel;
    totals.excess += Plant.makespanWeight * (larger(completion, level) - larger(step.completion, level));
    if (completion > totals.makespan) totals.makespan = completion;
    else if (step.completion >= totals.makespan) totals.isStale = true;
  }
  step.completion = completion;
}

/** O(jobs) if they are stale. */
export function refreshMaxima(): void {
  if (!totals.isStale) return;
  totals.isStale = false;
  totals.worst = totals.makespan = totals.excess = 0;
  for (let index = 0; index < Plant.jobCount; index++) {
    const job = Plant.jobs[index];
    totals.worst = larger(totals.worst, job.cost);
    totals.makespan = larger(totals.makespan, job.last.completion);
    totals.excess += Plant.makespanWeight * larger(0, job.last.completion - Objective.completionLevel);
    if (Plant.takesMaximum) totals.excess += larger(0, job.cost - Objective.costLevel);
  }
  Work.charge(12 * Plant.jobCount);
}

/** Adds all shares up anew, which removes what rounding has gathered, and applies new levels. O(steps). */
export function recount(): void {
  totals.cost = totals.outlay = totals.violation = totals.busy = totals.moves = totals.away = 0;
  for (let index = 0; index < Plant.stepCount; index++) {
    const step = Plant.steps[index];
    step.job.cost = step === step.job.first ? step.cost : step.job.cost + step.cost;
    totals.cost += step.cost;
    step.job.awayCount = (step === step.job.first ? 0 : step.job.awayCount) + i32(step.isAway);
    totals.away += i32(step.isAway);
    if (step.isAway && step.job.awayCount === 1) totals.moves += step.job.movePrice;
    if (step.state === State.Out) continue;
    totals.outlay += step.outlay;
    totals.violation += step.violation;
    totals.busy += step.busy;
  }
  totals.isStale = true;
  refreshMaxima();
  Work.charge(18 * Plant.stepCount);
}
