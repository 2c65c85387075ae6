// An order that runs without idle time from a common release, its moves, and the best order seen.
import { copyEntries } from "../../../common/column";
import { STEP_WORK, Work } from "../../../common/work";
import { jobCost } from "../../../model/cost";
import { closing, costQuantum, Job, jobAt, Machine, opening, setupCost } from "../../../model/machine";

/** Jobs stand at the positions 1 to `jobCount`, between `opening` and `closing`. */
export class Order {
  static jobs: StaticArray<Job> = new StaticArray<Job>(0);
  static ends: StaticArray<f64> = new StaticArray<f64>(0);
  static cost: f64 = Infinity;
  static best: StaticArray<Job> = new StaticArray<Job>(0);
  static bestCost: f64 = Infinity;
}

/** Makes it the current and the best order. */
export function setOrder(indices: StaticArray<i32>): void {
  const count = Machine.jobCount;
  Order.jobs = new StaticArray<Job>(count + 2);
  Order.best = new StaticArray<Job>(count + 2);
  Order.ends = new StaticArray<f64>(count + 2);
  Order.jobs[0] = opening();
  Order.jobs[count + 1] = closing();
  Order.ends[0] = jobAt(0).release;
  for (let position = 1; position <= count; position++) Order.jobs[position] = jobAt(indices[position - 1]);
  keepAsBest();
}

function retime(first: i32, last: i32): void {
  const ends = Order.ends;
  for (let position = first; position <= last; position++) {
    ends[position] = ends[position - 1] + Order.jobs[position].duration;
  }
  Work.charge(2.0 * (last - first + 1));
}

function countCost(): f64 {
  const jobs = Order.jobs;
  let cost = 0.0;
  for (let position = 1; position <= Machine.jobCount; position++) {
    cost += jobCost(jobs[position], Order.ends[position]) + setupCost(jobs[position - 1], jobs[position]);
  }
  Work.charge(3.0 * Machine.jobCount);
  return cost;
}

/** Whatever the current order costs. */
export function keepAsBest(): void {
  retime(1, Machine.jobCount);
  Order.cost = countCost();
  Order.bestCost = Order.cost;
  copyEntries(Order.best, Order.jobs, Machine.jobCount + 2);
}

export function returnToBest(): void {
  copyEntries(Order.jobs, Order.best, Machine.jobCount + 2);
  retime(1, Machine.jobCount);
  Order.cost = Order.bestCost;
}

export function isGain(change: f64): bool {
  return change <= -costQuantum(Order.cost);
}

export function beatsBest(cost: f64): bool {
  return cost - Order.bestCost <= -costQuantum(Order.bestCost);
}

/** A new best is recounted, so that rounding error that has built up never passes for a gain. */
function settle(change: f64): void {
  Order.cost += change;
  if (SELF_CHECK && Machine.wholeCosts && abs(Order.cost) + abs(change) < 1e14) assert(Order.cost === countCost());
  if (!beatsBest(Order.cost)) return;
  Order.cost = countCost();
  if (!beatsBest(Order.cost)) return;
  Order.bestCost = Order.cost;
  copyEntries(Order.best, Order.jobs, Machine.jobCount + 2);
}

function changeAt(position: i32, end: f64): f64 {
  const job = Order.jobs[position];
  return jobCost(job, end) - jobCost(job, Order.ends[position]);
}

function shiftChange(first: i32, last: i32, shift: f64): f64 {
  let change = 0.0;
  for (let position = first; position <= last; position++) change += changeAt(position, Order.ends[position] + shift);
  Work.charge(12.0 + 3.0 * (last - first + 1));
  return change;
}

function setupsAround(before: Job, job: Job, after: Job): f64 {
  return setupCost(before, job) + setupCost(job, after);
}

/** For `first < second`, in time linear in their distance. */
export function swapChange(first: i32, second: i32): f64 {
  const jobs = Order.jobs;
  const one = jobs[first];
  const other = jobs[second];
  const shift = other.duration - one.duration;
  const change =
    changeAt(first, Order.ends[second]) +
    changeAt(second, Order.ends[first] + shift) +
    shiftChange(first + 1, second - 1, shift);
  if (!Machine.hasSetupCosts) return change;
  const before = jobs[first - 1];
  const after = jobs[second + 1];
  if (second === first + 1) {
    const swapped = setupsAround(before, other, one) + setupCost(one, after);
    return change + swapped - (setupsAround(before, one, other) + setupCost(other, after));
  }
  const swapped = setupsAround(before, other, jobs[first + 1]) + setupsAround(jobs[second - 1], one, after);
  return change + swapped - (setupsAround(before, one, jobs[first + 1]) + setupsAround(jobs[second - 1], other, after));
}

export function swap(first: i32, second: i32, change: f64): void {
  const job = Order.jobs[first];
  Order.jobs[first] = Order.jobs[second];
  Order.jobs[second] = job;
  retime(first, second);
  settle(change);
}

/** The job at `from` comes to stand at `to`, and those between close up. */
export function moveChange(from: i32, to: i32): f64 {
  if (from === to) return 0;
  const jobs = Order.jobs;
  const job = jobs[from];
  const change =
    from < to
      ? changeAt(from, Order.ends[to]) + shiftChange(from + 1, to, -job.duration)
      : changeAt(from, Order.ends[to - 1] + job.duration) + shiftChange(to, from - 1, job.duration);
  const gap = from < to ? to : to - 1;
  const added = setupsAround(jobs[gap], job, jobs[gap + 1]) + setupCost(jobs[from - 1], jobs[from + 1]);
  return change + added - (setupsAround(jobs[from - 1], job, jobs[from + 1]) + setupCost(jobs[gap], jobs[gap + 1]));
}

/** `move` without its cost, which the caller recounts. */
export function relocate(from: i32, to: i32): void {
  const jobs = Order.jobs;
  const job = jobs[from];
  const direction = from < to ? 1 : -1;
  for (let position = from; position !== to; position += direction) jobs[position] = jobs[position + direction];
  jobs[to] = job;
  retime(min(from, to), max(from, to));
}

export function move(from: i32, to: i32, change: f64): void {
  relocate(from, to);
  settle(change);
}

export function bestCost(): f64 {
  return Order.bestCost;
}

export function writeBest(indices: StaticArray<i32>): void {
  for (let position = 1; position <= Machine.jobCount; position++) indices[position - 1] = Order.best[position].index;
  Work.charge(20.0 * Machine.jobCount);
}

export function stepIsOver(): bool {
  return Work.spent >= STEP_WORK;
}
