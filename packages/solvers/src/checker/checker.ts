// Recounts a schedule from the user's problem alone. It shares no code with the compiled instance or any method.
import { type Wording, wordingOf } from "../model/dated/timeline.ts";
import { show } from "../model/input-error.ts";
import type { Job, Operation } from "../model/problem.ts";
import type { NumericClaim, NumericRow } from "../model/result.ts";
import { setupBefore } from "../model/setups.ts";
import { exactTicks, fromTicks, tickFrom, toTicks } from "../model/time-grid.ts";
import type { ValidProblem } from "../model/validate.ts";
import { type Breaks, breaksInTicks, finish, firstStart } from "./calendar.ts";
import { CostRules, Total } from "./recount.ts";

export interface Verdict {
  /** The schedule is feasible, and the cost and bound that it claims agree with the recount. */
  valid: boolean;
  /** The schedule keeps every hard constraint. */
  feasible: boolean;
  /** The recounted cost; null if the schedule is not feasible. */
  cost: number | null;
  /** The first thing found wrong. */
  fault?: string;
}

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

class Fault extends Error {}

/** Returns the verdict and, if the schedule is feasible, its rows by lane and then by time. O(rows log rows). */
export function checkSchedule(valid: ValidProblem, claim: NumericClaim): [Verdict, Placement[]] {
  try {
    return new Checker(valid, claim).run();
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    return [{ valid: false, feasible: false, cost: null, fault: error.message }, []];
  }
}

class Checker {
  private readonly breaks: Breaks[];
  private readonly rules: CostRules;
  /** Job j owns the slots `firstSlot[j]..firstSlot[j + 1]`, one for each operation. */
  private readonly firstSlot: Int32Array;
  private readonly slots: (Placement | undefined)[];
  private readonly total = new Total();
  private readonly wording: Wording;
  /**
   * In a result of replanning, rows that start before this tick come from an earlier plan. They may lie before the plan
   * start, and the first on a machine may have followed a job that is no longer in the problem.
   */
  private readonly frozenUntil: number;

  constructor(
    private readonly valid: ValidProblem,
    private readonly claim: NumericClaim,
  ) {
    const { problem, machines, grid } = valid;
    this.breaks = machines.map((machine) => breaksInTicks(grid, machine));
    this.wording = wordingOf(valid);
    this.frozenUntil = claim.replan ? tickFrom(grid, claim.replan.frozenUntil) : -Infinity;
    // A quoted date may lie off the grid.
    this.rules = new CostRules(problem, (later, earlier) =>
      problem.quoteDue ? later - earlier : fromTicks(grid, toTicks(grid, later) - toTicks(grid, earlier)),
    );
    this.firstSlot = new Int32Array(problem.jobs.length + 1);
    problem.jobs.forEach((job, index) => {
      this.firstSlot[index + 1] = this.firstSlot[index] + (job.operations?.length ?? 1);
    });
    this.slots = new Array(this.firstSlot[problem.jobs.length]).fill(undefined);
  }

  run(): [Verdict, Placement[]] {
    const { problem } = this.valid;
    if (problem.quoteDue && !((this.claim.due ?? -1) >= 0))
      throw new Fault("the result quotes no due date of 0 or more");
    const placements = this.claim.schedule.map((row) => this.place(row));
    const rejected = new Set(this.claim.rejected?.map((id) => this.jobNamed(id)));
    let worst = 0;
    problem.jobs.forEach((job, index) => {
      const cost = rejected.has(index) ? this.checkRejected(job, index) : this.checkJob(job, index);
      if (problem.aggregate === "max") worst = Math.max(worst, cost);
      else this.total.add(cost);
    });
    this.total.add(worst);

    placements.sort(
      (a, b) => a.lane - b.lane || a.start - b.start || a.end - b.end || a.job - b.job || a.operation - b.operation,
    );
    placements.forEach((placement, k) => {
      this.checkNeighbours(placements[k - 1]?.lane === placement.lane ? placements[k - 1] : undefined, placement);
    });
    if (problem.permutation) this.checkPermutation(placements);
    return [this.compareClaims(), placements];
  }

  private fail(job: number, fault: string): never {
    throw new Fault(`job ${show(this.valid.jobIds[job])} ${fault}`);
  }

  private time(ticks: number): number {
    return fromTicks(this.valid.grid, ticks);
  }

  private when(ticks: number): string {
    return this.wording.showTime(this.time(ticks));
  }

