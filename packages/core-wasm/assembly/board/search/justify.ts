// Double justification (Valls, Ballestín and Quintanilla 2005): all runs go as late as they can at no cost, latest first,
// and then as early as they want to, earliest first. Runs that share a crew come to lie closer that way.
import { Heap } from "../../common/heap";
import { smaller } from "../../common/numbers";
import { randomShare } from "../../common/random";
import { Work } from "../../common/work";
import { jobCost, lastEndWithin } from "../../model/cost";
import { Job as CostTerm } from "../../model/machine";
import { commit, undo } from "../bookings/journal";
import { refreshMaxima, totals } from "../bookings/totals";
import { Plant, State, Step } from "../model/plant";
import { startToEndBy } from "../model/timing";
import { closeUp } from "../repair/put";
import { allowRepair, Repair } from "../repair/queue";
import { settle } from "../repair/settle";
import { latestStartOf, slide } from "../repair/slide";

const MOST_EFFORT = 100;

let runs = new Heap(0);

export function createJustifier(): void {
  runs = new Heap(Plant.stepCount);
}

/** Both are O(steps log steps), in one go. */
export function justifyRight(): void {
  refreshMaxima();
  const makespan = Plant.makespanWeight > 0 ? totals.makespan : Plant.horizon;
  gatherRuns(true);
  while (runs.size > 0) {
    const run = Plant.steps[runs.pop()];
    if (run.leader !== run) continue;
    allowRepair(MOST_EFFORT, 0);
    slide(run, smaller(latestStartOf(run), startToEndBy(run.mode, lastFreeEnd(run, makespan))));
    keepIfSettled();
  }
}

export function justifyLeft(): void {
  gatherRuns(false);
  while (runs.size > 0) {
    allowRepair(MOST_EFFORT, 0);
    Repair.pullsLeft = 1;
    closeUp(Plant.steps[runs.pop()]);
    Repair.pullsLeft = 0;
    keepIfSettled();
  }
  refreshMaxima();
  commit();
}

function keepIfSettled(): void {
  if (settle()) commit();
  else undo();
}

/** Ties fall at random. */
function gatherRuns(latestFirst: bool): void {
  for (let index = 0; index < Plant.stepCount; index++) {
    const step = Plant.steps[index];
    if (step.state !== State.Booked || step.leader !== step) continue;
    const tie = 0.25 * randomShare();
    if (latestFirst) runs.push(tie - step.end - (step.start === step.end ? 0.5 : 0), index);
    else runs.push(tie + step.start - (step.start === step.end ? 0.5 : 0), index);
  }
  Work.charge(150 * Plant.stepCount);
}

function lastFreeEnd(run: Step, makespan: f64): f64 {
  let end = makespan;
  let mate = run;
  do {
    const tail = mate.job.tail;
    if (mate.dueTerm) end = lastEndAtNoCost(mate.dueTerm, mate.end, end);
    if (mate.jobTerm) end = lastEndAtNoCost(mate.jobTerm, mate.end + tail, smaller(end + tail, makespan)) - tail;
    mate = mate.mate;
  } while (mate !== run);
  return end;
}

function lastEndAtNoCost(term: CostTerm, end: f64, until: f64): f64 {
  const level = Plant.takesMaximum ? totals.worst : jobCost(term, end);
  return until <= end || jobCost(term, until) <= level ? until : max(end, lastEndWithin(term, end, until, level));
}
