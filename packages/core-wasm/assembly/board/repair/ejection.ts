// A step may take the place of other runs, which then look for new places and push nothing. Near an old plan that moves
// one job, where a push would move all that follow it on the station.
import { Column } from "../../common/column";
import { larger } from "../../common/numbers";
import { Work } from "../../common/work";
import { jobCost } from "../../model/cost";
import { none } from "../../shop/model/records";
import { leavingCost } from "../model/homes";
import { Job, Step } from "../model/plant";
import { hold } from "./queue";

const MOST_EJECTED = 16;

/** For one step. */
const MOST_AT_ONCE = 4;

export class Ejection {
  /** The job whose steps eject others, or null. */
  static by: Job = none<Job>();
  /** The steps that the move has ejected, in that order. They are held. */
  static steps: Column<Step> = changetype<Column<Step>>(memory.data(4 * MOST_EJECTED, 4));
  static count: i32 = 0;
  /** A guess at how much later an ejected step will run, and the price of each tick of its work. */
  static deferral: f64 = 0;
  static workPrice: f64 = 0;
}

export function ejects(step: Step): bool {
  return step.job === Ejection.by && step.isFree && Ejection.count < MOST_EJECTED;
}

export function eject(run: Step): void {
  hold(run);
  Ejection.steps[Ejection.count++] = run;
}

/** An estimate for the runs from `first` on that lie within `overlap` of its start. */
export function ejectionPrice(first: Step, overlap: f64): f64 {
  const calendar = first.mode.calendar;
  const until = calendar.workAt(first.start) + overlap;
  let price = 0.0;
  for (let run = first, count = 0; run && calendar.workAt(run.start) < until; run = run.next, count++) {
    if (run.isPinned || count === MOST_AT_ONCE) return Infinity;
    const job = run.job;
    const term = job.last.jobTerm;
    const deferred = jobCost(term, larger(term.dueFrom, run.end + run.lead + Ejection.deferral));
    price += leavingCost(job) + larger(0, deferred - job.cost) + Ejection.workPrice * run.mode.duration;
    Work.charge(60);
  }
  return price;
}
