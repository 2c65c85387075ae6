// Moves runs later within the room that they have.
import { larger, smaller } from "../../common/numbers";
import { Work } from "../../common/work";
import { Journal, touch } from "../bookings/journal";
import { fitChangeover, latestWork, loosen, takeForWork } from "../bookings/needs";
import { price } from "../bookings/totals";
import { cheapestStart, costAt } from "../model/costs";
import { awayCost, isAwayAt } from "../model/homes";
import { Plant, State, Step } from "../model/plant";
import { endOf, lastStartBefore, latestByArcs } from "../model/timing";
import { isAnyUnbroken, retime } from "./put";
import { disturb } from "./queue";

/** Keeps the stack small. What is left over is found by a later move. */
const MOST_DEPTH = 200;

/** The last start that displaces nothing and breaks no rule, tools and crews aside. */
export function latestStartOf(run: Step): f64 {
  let latest = run.next ? lastStartBefore(run.next, run, run.mode) : Plant.horizon;
  let mate = run;
  do {
    latest = mate.isPinned ? run.start : smaller(latest, latestByArcs(mate));
    mate = mate.mate;
  } while (mate !== run);
  Work.charge(120);
  return latest;
}

/** To the last start up to `target` at which its needs are free. False if it stays. It may queue its neighbour. */
export function slide(run: Step, target: f64): bool {
  if (target <= run.start) return false;
  const oldStart = run.start;
  const next = run.next;
  touch(run);
  Work.charge(240);
  if (next) {
    touch(next);
    loosen(next);
  }
  loosen(run);
  takeForWork(run, -1);
  retime(run, larger(oldStart, latestWork(run.mode, isAnyUnbroken(run), oldStart, target)));
  if (run.previous && !fitChangeover(run)) {
    takeForWork(run, -1);
    retime(run, oldStart);
    if (!fitChangeover(run)) disturb(run);
  }
  if (next && fitChangeover(next)) price(next);
  else if (next) disturb(next);
  let mate = run;
  do {
    price(mate);
    for (let index = 0; index < mate.onwardCount; index++) {
      const arc = mate.onward[index];
      if (arc.to.state !== State.Booked || (arc.weight === 0 && arc.to.violation === 0)) continue;
      touch(arc.to);
      price(arc.to);
    }
    mate = mate.mate;
  } while (mate !== run);
  return run.start > oldStart;
}

/** Lets each step near the move that is early, or waits at a price, move later if that pays. */
export function relaxTouched(): void {
  for (let index = Journal.touchedCount - 1; index >= 0; index--) {
    const step = Journal.touched[index];
    relax(step, 0);
    for (let arc = 0; arc < step.arcCount; arc++) if (step.arcs[arc].weight > 0) relax(step.arcs[arc].from, 0);
  }
}

function relax(step: Step, depth: i32): void {
  const isBeforeHome = step.isAway && step.mode === step.homeMode && step.start < step.homeStart;
  if (!step.hasPricedWait && !isBeforeHome && !(step.canBeEarly && mayGain(step))) return;
  if (step.state !== State.Booked || depth > MOST_DEPTH) return;
  const run = step.leader;
  const latest = latestStartOf(run);
  if (latest <= run.start) return;
  let target = cheapestStart(step, run.mode, run.start, latest);
  if (step.hasPricedWait && costFrom(run, latest) <= costFrom(run, target)) target = latest;
  if (target === run.start || costFrom(run, target) > costFrom(run, run.start) || !slide(run, target)) return;
  if (run.previous) relax(run.previous, depth + 1);
  for (let index = 0; index < step.arcCount; index++) relax(step.arcs[index].from, depth + 1);
}

function mayGain(step: Step): bool {
  const term = step.jobTerm;
  if (step.dueTerm && step.end < step.dueTerm.dueFrom) return true;
  return term && (step.end + step.job.tail < term.dueFrom || term.curveFrom < term.curveTo);
}

/** What depends on the run's start, if all else stays. */
function costFrom(run: Step, start: f64): f64 {
  const end = endOf(run.mode, start);
  let cost = 0.0;
  let mate = run;
  do {
    cost += costAt(mate, end) + (isAwayAt(mate, mate.mode, start) ? awayCost(mate) : 0);
    for (let index = 0; index < mate.arcCount; index++) cost += mate.arcs[index].weight * start;
    for (let index = 0; index < mate.onwardCount; index++) {
      const arc = mate.onward[index];
      if (arc.to.state === State.Booked) cost += arc.weight * larger(0, arc.to.start - end - arc.minWait);
    }
    mate = mate.mate;
  } while (mate !== run);
  return cost;
}
