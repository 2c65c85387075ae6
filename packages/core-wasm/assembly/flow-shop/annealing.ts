// Annealing over the lines of all factories. A plan lists the jobs of each line in turn, and the rejected ones last.
import { randomBelow } from "../common/random";
import { Work } from "../common/work";
import { Change } from "./change";
import { LastMachine } from "./last-machine";
import { Line } from "./line";
import { chance, drawBetween, drawWithin, roll, shake } from "./moves";
import { jobAt, Shop } from "./shop";

const QUANTILE_BITS = 10;
const MOVE_WORK: f64 = 45;

/** The chance, in 64ths, that a move stays in its line. */
const WITHIN = 20;

let lines: StaticArray<Line> = [];
let changes: StaticArray<Change> = [];
/** Quantiles of the exponential distribution: how many temperatures a move may cost. */
const allowances = new StaticArray<f64>(1 << QUANTILE_BITS);

let cost: f64 = 0;
let overruns = 0;
/** The least cost since `loadPlan` with all deadlines kept. Its plan is copied only when the search leaves it. */
let least: f64 = Infinity;
let isAtBest = false;
let planJobs: StaticArray<i32> = [];
let planSizes: StaticArray<i32> = [];

/** The two arrays carry plans in and out. With `rejects`, the last line holds the rejected jobs. */
export function defineLines(jobs: StaticArray<i32>, sizes: StaticArray<i32>, rejects: bool): void {
  planJobs = jobs;
  planSizes = sizes;
  lines = new StaticArray<Line>(sizes.length);
  for (let index = 0; index < sizes.length; index++) lines[index] = new Line(rejects && index === sizes.length - 1);
  changes = new StaticArray<Change>(2);
  for (let index = 0; index < 2; index++) changes[index] = new Change(lines[0], jobs.length);
  LastMachine.reserve(jobs.length);
  for (let rank = 0; rank < allowances.length; rank++) allowances[rank] = -Math.log((rank + 0.5) / allowances.length);
}

export function loadPlan(overrunWeight: f64): void {
  Shop.overrunWeight = overrunWeight;
  overruns = 0;
  for (let index = 0, next = 0; index < lines.length; index++) {
    const line = lines[index];
    line.resize(planSizes[index]);
    for (let position = 1; position <= line.size; position++) line.jobs[position] = jobAt(planJobs[next++]);
    line.refresh(1);
    overruns += line.overruns;
  }
  recount();
  least = overruns === 0 ? cost : Infinity;
  isAtBest = overruns === 0;
}

export function storeBest(): void {
  if (isAtBest) storePresent();
}

/** It overwrites the best. */
export function storePresent(): void {
  for (let index = 0, next = 0; index < lines.length; index++) {
    const line = lines[index];
    planSizes[index] = line.size;
    for (let position = 1; position <= line.size; position++) planJobs[next++] = line.jobs[position].index;
  }
  Work.charge(planJobs.length);
}

export function bestCost(): f64 {
  return least;
}

export function presentCost(): f64 {
  return cost;
}

export function keepsDeadlines(): bool {
  return overruns === 0;
}

/** In the present plan. */
export function endOf(job: i32): f64 {
  return jobAt(job).end;
}

/** Returns the number of moves drawn. */
export function anneal(nanoseconds: f64, temperature: f64, slack: f64): i32 {
  const until = Work.spent + nanoseconds;
  const change = changes[0];
  const otherChange = changes[1];
  const count = lines.length;
  let moves = 0;
  Change.slack = slack;
  for (; Work.spent < until; moves++) {
    Work.charge(MOVE_WORK);
    shake();
    const limit = temperature * allowances[roll(1 << QUANTILE_BITS, QUANTILE_BITS)];
    const index = randomBelow(count);
    const line = lines[index];
    if (line.size === 0) continue;
    if (count === 1 || chance(WITHIN)) {
      if (line.isRejected || !drawWithin(change, line) || change.estimate() > limit) continue;
      const price = change.price(limit);
      if (price <= limit) accept(price, 1);
      continue;
    }
    const otherIndex = randomBelow(count - 1);
    if (!drawBetween(change, line, otherChange, lines[otherIndex + i32(otherIndex >= index)])) continue;
    const otherEstimate = otherChange.estimate();
    if (change.estimate() + otherEstimate > limit) continue;
    const first = change.price(limit - otherEstimate);
    if (first + otherEstimate > limit) continue;
    const price = first + otherChange.price(limit - first);
    if (price <= limit) accept(price, 2);
  }
  recount();
  return moves;
}

function accept(price: f64, changeCount: i32): void {
  if (isAtBest && (price > 0 || Shop.overrunWeight > 0)) {
    storePresent();
    isAtBest = false;
  }
  for (let index = 0; index < changeCount; index++) changes[index].splice();
  for (let index = 0; index < changeCount; index++) overruns += changes[index].settle();
  cost += price;
  if (overruns > 0 || cost >= least) return;
  recount();
  if (cost >= least) return;
  least = cost;
  isAtBest = true;
}

/** Sheds the rounding errors of added prices. */
function recount(): void {
  cost = 0;
  for (let index = 0; index < lines.length; index++) cost += lines[index].cost;
  Work.charge(lines.length);
}
