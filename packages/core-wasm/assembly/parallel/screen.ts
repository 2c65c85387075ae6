// A screen in front of the pricing. Trades are sorted by two cheap traits, how far they overfill a lane and how much
// setup time they add, and a sort that has lately done little for its work is mostly let go unpriced.
import { Column } from "../common/column";
import { clamp, larger } from "../common/numbers";
import { randomShare } from "../common/random";
import { Work } from "../common/work";
import { Machine } from "../model/machine";
import { durationOn, gapBetween, Lanes, Node, termsOf } from "./lanes";

/** Excess goes by octaves of the mean duration. The last row is for trades along one lane. */
const EXCESSES = 10;
const SETUP_STEPS = 6;
const SORTS = EXCESSES * SETUP_STEPS;
const LEAST_CHANCE = 0.02;
const MEMORY = 0.98;

const changes = changetype<Column<f64>>(memory.data(8 * SORTS, 8));
const works = changetype<Column<f64>>(memory.data(8 * SORTS, 8));
const chances = changetype<Column<f64>>(memory.data(8 * SORTS, 8));
let perSetup = 0.0;
let perExcess = 0.0;
let isUnrelated = false;
/** The setup time that the trade in hand adds. */
let added = 0.0;

export function prepareScreen(): void {
  let sum = 0.0;
  let count = 0;
  for (let entry = 0; entry < Machine.setupTimes.length; entry++) {
    sum += Machine.setupTimes[entry];
    count += i32(Machine.setupTimes[entry] > 0);
  }
  perSetup = count > 0 ? (1.5 * count) / sum : 0;
  perExcess = 32 / Lanes.meanDuration;
  isUnrelated = Lanes.optionDuration.length > Machine.jobCount;
}

export function reviewScreen(): void {
  let change = 0.0;
  let work = 1.0;
  for (let sort = 0; sort < SORTS; sort++) {
    change += changes[sort];
    work += works[sort];
  }
  for (let sort = 0; sort < SORTS; sort++) {
    const isKnown = change > 0 && works[sort] > 2e4;
    chances[sort] = isKnown ? larger(LEAST_CHANCE, (1.5 * changes[sort] * work) / (works[sort] * change)) : 1;
    changes[sort] *= MEMORY;
    works[sort] *= MEMORY;
  }
}

/** By how much the jobs `from..until` overfill the place of `first..after`. */
function excessOf(from: Node, until: Node, first: Node, after: Node): f64 {
  const before = first.previous;
  let length = 0.0;
  let previous = before;
  for (let node = from; node !== until; node = node.next) {
    length += gapBetween(previous, node);
    length += isUnrelated ? durationOn(termsOf(node.job), before.lane.machine) : node.duration;
    previous = node;
    Work.charge(7);
  }
  added += seams(before, from, until, after) - seams(before, first, after, after);
  return before.end + length + gapBetween(previous, after) - after.start;
}

/** The setups at the two ends of the jobs `from..until` if they stood between `before` and `after`. */
function seams(before: Node, from: Node, until: Node, after: Node): f64 {
  if (!Machine.hasSetups) return 0;
  return from === until ? gapBetween(before, after) : gapBetween(before, from) + gapBetween(until.previous, after);
}

function sortOf(row: i32): i32 {
  return row * SETUP_STEPS + <i32>clamp(ceil(added * perSetup) + 1, 0, SETUP_STEPS - 1);
}

export function sortAcross(from: Node, until: Node, target: Node, targetUntil: Node): i32 {
  added = 0;
  const excess = larger(excessOf(from, until, target, targetUntil), excessOf(target, targetUntil, from, until));
  return sortOf(excess > 0 ? 32 - clz(<i32>clamp(excess * perExcess, 1, 255)) : 0);
}

export function sortAlong(front: Node, frontUntil: Node, back: Node, backUntil: Node): i32 {
  const before = front.previous;
  if (frontUntil === back) {
    added = seams(before, back, backUntil, front) + gapBetween(back.previous, backUntil);
    added -= seams(before, front, back, back) + gapBetween(backUntil.previous, backUntil);
  } else {
    added = seams(before, back, backUntil, frontUntil) + seams(back.previous, front, frontUntil, backUntil);
    added -= seams(before, front, frontUntil, frontUntil) + seams(back.previous, back, backUntil, backUntil);
  }
  return sortOf(EXCESSES - 1);
}

export function passesScreen(sort: i32): bool {
  return chances[sort] >= 1 || randomShare() < chances[sort];
}

export function creditSort(sort: i32, change: f64, work: f64): void {
  changes[sort] += abs(change);
  works[sort] += work;
}
