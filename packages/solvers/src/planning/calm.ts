// Keeping a new plan near the old one.
import { checkSchedule } from "../checker/checker.ts";
import { claimOfSlots, follow, type Slot, slotsOf, type Wish } from "../engine/mending.ts";
import { Lineup } from "../model/lineup.ts";
import { type Job, operationsOf } from "../model/problem.ts";
import type { NumericClaim } from "../model/result.ts";
import { floorOf } from "../model/shop-floor.ts";
import { fromTicks, toTicks } from "../model/time-grid.ts";
import type { ValidProblem } from "../model/validate.ts";
import type { Budget } from "./budget.ts";
import type { Kept } from "./kept.ts";
import type { Moment, OldPlan, OldSlot } from "./old-plan.ts";
import type { Remainder } from "./remainder.ts";
import { tidy } from "./rows.ts";

/** Putting jobs back stops after this many rows have been checked, which is a fraction of a second. */
const MOST_ROWS_RECHECKED = 150_000;

/** A feasible schedule of the whole problem. */
export interface Candidate {
  slots: Slot[][];
  cost: number;
  moveCost: number;
}

export function hasMoved(old: OldSlot, slot: Slot | undefined): boolean {
  return !old.isOnGrid || slot?.start !== old.start || slot.lane !== old.lane;
}

export class Calm {
  /** By job: its old slots under today's durations, if all of them could be taken again. */
  private readonly homes: (Slot[] | undefined)[];

  constructor(
    private readonly kept: Kept,
    private readonly old: OldPlan,
    private readonly remainder: Remainder,
    private readonly moment: Moment,
    private readonly price: number,
  ) {
    this.homes = old.slots.map((_, job) => this.homeOf(job));
  }

  /** A price for each job that moves has an exact model only where its end tells where it is. */
  get hasMachineChoice(): boolean {
    return this.remainder.jobs.some((job) =>
      operationsOf(job).some(({ machine, duration }) => {
        const count = typeof duration === "number" ? this.kept.valid.machines.length : Object.keys(duration).length;
        return machine === undefined && count > 1;
      }),
    );
  }

  /** The price of the jobs that move in any plan. */
  get certainMoveCost(): number {
    return this.price * this.old.slots.filter((slots, job) => slots.length > 0 && !this.homes[job]).length;
  }

  /**
   * The remainder's jobs, each of which pays the price unless it ends when it used to. No plan pays more here than it
   * does in truth, so bounds carry over. With `onOldMachines` they may not change machines, and bounds do not.
   */
  pricedJobs(onOldMachines: boolean): Job[] {
    const { remainder, price } = this;
    const { grid, machines } = this.kept.valid;
    return remainder.jobs.map((job, index) => {
      const home = this.homes[remainder.owners[index]]?.slice(remainder.doneOf(remainder.owners[index]));
      if (price === 0 || !home) return job;
      const priced = { ...job };
      if (job.rejectCost !== undefined) priced.rejectCost = job.rejectCost + price;
      const last = home.at(-1);
      if (last?.operation === this.kept.floor.lengthOf(remainder.owners[index]) - 1) {
        const times = [-2, -1, 0, 1, 2].map((ticks) => fromTicks(grid, last.end + ticks));
        priced.costCurve = withNotch(job.costCurve, times, price);
      }
      if (!onOldMachines) return priced;
      const operations = operationsOf(job).map((step, k) =>
        home[k] ? { ...step, machine: machines[home[k].lane].id } : step,
      );
      return { ...priced, duration: undefined, operations };
    });
  }

  /** A schedule of the remainder that follows the old plan, with new work last or near its date. It may be infeasible. */
  mended(rest: ValidProblem, nearDate: boolean): NumericClaim {
    const { remainder, old } = this;
    const floor = floorOf(rest);
    const wishes = rest.problem.jobs.flatMap((job, index) => {
      const owner = remainder.owners[index];
      if (old.rejected.has(rest.jobIds[index]) && job.rejectCost !== undefined && !job.pin) return [];
      const date = Math.min([job.due ?? Infinity].flat()[0], job.deadline ?? Infinity);
      const steps = operationsOf(job);
      let start = date < Infinity ? toTicks(rest.grid, date) : 0;
      const wished = steps.map((_, back) => {
        const operation = steps.length - 1 - back;
        const lane = rest.machines.findIndex((_, other) => floor.durationOfStep(index, operation, other) !== undefined);
        if (lane >= 0)
          start = floor.calendars[lane].begin(start, floor.durationOfStep(index, operation, lane) as number);
        const slot = old.slots[owner][operation + remainder.doneOf(owner)];
        const pinned = operation === 0 ? job.pin?.start : undefined;
        const wish: Wish = { job: index, operation, lane: slot?.lane, start: slot?.start ?? start };
        if (pinned !== undefined) wish.start = toTicks(rest.grid, pinned);
        return { wish, isFirst: nearDate || slot !== undefined || pinned !== undefined };
      });
      return wished.reverse();
    });
    const lineup = new Lineup(floor);
    follow(
      lineup,
      wishes.filter(({ isFirst }) => isFirst).map(({ wish }) => wish),
    );
    follow(
      lineup,
      wishes.map(({ wish }) => wish),
    );
    return claimOfSlots(rest, slotsOf(lineup));
  }

