// The rows of a claim as placements in ticks, and what all rules need in order to judge them and to word a fault.
import { type Wording, wordingOf } from "../model/dated/timeline.ts";
import { show } from "../model/input-error.ts";
import type { Id, Operation } from "../model/problem.ts";
import type { NumericClaim, NumericRow } from "../model/result.ts";
import { exactTicks, fromTicks, tickFrom, toTicks } from "../model/time-grid.ts";
import type { ValidProblem } from "../model/validate.ts";
import { type Breaks, breaksInTicks, finish } from "./calendar.ts";

/** One row of the schedule, resolved and in ticks. */
export interface Placement {
  job: number;
  operation: number;
  /** `factory * machines.length + machine`, both from 0. */
  lane: number;
  start: number;
  end: number;
  duration: number;
  /** The earliest start that the job itself allows. */
  ready: number;
}

/** A hard constraint is broken. */
export class Fault extends Error {}

export class Placements {
  /** By machine. */
  readonly breaks: Breaks[];
  /** Job j owns the slots `firstSlot[j]..firstSlot[j + 1]`, one for each operation. */
  readonly firstSlot: Int32Array;
  readonly slots: (Placement | undefined)[];
  /** By lane and then by time. */
  readonly inOrder: Placement[];
  readonly wording: Wording;
  /**
   * In a result of replanning, rows that start before this tick come from an earlier plan. They may lie before the plan
   * start, and the first on a machine may have followed a job that is no longer in the problem.
   */
  readonly frozenUntil: number;

  /** Throws a Fault for a row that is wrong by itself. */
  constructor(
    readonly valid: ValidProblem,
    { schedule, replan }: NumericClaim,
  ) {
    const { problem, machines, grid } = valid;
    this.breaks = machines.map((machine) => breaksInTicks(grid, machine));
    this.wording = wordingOf(valid);
    this.frozenUntil = replan ? tickFrom(grid, replan.frozenUntil) : -Infinity;
    this.firstSlot = new Int32Array(problem.jobs.length + 1);
    problem.jobs.forEach((job, index) => {
      this.firstSlot[index + 1] = this.firstSlot[index] + (job.operations?.length ?? 1);
    });
    this.slots = new Array(this.firstSlot[problem.jobs.length]).fill(undefined);
    this.inOrder = schedule.map((row) => this.place(row));
    this.inOrder.sort(
      (a, b) => a.lane - b.lane || a.start - b.start || a.end - b.end || a.job - b.job || a.operation - b.operation,
    );
  }

  fail(job: number, fault: string): never {
    throw new Fault(`job ${show(this.valid.jobIds[job])} ${fault}`);
  }

  ticks(time: number): number {
    return toTicks(this.valid.grid, time);
  }

  time(ticks: number): number {
    return fromTicks(this.valid.grid, ticks);
  }

  when(ticks: number): string {
    return this.wording.showTime(this.time(ticks));
  }

  /** A release or an `availableFrom` in ticks, as it binds a row that starts at `start`. */
  earliest(time: number | undefined, start: number): number {
    return time ? this.ticks(time) : start < this.frozenUntil && this.valid.timeline ? Math.min(0, start) : 0;
  }

  jobNamed(id: Id): number {
    const job = this.valid.jobIndex.get(String(id));
    if (job === undefined) throw new Fault(`the result names the job ${show(id)}, which is not in the problem`);
    return job;
  }

  private isAt(time: number, ticks: number): boolean {
    return Math.abs(exactTicks(this.valid.grid, time) - ticks) <= 1e-6 + 1e-15 * Math.abs(ticks);
  }

  private place(row: NumericRow): Placement {
    const { problem, machines, machineIndex } = this.valid;
    const { showTime, showSpan } = this.wording;
    const job = this.jobNamed(row.job);
    const { operation = 0, factory = 1 } = row;
    const slot = this.firstSlot[job] + operation;
    if (slot >= this.firstSlot[job + 1]) this.fail(job, `has no operation ${operation}`);
    if (this.slots[slot]) this.fail(job, `has two rows for operation ${operation}`);
    if (factory < 1 || factory > (problem.factories ?? 1)) {
      this.fail(job, `is in factory ${factory}, which does not exist`);
    }

    const step = problem.jobs[job].operations?.[operation] ?? (problem.jobs[job] as Operation);
    const named = row.machine ?? step.machine ?? (machines.length === 1 ? machines[0].id : undefined);
    if (named === undefined) this.fail(job, "has a row without a machine");
    const id = String(named);
    const machine = machineIndex.get(id);
    const work = typeof step.duration === "number" ? step.duration : step.duration[id];
    if (machine === undefined || typeof work !== "number" || String(step.machine ?? id) !== id) {
      this.fail(job, `cannot run on machine ${show(id)}`);
    }

    const start = this.ticks(row.start);
    const duration = this.ticks(work);
    const end = finish(this.breaks[machine], start, duration);
    // Beyond this a duration may vanish in the rounding of an end, and jobs that overlap would pass.
    if (!(Math.abs(end) <= Number.MAX_SAFE_INTEGER)) {
      this.fail(job, `starts at ${showTime(row.start)}, too far from time 0 to count with`);
    }
    if (!this.isAt(row.start, start)) {
      this.fail(job, `starts at ${showTime(row.start)}, off the grid of ${showSpan(this.time(1))}`);
    }
    if (row.end !== undefined && !this.isAt(row.end, end)) {
      this.fail(job, `starts at ${showTime(row.start)} and so ends at ${this.when(end)}, not at ${showTime(row.end)}`);
    }
    const placement = {
      job,
      operation,
      lane: (factory - 1) * machines.length + machine,
      start,
      end,
      duration,
      ready: 0,
    };
    this.slots[slot] = placement;
    return placement;
  }
}
