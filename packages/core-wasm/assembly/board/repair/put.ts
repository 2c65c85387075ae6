// Puts a lifted step back, or moves a booked run up, and queues whatever that disturbs. Each arc is looked at when
// either of its ends is put, so once the queue is empty all shortest waits hold.
import { larger } from "../../common/numbers";
import { Work } from "../../common/work";
import { none } from "../../shop/model/records";
import { touch } from "../bookings/journal";
import { firstPlaceIn, fitChangeover, loosen, takeForWork } from "../bookings/needs";
import { bookRun, canJoin, join, runBefore } from "../bookings/runs";
import { price } from "../bookings/totals";
import { Arc, Kind, Mode, Plant, State, Step } from "../model/plant";
import { earliestBy, endOf, firstStartAfter, readArcs, runsInto, startToEndFrom } from "../model/timing";
import { eject, ejects } from "./ejection";
import { earliestAfter, earliestWork, WAITS } from "./fit";
import { displace, disturb, enqueue, Repair, rankOf, review, wakeWaiters, wantedStart } from "./queue";

/** In its wanted mode, and in the place on the station that its key gives it. */
export function putBack(step: Step): void {
  const mode = step.wantedMode;
  const from = larger(wantedStart(step, mode), step.together);
  put(step, mode, mode.station.kind === Kind.Unlimited ? none<Step>() : placeFor(step, mode), from);
}

/** The run that the step follows. */
export function placeFor(step: Step, mode: Mode): Step {
  let before = runBefore(mode.station, step.key);
  if (Plant.isOrdered) {
    while (firstPlaceIn(before) > step.place) before = before.previous;
    while (before.next && firstPlaceIn(before.next) < step.place) before = before.next;
    return before;
  }
  while (before.next && rankOf(before.next) < step.key) before = before.next;
  return before;
}

/** At the first start from `from` on after the run `before`, or in that batch. `Ready` must hold the step's times. */
export function put(step: Step, mode: Mode, before: Step, from: f64): void {
  const oldEnd = step.end;
  const rank = Repair.evicts || step.isPinned ? step.key : WAITS;
  step.wantedMode = mode;
  step.together = 0;
  step.putIn = Repair.pass;
  Work.charge(270);
  if (before) {
    putAfter(step, mode, before, from, rank);
  } else {
    const start = earliestWork(mode, step.isUnbroken, from, Infinity, rank, before);
    bookRun(step, mode, before, start, endOf(mode, start));
  }
  passOn(step, oldEnd);
}

function putAfter(step: Step, mode: Mode, before: Step, from: f64, rank: f64): void {
  const isBatched = mode.station.kind === Kind.Batches;
  for (let run = before; ; run = run.next) {
    // A batch that was displaced on the way here has left the times of its own steps in `Ready`.
    if (isBatched && run !== before) readArcs(step);
    if (isBatched && canJoin(run, step, mode)) {
      join(run, step, mode);
      return;
    }
    // The runs that are in the way in any case go first, so that the step does not wait for what they hold.
    let start = firstStartAfter(run, step, mode, from);
    if (!clearWay(run, step, mode, start)) continue;
    if (mode.hasNeeds || mode.setters.count > 0) {
      if (run.next) disturb(run.next);
      start = earliestAfter(run, step, mode, step.isUnbroken, start, Infinity, rank);
      if (run.next && run.next.start < start && !Plant.isOrdered) continue;
      if (!clearWay(run, step, mode, start)) continue;
    }
    if (run.next) disturb(run.next);
    bookRun(step, mode, run, start, endOf(mode, start));
    const fits = fitChangeover(step);
    assert(fits, "a changeover does not fit where it was found to");
    return;
  }
}

/** Displaces the runs after `before` that the step would run into. False if one of them is pinned. */
function clearWay(before: Step, step: Step, mode: Mode, start: f64): bool {
  const end = endOf(mode, start);
  for (let next = before.next; next && runsInto(next, step, mode, start, end); next = before.next) {
    if (next.isPinned && !Plant.isOrdered) return false;
    if (ejects(step) && next.job !== step.job) eject(next);
    else displace(next, larger(next.start, step.key + 0.03125));
  }
  return true;
}

