// The moves of the general search. Each changes the schedule through the journal and returns whether it is sound.
import { clamp, larger, smaller } from "../common/numbers";
import { randomBelow, randomShare } from "../common/random";
import { Machine } from "../model/machine";
import { lastStartBefore, lastStartingBy, lift, putAfter, putInLine, randomMachine } from "./placing";
import { neededAt, pullEarlier, settleRipples, setWait, slideLater, slideRun, startFor } from "./ripple";
import { durationOn, firstOf, lastOf, machineOf, NO_LANE, Operation, operationAt, Shop } from "./shop";

export class Moves {
  /** The mean duration with its setup: the scale of a step in time. */
  static stride: f64 = 1;
}

function oneIn(count: i32): bool {
  return randomBelow(count) === 0;
}

/** Mostly a few strides, now and then dozens. */
function randomOffset(): f64 {
  const share = randomShare();
  const reach = Moves.stride * (oneIn(12) ? 30 * share : 3) * share;
  return oneIn(2) ? floor(reach) + 1 : -floor(reach) - 1;
}

/** Where the operation would start if it and the rest of its job were on time. */
function idealStart(operation: Operation): f64 {
  const last = lastOf(operation.job.index);
  let time = larger(last.wishedEnd, smaller(last.job.dueTo, last.job.deadline));
  for (let index = last.index; index >= operation.index; index--) {
    const later = operationAt(index);
    if (later.terms.tardyWeight > 0 || later.terms.earlySlope < 0) time = later.terms.dueTo;
    time -= later.lane === NO_LANE ? Shop.optionDuration[Shop.optionStart[index]] : later.duration;
  }
  return larger(time, operation.job.release);
}

function randomTime(operation: Operation): f64 {
  const ideal = idealStart(operation);
  const from = operation.lane === NO_LANE ? ideal : operation.start;
  if (!oneIn(4)) return from + randomOffset();
  return floor(ideal + (from - ideal) * larger(0, 1.5 * randomShare() - 0.5)) + (oneIn(2) ? 0 : randomOffset());
}

/** A newly placed operation waits toward its wish up to a random point, and pushes its neighbours aside for that. */
function fit(operation: Operation): void {
  if (!Machine.idle) return;
  const wished = startFor(operation, operation.wishedEnd);
  const next = operation.next;
  const flush = next.index < 0 ? wished : startFor(operation, next.start);
  const start = oneIn(3) ? operation.start : smaller(flush, larger(wished, operation.start));
  setWait(operation, smaller(wished, start));
  if (oneIn(2)) pullEarlier(operation, start);
}

/** Puts the lifted operations `first..=last` of a job from `time` on. The first goes to `lane`. */
function putChain(first: Operation, last: Operation, lane: i32, time: f64, machines: StaticArray<i32>): bool {
  const earliest = lastStartBefore(first);
  const latest = neededAt(last) - 1;
  if (earliest > latest || earliest === Infinity) return false;
  const base = lane - machineOf(lane);
  let start = time;
  for (let index = first.index; index <= last.index; index++) {
    const operation = operationAt(index);
    const keeps = machines[index] >= 0 && !oneIn(4);
    const own = index === first.index ? lane : base + (keeps ? machines[index] : randomMachine(operation));
    start = clamp(start, earliest, latest);
    putAfter(operation, lastStartingBy(own, start), start);
    start = oneIn(2) ? operation.end : larger(operation.end, operation.previous.end);
  }
  return true;
}

/** The machine that each operation had when it was last lifted, or -1. */
let formerMachines = new StaticArray<i32>(0);

export function beginMoves(): void {
  formerMachines = new StaticArray<i32>(Shop.operationCount).fill(-1);
}

function liftChain(first: Operation, last: Operation): void {
  for (let index = first.index; index <= last.index; index++) {
    const operation = operationAt(index);
    formerMachines[index] = operation.lane === NO_LANE ? -1 : machineOf(operation.lane);
    if (operation.lane !== NO_LANE) lift(operation);
  }
}

/** Moves a stretch of a job, the whole of it where the factory changes or the job order is common. */
function relocate(first: Operation, last: Operation, lane: i32, time: f64): bool {
  const leftBehind = last.lane === NO_LANE ? last : last.previous;
  liftChain(first, last);
  const isPlaced = Shop.hasCommonOrder
    ? putInLine(first.job.index, lane / Shop.machineCount, time)
    : putChain(first, last, lane, time, formerMachines);
  if (!isPlaced) return false;
  for (let index = first.index; index <= last.index; index++) fit(operationAt(index));
  if (!settleRipples()) return false;
  for (let index = last.index; index >= first.index; index--) slideLater(operationAt(index));
  slideRun(leftBehind);
  slideRun(last.previous);
  return true;
}

