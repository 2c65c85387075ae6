import { copyEntries } from "../common/column";
import { indexOf, Job, jobAt, Machine } from "./machine";

/** All jobs in an order: the first `size` run, ending at `ends`; the others are rejected. */
export class Plan {
  order: StaticArray<Job> = new StaticArray<Job>(Machine.jobCount);
  ends: StaticArray<f64> = new StaticArray<f64>(Machine.jobCount);
  size: i32 = 0;
  cost: f64 = Infinity;
  /** The largest cost of one job, or 0. */
  worst: f64 = Infinity;
  /** The ticks by which deadlines are missed; 0 in a feasible plan. */
  overrun: f64 = Infinity;

  copyFrom(other: Plan): void {
    copyEntries(this.order, other.order, Machine.jobCount);
    copyEntries(this.ends, other.ends, other.size);
    this.size = other.size;
    this.cost = other.cost;
    this.worst = other.worst;
    this.overrun = other.overrun;
  }

  beats(other: Plan): bool {
    return this.overrun < other.overrun || (this.overrun === other.overrun && this.cost < other.cost);
  }

  /** Runs the first `size` jobs of `indices` and rejects all others. The plan is left untimed. */
  setOrder(indices: StaticArray<i32>, size: i32): void {
    for (let position = 0; position < size; position++) this.order[position] = jobAt(indices[position]);
    this.size = size;
    this.listRejected();
  }

  /** Fills the places after `size` with the jobs that do not run. */
  listRejected(): void {
    if (this.size === Machine.jobCount) return;
    if (runs.length === 0) runs = new StaticArray<bool>(Machine.jobCount);
    runs.fill(false);
    for (let position = 0; position < this.size; position++) runs[this.order[position].index] = true;
    let position = this.size;
    for (let index = 0; index < Machine.jobCount; index++) if (!runs[index]) this.order[position++] = jobAt(index);
  }
}

let runs = new StaticArray<bool>(0);

// The host reads a plan through these.

export function planSize(plan: Plan): i32 {
  return plan.size;
}

export function planCost(plan: Plan): f64 {
  return plan.cost;
}

export function planWorst(plan: Plan): f64 {
  return plan.worst;
}

export function planOverrun(plan: Plan): f64 {
  return plan.overrun;
}

export function planEnds(plan: Plan): StaticArray<f64> {
  return plan.ends;
}

export function writePlanOrder(plan: Plan, indices: StaticArray<i32>): void {
  for (let position = 0; position < plan.size; position++) indices[position] = indexOf(plan.order[position]);
}
