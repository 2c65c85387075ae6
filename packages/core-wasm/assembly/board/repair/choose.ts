// Finds a good mode and gap for a step that may go anywhere. The score is an estimate; the repair shows the true cost.
import { larger, smaller } from "../../common/numbers";
import { randomBelow, randomShare } from "../../common/random";
import { Work } from "../../common/work";
import { jobCost } from "../../model/cost";
import { none } from "../../shop/model/records";
import { latestWork } from "../bookings/needs";
import { canJoin, hasRoomFor, runBefore } from "../bookings/runs";
import { Objective } from "../bookings/totals";
import { cheapestByDates, costAt } from "../model/costs";
import { isHomeward, leavingCost } from "../model/homes";
import { Kind, Mode, Plant, State, Step } from "../model/plant";
import {
  endOf,
  firstStart,
  firstStartAfter,
  forcedOverwait,
  lastStart,
  lastStartBefore,
  overlapWith,
  readArcs,
  readyIn,
  setupCost,
  setupTime,
} from "../model/timing";
import { ejectionPrice, ejects } from "./ejection";
import { earliestAfter, earliestWork, WAITS } from "./fit";
import { hasten } from "./hasten";
import { placeFor, put } from "./put";
import { enqueue } from "./queue";

/** The prices by which places are compared, each for a tick. */
export class Taste {
  /** Of displacing the next run. With Infinity only gaps count in which the step fits, tools and crews included. */
  static pushPrice: f64 = Infinity;
  static busyPrice: f64 = 0;
  /** Of holding back a step of a batch, so that one more can join. */
  static delayPrice: f64 = 0;
  /** Of ending later, even where that costs nothing yet. */
  static hastePrice: f64 = 0;
  /** The rest of the job is taken to last this many times its least. */
  static leadFactor: f64 = 1;
  /** Each score gets a random share of this. */
  static noise: f64 = 0;
  /** The share of an overlap for which the runs before are asked to make room. */
  static leftShare: f64 = 0;
  /** A step aims to start this long before it is cheapest. Time that a tight plant leaves idle is lost. */
  static impatience: f64 = 0;
  static avoidsOldPlace: bool = false;
  /** Only the end of each station counts. */
  static appends: bool = false;
}

/** The gaps that are compared on a station, in each direction, once a place is known. */
const MOST_GAPS = 12;

let bestScore = 0.0;
let bestMode = none<Mode>();
let bestBefore = none<Step>();
let bestStart = 0.0;
let bestOverlap = 0.0;

/** For the step in hand: the start beyond which it breaks a rule, the end beyond which it displaces a later step. */
let latestStart = 0.0;
let latestEnd = 0.0;
let waitPrice = 0.0;
let pushPrice = 0.0;

export function choose(step: Step): void {
  readArcs(step);
  readLimits(step);
  if (!(step.homeMode && isHomeward(step) && findsHome(step))) tryModes(step);
  const mode = bestMode;
  if (bestScore === Infinity) {
    bestStart = readyIn(mode);
    bestOverlap = 0;
    if (mode.station.kind !== Kind.Unlimited)
      bestBefore = Plant.isOrdered ? placeFor(step, mode) : runBefore(mode.station, Infinity);
  }
  const before = bestBefore;
  step.cap = bestStart;
  const room = smaller(ceil(bestOverlap * Taste.leftShare), bestStart - readyIn(mode));
  if (room > 0 && before) {
    step.cap = mode.calendar.begin(bestStart, room);
    hasten(before, mode.setupCalendar.begin(step.cap, setupTime(before, before.mode, step, mode)));
    step.isFree = false;
    step.wantedMode = mode;
    enqueue(step, before.start + 0.5);
    return;
  }
  step.key = (before && before.next ? smaller(bestStart, before.next.start) : bestStart) - 0.5;
  put(step, mode, before, bestStart);
}

function tryModes(step: Step): void {
  bestScore = Infinity;
  bestMode = step.onlyMode ? step.onlyMode : step.modes[0];
  bestBefore = none<Step>();
  if (step.onlyMode) tryMode(step, bestMode);
  else for (let index = 0; index < step.modeCount; index++) tryMode(step, step.modes[index]);
  for (let index = 0; ejects(step) && index < step.modeCount; index++) tryEjecting(step, step.modes[index]);
}

/** In place of some runs, from a time between the first at which it is ready and the last that keeps its job on time. */
function tryEjecting(step: Step, mode: Mode): void {
  if (mode.station.kind === Kind.Unlimited) return;
  const from = readyIn(mode);
  const slack = larger(0, step.job.last.jobTerm.dueTo - step.lead * Taste.leadFactor - mode.duration - from);
  const share = randomBelow(2) === 0 ? 0 : randomShare();
  const wish = step.canBeEarly ? cheapestByDates(step, mode, from, Infinity) : floor(from + slack * share * share);
  let before = runBefore(mode.station, wish);
  if (before.previous) before = before.previous;
  for (let tries = 0; before.next && tries < MOST_GAPS; before = before.next, tries++) {
    const next = before.next;
    const start = firstStartAfter(before, step, mode, from);
    const end = endOf(mode, start);
    let score =
      workPrice(mode) * mode.duration + changeoverScore(before, before.mode, step, mode) + timeScore(step, start, end);
    Work.charge(135);
    if (score >= bestScore || start >= next.end) continue;
    score +=
      ejectionPrice(next, overlapWith(next, step, mode, start, end)) + 3 * Plant.meanWeight * forcedOverwait(step, end);
    offer(score, mode, before, start, 0);
  }
}

