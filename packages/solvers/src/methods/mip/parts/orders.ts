// Orders of operations and their times, in whole ticks. Arrays are by operation, with NaN for one that does not run.
import { deviationCost, jobCost } from "../../../model/costs.ts";
import type { Schedule } from "../../../model/instance.ts";
import { NOBODY, type Shop } from "./shop.ts";

/** Operations that share an instant come in the order of their links. */
export function orderByStarts(shop: Shop, starts: Float64Array): number[] {
  const running = shop.linkedOrder().filter((operation) => !Number.isNaN(starts[operation]));
  return running.sort((a, b) => starts[a] - starts[b] || Math.sign(shop.duration[a]) - Math.sign(shop.duration[b]));
}

/** Each operation has all its predecessors before it, and all that must run do. */
export function isComplete(shop: Shop, order: number[]): boolean {
  const done = new Uint8Array(shop.count);
  for (const operation of order) {
    if (shop.predecessors(operation).some((before) => !done[before])) return false;
    done[operation] = 1;
  }
  return shop.owner.every((job, operation) => done[operation] || shop.instance.jobs.rejectCost[job] < Infinity);
}

/** The earliest starts of the order that are no earlier than `floors`. Deadlines are not looked at. */
export function pushRight(shop: Shop, order: number[], floors: Float64Array): Float64Array {
  const starts = new Float64Array(shop.count).fill(NaN);
  const lastOn = shop.instance.machines.map(() => NOBODY);
  for (const operation of order) {
    const previous = lastOn[shop.machine(operation)];
    const free = previous === NOBODY ? shop.opening(operation) : starts[previous] + shop.gap(previous, operation);
    let start = Math.max(floors[operation], shop.ready(operation), free);
    for (const before of shop.predecessors(operation)) start = Math.max(start, starts[before] + shop.duration[before]);
    starts[operation] = start;
    lastOn[shop.machine(operation)] = operation;
  }
  return starts;
}

/** The latest starts of the order that are no later than `ceilings`. Releases are not looked at. */
export function pullLeft(shop: Shop, order: number[], ceilings: Float64Array): Float64Array {
  const starts = ceilings.slice();
  const nextOn = shop.instance.machines.map(() => NOBODY);
  for (const operation of order.toReversed()) {
    const next = nextOn[shop.machine(operation)];
    if (next !== NOBODY) starts[operation] = Math.min(starts[operation], starts[next] - shop.gap(operation, next));
    for (const before of shop.predecessors(operation)) {
      starts[before] = Math.min(starts[before], starts[operation] - shop.duration[before]);
    }
    nextOn[shop.machine(operation)] = operation;
  }
  return starts;
}

/** A job shop's schedule for a complete order, as near to `wished` as it allows. Undefined if it misses a deadline. */
export function shopSchedule(shop: Shop, order: number[], wished: Float64Array): Schedule | undefined {
  const { instance, duration, owner } = shop;
  const { jobs, operations, penalty } = instance;
  const inTime = wished.map((start, operation) =>
    Math.min(start, jobs.deadline[owner[operation]] - duration[operation]),
  );
  const floors = instance.idle && shop.gainsByWaiting ? inTime : new Float64Array(shop.count);
  const ends = pushRight(shop, order, floors).map((start, operation) => start + duration[operation]);
  const costs = new Float64Array(instance.jobCount);
  for (const operation of order) {
    const job = owner[operation];
    if (ends[operation] > jobs.deadline[job]) return undefined;
    if (operations.dues) costs[job] += deviationCost(penalty, operations.dues, operation, ends[operation]);
    if (operation === shop.lastOf(job)) costs[job] += jobCost(instance, job, ends[operation]);
  }
  return {
    operations: Int32Array.from(order),
    lanes: Int32Array.from(order, (operation) => shop.machine(operation)),
    starts: Float64Array.from(order, (operation) => ends[operation] - duration[operation]),
    ends: Float64Array.from(order, (operation) => ends[operation]),
    cost: costs.reduce((total, cost) => (instance.aggregate === "max" ? Math.max(total, cost) : total + cost), 0),
  };
}
