// A planning board: operations are put at the end of their machines, one by one. It mends schedules that a change of
// the problem has broken. Times are ticks.
import { type Calendar, calendarOf } from "../model/calendar.ts";
import { operationsOf } from "../model/problem.ts";
import type { NumericClaim, NumericRow } from "../model/result.ts";
import { setupBefore } from "../model/setups.ts";
import { fromTicks, tickFrom, toTicks } from "../model/time-grid.ts";
import type { ValidProblem } from "../model/validate.ts";

export interface Slot {
  job: number;
  operation: number;
  /** `factory * machines.length + machine`, both from 0. */
  lane: number;
  start: number;
  end: number;
}

/** Where an operation should go. Without a lane that can take it, it goes where it ends first. */
export type Wish = Pick<Slot, "job" | "operation" | "start"> & { lane?: number };

export class Board {
  /** By job, in the order of its operations. */
  readonly slots: Slot[][];
  readonly lastOn: (Slot | undefined)[] = [];
  readonly calendars: Calendar[];

  /** What starts before `past` is a fact, and needs neither to follow time 0 nor to leave room for a first setup. */
  constructor(
    readonly valid: ValidProblem,
    private readonly past = -Infinity,
  ) {
    this.slots = valid.problem.jobs.map(() => []);
    this.calendars = valid.machines.map(({ breaks }) => calendarOf(valid.grid, breaks));
  }

  operationCount(job: number): number {
    return this.valid.problem.jobs[job].operations?.length ?? 1;
  }

  isComplete(job: number): boolean {
    return this.slots[job].length === this.operationCount(job);
  }

  predecessorsOf(job: number): number[] {
    const { predecessors, predecessorStart } = this.valid.precedence;
    return Array.from(predecessors.subarray(predecessorStart[job], predecessorStart[job + 1]));
  }

  /** Undefined if the lane cannot take the operation. */
  durationOn(job: number, operation: number, lane: number): number | undefined {
    const { problem, machines, grid } = this.valid;
    const id = String(machines[lane % machines.length].id);
    const { machine, duration } = operationsOf(problem.jobs[job])[operation];
    const pinned = operation === 0 ? problem.jobs[job].pin?.machine : undefined;
    if (String(machine ?? id) !== id || String(pinned ?? id) !== id) return undefined;
    const time = typeof duration === "number" ? duration : duration[id];
    return typeof time === "number" ? toTicks(grid, time) : undefined;
  }

  /** The earliest slot from the wished start on. Undefined if something that must come first is not on the board. */
  trial({ job, operation, lane, start }: Wish): Slot | undefined {
    const before = operation > 0 ? [job] : this.predecessorsOf(job);
    if (this.slots[job].length !== operation) return undefined;
    if (operation === 0 && !before.every((other) => this.isComplete(other))) return undefined;
    const { release, pin } = this.valid.problem.jobs[job];
    let ready = Math.max(
      start,
      this.earliest(release, start),
      pin?.start ? toTicks(this.valid.grid, pin.start) : start,
    );
    for (const other of before) ready = Math.max(ready, (this.slots[other].at(-1) as Slot).end);
    const wished = lane === undefined ? undefined : this.slotOn(job, operation, lane, ready);
    if (wished) return wished;
    const count = this.valid.machines.length;
    const first = operation > 0 ? Math.floor(this.slots[job][0].lane / count) * count : 0;
    let best: Slot | undefined;
    for (let other = first; other < first + count; other++) {
      const slot = this.slotOn(job, operation, other, ready);
      if (slot && slot.end < (best?.end ?? Infinity)) best = slot;
    }
    return best;
  }

  put(slot: Slot): void {
    this.slots[slot.job].push(slot);
    this.lastOn[slot.lane] = slot;
  }

  /**
   * Places the wishes in the order of their starts, each as near to its start as it can be; with `idle: false`, as early
   * as it can be. Those that had to wait for a later wish follow at the end.
   */
  follow(wishes: Wish[]): this {
    const { problem, precedence } = this.valid;
    const byJob = problem.jobs.map((): Wish[] => []);
    for (const wish of wishes) byJob[wish.job][wish.operation] = wish;
    const place = (wish: Wish): void => {
      const slot = this.trial(problem.idle === false ? { ...wish, start: 0 } : wish);
      if (slot) this.put(slot);
    };
    for (const wish of wishes.toSorted((first, second) => first.start - second.start)) {
      if (problem.permutation) byJob[wish.job].forEach(place);
      else place(wish);
    }
    for (const job of precedence.topologicalOrder) byJob[job].forEach(place);
    return this;
  }

  private earliest(time: number | undefined, start: number): number {
    return time ? toTicks(this.valid.grid, time) : start < this.past ? -Infinity : 0;
  }

  private slotOn(job: number, operation: number, lane: number, ready: number): Slot | undefined {
    const duration = this.durationOn(job, operation, lane);
    if (duration === undefined) return undefined;
    const { problem, machines, grid } = this.valid;
    const [machine, calendar] = [machines[lane % machines.length], this.calendars[lane % machines.length]];
    const previous = this.lastOn[lane];
    const setup = toTicks(grid, setupBefore(this.valid, machine, previous?.job, job).time);
    const since = previous?.end ?? this.earliest(machine.availableFrom, ready);
    const free = !previous && ready < this.past ? since : calendar.finish(since, setup);
    const start = calendar.firstStart(Math.max(ready, free), problem.jobs[job].pausable === false ? duration : 0);
    return { job, operation, lane, start, end: calendar.finish(start, duration) };
  }
}

/** The jobs without a slot are rejected. */
export function claimOfSlots({ problem, jobIds, machines, grid }: ValidProblem, slots: Slot[][]): NumericClaim {
  const schedule = slots.flat().map(
    ({ job, operation, lane, start, end }): NumericRow => ({
      job: jobIds[job],
      operation,
      factory: problem.factories && Math.floor(lane / machines.length) + 1,
      machine: machines[lane % machines.length].id,
      start: fromTicks(grid, start),
      end: fromTicks(grid, end),
    }),
  );
  return { schedule, rejected: jobIds.filter((_, job) => slots[job].length === 0) };
}

/** The row must name a job of the problem. A start between two ticks becomes the later one. */
export function wishOf({ jobIndex, machineIndex, machines, grid }: ValidProblem, row: NumericRow): Wish {
  const machine = machineIndex.get(String(row.machine));
  return {
    job: jobIndex.get(String(row.job)) as number,
    operation: row.operation ?? 0,
    lane: machine === undefined ? undefined : ((row.factory ?? 1) - 1) * machines.length + machine,
    start: tickFrom(grid, row.start),
  };
}