function findsHome(step: Step): bool {
  const mode = step.homeMode;
  const home = step.homeStart;
  if (home < readyIn(mode) || home > latestStart) return false;
  bestScore = Infinity;
  if (mode.station.kind === Kind.Unlimited) tryAlongside(step, mode, home, home);
  else tryGap(step, mode, runBefore(mode.station, home + 0.5), home, home);
  return bestScore < Infinity && bestStart === home;
}

function readLimits(step: Step): void {
  latestStart = step.isPinned ? step.release : Infinity;
  latestEnd = Infinity;
  waitPrice = 0;
  for (let index = 0; index < step.arcCount; index++) {
    const arc = step.arcs[index];
    waitPrice += arc.weight;
    if (arc.from.isPinned) latestStart = smaller(latestStart, arc.from.end + arc.maxWait);
    else if (arc.maxWait < Infinity) waitPrice += Taste.hastePrice;
  }
  for (let index = 0; index < step.onwardCount; index++) {
    const arc = step.onward[index];
    if (arc.to.state === State.Booked) latestEnd = smaller(latestEnd, arc.to.start - arc.minWait);
    if (arc.to.isPinned) latestEnd = smaller(latestEnd, arc.to.release - arc.minWait);
  }
  const mustPush = (latestStart < Infinity || Plant.isOrdered) && !Taste.appends;
  pushPrice = mustPush ? smaller(Taste.pushPrice, Plant.meanWeight) : Taste.pushPrice;
}

/** It does not fall after the step's cheapest end. */
function timeScore(step: Step, start: f64, end: f64): f64 {
  const job = step.job;
  const completion = end + (step === job.last ? job.tail : step.lead * Taste.leadFactor);
  let score = costAt(step, end) + Taste.hastePrice * end + waitPrice * start;
  if (step !== job.last) score += jobCost(job.last.jobTerm, larger(completion, job.last.jobTerm.dueFrom));
  score += Objective.violationPrice * (larger(0, completion - job.deadline) + larger(0, start - latestStart));
  score += Plant.makespanWeight * larger(0, completion - Objective.completionLevel);
  return score + smaller(pushPrice, Plant.meanWeight) * larger(0, end - latestEnd);
}

function offer(score: f64, mode: Mode, before: Step, start: f64, overlap: f64): void {
  const blurred = Taste.noise > 0 ? score + Taste.noise * randomShare() : score;
  if (!(blurred < bestScore)) return;
  bestScore = blurred;
  bestMode = mode;
  bestBefore = before;
  bestStart = start;
  bestOverlap = overlap;
}

function workPrice(mode: Mode): f64 {
  return (
    mode.station.costRate +
    (mode.hasNeeds || mode.station.kind !== Kind.Unlimited ? Taste.busyPrice * mode.station.tightness : 0)
  );
}

function tryMode(step: Step, mode: Mode): void {
  const station = mode.station;
  const from = readyIn(mode);
  const wish = larger(from, cheapestByDates(step, mode, from, Infinity) - Taste.impatience);
  Work.charge(120);
  if (station.kind === Kind.Unlimited) {
    tryAlongside(step, mode, from, wish);
    return;
  }
  if (Plant.isOrdered || Taste.appends) {
    tryGap(step, mode, Plant.isOrdered ? placeFor(step, mode) : runBefore(station, Infinity), from, wish);
    return;
  }
  const least = station.kind === Kind.Batches ? 0 : workPrice(mode) * mode.duration;
  const middle = runBefore(station, wish);
  for (let before = middle, gaps = 0; before && gaps < MOST_GAPS; before = before.next) {
    Work.charge(12);
    if (
      pushPrice === Infinity &&
      station.kind === Kind.Sequence &&
      before.next &&
      before.next.start - before.end < mode.duration
    )
      continue;
    const start = larger(wish, station.kind === Kind.Batches ? before.start : before.end);
    if (start > wish + Taste.impatience && least + timeScore(step, start, start + mode.duration) >= bestScore) break;
    tryGap(step, mode, before, from, wish);
    if (bestScore < Infinity) gaps++;
  }
  for (
    let next = middle, gaps = 0;
    next.previous && next.end > from && gaps < MOST_GAPS;
    next = next.previous, gaps++
  ) {
    tryGap(step, mode, next.previous, from, wish);
  }
}

