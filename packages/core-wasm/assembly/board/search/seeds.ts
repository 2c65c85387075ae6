// Where moves begin: mostly anywhere, and otherwise at a job that pays or at a rule that is broken.
import { Column } from "../../common/column";
import { larger } from "../../common/numbers";
import { randomBelow, randomShare } from "../../common/random";
import { Work } from "../../common/work";
import { newColumn, none } from "../../shop/model/records";
import { Objective } from "../bookings/totals";
import { burdenOfMove, leavingCost } from "../model/homes";
import { Job, Plant, Step } from "../model/plant";

const PAYER_SHARE = 0.2;
const VIOLATOR_SHARE = 0.2;
/** In replanning, for the jobs that are new or have moved: only these can move for nothing. */
const LOOSE_SHARE = 0.7;

let payers = none<Column<Job>>();
let payerCount = 0;
let loose = none<Column<Job>>();
let looseCount = 0;
let violators = none<Column<Step>>();
let violatorCount = 0;

export function createSeeds(): void {
  payers = newColumn<Job>(Plant.jobCount);
  loose = newColumn<Job>(Plant.jobCount);
  violators = newColumn<Step>(Plant.stepCount);
}

function burdenOf(job: Job): f64 {
  const forMakespan = Plant.makespanWeight * larger(0, job.last.completion - Objective.completionLevel);
  return forMakespan + burdenOfMove(job) + (Plant.takesMaximum ? larger(0, job.cost - Objective.costLevel) : job.cost);
}

/** The lists serve until the next call. O(steps). */
export function gatherSeeds(): void {
  payerCount = looseCount = violatorCount = 0;
  for (let index = 0; index < Plant.stepCount; index++) {
    const step = Plant.steps[index];
    if (step.violation > 0) violators[violatorCount++] = step;
    if (step !== step.job.last) continue;
    if (burdenOf(step.job) > 0) payers[payerCount++] = step.job;
    if (Plant.hasHomes && leavingCost(step.job) === 0 && burdenOf(step.job) > 0) loose[looseCount++] = step.job;
  }
  Work.charge(12 * Plant.stepCount);
}

/** It may be a step of a rejected job. */
export function pickSeed(): Step {
  const draw = randomShare();
  Work.charge(75);
  if (violatorCount > 0 && draw > 1 - VIOLATOR_SHARE) {
    const step = violators[randomBelow(violatorCount)];
    if (step.violation > 0)
      return step.arcCount > 0 && randomBelow(2) === 0
        ? step.arcs[randomBelow(step.arcCount)].from
        : anyStepOf(step.job);
  }
  if (looseCount > 0 && randomShare() < LOOSE_SHARE) return stepOfBurdened(loose, looseCount);
  if (payerCount === 0 || draw > PAYER_SHARE) return Plant.steps[randomBelow(Plant.stepCount)];
  return stepOfBurdened(payers, payerCount);
}

function stepOfBurdened(jobs: Column<Job>, count: i32): Step {
  const first = jobs[randomBelow(count)];
  const second = jobs[randomBelow(count)];
  return anyStepOf(burdenOf(first) > burdenOf(second) ? first : second);
}

function anyStepOf(job: Job): Step {
  return Plant.steps[job.first.index + randomBelow(job.last.index - job.first.index + 1)];
}
