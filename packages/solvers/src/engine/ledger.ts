import { costQuantum } from "../model/costs.ts";
import type { CostUnits, Schedule } from "../model/instance.ts";
import type { Conflict } from "./method.ts";

/** When a run may stop short of a proof. */
export interface Goal {
  /** A cost that is good enough, in the user's units. */
  target: number;
  /** A gap that is small enough, as a share of the cost. */
  gap: number;
}

/** What one party tells another. A null incumbent means that there is no news. */
export interface Findings {
  incumbent: Schedule | null;
  lowerBound: number;
  conflict: Conflict | null;
}

/** The best that is known about an instance. Each lane has one, and so has the driver. */
export class Ledger implements Findings {
  incumbent: Schedule | null = null;
  lowerBound = -Infinity;
  conflict: Conflict | null = null;

  constructor(
    private readonly units: CostUnits,
    private readonly goal: Goal,
  ) {}

  get upperBound(): number {
    return this.incumbent?.cost ?? Infinity;
  }

  offer(schedule: Schedule): void {
    if (schedule.cost < this.upperBound) this.incumbent = schedule;
  }

  raiseBound(value: number): void {
    const bound = Math.min(this.units.wholeCosts ? Math.ceil(value) : value, this.upperBound);
    if (bound > this.lowerBound && bound < Infinity) this.lowerBound = bound;
  }

  proveInfeasible(conflict: Conflict): void {
    if (conflict.jobs.length < (this.conflict?.jobs.length ?? Infinity)) this.conflict = conflict;
  }

  /** The bound is taken as it is: one above a known cost is a fault, and must show. */
  absorb({ incumbent, lowerBound, conflict }: Findings): void {
    if (incumbent) this.offer(incumbent);
    if (conflict) this.proveInfeasible(conflict);
    this.lowerBound = Math.max(this.lowerBound, lowerBound);
  }

  get isProved(): boolean {
    return this.upperBound - this.lowerBound < costQuantum(this.units, this.upperBound);
  }

  get isGoodEnough(): boolean {
    if (!this.incumbent) return false;
    const { cost } = this.incumbent;
    const { target, gap } = this.goal;
    return this.isProved || cost / this.units.costScale <= target || cost - this.lowerBound <= gap * Math.abs(cost);
  }
}
