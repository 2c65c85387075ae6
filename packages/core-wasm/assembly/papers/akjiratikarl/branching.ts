// The nodes of the forward search. State is kept by depth, for the path to the node that was entered last.
import { withRoom } from "../../common/column";
import { larger, smaller } from "../../common/numbers";
import { Work } from "../../common/work";
import { plainCost } from "../../model/cost";
import { Job, jobAt, Machine, opening, setupCost } from "../../model/machine";
import { stepIsOver } from "../parts/no-idle/order";
import { cheapestSetupInto, RatioOrder } from "./bounds";
import { Exchanges } from "./dominance";
import { beginVisited, isRevisit } from "./visited";

/** Bits, as in src/papers/akjiratikarl.ts. */
enum Rule {
  Earliness = 1,
  Tardiness = 2,
  Setup = 4,
  Adjacent = 8,
  NonAdjacent = 16,
  Revisit = 32,
  Subset = 64,
  BestBound = 128,
}

let rules = 0;
let early!: RatioOrder;
let tardy!: RatioOrder;
let exchanges!: Exchanges;
let placed = new StaticArray<bool>(0);
let path = new StaticArray<Job>(0);
let ends = new StaticArray<f64>(0);
let costs = new StaticArray<f64>(0);
/** The jobs of each prefix as bits, which only `isRevisit` reads. */
let sets = new StaticArray<u64>(0);
let makespan: f64 = 0;
let depth = 0;

/** A row for each depth: each free job's cheapest setup from another. The next job is one of these others. */
let cheapest = new StaticArray<f64>(0);
/** By rank in `tardy`: the sum of the cheapest setups of all other free jobs. */
let otherSetups = new StaticArray<f64>(0);
/** How many free jobs have their cheapest setup, and how many have been tried as the next. */
let priced = 0;
let tried = 0;

/** The children that are left, in the order of their visit: job, sort key and bound for each. */
let children = new StaticArray<f64>(0);
let childCount = 0;

export function beginTree(
  byEarlyRatio: StaticArray<i32>,
  byTardyRatio: StaticArray<i32>,
  chosen: i32,
  mostBytes: f64,
): usize {
  const count = Machine.jobCount;
  rules = chosen;
  if (rules & Rule.Revisit && !beginVisited(mostBytes)) rules &= ~Rule.Revisit;
  early = new RatioOrder(byEarlyRatio, true);
  tardy = new RatioOrder(byTardyRatio, false);
  exchanges = new Exchanges();
  placed = new StaticArray<bool>(count);
  path = new StaticArray<Job>(count + 1);
  ends = new StaticArray<f64>(count + 1);
  costs = new StaticArray<f64>(count + 1);
  sets = new StaticArray<u64>(count + 1);
  otherSetups = new StaticArray<f64>(count);
  children = new StaticArray<f64>(3 * count);
  path[0] = opening();
  ends[0] = jobAt(0).release;
  makespan = ends[0];
  for (let index = 0; index < count; index++) makespan += jobAt(index).duration;
  return changetype<usize>(children);
}

/** Goes to the node that puts job `index` at position `level` of the path; level 0 is the root. */
export function enter(level: i32, index: i32): void {
  for (; depth >= max(1, level); depth--) placed[path[depth].index] = false;
  depth = level;
  if (level > 0) {
    const job = jobAt(index);
    placed[index] = true;
    path[level] = job;
    sets[level] = sets[level - 1] | ((<u64>1) << index);
    ends[level] = ends[level - 1] + job.duration;
    costs[level] = costs[level - 1] + plainCost(job, ends[level]) + setupCost(path[level - 1], job);
  }
  early.gather(placed);
  tardy.gather(placed);
  if (rules & Rule.Subset) {
    early.guessSubset(-makespan);
    tardy.guessSubset(ends[depth]);
  }
  exchanges.list(path, ends, depth, (rules & Rule.Adjacent) !== 0, (rules & Rule.NonAdjacent) !== 0);
  cheapest = withRoom(cheapest, (depth + 1) * Machine.jobCount);
  priced = rules & Rule.Setup ? 0 : tardy.size;
  tried = 0;
  childCount = 0;
}

