// The rows of a claim as placements in ticks, and what all rules need in order to judge them and to word a fault.
import { type Wording, wordingOf } from "../model/dated/timeline.ts";
import { show } from "../model/input-error.ts";
import type { Id, Machine, Operation } from "../model/problem.ts";
import type { NumericClaim, NumericRow } from "../model/result.ts";
import { exactTicks, fromTicks, tickFrom, toTicks } from "../model/time-grid.ts";
import type { ValidProblem } from "../model/validate.ts";
import { type Breaks, breaksInTicks, finish, workingStretches } from "./calendar.ts";
import { Demands, type Needs } from "./needs.ts";

/** One row of the schedule, resolved and in ticks. */
export interface Placement {
  job: number;
  operation: number;
  /** `factory * machines.length + machine`, both from 0. */
  lane: number;
  start: number;
  end: number;
  /** In a batch, that of the longest row. */
  duration: number;
  /** The earliest start that the job itself allows. */
  ready: number;
  /** Both as the row states them. */
  setupStart?: number;
  remount?: true;
  /** Only in a problem with resources. */
  needs?: Needs;
  /** Only for work that is under way by its `actual`: how much of it is done. `duration` is then the rest, from now. */
  done?: number;
}

type Position = Pick<Placement, "job" | "operation">;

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
   * In a result of replanning, rows that start before `frozenUntil` come from an earlier plan. They may lie before the plan
   * start. The first on a machine, and any that has begun by `now`, may have followed a job that is no longer in the problem.
   */
  readonly now: number;
  readonly frozenUntil: number;
  private readonly demands: Demands | undefined;
  private readonly operationsById = new Map<number, Map<string, number>>();

  /** Throws a Fault for a row that is wrong by itself. */
  constructor(
    readonly valid: ValidProblem,
    { schedule, replan }: NumericClaim,
  ) {
    const { problem, machines, grid } = valid;
    this.breaks = machines.map((machine) => breaksInTicks(grid, machine));
    this.demands = problem.resources?.length ? new Demands(valid, this.breaks) : undefined;
    this.wording = wordingOf(valid);
    this.now = replan ? tickFrom(grid, replan.now) : -Infinity;
    this.frozenUntil = replan ? tickFrom(grid, replan.frozenUntil) : -Infinity;
    this.firstSlot = new Int32Array(problem.jobs.length + 1);
    problem.jobs.forEach((job, index) => {
      this.firstSlot[index + 1] = this.firstSlot[index] + (job.operations?.length ?? 1);
    });
    this.slots = new Array(this.firstSlot[problem.jobs.length]).fill(undefined);
    this.inOrder = schedule.map((row) => this.place(row));
    if (valid.rules.includes("batch machines")) this.endBatches(this.inOrder, schedule);
    this.inOrder.sort(
      (a, b) => a.lane - b.lane || a.start - b.start || a.end - b.end || a.job - b.job || a.operation - b.operation,
    );
  }

  fail(job: number, fault: string): never {
    throw new Fault(`job ${show(this.valid.jobIds[job])} ${fault}`);
  }

  failAt(position: Position, fault: string): never {
    throw new Fault(`${this.nameOf(position)} ${fault}`);
  }

  /** `job "A"`, with the operation where that has an id or plant rules may bind it. */
  nameOf(position: Position): string {
    const { problem, jobIds, rules } = this.valid;
    const step = problem.jobs[position.job].operations?.[position.operation];
    const isNamed = step && (step.id !== undefined || rules.length > 0);
    return `job ${show(jobIds[position.job])}${isNamed ? ` (${this.operationName(position)})` : ""}`;
  }

  operationName({ job, operation }: Position): string {
    const id = this.valid.problem.jobs[job].operations?.[operation].id;
    return `operation ${id === undefined ? operation : show(String(id))}`;
  }

  /** The operation, or the job that stands for its only one. */
  stepOf({ job, operation }: Position): Operation {
    const { jobs } = this.valid.problem;
    return jobs[job].operations?.[operation] ?? (jobs[job] as Operation);
  }

  familyOf(position: Position): string | undefined {
    const family = this.stepOf(position).family ?? this.valid.problem.jobs[position.job].family;
    return family === undefined ? undefined : String(family);
  }

  machineOf({ lane }: Placement): Machine {
    const { machines } = this.valid;
    return machines[lane % machines.length];
  }

  machineBreaksOf({ lane }: Placement): Breaks {
    return this.breaks[lane % this.breaks.length];
  }

  workBreaksOf(placement: Placement): Breaks {
    return placement.needs?.workBreaks ?? this.machineBreaksOf(placement);
  }

  /** The end of the job's last row and of the wait after it. Undefined without such a row. */
  completionOf(job: number): number | undefined {
    const last = this.slots[this.firstSlot[job + 1] - 1];
    if (!last) return undefined;
    const { minWait } = this.stepOf(last);
    return minWait ? last.end + this.ticks(minWait) : last.end;
  }

  /** For a job that runs: `ends at 7`. */
  wordCompletion(job: number): string {
    const { end } = this.slots[this.firstSlot[job + 1] - 1] as Placement;
    const completion = this.completionOf(job) as number;
    return `${completion > end ? "is complete, with its last minWait," : "ends"} at ${this.when(completion)}`;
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

  span(ticks: number): string {
    return this.wording.showSpan(this.time(ticks));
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

  private operationNamed(job: number, { operation, operationId }: NumericRow): number {
    if (operation !== undefined || operationId === undefined) return operation ?? 0;
    let positions = this.operationsById.get(job);
    if (!positions) {
      const { operations = [] } = this.valid.problem.jobs[job];
      positions = new Map(operations.flatMap(({ id }, position) => (id === undefined ? [] : [[String(id), position]])));
      this.operationsById.set(job, positions);
    }
    return positions.get(String(operationId)) ?? this.fail(job, `has no operation with the id ${show(operationId)}`);
  }

  private place(row: NumericRow): Placement {
    const { problem, machines, machineIndex } = this.valid;
    const job = this.jobNamed(row.job);
    const operation = this.operationNamed(job, row);
    const { factory = 1 } = row;
    const slot = this.firstSlot[job] + operation;
    if (slot >= this.firstSlot[job + 1]) this.fail(job, `has no operation ${operation}`);
    if (this.slots[slot]) this.fail(job, `has two rows for ${this.operationName({ job, operation })}`);
    if (factory < 1 || factory > (problem.factories ?? 1)) {
      this.fail(job, `is in factory ${factory}, which does not exist`);
    }

    const step = problem.jobs[job].operations?.[operation] ?? (problem.jobs[job] as Operation);
    const named = row.machine ?? step.machine ?? (machines.length === 1 ? machines[0].id : undefined);
    if (named === undefined) this.failAt({ job, operation }, "has a row without a machine");
    const id = String(named);
    const machine = machineIndex.get(id);
    const work = typeof step.duration === "number" ? step.duration : step.duration[id];
    if (machine === undefined || typeof work !== "number" || String(step.machine ?? id) !== id) {
      this.failAt({ job, operation }, `cannot run on machine ${show(id)}`);
    }

    const start = this.ticks(row.start);
    const placement: Placement = {
      job,
      operation,
      lane: (factory - 1) * machines.length + machine,
      start,
      end: 0,
      duration: this.ticks(work),
      ready: this.earliest(undefined, start),
    };
    if (this.demands) placement.needs = this.demands.of(machine, step);
    if (row.setupStart !== undefined) placement.setupStart = this.ticks(row.setupStart);
    if (row.remount) placement.remount = true;
    if (this.valid.history) this.noteProgress(placement);
    if (machines[machine].batchCapacity === undefined) this.setEnd(placement, row);
    this.slots[slot] = placement;
    return placement;
  }

  private noteProgress(placement: Placement): void {
    const { job, operation, start, duration } = placement;
    const progress = this.valid.history?.progress.get(this.valid.jobIds[job])?.[operation];
    if (!progress || !(start < this.now || (start === this.now && start === this.ticks(progress.start ?? NaN)))) return;
    const worked = progress.isWhole ? workingStretches(this.workBreaksOf(placement), start, this.now) : [];
    placement.done = Math.min(
      duration,
      worked.reduce((sum, [from, to]) => sum + to - from, 0),
    );
    placement.duration -= placement.done;
  }

  /** When this much of the row's `duration` is done. */
  endOfWork(placement: Placement, work: number): number {
    if (placement.done !== undefined && work === 0) return this.now;
    return finish(this.workBreaksOf(placement), this.workStartOf(placement), work);
  }

  /** From when the row's `duration` counts. */
  workStartOf({ start, done }: Placement): number {
    return done === undefined ? start : this.now;
  }

  /** The rows of a batch all last as long as its longest. `placements` are in the order of `schedule`. */
  private endBatches(placements: Placement[], schedule: NumericRow[]): void {
    const batched = [...placements.keys()].filter((k) => this.machineOf(placements[k]).batchCapacity !== undefined);
    const batchOf = ({ lane, start }: Placement): string => `${lane} ${start}`;
    const longest = new Map<string, number>();
    for (const k of batched) {
      const batch = batchOf(placements[k]);
      longest.set(batch, Math.max(longest.get(batch) ?? 0, placements[k].duration));
    }
    for (const k of batched) {
      placements[k].duration = longest.get(batchOf(placements[k])) as number;
      this.setEnd(placements[k], schedule[k]);
    }
  }

  /** Also holds the row's own numbers to the grid and to that end. */
  private setEnd(placement: Placement, row: NumericRow): void {
    const { showTime, showSpan } = this.wording;
    const { start, duration, setupStart } = placement;
    const end = this.endOfWork(placement, duration);
    // Beyond this a duration may vanish in the rounding of an end, and jobs that overlap would pass.
    if (!(Math.abs(end) <= Number.MAX_SAFE_INTEGER)) {
      this.failAt(placement, `starts at ${showTime(row.start)}, too far from time 0 to count with`);
    }
    if (!this.isAt(row.start, start)) {
      this.failAt(placement, `starts at ${showTime(row.start)}, off the grid of ${showSpan(this.time(1))}`);
    }
    if (row.setupStart !== undefined && !this.isAt(row.setupStart, setupStart as number)) {
      const offGrid = `${showTime(row.setupStart)}, off the grid of ${showSpan(this.time(1))}`;
      this.failAt(placement, `starts its changeover at ${offGrid}`);
    }
    if (row.end !== undefined && !this.isAt(row.end, end)) {
      const ends = this.machineOf(placement).batchCapacity === undefined ? "ends" : "ends with its batch";
      const times = `${this.when(end)}, not at ${showTime(row.end)}`;
      this.failAt(placement, `starts at ${showTime(row.start)} and so ${ends} at ${times}`);
    }
    placement.end = end;
  }
}
