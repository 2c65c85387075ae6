// Foresees what a change of the order on one or two stations will cost, by walking along those stations alone. It
// writes nothing, and takes a thirtieth of the time of the repair, which so sees only the moves that have a chance.
import { Column } from "../../common/column";
import { larger, smaller } from "../../common/numbers";
import { Work } from "../../common/work";
import { jobCost } from "../../model/cost";
import { none } from "../../shop/model/records";
import { Objective, totals } from "../bookings/totals";
import { cheapestStart, costAt } from "../model/costs";
import { Mode, Plant, State, Station, Step } from "../model/plant";
import { earliestBy, endOf, finish, firstStart, forcedOverwait, setupCost, setupTime } from "../model/timing";

export const MOST_IN_BLOCK = 16;

/** A change is followed along a station for this many runs. */
const MOST_RUNS = 48;

/** The steps that arrive take the place of the runs between `after` and `resume`, which may be none. */
@unmanaged
export class Edit {
  /** They wait for their due dates until then. */
  cap: f64;
  station: Station;
  after: Step;
  resume: Step;
  arrivals: Column<Step>;
  arrivalCount: i32;
}

/** The run that the walk has reached, with its mode and end, and the change in energy so far. */
let last = none<Step>();
let lastMode = none<Mode>();
let lastEnd = 0.0;
let change = 0.0;

/** It may stop at any value above `limit`. On one station, `first` must come before `second`. */
export function forecast(first: Edit, second: Edit, limit: f64): f64 {
  change = 0;
  beginAt(first);
  arrive(first);
  const goesOn = first.station === second.station;
  if (
    !follow(first.resume, goesOn ? second.after.next : none<Step>(), goesOn ? Infinity : limit + hopeOf(second)) ||
    !goesOn
  ) {
    beginAt(second);
  }
  arrive(second);
  follow(second.resume, none<Step>(), limit);
  return change;
}

/** About the most that the edit may save. */
function hopeOf(edit: Edit): f64 {
  const isPlain = edit.after.next === edit.resume && totals.violation === 0;
  return isPlain ? edit.arrivals[0].job.cost * edit.arrivalCount : Infinity;
}

function beginAt(edit: Edit): void {
  last = edit.after;
  lastMode = last.mode;
  lastEnd = last.end;
}

/** True if it reaches `stop` with the times still changed. */
function follow(from: Step, stop: Step, limit: f64): bool {
  let run = from;
  for (let count = 0; run !== stop && count < MOST_RUNS; count++, run = run.next) {
    walkOver(run, run.mode, run.restsAt);
    if (lastEnd === run.end || (lastEnd > run.end && change > limit)) return false;
  }
  return run === stop;
}

function arrive(edit: Edit): void {
  for (let index = 0; index < edit.arrivalCount; index++) {
    const step = edit.arrivals[index];
    const mode = step.modeOn(edit.station);
    let ready = step.release;
    for (let arc = 0; arc < step.arcCount; arc++) ready = larger(ready, earliestBy(step.arcs[arc]));
    if (edit.cap > lastEnd) ready = cheapestStart(step, mode, ready, edit.cap);
    if (mode.tools.count > 0) ready = larger(ready, toolsFreeAt(mode, larger(ready, lastEnd)));
    change += (edit.station.costRate + Objective.busyPrice * edit.station.tightness) * mode.duration;
    change -= (step.mode.station.costRate + Objective.busyPrice * step.mode.station.tightness) * step.mode.duration;
    Work.charge(90);
    walkOver(step, mode, ready);
  }
}

/** When the single tools that it needs are back from the runs on other stations that have them at `start`. */
function toolsFreeAt(mode: Mode, start: f64): f64 {
  let free = start;
  for (let index = 0; index < mode.tools.count; index++) {
    const resource = mode.tools.entries[index].resource;
    for (let user = 0; user < resource.userCount && resource.isSingle; user++) {
      const other = Plant.steps[resource.users[user]];
      if (other.end <= free || other.start >= start + mode.duration || other.state !== State.Booked) continue;
      if (other.mode.station !== mode.station && !other.isLeaving) free = other.end + mode.setup;
    }
    Work.charge(6 * resource.userCount);
  }
  return free === start ? 0 : free;
}

function walkOver(step: Step, mode: Mode, from: f64): void {
  let time = step.setupTime;
  if (last !== step.previous || mode !== step.mode || lastMode !== last.mode) {
    time = setupTime(last, lastMode, step, mode);
    change += Objective.busyPrice * (mode.station.tightness * time - step.mode.station.tightness * step.setupTime);
    change += priceOf(setupCost(lastMode, mode)) - priceOf(step.setupCost);
  }
  const calendar = mode.calendar;
  const start = larger(from, finish(mode.setupCalendar, lastEnd, time));
  last = step;
  lastMode = mode;
  lastEnd = start + mode.duration;
  if (!calendar.isOpen(start, lastEnd)) lastEnd = endOf(mode, firstStart(mode, step.isUnbroken, start));
  Work.charge(66);
  if (lastEnd !== step.end) change += costOfEnding(step, lastEnd);
}

function priceOf(setupCost: f64): f64 {
  return setupCost < Infinity ? setupCost : Objective.violationPrice * Plant.stride;
}

/** The rest of the job is taken to gain all that it can, and to lose only what it must. */
function costOfEnding(step: Step, end: f64): f64 {
  const job = step.job;
  const before = job.last.completion;
  let completion = end + job.tail;
  let cost = costAt(step, end) - costAt(step, step.end);
  if (step !== job.last) {
    const term = job.last.jobTerm;
    completion = larger(end + step.lead, smaller(before, before + end - step.end));
    cost += jobCost(term, larger(completion, smaller(before, term.dueFrom))) - jobCost(term, before);
  }
  if (step.limitedWait) {
    const known = step.isLeaving ? step.limitedWait.to.violation : forcedOverwait(step, step.end);
    cost += Objective.violationPrice * (forcedOverwait(step, end) - known);
  }
  if (step.isPinned) cost += Objective.violationPrice * (end - step.end);
  if (job.deadline < Infinity)
    cost += Objective.violationPrice * (larger(completion, job.deadline) - larger(before, job.deadline));
  return cost;
}
