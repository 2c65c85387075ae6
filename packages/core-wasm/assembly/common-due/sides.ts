// Annealing over V-shaped orders. Here a role only says in which chain a job runs; the block is priced wherever its
// jobs happen to end, so a chain that spills over an edge of the window is costly but allowed.
import { randomBelow, randomShare } from "../common/random";
import { STEP_WORK, Work } from "../common/work";
import { Batch, costAt, orderOf, Role, writeOrder } from "./batch";
import { leastPayment, paymentFor, regretOf } from "./prices";
import { beginTimeline, fillSlot, Piece, settle } from "./timeline";

/** The search does without `Across`: such a job is the last of those `Within`. */
const CHAINS: StaticArray<Role> = [Role.Early, Role.Within, Role.Tardy];

/** A move shifts the best start by about a duration, which crosses only a few ends. */
const PIECES_PER_MOVE = 6;
const FEWEST_LIVELY = 32;
const MOST_JOBS_IN_MOVE = 3;

let roles = new StaticArray<u8>(0);
/** By job and chain. */
let slots = new StaticArray<i32>(0);
let start = 0.0;
let cost = Infinity;
let earlyLength = 0.0;

let bestRoles = new StaticArray<u8>(0);
let bestStart = 0.0;
let bestCost = Infinity;
/** The jobs whose role may differ from the best one, so that recording a new best is O(1) amortised. */
let strayed = new StaticArray<i32>(0);
let strayedCount = 0;
let hasStrayed = new StaticArray<bool>(0);

/** The jobs for which another side is about as good. */
let lively = new StaticArray<i32>(0);
let livelyCount = 0;
/** The scale of the interplay of two jobs: a mean duration times a mean weight. */
let unit = 0.0;

const movedJobs = new StaticArray<i32>(MOST_JOBS_IN_MOVE);
const formerRoles = new StaticArray<u8>(MOST_JOBS_IN_MOVE);
let movedCount = 0;
let formerEarlyLength = 0.0;

function slotOf(job: i32, role: Role): i32 {
  return slots[3 * job + min(role, 2)];
}

function enter(job: i32, role: Role): void {
  roles[job] = <u8>role;
  fillSlot(slotOf(job, role), job);
  if (role === Role.Early) earlyLength += Batch.duration[job];
}

function change(job: i32, role: Role): void {
  fillSlot(slotOf(job, roles[job]), -1);
  if (roles[job] === Role.Early) earlyLength -= Batch.duration[job];
  enter(job, role);
}

function stray(job: i32): void {
  if (!hasStrayed[job]) strayed[strayedCount++] = job;
  hasStrayed[job] = true;
}

function recordIfBest(): void {
  if (cost >= bestCost) return;
  bestCost = cost;
  bestStart = start;
  while (strayedCount > 0) {
    const job = strayed[--strayedCount];
    bestRoles[job] = roles[job];
    hasStrayed[job] = false;
  }
}

/** Starts with the jobs early that mind it least, as many as there is room for. */
export function beginSides(): void {
  const count = Batch.jobCount;
  roles = new StaticArray<u8>(count);
  slots = new StaticArray<i32>(3 * count);
  strayed = new StaticArray<i32>(count);
  hasStrayed = new StaticArray<bool>(count);
  lively = new StaticArray<i32>(count);
  beginTimeline(3 * count);
  for (let chain = 0; chain < 3; chain++) {
    const order = orderOf(CHAINS[chain]);
    for (let rank = 0; rank < count; rank++) slots[3 * order[rank] + chain] = chain * count + rank;
  }
  let weight = 0.0;
  for (let rank = 0; rank < count; rank++) {
    const job = Batch.tardyOrder[rank];
    const fits = earlyLength + Batch.duration[job] <= Batch.closes;
    enter(job, fits && Batch.earlyWeight[job] < Batch.tardyWeight[job] ? Role.Early : Role.Tardy);
    weight += (Batch.earlyWeight[job] + Batch.tardyWeight[job]) / 2;
  }
  unit = (weight / count) * (Batch.length / count);
  settle(Batch.opens - earlyLength, -1);
  bestRoles = roles.slice<StaticArray<u8>>();
  bestStart = start = Piece.start;
  bestCost = cost = Piece.cost;
}

function propose(job: i32, role: Role): void {
  if (movedCount === 0) formerEarlyLength = earlyLength;
  movedJobs[movedCount] = job;
  formerRoles[movedCount++] = roles[job];
  change(job, role);
}