/** Prices a step that has new times, and tells those at the other ends of its arcs. */
function passOn(step: Step, oldEnd: f64): void {
  price(step);
  const isSooner = step.end < oldEnd && Repair.pullsLeft > 0;
  if (isSooner) wakeWaiters(step, oldEnd);
  for (let index = 0; index < step.onwardCount; index++) {
    const arc = step.onward[index];
    const later = arc.to;
    if (later.state < State.Lifted) continue;
    const ready = earliestBy(arc);
    const keepsBatch = Repair.dragsBatches && later.modes[0].station.kind === Kind.Batches;
    if (later.state === State.Lifted) {
      enqueue(later, keepsBatch ? later.key : larger(later.key, ready));
    } else if (later.start < ready || later.end < step.end + arc.minWait) {
      displace(later, keepsBatch ? later.start : larger(later.start, ready));
    } else if (isSooner || later.start > step.end + arc.maxWait) {
      review(later);
    } else if (arc.weight > 0 || later.violation > 0) {
      touch(later);
      price(later);
    }
  }
  keepLongestWaits(step);
}

/** Draws the steps before it later where it waits too long for them. */
function keepLongestWaits(step: Step): void {
  for (let index = 0; index < step.arcCount && step.violation > 0; index++) {
    const arc = step.arcs[index];
    if (step.start > arc.from.end + arc.maxWait && arc.from.state === State.Booked) draw(arc);
  }
}

function draw(arc: Arc): void {
  const earlier = arc.from;
  const end = arc.to.start - arc.maxWait;
  if (earlier.isPinned || end > Plant.horizon || Repair.drawsLeft-- <= 0) return;
  displace(earlier, larger(earlier.start, startToEndFrom(earlier.mode, end)));
  earlier.endFloor = end;
}

export function isAnyUnbroken(run: Step): bool {
  for (let mate = run.mate; mate !== run; mate = mate.mate) if (mate.isUnbroken) return true;
  return run.isUnbroken;
}

/** Gives a run whose work is not booked a new start, and books it. */
export function retime(run: Step, start: f64): void {
  const end = endOf(run.mode, start);
  let mate = run;
  do {
    touch(mate);
    mate.start = start;
    mate.end = end;
    mate = mate.mate;
  } while (mate !== run);
  takeForWork(run, 1);
}

/** Moves a booked step's run up as far as it wants to and can, and books its changeover. It displaces nothing. */
export function closeUp(step: Step): void {
  const run = step.leader;
  const oldEnd = run.end;
  const oldStart = run.start;
  touch(run);
  Work.charge(150);
  if (Repair.pullsLeft > 0) pull(run);
  if (run.previous && run.isLoose && !fitChangeover(run)) {
    displace(run, oldStart);
    return;
  }
  if (run.start < oldStart && run.next) disturb(run.next);
  if (run.start === oldStart) {
    price(run);
    if (step !== run) price(step);
    keepLongestWaits(step);
    return;
  }
  // Passing on can lift mates, so they are gathered first.
  let count = 0;
  for (let mate = run; count === 0 || mate !== run; mate = mate.mate) Plant.spare[count++] = mate;
  for (let index = 0; index < count; index++)
    if (Plant.spare[index].state === State.Booked) passOn(Plant.spare[index], oldEnd);
}

function pull(run: Step): void {
  const mode = run.mode;
  const before = run.previous;
  let from = before ? firstStartAfter(before, run, mode, 0) : 0;
  let mate = run;
  do {
    if (from >= run.start) return;
    touch(mate);
    from = larger(from, wantedStart(mate, mode));
    mate = mate.mate;
  } while (mate !== run);
  if (from >= run.start) return;
  Repair.pullsLeft--;
  Work.charge(180);
  const isUnbroken = isAnyUnbroken(run);
  loosen(run);
  takeForWork(run, -1);
  const start = before
    ? earliestAfter(before, run, mode, isUnbroken, from, run.start, WAITS)
    : earliestWork(mode, isUnbroken, from, run.start, WAITS, before);
  retime(run, min(start, run.start));
}