  /** A release or an `availableFrom` in ticks, as it binds a row that starts at `start`. */
  private earliest(time: number | undefined, start: number): number {
    return time ? this.ticks(time) : start < this.frozenUntil && this.valid.timeline ? Math.min(0, start) : 0;
  }

  private ticks(time: number): number {
    return toTicks(this.valid.grid, time);
  }

  private isAt(time: number, ticks: number): boolean {
    return Math.abs(exactTicks(this.valid.grid, time) - ticks) <= 1e-6 + 1e-15 * Math.abs(ticks);
  }

  private jobNamed(id: string | number): number {
    const job = this.valid.jobIndex.get(String(id));
    if (job === undefined) throw new Fault(`the result names the job ${show(id)}, which is not in the problem`);
    return job;
  }

  private place(row: NumericRow): Placement {
    const { problem, machines } = this.valid;
    const job = this.jobNamed(row.job);
    const { operation = 0, factory = 1 } = row;
    const { operations = [problem.jobs[job] as Operation] } = problem.jobs[job];
    const step = operations[operation];
    if (!step) this.fail(job, `has no operation ${operation}`);
    if (this.slots[this.firstSlot[job] + operation]) this.fail(job, `has two rows for operation ${operation}`);
    if (factory < 1 || factory > (problem.factories ?? 1))
      this.fail(job, `is in factory ${factory}, which does not exist`);
    const [machine, duration] = this.machineAndDuration(job, step, row);
    const start = this.ticks(row.start);
    if (!this.isAt(row.start, start))
      this.fail(
        job,
        `starts at ${this.wording.showTime(row.start)}, off the grid of ${this.wording.showSpan(this.time(1))}`,
      );
    const end = finish(this.breaks[machine], start, duration);
    if (row.end !== undefined && !this.isAt(row.end, end)) {
      this.fail(
        job,
        `starts at ${this.wording.showTime(row.start)} and so ends at ${this.when(end)}, not at ${this.wording.showTime(row.end)}`,
      );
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
    this.slots[this.firstSlot[job] + operation] = placement;
    return placement;
  }

  private machineAndDuration(job: number, step: Operation, row: NumericRow): [number, number] {
    const { machines, machineIndex } = this.valid;
    const named = row.machine ?? step.machine ?? (machines.length === 1 ? machines[0].id : undefined);
    if (named === undefined) this.fail(job, "has a row without a machine");
    const id = String(named);
    const machine = machineIndex.get(id);
    const duration = typeof step.duration === "number" ? step.duration : step.duration[id];
    if (machine === undefined || typeof duration !== "number" || String(step.machine ?? id) !== id) {
      this.fail(job, `cannot run on machine ${show(id)}`);
    }
    return [machine, this.ticks(duration)];
  }

  private checkRejected(job: Job, index: number): number {
    if (job.rejectCost === undefined) this.fail(index, "is rejected, but has no rejectCost");
    if (job.pin) this.fail(index, "is rejected, but is pinned");
    if (this.slots.slice(this.firstSlot[index], this.firstSlot[index + 1]).some(Boolean)) {
      this.fail(index, "is both rejected and scheduled");
    }
    return job.rejectCost;
  }

  /** Checks all that does not depend on the job's neighbours, sets `ready` in its rows, and returns its cost. */
  private checkJob(job: Job, index: number): number {
    const machineCount = this.valid.machines.length;
    const first = this.slots[this.firstSlot[index]];
    if (!first) this.fail(index, "is neither scheduled nor rejected");
    let ready = this.readyTime(job, index, first);
    let cost = 0;
    for (let slot = this.firstSlot[index]; slot < this.firstSlot[index + 1]; slot++) {
      const placement = this.slots[slot];
      if (!placement) this.fail(index, `has no row for operation ${slot - this.firstSlot[index]}`);
      if (Math.floor(placement.lane / machineCount) !== Math.floor(first.lane / machineCount)) {
        this.fail(index, "is spread over two factories");
      }
      if (placement.start < ready && ready === 0 && this.valid.timeline) {
        this.fail(index, `starts at ${this.when(placement.start)}, before planStart ${this.when(0)}`);
      }
      if (placement.start < ready) {
        this.fail(index, `starts at ${this.when(placement.start)}, but is not ready before ${this.when(ready)}`);
      }
      placement.ready = ready;
      ready = placement.end;
      const step = job.operations?.[placement.operation];
      if (step) cost += this.rules.deviation(step, step.due, this.time(ready));
    }
    if (ready > this.ticks(job.deadline ?? Infinity)) {
      this.fail(
        index,
        `ends at ${this.when(ready)}, after its deadline ${this.wording.showTime(job.deadline as number)}`,
      );
    }
    return cost + this.rules.jobEnd(job, this.time(ready), this.claim.due ?? 0);
  }

  private readyTime(job: Job, index: number, first: Placement): number {
    const { machines } = this.valid;
    let ready = this.earliest(job.release, first.start);
    for (const id of job.after ?? []) {
      const last = this.slots[this.firstSlot[this.jobNamed(id) + 1] - 1];
      if (!last) this.fail(index, `runs although ${show(String(id))}, which must come first, does not`);
      if (first.start < last.end) {
        this.fail(
          index,
          `starts at ${this.when(first.start)}, before ${show(String(id))} ends at ${this.when(last.end)}`,
        );
      }
      ready = Math.max(ready, last.end);
    }
    const { machine, start } = job.pin ?? {};
    if (machine !== undefined && String(machines[first.lane % machines.length].id) !== String(machine)) {
      this.fail(index, `has left its pinned machine ${show(machine)}`);
    }
    if (start !== undefined && first.start !== this.ticks(start))
      this.fail(index, `has left its pinned start ${this.wording.showTime(start)}`);
    return start === undefined ? ready : Math.max(ready, this.ticks(start));
  }

  private checkNeighbours(previous: Placement | undefined, { job, lane, start, duration, ready }: Placement): void {
    const { problem, machines, jobIds } = this.valid;
    const machine = machines[lane % machines.length];
    const breaks = this.breaks[lane % machines.length];
    const setup = setupBefore(this.valid, machine, previous?.job, job);
    const setupTime = this.ticks(setup.time);
    this.total.add(setup.cost);
    const since = previous?.end ?? this.earliest(machine.availableFrom, start);
    const free = !previous && start < this.frozenUntil ? since : finish(breaks, since, setupTime);
    const unbroken = problem.jobs[job].pausable === false ? duration : 0;
    if (firstStart(breaks, start, unbroken) !== start) {
      const closed = this.valid.dating?.calendar ? "a break, or time outside the shifts," : "a break";
      this.fail(job, `starts at ${this.when(start)} and runs into ${closed} of machine ${show(machine.id)}`);
    }
    if (start < free) {
      const after = previous ? `, after job ${show(jobIds[previous.job])}${setupTime > 0 ? " and the setup" : ""}` : "";
      this.fail(
        job,
        `starts at ${this.when(start)}, but machine ${show(machine.id)} is free only at ${this.when(free)}${after}`,
      );
    }
    if (problem.idle !== false) return;
    const resumed = finish(breaks, Math.max(since, this.frozenUntil), setupTime);
    const earliest = firstStart(breaks, Math.max(resumed, ready), unbroken);
    if (start > earliest)
      this.fail(job, `waits until ${this.when(start)}, but idle is false and it can start at ${this.when(earliest)}`);
  }

  private checkPermutation(placements: Placement[]): void {
    const { machines } = this.valid;
    const orders = new Map<number, number[]>();
    for (const { lane, job } of placements) {
      if (!orders.has(lane)) orders.set(lane, []);
      orders.get(lane)?.push(job);
    }
    const firstOfFactory = new Map<number, string>();
    for (const [lane, order] of orders) {
      const factory = Math.floor(lane / machines.length);
      if ((firstOfFactory.get(factory) ?? order.join()) !== order.join()) {
        const { id } = machines[lane % machines.length];
        throw new Fault(
          `machine ${show(id)} of factory ${factory + 1} takes the jobs in another order than the others`,
        );
      }
      firstOfFactory.set(factory, order.join());
    }
  }

  private compareClaims(): Verdict {
    const cost = this.total.value;
    const tolerance = 1e-6 + 1e-12 * this.total.magnitude;
    const claimed = this.claim.cost ?? cost;
    const lowerBound = this.claim.lowerBound ?? -Infinity;
    const wrong = (fault: string): Verdict => ({ valid: false, feasible: true, cost, fault });
    if (Math.abs(claimed - cost) > tolerance) return wrong(`the result claims the cost ${claimed}, but it is ${cost}`);
    if (lowerBound > cost + tolerance) return wrong(`the lower bound ${lowerBound} is above the cost ${cost}`);
    return { valid: true, feasible: true, cost };
  }
}