function relocateJob(job: i32, time: f64): bool {
  const first = firstOf(job);
  const stays = first.lane !== NO_LANE && oneIn(2);
  const base = stays ? first.lane - machineOf(first.lane) : Shop.machineCount * randomBelow(Shop.factoryCount);
  return relocate(first, lastOf(job), base + randomMachine(first), time);
}

function reject(job: i32): bool {
  const last = lastOf(job);
  if (last.job.rejectCost === Infinity || neededAt(last) < Infinity) return false;
  const leftBehind = last.previous;
  liftChain(firstOf(job), last);
  if (!settleRipples()) return false;
  slideRun(leftBehind);
  return true;
}

/** Admits a job, now and then in place of the one that it lands behind or before. */
function admit(job: i32): bool {
  const first = firstOf(job);
  if (!relocateJob(job, randomTime(first))) return false;
  const rival = oneIn(2) ? first.next : first.previous;
  if (rival.index >= 0 && rival.job !== first.job && oneIn(2)) return reject(rival.job.index);
  return true;
}

/** Trades places with an operation on this lane or another, or with its whole job. */
function trade(operation: Operation, isWhole: bool): bool {
  const factory = isWhole ? randomBelow(Shop.factoryCount) : operation.lane / Shop.machineCount;
  const lane = factory * Shop.machineCount + randomMachine(operation);
  const other = lastStartingBy(lane, randomTime(operation));
  if (other.index < 0 || other.job === operation.job) return false;
  const one = isWhole ? firstOf(operation.job.index) : operation;
  const two = isWhole ? firstOf(other.job.index) : other;
  if (durationOn(one, machineOf(two.lane)) === Infinity || durationOn(two, machineOf(one.lane)) === Infinity) {
    return isWhole && tradeJobs(one, two, one.lane - machineOf(one.lane), two.lane - machineOf(two.lane));
  }
  if (isWhole && !(one.isLast && two.isLast && !Shop.hasCommonOrder)) {
    return tradeJobs(one, two, one.lane - machineOf(one.lane), two.lane - machineOf(two.lane));
  }
  if (lastStartBefore(one) >= two.start || lastStartBefore(two) >= one.start) return false;
  if (neededAt(one) <= two.start || neededAt(two) <= one.start || one.next === two || two.next === one) return false;
  const beforeOne = one.previous;
  const beforeTwo = two.previous;
  const startOfOne = one.start;
  lift(one);
  lift(two);
  putAfter(one, beforeTwo, two.start);
  putAfter(two, beforeOne, startOfOne);
  fit(one);
  fit(two);
  if (!settleRipples()) return false;
  slideRun(one);
  slideRun(two);
  slideRun(beforeOne);
  slideRun(beforeTwo);
  return true;
}

function tradeJobs(one: Operation, two: Operation, baseOfOne: i32, baseOfTwo: i32): bool {
  const startOfOne = one.start;
  return (
    relocate(one, lastOf(one.job.index), baseOfTwo + randomMachine(one), two.start - 1) &&
    relocate(two, lastOf(two.job.index), baseOfOne + randomMachine(two), startOfOne - 1)
  );
}

/** Changes only a wait: to the wish, or by a random amount. */
function shift(operation: Operation): bool {
  const wished = startFor(operation, oneIn(2) ? operation.wishedEnd : idealStart(operation) + operation.duration);
  const step = oneIn(2) ? randomOffset() : floor(randomOffset() / 8);
  const start = oneIn(3) ? wished : operation.start + step;
  if (start === operation.start) return false;
  if (start < operation.start) pullEarlier(operation, start);
  else setWait(operation, Machine.convex ? smaller(start, startFor(operation, operation.wishedEnd)) : start);
  if (!settleRipples()) return false;
  if (start > operation.start - 1) slideRun(operation.previous);
  return true;
}

/** Makes a random move around the operation. */
export function makeMove(operation: Operation): bool {
  const job = operation.job.index;
  if (operation.lane === NO_LANE) return admit(job);
  if (operation.job.rejectCost < Infinity && oneIn(10)) return reject(job);
  if (!Machine.packed || Shop.hasOperationDues) if (Machine.idle && oneIn(5)) return shift(operation);
  const isAlone = operation.isFirst && operation.isLast;
  const isWhole = isAlone || Shop.hasCommonOrder || oneIn(6);
  if (oneIn(3)) return trade(operation, isWhole);
  if (isWhole) return relocateJob(job, randomTime(firstOf(job)));
  const lane = operation.lane - machineOf(operation.lane) + randomMachine(operation);
  if (!oneIn(4)) return relocate(operation, operation, lane, randomTime(operation));
  const time = randomTime(operation);
  if (time > operation.start) return relocate(operation, lastOf(job), lane, time);
  const first = firstOf(job);
  return relocate(first, operation, first.lane, first.start + time - operation.start);
}