/** Keeps the proposed changes if they add less than `allowance` to the cost. Returns what they add. */
function decide(allowance: f64): f64 {
  settle(start === 0 ? 0 : start + formerEarlyLength - earlyLength, PIECES_PER_MOVE);
  const rise = Piece.cost - cost;
  while (movedCount > 0) {
    const job = movedJobs[--movedCount];
    if (rise >= allowance) change(job, formerRoles[movedCount]);
    else stray(job);
  }
  if (rise < allowance) {
    start = Piece.start;
    cost = Piece.cost;
    recordIfBest();
  }
  return rise;
}

function otherSide(job: i32): Role {
  if (roles[job] === Role.Within) return randomBelow(2) === 0 ? Role.Early : Role.Tardy;
  return roles[job] === Role.Early ? Role.Tardy : Role.Early;
}

let swept = 0;
let sweepGain = 0.0;

/** Goes on offering each job the other side. At the end of the sweep, returns its gain in units; before that, -1. */
export function sweepSides(): f64 {
  if (swept === 0) sweepGain = 0;
  for (; swept < Batch.jobCount; swept++) {
    if (Work.spent > STEP_WORK) return -1;
    propose(swept, otherSide(swept));
    sweepGain += max(0, -decide(0));
  }
  swept = 0;
  if (SELF_CHECK) assert(abs(recount() - cost) <= 1e-9 * (1 + abs(cost) + unit * Batch.jobCount ** 2), "side cost");
  return unit > 0 ? sweepGain / unit : 0;
}

/**
 * Needs the prices of the present order. Sends `share` of the jobs that prefer another chain there, all at once and
 * whatever it costs: moving all would overshoot. Returns how many prefer another.
 */
export function followPrices(share: f64): i32 {
  let discontent = 0;
  for (let job = 0; job < Batch.jobCount; job++) {
    const least = leastPayment(job);
    if (paymentFor(job, roles[job]) === least) continue;
    discontent++;
    if (randomShare() >= share) continue;
    const isEarly = paymentFor(job, Role.Early) === least;
    change(job, isEarly ? Role.Early : paymentFor(job, Role.Tardy) === least ? Role.Tardy : Role.Within);
    stray(job);
  }
  settle(start, -1);
  start = Piece.start;
  cost = Piece.cost;
  recordIfBest();
  Work.charge(10.0 * Batch.jobCount);
  return discontent;
}

/**
 * Needs finished prices, and returns the number of lively jobs. The prices see what single moves cannot: where the
 * room before the window is full, a long job gains from changing sides only if another makes way.
 */
export function chooseLively(): i32 {
  livelyCount = 0;
  for (let limit = unit; livelyCount < min(FEWEST_LIVELY, Batch.jobCount); limit = limit > 0 ? 2 * limit : Infinity) {
    livelyCount = 0;
    const takesAll = limit > unit * Batch.jobCount;
    for (let job = 0; job < Batch.jobCount; job++) if (takesAll || regretOf(job) <= limit) lively[livelyCount++] = job;
    Work.charge(4.0 * Batch.jobCount);
  }
  return livelyCount;
}

/** Tries `moves` changes of one to three lively jobs. The temperature is in units. */
export function annealSides(moves: i32, temperature: f64): void {
  for (let move = 0; move < moves; move++) {
    for (let size = 1 + randomBelow(MOST_JOBS_IN_MOVE); size > 0; size--) {
      const job = lively[randomBelow(livelyCount)];
      propose(job, randomBelow(Batch.closes > Batch.opens ? 4 : 10) === 0 ? Role.Within : otherSide(job));
    }
    decide(-temperature * unit * Math.log(1 - randomShare()));
  }
}

function recount(): f64 {
  const order = new StaticArray<i32>(Batch.jobCount);
  writeOrder(roles, order);
  let total = 0.0;
  for (let position = 0, end = start; position < order.length; position++) {
    end += Batch.duration[order[position]];
    total += costAt(order[position], end);
  }
  return total;
}

export function bestSidesCost(): f64 {
  return bestCost;
}

/** Writes the best order or the present one, and returns its start. */
export function takeSides(order: StaticArray<i32>, best: bool): f64 {
  writeOrder(best ? bestRoles : roles, order);
  Work.charge(40.0 * Batch.jobCount);
  return best ? bestStart : start;
}
