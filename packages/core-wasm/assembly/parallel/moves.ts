// A move takes a job, looks for a place, and trades a stretch of jobs at the one for a stretch at the other.
import { clamp } from "../common/numbers";
import { randomBelow, randomShare } from "../common/random";
import { Work } from "../common/work";
import { Machine } from "../model/machine";
import { Lane, laneChoices, laneOfChoice, Node, termsOf } from "./lanes";
import { Rosters, timeOf } from "./rosters";
import { Totals } from "./schedule";
import { creditSort, passesScreen, sortAcross, sortAlong } from "./screen";
import { MOST_SEATS, one, other, trySplices } from "./splice";

const MOST_JOBS_IN_CACHE = 3000;

export enum Shape {
  Insert = 0,
  Swap = 1,
  InsertBlock = 2,
  SwapBlocks = 3,
  /** Two stretches of about the same length in time. */
  SwapMatched = 4,
  /** A batch is a run of one family. */
  InsertBatch = 5,
  SwapBatches = 6,
  SwapTails = 7,
  /** Rejects the job, or puts it in the place of one that is then rejected. */
  Select = 8,
}
export const SHAPES = 9;

export enum Place {
  /** On any lane: at the job's time, a few jobs off, or far off. */
  Across = 0,
  AcrossNear = 1,
  AcrossFar = 2,
  /** On its own lane. */
  Along = 3,
  AlongFar = 4,
  /** At a job of its family, or of about its length. */
  Kin = 5,
  KinFar = 6,
  Peer = 7,
  /** On any lane, at its ideal time. */
  Home = 8,
  /** These take dear jobs most often: to a job of about their length, to their ideal time, or part of the way. */
  DearPeer = 9,
  DearHome = 10,
  DearBetween = 11,
}
export const PLACES = 12;

/** The first job of the lane that ends at `time` or later, or its tail. */
function nodeAround(lane: Lane, finger: Node, time: f64): Node {
  const work = lane.calendar.workAt(time);
  let node = finger;
  if (!node.isRunning || node.lane !== lane || node === lane.head) node = lane.head.next;
  let steps = 0;
  for (; node.end < work; steps++) node = node.next;
  for (; !node.previous.isEdge && node.previous.end >= work; steps++) node = node.previous;
  Work.charge(8.0 * steps + 10);
  return node;
}

/** Up to `most` jobs away in either direction. Never a head. */
function stray(node: Node, most: i32): Node {
  let steps = randomBelow(2 * most) - most;
  Work.charge(6.0 * abs(steps));
  for (steps += i32(steps >= 0); steps > 0 && !node.isEdge; steps--) node = node.next;
  for (; steps < 0 && !node.previous.isEdge; steps++) node = node.previous;
  return node;
}

function placeFor(node: Node, place: Place): Node {
  if (place === Place.Kin || place === Place.KinFar) return Rosters.byFamily.near(node, place === Place.Kin ? 4 : 32);
  if (place === Place.Peer || place === Place.DearPeer) return Rosters.byLength.near(node, 2 << randomBelow(4));
  if (node.isRunning && place === Place.Along) return stray(node, 3);
  if (node.isRunning && place === Place.AlongFar) return stray(node, 4 << randomBelow(5));
  const terms = termsOf(node.job);
  const lane = laneOfChoice(terms, randomBelow(laneChoices(terms)));
  if (place >= Place.Home) {
    const time = timeOf(node);
    const share = place === Place.DearBetween ? randomShare() : 1;
    const finger = place === Place.Home ? lane.finger : lane.dearFinger;
    const found = nodeAround(lane, finger, time + floor(share * (clamp(time, terms.idealFrom, terms.idealTo) - time)));
    if (place !== Place.Home) lane.dearFinger = found;
    return randomBelow(2) === 0 ? found : stray(found, 3);
  }
  lane.finger = nodeAround(lane, lane.finger, timeOf(node) - (node.isRunning ? floor(node.duration / 2) : 0));
  if (place === Place.Across) return lane.finger;
  return stray(lane.finger, place === Place.AcrossNear ? 2 : 4 << randomBelow(5));
}

/** The first job after at most `count` from `node` on. */
function past(node: Node, count: i32): Node {
  for (; count > 0 && !node.isEdge; count--) {
    node = node.next;
    Work.charge(6);
  }
  return node;
}

function batchStart(node: Node): Node {
  for (let left = 32; left > 0 && !node.isEdge && node.previous.setupClass === node.setupClass; left--) {
    node = node.previous;
  }
  return node;
}

function pastBatch(node: Node): Node {
  const family = node.setupClass;
  for (let left = 64; left > 0 && !node.isEdge && node.setupClass === family; left--) node = node.next;
  return node;
}