export function prefixCost(): f64 {
  return costs[depth];
}

/** Returns whether all are priced. A job keeps its price unless the job just placed may have set it. */
export function priceSetups(): bool {
  const size = tardy.size;
  if (priced === size) return true;
  const row = depth * Machine.jobCount;
  for (; priced < size; priced++) {
    if (stepIsOver()) return false;
    const index = tardy.indexAt(priced);
    const job = jobAt(index);
    const inherited = depth > 0 ? cheapest[row - Machine.jobCount + index] : Infinity;
    cheapest[row + index] = inherited < setupCost(path[depth], job) ? inherited : cheapestSetupInto(job, tardy);
  }
  // Sums from both sides: a difference could lose a small sum beside one large setup.
  let sum = 0.0;
  for (let rank = 0; rank < size; rank++) {
    otherSetups[rank] = sum;
    sum += cheapest[row + tardy.indexAt(rank)];
  }
  sum = 0;
  for (let rank = size - 1; rank >= 0; rank--) {
    otherSetups[rank] += sum;
    sum += cheapest[row + tardy.indexAt(rank)];
  }
  Work.charge(6.0 * size);
  return true;
}

/** The bound on all that the root's jobs cost, once `priceSetups` is through. One job has only its initial setup. */
export function rootBound(): f64 {
  let bound = 0.0;
  if (rules & Rule.Setup) {
    bound = Infinity;
    for (let rank = 0; rank < tardy.size; rank++) {
      bound = smaller(bound, setupCost(opening(), jobAt(tardy.indexAt(rank))) + otherSetups[rank]);
    }
  }
  if (rules & Rule.Tardiness) bound += tardy.bound(ends[0], -1);
  return rules & Rule.Earliness ? bound + early.bound(-makespan, -1) : bound;
}

/** Any value above `enough` will do. */
function latenessBound(free: RatioOrder, time: f64, skipped: i32, enough: f64): f64 {
  const bound = rules & Rule.Subset ? free.subsetBound(time, skipped) : 0;
  return bound > enough ? bound : larger(bound, free.bound(time, skipped));
}

/** Tests the node's children, the cheap tests first. Returns how many are left, or -1 if it must be called again. */
export function expand(cutoff: f64): i32 {
  if (!priceSetups()) return -1;
  const last = path[depth];
  for (; tried < tardy.size; tried++) {
    if (stepIsOver()) return -1;
    Work.charge(20);
    const index = tardy.indexAt(tried);
    const job = jobAt(index);
    const end = ends[depth] + job.duration;
    const cost = costs[depth] + plainCost(job, end) + setupCost(last, job);
    let bound = cost + otherSetups[tried];
    if (bound > cutoff || exchanges.beat(last, job)) continue;
    if (rules & Rule.Tardiness) bound += latenessBound(tardy, end, index, cutoff - bound);
    if (bound > cutoff) continue;
    if (rules & Rule.Earliness) bound += latenessBound(early, -makespan, index, cutoff - bound);
    if (bound > cutoff || (rules & Rule.Revisit && isRevisit(sets[depth] | ((<u64>1) << index), index, cost))) continue;
    addChild(index, rules & Rule.BestBound ? bound : cost, bound);
  }
  return childCount;
}

function addChild(index: i32, key: f64, bound: f64): void {
  let slot = 3 * childCount++;
  for (; slot > 0 && children[slot - 2] > key; slot -= 3) {
    children[slot] = children[slot - 3];
    children[slot + 1] = children[slot - 2];
    children[slot + 2] = children[slot - 1];
  }
  children[slot] = index;
  children[slot + 1] = key;
  children[slot + 2] = bound;
  Work.charge(3 * childCount - slot);
}
