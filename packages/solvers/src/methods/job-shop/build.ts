// Turns wished starts, which may overlap, into machine orders.
import type { Choices } from "@punctual/core-wasm/job-shop";
import { NO_DATES } from "../plant/operation-costs.ts";
import { NONE, type Plant, type Routing } from "../plant/plant.ts";

/** An operation looks for a gap among this many of a machine's last, and on this many machines. */
const MOST_PASSED = 100;
const MOST_MACHINES = 32;
const GAP_WORK = 2e-5;

export class Builder {
  /** By operation: an earlier start gains nothing, even if the job has the plant to itself. */
  readonly idealStarts: Float64Array;
  private readonly starts: Float64Array;
  private readonly ends: Float64Array;
  private lines: number[][] = [];
  private work = 0;

  constructor(
    private readonly plant: Plant,
    private readonly choices: Choices,
  ) {
    const { operationCount, costs, instance } = plant;
    [this.starts, this.ends, this.idealStarts] = [0, 0, 0].map(() => new Float64Array(operationCount));
    for (let operation = operationCount - 1; operation >= 0; operation--) {
      const own = costs.cheapestEnd(operation, 0, instance.horizon, NO_DATES);
      const end = own > 0 || costs.isLast(operation) ? own : this.idealStarts[operation + 1];
      this.idealStarts[operation] = end - plant.shortestDuration(operation);
    }
  }

  /**
   * In the order of the keys, as far as jobs and links allow, each operation takes the first gap that holds it from
   * its ideal or its wished start on. All three go by operation, and a lane of NONE leaves the machine open.
   */
  build(keys: Float64Array, wishes: Float64Array, lanes: Int32Array): Routing {
    const { plant, choices, starts, ends } = this;
    this.lines = plant.instance.machines.map(() => []);
    const chosen = lanes.slice();
    for (const operation of this.orderOf(keys)) {
      const job = plant.owners[operation];
      let ready = Math.max(plant.releaseOf(operation), Math.min(wishes[operation], this.idealStarts[operation]));
      if (operation > plant.firstOf(job)) ready = Math.max(ready, ends[operation - 1]);
      else for (const before of plant.predecessorsOf(job)) ready = Math.max(ready, ends[plant.lastOf(before)]);
      const from = choices.optionStart[operation];
      const count = choices.optionStart[operation + 1] - from;
      let [lowest, place] = [Infinity, 0];
      for (let step = 0, tried = 0; step < count && tried < MOST_MACHINES; step++) {
        const option = from + ((step + operation * MOST_MACHINES) % count);
        const [machine, duration] = [choices.optionMachine[option], choices.optionDuration[option]];
        if (lanes[operation] !== NONE && lanes[operation] !== machine) continue;
        tried++;
        const gap = this.firstGap(operation, machine, ready, duration);
        const start = this.startIn(operation, machine, ready, gap);
        // The duration counts twice, as it also holds up those to come.
        if (start + 2 * duration >= lowest) continue;
        [lowest, place, chosen[operation]] = [start + 2 * duration, gap, machine];
        [starts[operation], ends[operation]] = [start, start + duration];
      }
      this.lines[chosen[operation]].splice(place, 0, operation);
    }
    this.work += 50 * GAP_WORK * plant.operationCount;
    const operations = Int32Array.from(starts.keys()).sort((one, other) => starts[one] - starts[other]);
    return { operations, lanes: operations.map((operation) => chosen[operation]) };
  }

  /** The work since the last call. */
  takeWork(): number {
    const { work } = this;
    this.work = 0;
    return work;
  }

  private orderOf(keys: Float64Array): Int32Array {
    const { plant } = this;
    const [raised, order] = [keys.slice(), new Int32Array(keys.length)];
    let placed = 0;
    for (const job of plant.instance.jobs.topologicalOrder) {
      let key = -Infinity;
      for (const before of plant.predecessorsOf(job)) key = Math.max(key, raised[plant.lastOf(before)]);
      for (let operation = plant.firstOf(job); operation <= plant.lastOf(job); operation++) {
        key = Math.max(key, keys[operation]);
        raised[operation] = key;
        order[placed++] = operation;
      }
    }
    return order.sort((one, other) => raised[one] - raised[other]);
  }

  private firstGap(operation: number, machine: number, ready: number, duration: number): number {
    const line = this.lines[machine];
    let first = line.length;
    for (let place = first - 1; place >= 0 && place >= line.length - MOST_PASSED; place--) {
      const next = this.starts[line[place]];
      if (next < ready + duration) break;
      this.work += GAP_WORK;
      if (place > 0 && this.ends[line[place - 1]] + duration > next) continue;
      const end = this.startIn(operation, machine, ready, place) + duration;
      if (end + this.plant.gap(machine, operation, line[place]) <= next) first = place;
    }
    return first;
  }

  private startIn(operation: number, machine: number, ready: number, place: number): number {
    const previous = place > 0 ? this.lines[machine][place - 1] : NONE;
    const free = place > 0 ? this.ends[previous] : this.choices.availableFrom[machine];
    return Math.max(ready, free + this.plant.gap(machine, previous, operation));
  }
}
