// The rules by which one free job may be put before another. Each holds on ties too, so arcs are added one at a time.
import { larger, smaller } from "../../common/numbers";
import { Work } from "../../common/work";
import { jobCost, pieceAt } from "../../model/cost";
import { Job, jobAt } from "../../model/machine";
import { addArc, areRelated, earliestEndOf, Node, standingOf } from "./node";

export enum Rules {
  /** Theorems 1 to 3, for any costs. */
  Theorems = 0,
  /** Their corollaries for weighted tardiness. */
  Corollaries = 1,
  /** Corollary 1.1 alone. */
  Shwimer = 2,
}

/** Whether the cost of `first` rises at least as much as that of `second` with each tick of `from..to`, ends included. */
function risesFaster(first: Job, second: Job, from: f64, to: f64): bool {
  for (let time = from; time < to; ) {
    Work.charge(30);
    let piece = pieceAt(first, time, to);
    let slope = piece.slope;
    let curvature = piece.curvature;
    let length = piece.length;
    piece = pieceAt(second, time, to);
    slope -= piece.slope;
    curvature -= piece.curvature;
    length = smaller(length, piece.length);
    if (length > 0 && (slope + curvature < 0 || slope + curvature * (2 * length - 1) < 0)) return false;
    time += length + 1;
    if (time > to) break;
    const rise = jobCost(first, time) - jobCost(first, time - 1);
    if (rise < jobCost(second, time) - jobCost(second, time - 1)) return false;
  }
  return true;
}

/** `second` ends at `earliest` or later, and `first` by `latest`. */
function theoremsHold(first: Job, second: Job, earliest: f64, latest: f64): bool {
  const least = jobCost(second, earliest);
  if (jobCost(second, latest) <= least) return true;
  if (first.duration <= second.duration && risesFaster(first, second, earliest, latest)) return true;
  const turn = larger(earliest, latest - second.duration);
  return jobCost(second, turn) <= least && risesFaster(first, second, turn, latest);
}

/** The due date of `second` is raised to its earliest end, which changes its cost by a constant. */
function corollariesHold(first: Job, second: Job, earliest: f64, latest: f64): bool {
  const due = larger(second.dueTo, earliest);
  if (due >= latest) return true;
  if (first.dueTo > due || first.tardyWeight < second.tardyWeight) return false;
  return first.duration <= second.duration || due >= latest - second.duration;
}

function mayPrecede(rules: Rules, first: Job, second: Job): bool {
  if (rules === Rules.Shwimer) {
    return first.dueTo <= second.dueTo && first.tardyWeight >= second.tardyWeight && first.duration <= second.duration;
  }
  const earliest = earliestEndOf(second.index);
  const latest = Node.end - standingOf(first.index).workAfter;
  if (rules === Rules.Corollaries) return corollariesHold(first, second, earliest, latest);
  return theoremsHold(first, second, earliest, latest);
}

/** Puts the free jobs at the places `from..to` before every unrelated job that the rules allow. True if there was one. */
export function relate(rules: Rules, from: i32, to: i32): bool {
  let found = false;
  for (let place = from; place < to; place++) {
    const first = Node.order[place];
    for (let other = 0; other < Node.freeCount; other++) {
      const second = Node.order[other];
      if (areRelated(first, second) || !mayPrecede(rules, jobAt(first), jobAt(second))) continue;
      addArc(first, second);
      found = true;
    }
    Work.charge(10.0 * Node.freeCount);
  }
  return found;
}

/** Theorem 4: a job without free successors that costs no more in the last place than in any other; or -1. */
export function surelyLast(): i32 {
  Work.charge(8.0 * Node.freeCount);
  for (let place = Node.freeCount - 1; place >= 0; place--) {
    const job = Node.order[place];
    if (standingOf(job).countAfter > 0) continue;
    if (jobCost(jobAt(job), Node.end) <= jobCost(jobAt(job), earliestEndOf(job))) return job;
  }
  return -1;
}