  /** The checker's fault if the slots are no schedule. */
  priced(whole: ValidProblem, slots: Slot[][]): Candidate | string {
    const [{ cost, fault }] = checkSchedule(whole, { ...claimOfSlots(whole, slots), replan: this.moment });
    if (cost === null) return fault as string;
    const count = slots.filter((_, job) => this.isMoved(slots, job)).length;
    return { slots, cost, moveCost: tidy(this.price * count) };
  }

  /** Puts back, one at a time, the jobs whose old place is free and no dearer. */
  restored(whole: ValidProblem, rest: ValidProblem, candidate: Candidate, budget: Budget): Candidate {
    let best = candidate;
    let checksLeft = MOST_ROWS_RECHECKED / (best.slots.flat().length + 1);
    for (let before: Candidate | undefined; before !== best; ) {
      before = best;
      for (const job of this.remainder.owners) {
        const home = this.homes[job];
        if (!home || home.length < this.kept.floor.lengthOf(job) || !this.isMoved(best.slots, job)) continue;
        if (checksLeft < 0 || budget.isOutOfTime) return best;
        const overlaps = (slot: Slot): boolean =>
          slot.job !== job &&
          home.some(({ lane, start, end }) => slot.lane === lane && slot.start < end && start < slot.end);
        checksLeft -= 0.02;
        if (best.slots.some((slots) => slots.some(overlaps))) continue;
        checksLeft -= 2;
        const slots = best.slots.with(job, home);
        const trial = this.priced(whole, slots);
        if (typeof trial === "string" || totalOf(trial) > totalOf(best)) continue;
        if (checkSchedule(rest, this.restOf(rest, slots))[0].feasible) best = trial;
      }
    }
    return best;
  }

  /** The part of a whole schedule that belongs to the remainder. */
  restOf(rest: ValidProblem, slots: Slot[][]): NumericClaim {
    const { remainder } = this;
    const own = remainder.owners.map((owner, job) =>
      slots[owner].slice(remainder.doneOf(owner)).map((slot, operation) => ({ ...slot, job, operation })),
    );
    return claimOfSlots(rest, own);
  }

  private isMoved(slots: Slot[][], job: number): boolean {
    return this.old.slots[job].some((old) => hasMoved(old, slots[job][old.operation]));
  }

  private homeOf(job: number): Slot[] | undefined {
    const { kept } = this;
    const home: Slot[] = [];
    for (const old of this.old.slots[job].filter(Boolean)) {
      const { operation, lane, start } = old;
      const fixed = kept.slots[job][operation];
      const isFree = old.isOnGrid && old.row.start >= this.moment.frozenUntil;
      if (lane === undefined || (fixed ? hasMoved(old, fixed) : !isFree)) return undefined;
      const end = kept.floor.calendars[lane].finish(start, kept.floor.durationOfStep(job, operation, lane) as number);
      // Only an unbroken run of operations from the first is of use.
      if (operation === home.length) home.push({ job, operation, lane, start, end });
    }
    return this.old.slots[job].length > 0 ? home : undefined;
  }
}

export function totalOf({ cost, moveCost }: Candidate): number {
  return tidy(cost + moveCost);
}

/** The curve plus `price` at every tick but the middle one of five `times` in a row. */
function withNotch(curve: Job["costCurve"] = [], times: number[], price: number): [number, number][] {
  const at = (time: number): number => {
    if (curve.length === 0) return 0;
    const after = curve.findIndex(([point], k) => k > 0 && (time <= point || k === curve.length - 1));
    const [[from, fromCost], [to, toCost]] = [curve[after - 1], curve[after]];
    return fromCost + ((toCost - fromCost) * (time - from)) / (to - from);
  };
  const all = [...new Set([...times, ...curve.map(([time]) => time)])].sort((first, second) => first - second);
  return all.map((time) => [time, at(time) + (time === times[2] ? 0 : price)]);
}