function tryAlongside(step: Step, mode: Mode, from: f64, wish: f64): void {
  const work = workPrice(mode) * mode.duration;
  const after =
    pushPrice === Infinity
      ? earliestWork(mode, step.isUnbroken, wish, Infinity, WAITS, none<Step>())
      : firstStart(mode, step.isUnbroken, wish);
  offer(work + timeScore(step, after, endOf(mode, after)), mode, none<Step>(), after, 0);
  if (after === wish || wish === from) return;
  const sooner = latestWork(mode, step.isUnbroken, from, wish);
  if (sooner >= from) offer(work + timeScore(step, sooner, endOf(mode, sooner)), mode, none<Step>(), sooner, 0);
}

function tryGap(step: Step, mode: Mode, before: Step, from: f64, wish: f64): void {
  const next = before.next;
  const isBatched = mode.station.kind === Kind.Batches;
  Work.charge(135);
  if (Taste.avoidsOldPlace && mode === step.mode && before === (step.leader === step ? step.previous : step.leader))
    return;
  if (isBatched && !Taste.appends && canJoin(before, step, mode)) {
    offer(timeScore(step, before.start, before.end), mode, before, before.start, 0);
    return;
  }
  const first = firstStartAfter(before, step, mode, from);
  const last = next ? lastStartBefore(next, step, mode) : Infinity;
  if (isBatched && next && !next.isPinned && hasRoomFor(next, step)) tryMerge(step, mode, before, first);
  if (first > last && pushPrice === Infinity) return;
  let score = workPrice(mode) * mode.duration + changeoverScore(before, before.mode, step, mode);
  if (next)
    score += changeoverScore(step, mode, next, next.mode) - changeoverScore(before, before.mode, next, next.mode);
  let start = first;
  if (wish > first && last > first) {
    start = firstStart(mode, step.isUnbroken, smaller(wish, last));
    if (start > last) start = larger(first, lastStart(mode, step.isUnbroken, last));
  }
  if (pushPrice === Infinity && (mode.hasNeeds || mode.setters.count > 0)) {
    if (score + timeScore(step, start, endOf(mode, start)) >= bestScore) return;
    start = startWithNeeds(step, mode, before, first, start, last);
    if (start > last) return;
  }
  const end = endOf(mode, start);
  // It would be drawn to after the break, at least this much later.
  score += 3 * Plant.meanWeight * forcedOverwait(step, end);
  const overlap = start > last ? larger(1, overlapWith(next, step, mode, start, end)) : 0;
  if (overlap > 0 && next.isPinned) return;
  if (overlap > 0) score += pushPrice * overlap + (Plant.hasHomes ? movesOfPush(next, overlap) : 0);
  offer(score + timeScore(step, start, end), mode, before, start, overlap);
}

/** The price of the jobs that leave their homes on this station, if the runs from `first` on give way. */
function movesOfPush(first: Step, overlap: f64): f64 {
  const calendar = first.mode.calendar;
  let price = 0.0;
  let left = overlap;
  for (let run = first, count = 0; run && left > 0 && count < MOST_GAPS; run = run.next, count++) {
    price += leavingCost(run.job);
    if (run.next) left -= calendar.workAt(run.next.start) - calendar.workAt(run.end) - run.next.setupTime;
    Work.charge(24);
  }
  return price;
}

/** The step takes the place of the batch after `before`, which is displaced and then joins it. */
function tryMerge(step: Step, mode: Mode, before: Step, first: f64): void {
  const batch = before.next;
  const longest = mode.duration > batch.mode.duration ? mode : batch.mode;
  const start = firstStart(longest, step.isUnbroken, larger(first, batch.start));
  const end = endOf(longest, start);
  let score = workPrice(mode) * (longest.duration - batch.mode.duration) + timeScore(step, start, end);
  let mate = batch;
  do {
    for (let index = 0; index < mate.arcCount; index++)
      if (start > mate.arcs[index].from.end + mate.arcs[index].maxWait) return;
    score += Taste.delayPrice * (end - batch.end);
    mate = mate.mate;
  } while (mate !== batch);
  const overlap = batch.next ? overlapWith(batch.next, step, longest, start, end) : 0;
  Work.charge(120);
  offer(overlap > 0 ? score + pushPrice * overlap : score, mode, before, start, 0);
}

function changeoverScore(before: Step, beforeMode: Mode, step: Step, mode: Mode): f64 {
  const cost = setupCost(beforeMode, mode);
  const paid = cost < Infinity ? cost : Objective.violationPrice * Plant.stride;
  return paid + Taste.busyPrice * mode.station.tightness * setupTime(before, beforeMode, step, mode);
}

/** A start in `first..last` near `target`; beyond `last` if none is found. */
function startWithNeeds(step: Step, mode: Mode, before: Step, first: f64, target: f64, last: f64): f64 {
  const later = earliestAfter(before, step, mode, step.isUnbroken, target, last, WAITS);
  if (later === target || target === first) return later;
  const sooner = latestWork(mode, step.isUnbroken, first, target);
  if (sooner < first || earliestAfter(before, step, mode, step.isUnbroken, sooner, sooner, WAITS) > sooner)
    return later;
  if (later > last) return sooner;
  return costAt(step, endOf(mode, sooner)) < costAt(step, endOf(mode, later)) ? sooner : later;
}
