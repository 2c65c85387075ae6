// What is left to plan once some work is fixed, as a problem of its own.
import type { Slot, Wish } from "../engine/mending.ts";
import type { Job, Machine, Problem } from "../model/problem.ts";
import { setupBefore } from "../model/setups.ts";
import { fromTicks, tickFrom, toTicks } from "../model/time-grid.ts";
import type { ValidProblem } from "../model/validate.ts";
import type { Kept } from "./kept.ts";
import type { Moment, OldPlan } from "./old-plan.ts";

export class Remainder {
  /** For each of its jobs, the job of the whole problem. */
  readonly owners: number[];
  readonly jobs: Job[];
  private readonly states: Pick<Machine, "availableFrom" | "initialFamily">[];

  constructor(
    private readonly kept: Kept,
    old: OldPlan,
    private readonly moment: Moment,
  ) {
    const { jobIds, machines } = kept.valid;
    this.owners = jobIds.map((_, job) => job).filter((job) => !this.isComplete(job));
    this.jobs = this.owners.map((job) => this.restOf(job));
    const next: (Wish | undefined)[] = [];
    for (const slot of old.slots.flat()) {
      if (slot.lane === undefined || slot.isStarted || kept.slots[slot.job][slot.operation]) continue;
      if (slot.start < (next[slot.lane]?.start ?? Infinity)) next[slot.lane] = slot;
    }
    this.states = machines.map((_, lane) => this.stateOf(lane, next[lane]));
  }

  /** On the machines of `whole`, whose shifts may be laid out further than they were when the work was fixed. */
  problem(whole: ValidProblem, jobs: Job[]): Problem {
    const { setups } = whole.problem;
    // A deadline that stands for the end of working hours moves with the layout.
    const renewed = (job: Job): Job => {
      const index = whole.dating?.limited?.has(String(job.id)) ? whole.jobIndex.get(String(job.id)) : undefined;
      return index === undefined ? job : { ...job, deadline: whole.problem.jobs[index].deadline };
    };
    return {
      ...whole.problem,
      jobs: jobs.map(renewed),
      machines: whole.machines.map((machine, lane) => ({ ...machine, ...this.states[lane] })),
      setups: setups && whole.jobIds.length > 0 ? { ...setups, families: setups.families ?? whole.jobIds } : setups,
    };
  }

  /** The operations of a job of the whole problem that are fixed. */
  doneOf(job: number): number {
    return this.kept.slots[job].length;
  }

  /** The fixed work and the remainder's slots together, by job of the whole problem. */
  merge(slots: Slot[]): Slot[][] {
    const all = this.kept.slots.map((own) => [...own]);
    for (const { lane, start, end, ...place } of slots) {
      const job = this.owners[place.job];
      const operation = place.operation + this.doneOf(job);
      all[job][operation] = { job, operation, lane, start, end };
    }
    return all;
  }

  private isComplete(job: number): boolean {
    return this.doneOf(job) === this.kept.floor.lengthOf(job);
  }

  /** Setups by job become setups by family, so that a machine can remember its last job. */
  private familyOf(job: number): Job["family"] {
    const { problem, jobIds } = this.kept.valid;
    return problem.setups && !problem.setups.families ? jobIds[job] : problem.jobs[job].family;
  }

  private restOf(index: number): Job {
    const { kept } = this;
    const { problem, jobIds, grid } = kept.valid;
    const job = problem.jobs[index];
    const before = [...kept.floor.predecessorsOf(index)];
    let release = Math.max(toTicks(grid, job.release ?? 0), tickFrom(grid, this.moment.frozenUntil));
    for (const other of [index, ...before]) release = Math.max(release, kept.slots[other].at(-1)?.end ?? 0);
    const rest: Job = {
      ...job,
      id: jobIds[index],
      family: this.familyOf(index),
      release: fromTicks(grid, release),
      after: before.filter((other) => !this.isComplete(other)).map((other) => jobIds[other]),
    };
    const done = this.doneOf(index);
    return done === 0
      ? rest
      : { ...rest, operations: job.operations?.slice(done), pin: undefined, rejectCost: undefined };
  }

  /** A machine is free from now, or from the beginning of a changeover that the old plan has under way. */
  private stateOf(lane: number, next: Wish | undefined): Pick<Machine, "availableFrom" | "initialFamily"> {
    const { valid, lastOn, floor } = this.kept;
    const { grid } = valid;
    const [machine, last] = [valid.machines[lane], lastOn[lane]];
    let free = tickFrom(grid, this.moment.now);
    if (next) {
      const setup = toTicks(grid, setupBefore(valid, machine, last?.job, next.job).time);
      free = Math.min(free, floor.calendars[lane].begin(next.start, setup));
    }
    return {
      availableFrom: fromTicks(grid, Math.max(free, last?.end ?? 0, toTicks(grid, machine.availableFrom ?? 0))),
      initialFamily: last && valid.problem.setups ? this.familyOf(last.job) : machine.initialFamily,
    };
  }
}
