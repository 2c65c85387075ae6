// The scan and the exchange of a tight span (see tight.ts) without setups, where a move shifts nothing beyond itself.
import { Work } from "../common/work";
import { plainCost } from "../model/cost";
import { Job } from "../model/machine";
import { Candidate, propose } from "./candidate";
import { driftsFromDueOrder } from "./exchange";
import { ends, line, prices, slopesFrom } from "./span";
import { priceSwap, shiftCost, sumOfLanes, Tight } from "./tight";
import { addPositions, beginTrial, commitTrial } from "./trial";

export class Bare {
  /** A lower bound on what the exchange adds whose stretches have these lengths. */
  @inline
  static estimate(first: i32, front: i32, between: i32, back: i32): f64 {
    const middle = first + front;
    const start = ends[first - 1];
    const frontEnd = ends[middle - 1];
    const backStart = ends[middle + between - 1];
    const end = ends[middle + between + back - 1];
    const frontChange = Tight.estimateInLanes(first, front, end - frontEnd);
    const change = f64x2.add(frontChange, Tight.estimateInLanes(middle + between, back, start - backStart));
    if (between === 0) return sumOfLanes(change);
    return sumOfLanes(f64x2.add(change, Tight.estimateInLanes(middle, between, end - backStart + start - frontEnd)));
  }
}

/** `tryExchange` of exchange.ts, for a move that has passed its estimate. */
export function tryBareExchange(first: i32, middle: i32, back: i32, stop: i32, threshold: f64): f64 {
  if (driftsFromDueOrder(first, back) && Bare.estimate(first, middle - first, back - middle, stop - back) === 0)
    return Infinity;
  Work.charge(10.0 + 1.2 * (stop - first));
  const frontShift = ends[stop - 1] - ends[middle - 1];
  const backShift = ends[first - 1] - ends[back - 1];
  const change =
    shiftCost(first, middle, frontShift) +
    shiftCost(middle, back, frontShift + backShift) +
    shiftCost(back, stop, backShift);
  if (change >= threshold) return Infinity;
  beginTrial(first, stop);
  addPositions(back, stop, backShift);
  addPositions(middle, back, frontShift + backShift);
  addPositions(first, middle, frontShift);
  commitTrial(change);
  return change;
}

/** `plainCost` at two ends. */
function costPair(job: Job, times: v128): v128 {
  const at = changetype<usize>(job);
  const early = f64x2.sub(times, v128.load64_splat(at, offsetof<Job>("dueFrom")));
  const tardy = f64x2.sub(times, v128.load64_splat(at, offsetof<Job>("dueTo")));
  const earlyCosts = f64x2.mul(early, v128.load64_splat(at, offsetof<Job>("earlySlope")));
  const tardyCosts = f64x2.mul(tardy, v128.load64_splat(at, offsetof<Job>("tardyWeight")));
  return f64x2.pmax(f64x2.splat(0), f64x2.pmax(earlyCosts, tardyCosts));
}

/**
 * Tries the job at `position` at each place from `first` to `last`, both inserted and swapped. It ends at the same time
 * either way, and the other job's two ends are priced as one vector.
 */
export function scanBare(position: i32, first: i32, last: i32): void {
  const job = line[position];
  const duration = job.duration;
  const end = ends[position];
  const start = end - duration;
  const price = prices[position];
  let best = Candidate.change;

  let passed = 0.0;
  let slopes = slopesFrom[position + 1];
  for (let place = position + 1; place <= last; place++) {
    const other = line[place];
    const there = ends[place];
    const costs = f64x2.sub(
      costPair(other, f64x2(there - duration, start + other.duration)),
      f64x2.splat(prices[place]),
    );
    const own = plainCost(job, there) - price;
    passed += f64x2.extract_lane(costs, 0);
    const swapped = own + f64x2.extract_lane(costs, 1);
    const shift = other.duration - duration;
    if (own + passed >= best && swapped + shift * (slopes - slopesFrom[place]) >= best) continue;
    propose(position, position + 1, position + 1, place + 1, own + passed);
    priceSwap(position, place, shift, swapped);
    best = Candidate.change;
  }

  passed = 0;
  slopes = slopesFrom[position];
  for (let place = position - 1; place >= first; place--) {
    const other = line[place];
    const there = ends[place] + duration;
    const costs = f64x2.sub(costPair(other, f64x2(there, end)), f64x2.splat(prices[place]));
    const own = plainCost(job, there - other.duration) - price;
    passed += f64x2.extract_lane(costs, 0);
    const swapped = own + f64x2.extract_lane(costs, 1);
    const shift = duration - other.duration;
    if (own + passed >= best && swapped + shift * (slopesFrom[place + 1] - slopes) >= best) continue;
    propose(place, position, position, position + 1, own + passed);
    priceSwap(place, position, shift, swapped);
    best = Candidate.change;
  }
  Work.charge(30.0 + 3.5 * (last - first));
}
