import { NONE, type ShopFloor } from "./shop-floor.ts";

/** A schedule that grows by one operation at a time, each at the end of a lane and as early as it can start. */
export class Lineup {
  readonly order: number[] = [];
  /** By operation. The lane is NONE until it is placed. */
  readonly lanes: Int32Array;
  readonly starts: Float64Array;
  readonly ends: Float64Array;
  readonly previous: Int32Array;
  /** By lane. */
  readonly lastOn: Int32Array;

  /** What starts before `past` is a fact, and needs neither to follow time 0 nor to leave room for a first setup. */
  constructor(
    readonly floor: ShopFloor,
    private readonly past = -Infinity,
  ) {
    const count = floor.operationCount;
    this.lanes = new Int32Array(count).fill(NONE);
    [this.starts, this.ends] = [new Float64Array(count), new Float64Array(count)];
    this.previous = new Int32Array(count);
    this.lastOn = new Int32Array(floor.laneCount).fill(NONE);
  }

  isPlaced(operation: number): boolean {
    return this.lanes[operation] !== NONE;
  }

  freeAt(lane: number): number {
    const { tables, machineCount } = this.floor;
    const last = this.lastOn[lane];
    return last === NONE ? tables.machines[lane % machineCount].availableFrom : this.ends[last];
  }

  /** When the operation's job allows it to start from `wished` on, by what has been placed. */
  readyAt(operation: number, wished = 0): number {
    const { floor } = this;
    const job = floor.owners[operation];
    let ready = wished < this.past ? wished : Math.max(wished, 0);
    if (operation > floor.firstOf(job)) return Math.max(ready, this.ends[operation - 1]);
    // A release of 0 is none, so it does not bind the past.
    ready = Math.max(ready, floor.releaseOf(operation) || ready);
    const { predecessors, predecessorStart } = floor.tables.jobs;
    for (let link = predecessorStart[job]; link < predecessorStart[job + 1]; link++) {
      const last = floor.lastOf(predecessors[link]);
      if (this.isPlaced(last)) ready = Math.max(ready, this.ends[last]);
    }
    return ready;
  }

  /** When the operation would end on the lane, if it starts from `wished` on. It leaves the start in `starts`. */
  tryOn(operation: number, lane: number, wished = 0): number {
    const { floor } = this;
    const machine = lane % floor.machineCount;
    const calendar = floor.calendars[machine];
    const duration = floor.durationOn(operation, machine);
    const ready = this.readyAt(operation, wished);
    const free =
      ready < this.past && this.lastOn[lane] === NONE
        ? this.freeAt(lane) || ready
        : calendar.finish(this.freeAt(lane), floor.gap(machine, this.lastOn[lane], operation));
    this.starts[operation] = calendar.firstStart(Math.max(free, ready), floor.unbroken(operation, duration));
    return calendar.finish(this.starts[operation], duration);
  }

  push(operation: number, lane: number): void {
    const end = this.tryOn(operation, lane);
    this.pushAt(operation, lane, this.starts[operation], end);
  }

  /** The times must come from `tryOn`, with nothing placed since. */
  pushAt(operation: number, lane: number, start: number, end: number): void {
    this.starts[operation] = start;
    this.ends[operation] = end;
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
}
