import { NONE, type Plant, type Routing } from "./plant.ts";

/** A schedule that grows by one operation at a time, each at the end of a lane and as early as it can start. */
export class Draft {
  readonly order: number[] = [];
  /** By operation. The lane is NONE until it is placed. */
  readonly lanes: Int32Array;
  readonly starts: Float64Array;
  readonly ends: Float64Array;
  readonly previous: Int32Array;
  /** By lane. */
  readonly lastOn: Int32Array;

  constructor(readonly plant: Plant) {
    const count = plant.operationCount;
    this.lanes = new Int32Array(count).fill(NONE);
    [this.starts, this.ends] = [new Float64Array(count), new Float64Array(count)];
    this.previous = new Int32Array(count);
    this.lastOn = new Int32Array(plant.laneCount).fill(NONE);
  }

  freeAt(lane: number): number {
    const { instance, machineCount } = this.plant;
    const last = this.lastOn[lane];
    return last === NONE ? instance.machines[lane % machineCount].availableFrom : this.ends[last];
  }

  /** When the operation's job allows it to start, by what has been placed. */
  readyAt(operation: number): number {
    const { plant } = this;
    const job = plant.owners[operation];
    if (operation > plant.firstOf(job)) return this.ends[operation - 1];
    let ready = plant.releaseOf(operation);
    const { predecessors, predecessorStart } = plant.instance.jobs;
    for (let link = predecessorStart[job]; link < predecessorStart[job + 1]; link++) {
      const last = plant.lastOf(predecessors[link]);
      if (this.lanes[last] !== NONE) ready = Math.max(ready, this.ends[last]);
    }
    return ready;
  }

  /** When the operation would end on the lane. It leaves the start in `starts`. */
  tryOn(operation: number, lane: number): number {
    const { plant } = this;
    const machine = lane % plant.machineCount;
    const calendar = plant.calendars[machine];
    const duration = plant.durationOn(operation, machine);
    const free = calendar.finish(this.freeAt(lane), plant.gap(machine, this.lastOn[lane], operation));
    const earliest = Math.max(free, this.readyAt(operation));
    this.starts[operation] = calendar.firstStart(earliest, plant.unbroken(operation, duration));
    return calendar.finish(this.starts[operation], duration);
  }

  push(operation: number, lane: number): void {
    this.ends[operation] = this.tryOn(operation, lane);
    this.lanes[operation] = lane;
    this.previous[operation] = this.lastOn[lane];
    this.lastOn[lane] = operation;
    this.order.push(operation);
  }

  pop(): void {
    const operation = this.order.pop() as number;
    this.lastOn[this.lanes[operation]] = this.previous[operation];
    this.lanes[operation] = NONE;
  }

  /** Whether a placed operation has missed its pin or its job's deadline. */
  isLate(operation: number): boolean {
    const { plant } = this;
    const deadline = plant.instance.jobs.deadline[plant.owners[operation]];
    return this.ends[operation] > deadline || this.starts[operation] > plant.pinnedStart(operation);
  }

  /** Whether it shares an instant with the one before it, against the order in which they would be read. */
  isMisread(operation: number): boolean {
    const [previous, machine] = [this.previous[operation], this.lanes[operation] % this.plant.machineCount];
    return this.plant.isReversedTie(machine, previous, operation) && this.starts[operation] === this.ends[previous];
  }

  /** Whether the lanes of each factory that are in use take the same jobs in the same order, where they must. */
  keepsCommonOrder(): boolean {
    const { hasCommonOrder, machineCount, owners } = this.plant;
    if (!hasCommonOrder) return true;
    const firstOfFactory = new Map<number, number>();
    return this.lastOn.every((last, lane) => {
      if (last === NONE) return true;
      const factory = Math.floor(lane / machineCount);
      let [one, other] = [last, firstOfFactory.get(factory) ?? last];
      firstOfFactory.set(factory, other);
      while (one !== NONE && owners[one] === owners[other]) [one, other] = [this.previous[one], this.previous[other]];
      return one === other;
    });
  }

  routing(): Routing {
    const operations = Int32Array.from(this.order);
    return { operations, lanes: operations.map((operation) => this.lanes[operation]) };
  }
}
