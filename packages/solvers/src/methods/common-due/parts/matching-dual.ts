// Emmons's matching of jobs to positions, with a price on the work before the due date, and the best such price.
// Position k from the front weighs `price + early * k`, and position k from the back `tardy * (k + 1)`.
import type { RunContext } from "../../../engine/method.ts";
import { raiseComputedBound } from "../../parts/cutoff.ts";
import type { SharedJobs } from "./shared-jobs.ts";

/** Two neighbouring ranks whose positions weigh the same. Swapping them puts `gain` more work before the date. */
export interface Tie {
  rank: number;
  gain: number;
}

/** Of the best matchings at a price, the one with the least work before the date. Not for regular problems. */
export class Matching {
  readonly inFront: Uint8Array;
  /** Largest gain first. */
  readonly ties: Tie[] = [];
  /** The work that still fits before the date. */
  readonly shortfall: number;
  /** The shortest job's duration if it may lie anywhere across the date, else 0. */
  readonly play: number;
  /** The earliness and tardiness if the machine were free at all times, in cost units. */
  readonly cost: number;

  /** O(n), and the sorting of the ties. */
  constructor(
    readonly jobs: SharedJobs,
    readonly price: number,
  ) {
    const { count, durations, early, tardy } = jobs;
    this.inFront = new Uint8Array(count);
    let [work, cost, play] = [0, 0, 0];
    for (let rank = 0, front = 0; rank < count; rank++) {
      const frontWeight = price + early * front;
      const backWeight = tardy * (rank - front + 1);
      if (frontWeight < backWeight) {
        this.inFront[rank] = 1;
        work += durations[rank];
        cost += early * front++ * durations[rank];
        continue;
      }
      cost += backWeight * durations[rank];
      if (frontWeight > backWeight || tardy === 0) continue;
      if (rank === count - 1) play = durations[rank];
      else if (durations[rank] > durations[rank + 1]) {
        this.ties.push({ rank, gain: durations[rank] - durations[rank + 1] });
      }
    }
    this.ties.sort((first, second) => second.gain - first.gain);
    [this.shortfall, this.play, this.cost] = [jobs.room - work, play, cost];
  }

  /** How far the work before the date is from filling the room, after swaps that gain this much. */
  miss(gained: number): number {
    return Math.max(0, gained - this.shortfall, this.shortfall - this.play - gained);
  }

  /** The order after the swaps. */
  order(swaps: readonly Tie[] = []): Int32Array {
    const inFront = this.inFront.slice();
    for (const { rank } of swaps) inFront.set([1, 0], rank);
    return this.jobs.orderOf(inFront);
  }

  /** The Lagrangian bound in the instance's units, raised by the least miss of any swaps, and safe from rounding. */
  bound(leastMiss = 0): number {
    const { count, tardy, costUnit } = this.jobs;
    const refund = this.price * this.shortfall;
    const magnitude = this.cost + Math.abs(refund) + tardy * count;
    if (magnitude <= Number.MAX_SAFE_INTEGER) return costUnit * (this.cost - refund + leastMiss);
    return costUnit * (this.cost - refund - magnitude * (count + 4) * Number.EPSILON);
  }
}

/** The matching at the least price at which it fits, which gives the best bound. O(n log(n tardy)). */
export function bestMatching(jobs: SharedJobs): Matching {
  let best = new Matching(jobs, 0);
  if (best.shortfall >= 0) return best;
  best = new Matching(jobs, jobs.tardy * jobs.count);
  for (let low = 0; ; ) {
    const price = Math.floor((low + best.price) / 2);
    if (price <= low || price >= best.price) return best;
    const trial = new Matching(jobs, price);
    if (trial.shortfall >= 0) best = trial;
    else low = price;
  }
}

/** Raises the bound to a value of `Matching.bound`, which for whole costs needs no further margin. */
export function raiseMatchingBound(context: RunContext, bound: number): void {
  if (context.instance.wholeCosts && bound <= Number.MAX_SAFE_INTEGER) context.raiseBound(bound);
  else raiseComputedBound(context, bound);
}