export function tryMove(from: Node, shape: Shape, place: Place, threshold: f64): void {
  Work.charge(Machine.jobCount > MOST_JOBS_IN_CACHE ? 150 : 85);
  if (shape === Shape.Select && from.isRunning && (place & 1) === 0) {
    tryReplace(from.previous, from, from.lane.head, threshold);
    return;
  }
  let target = placeFor(from, place);
  if (!from.isRunning || !target.isRunning) {
    if (from.isRunning) tryReplace(from.previous, from, target, threshold);
    else if (target.isRunning)
      tryReplace(target.previous, (shape & 1) === 0 ? target.lane.head : target, from, threshold);
    return;
  }
  let until = from.next;
  if (shape === Shape.InsertBlock) until = past(until, 1 + randomBelow(1 + randomBelow(6)));
  else if (shape === Shape.SwapBlocks) until = past(until, randomBelow(3));
  else if (shape === Shape.SwapMatched) until = past(until, randomBelow(2 << randomBelow(4)));
  else if (shape === Shape.SwapTails) until = past(from, MOST_SEATS);
  else if (shape === Shape.InsertBatch || shape === Shape.SwapBatches) {
    const part = randomBelow(4);
    if (part !== 0) until = pastBatch(from);
    if (part !== 1) from = batchStart(from);
  }

  let targetUntil = target;
  if (shape === Shape.Swap || shape === Shape.Select) targetUntil = past(target, 1);
  else if (shape === Shape.SwapBlocks) targetUntil = past(target, until === from.next ? 2 : 1 + randomBelow(3));
  else if (shape === Shape.SwapTails) targetUntil = past(target, MOST_SEATS);
  else if (shape === Shape.SwapMatched) {
    const stop = target.start + until.previous.end - from.start;
    for (let left = 32; left > 0 && targetUntil.end - targetUntil.duration / 2 < stop; left--) {
      targetUntil = targetUntil.next;
    }
  } else if (shape === Shape.SwapBatches) {
    targetUntil = pastBatch(target);
    target = batchStart(target);
  } else {
    const isBehind = randomBelow(2) === 0;
    const atEdge = shape === Shape.InsertBatch && target.setupClass !== from.setupClass;
    if (isBehind) target = atEdge ? pastBatch(target) : past(target, 1);
    else if (atEdge) target = batchStart(target);
    targetUntil = target;
  }

  const held = shape === Shape.SwapTails || (shape === Shape.SwapMatched && place === Place.Across);
  if (from.end < target.end) tryTrade(from, until, target, targetUntil, held, threshold);
  else tryTrade(target, targetUntil, from, until, held, threshold);
}

/** With `held`, jobs that change lanes wish to keep their times. */
function tryTrade(front: Node, frontUntil: Node, back: Node, backUntil: Node, held: bool, threshold: f64): void {
  const isAcross = front.lane !== back.lane;
  if (front === back || (frontUntil === back && back === backUntil)) return;
  const sort = isAcross
    ? sortAcross(front, frontUntil, back, backUntil)
    : sortAlong(front, frontUntil, back, backUntil);
  if (!passesScreen(sort)) return;
  const energy = Totals.energy;
  const spent = Work.spent;
  let isSeated: bool;
  if (isAcross) {
    one.open(back.previous, backUntil);
    other.open(front.previous, frontUntil);
    isSeated = one.addAll(front, frontUntil, held) && other.addAll(back, backUntil, held);
  } else {
    one.open(front.previous, backUntil);
    isSeated = leadsTo(frontUntil, back) && one.addAll(back, backUntil, false) && one.addAll(frontUntil, back, true);
    isSeated = isSeated && one.addAll(front, frontUntil, false);
  }
  if (isSeated) trySplices(isAcross, front.lane.head, 0, threshold);
  creditSort(sort, Totals.energy - energy, Work.spent - spent);
}

/** False if two stretches of a lane overlap, are in the wrong order or are too far apart. */
function leadsTo(node: Node, goal: Node): bool {
  for (let left = MOST_SEATS; node !== goal; left--) {
    if (left === 0 || node.isEdge || node.end > goal.end) return false;
    node = node.next;
    Work.charge(6);
  }
  return true;
}

/** Rejects `dropped`, which follows `before`, and admits a rejected job there. An edge stands for no job. */
function tryReplace(before: Node, dropped: Node, admitted: Node, threshold: f64): void {
  const extra = dropped.job.rejectCost - admitted.job.rejectCost;
  if (extra === Infinity) return;
  one.open(before, dropped.isEdge ? before.next : dropped.next);
  if (admitted.isEdge || one.add(admitted, false)) trySplices(false, dropped, extra, threshold);
}
