// What the search minimises. It is always a sum over the jobs, so that a move can be priced by what it touches:
// a missed deadline is charged by the tick, and a maximum becomes the total excess over a level just below the best.
import { larger } from "../common/numbers";
import { jobCost, plainCost } from "../model/cost";
import { Job, Machine } from "../model/machine";

export class Prices {
  /** The price is linear earliness plus tardiness. */
  static plain: bool = true;
  static level: f64 = 0;
  static overrunWeight: f64 = 1;
}

export function price(job: Job, end: f64): f64 {
  return Prices.plain ? plainCost(job, end) : generalPrice(job, end);
}

function excess(cost: f64): f64 {
  return Machine.minimax ? larger(0, cost - Prices.level) : cost;
}

function generalPrice(job: Job, end: f64): f64 {
  return excess(jobCost(job, end)) + Prices.overrunWeight * larger(0, end - job.deadline);
}

export function rejectPrice(job: Job): f64 {
  return excess(job.rejectCost);
}

/** A subgradient of the price if that is convex: a shift by x then changes the price by at least x times this. */
export function priceSlope(job: Job, end: f64): f64 {
  if (Prices.plain) return job.tardyWeight * f64(end > job.dueTo) + job.earlySlope * f64(end < job.dueFrom);
  return (generalPrice(job, end + 1) - generalPrice(job, end - 1)) / 2;
}
