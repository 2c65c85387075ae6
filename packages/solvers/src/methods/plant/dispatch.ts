// Turns an order of operations into a draft by choosing their lanes greedily, and finds a first order.
import type { Steps } from "../../engine/method.ts";
import { Draft } from "./draft.ts";
import { NO_DATES } from "./operation-costs.ts";
import { NONE, type Plant } from "./plant.ts";

/** An operation tries at most this many machines and factories, in turn, so that a huge plant stays cheap. */
const MOST_CHOICES = 64;
const TRIAL_WORK = 6e-5;

/**
 * Each operation goes to the lane where it ends first, and a job to the factory where it ends first if it goes on at
 * once. Under a common job order, a job keeps to the machines of its factory's first job where it can.
 */
export function* assignLanes(plant: Plant, order: Int32Array): Steps<Draft> {
  const draft = new Draft(plant);
  const chooser = new LaneChooser(draft);
  for (const operation of order) {
    const isFirst = operation === plant.firstOf(plant.owners[operation]);
    const factory = isFirst
      ? chooser.factoryFor(operation)
      : Math.floor(draft.lanes[operation - 1] / plant.machineCount);
    chooser.place(operation, factory);
    chooser.note(operation, factory);
    if (chooser.trials < 1 / TRIAL_WORK) continue;
    yield chooser.trials * TRIAL_WORK;
    chooser.trials = 0;
  }
  yield chooser.trials * TRIAL_WORK;
  return draft;
}

class LaneChooser {
  trials = 0;
  private readonly plant: Plant;
  /** Under a common job order, each factory's first job. */
  private readonly leaders = new Map<number, number>();

  constructor(private readonly draft: Draft) {
    this.plant = draft.plant;
  }

  factoryFor(first: number): number {
    const { draft, plant } = this;
    const { factoryCount } = plant.instance;
    const job = plant.owners[first];
    let [best, earliest] = [0, Infinity];
    for (let choice = 0; factoryCount > 1 && choice < Math.min(factoryCount, MOST_CHOICES); choice++) {
      const factory = (choice + (factoryCount > MOST_CHOICES ? job * MOST_CHOICES : 0)) % factoryCount;
      let fits = true;
      for (let operation = first; operation <= plant.lastOf(job); operation++)
        fits = this.place(operation, factory) && fits;
      const end = draft.ends[plant.lastOf(job)] + (fits ? 0 : 2 * plant.instance.horizon + 1);
      if (end < earliest) [best, earliest] = [factory, end];
      for (let operation = first; operation <= plant.lastOf(job); operation++) draft.pop();
    }
    return best;
  }

  /** Returns false if it had to break the common job order. */
  place(operation: number, factory: number): boolean {
    const { draft, plant } = this;
    const lanes = plant.machinesOf(operation);
    const base = factory * plant.machineCount;
    const fitting = plant.hasCommonOrder ? lanes.filter((lane) => this.fits(operation, factory, base + lane)) : lanes;
    const machines = fitting.length > 0 ? fitting : lanes;
    const offset = machines.length > MOST_CHOICES ? draft.order.length * MOST_CHOICES : 0;
    let [best, earliest] = [NONE, Infinity];
    for (let choice = 0; choice < Math.min(machines.length, MOST_CHOICES); choice++, this.trials++) {
      const lane = base + machines[(offset + choice) % machines.length];
      const end = draft.tryOn(operation, lane);
      if (end < earliest) [best, earliest] = [lane, end];
    }
    draft.push(operation, best);
    return fitting.length > 0;
  }

  note(operation: number, factory: number): void {
    if (this.plant.hasCommonOrder && !this.leaders.has(factory))
      this.leaders.set(factory, this.plant.owners[operation]);
  }

  /** A leader spreads over the machines, and any other job visits each as often as its leader. */
  private fits(operation: number, factory: number, lane: number): boolean {
    const { draft, plant } = this;
    const job = plant.owners[operation];
    const visits = (visitor: number): number =>
      draft.lanes.subarray(plant.firstOf(visitor), plant.lastOf(visitor) + 1).filter((own) => own === lane).length;
    const leader = this.leaders.get(factory) ?? job;
    return visits(job) < (leader === job ? 1 : visits(leader));
  }
}

/** All operations by the time at which they should start, as far as chains and links allow. O(n log n). */
export function urgencyOrder(plant: Plant): Int32Array {
  const { jobs, horizon } = plant.instance;
  const keys = new Float64Array(plant.operationCount);
  const latest = jobs.deadline.slice();
  for (const job of jobs.topologicalOrder.toReversed()) {
    const last = plant.lastOf(job);
    const due = jobs.tardyWeight[job] > 0 || jobs.earlyWeight[job] > 0 ? jobs.dueTo[job] : horizon;
    let time = Math.min(latest[job], jobs.completionWeight[job] > 0 ? plant.costs.fallsUntil(last, NO_DATES) : due);
    for (let operation = last; operation >= plant.firstOf(job); operation--) {
      const { dues } = plant.instance.operations;
      if (dues && dues.tardyWeight[operation] > 0) time = Math.min(time, dues.dueTo[operation]);
      time -= plant.shortestDuration(operation);
      keys[operation] = time;
    }
    if (jobs.pinStart[job] >= 0) keys[plant.firstOf(job)] = jobs.pinStart[job];
    for (const before of plant.predecessorsOf(job)) latest[before] = Math.min(latest[before], keys[plant.firstOf(job)]);
  }
  const order = new Int32Array(plant.operationCount);
  let placed = 0;
  for (const job of jobs.topologicalOrder) {
    const first = plant.firstOf(job);
    let time = plant.releaseOf(first);
    for (const before of plant.predecessorsOf(job)) time = Math.max(time, keys[plant.lastOf(before)]);
    for (let operation = first; operation <= plant.lastOf(job); operation++) {
      // Under a common job order a job's operations stay together.
      keys[operation] = plant.hasCommonOrder && operation > first ? keys[first] : Math.max(time, keys[operation]);
      time = keys[operation] + plant.shortestDuration(operation);
      order[placed++] = operation;
    }
  }
  return order.sort((one, other) => keys[one] - keys[other]);
}
