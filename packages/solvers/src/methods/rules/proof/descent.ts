// The best times in a network, for a sum of convex costs of single events.
import type { TimeNetwork } from "./time-network.ts";

export interface Slopes {
  /** What it costs to move the event from this tick to the next. It must not fall as the tick rises. */
  slopeAt(event: number, tick: number): number;
}

/** A sum of slopes counts as 0 within this share of their sizes. */
const NOISE = 1e-14;
const NONE = -1;

/**
 * Such a sum is L♮-convex on the gaps, so the times are optimal once no set of events gains by moving one tick
 * together, in either direction. The set that gains most is a closure of the tight gaps, which a flow finds. Each
 * connected part of it moves as far as it gains, so the number of moves hardly depends on the size of a tick.
 */
export class Descent {
  readonly times: Float64Array;
  /** What moving each event by a tick costs, less what the flow has set off against others. */
  private readonly rates: Float64Array;
  /** Edges come in pairs: the even one leads to an event that is dragged along, the odd one back. */
  private readonly firstEdge: Int32Array;
  private readonly nextEdge: number[] = [];
  private readonly target: number[] = [];
  private readonly room: number[] = [];
  private readonly visits: Float64Array;
  private visit = 0;
  private readonly part: Int32Array;
  private noise = 0;

  constructor(
    private readonly network: TimeNetwork,
    private readonly slopes: Slopes,
  ) {
    const { eventCount } = network;
    [this.times, this.rates, this.visits] = [0, 1, 2].map(() => new Float64Array(eventCount));
    [this.firstEdge, this.part] = [0, 1].map(() => new Int32Array(eventCount));
  }

  /** The network must be propagated. */
  minimise(): void {
    this.times.set(this.network.earliest);
    if (!this.moveAll(1)) return;
    for (let direction = -1; this.moveAll(direction); ) direction = -direction;
  }

  /** Moves these events, which must have no cost, as late as the others allow. */
  postpone(isFree: Uint8Array): void {
    const { times } = this;
    const { from, to, gap, gapCount, latest, eventCount } = this.network;
    for (let event = 0; event < eventCount; event++) if (isFree[event]) times[event] = latest[event];
    for (let hasMoved = true; hasMoved; ) {
      hasMoved = false;
      for (let index = gapCount - 1; index >= 0; index--) {
        if (times[from[index]] + gap[index] <= times[to[index]]) continue;
        times[from[index]] = times[to[index]] - gap[index];
        hasMoved = true;
      }
    }
  }

  private moveAll(direction: number): boolean {
    let hasMoved = false;
    while (this.moveOnce(direction)) hasMoved = true;
    return hasMoved;
  }

  private moveOnce(direction: number): boolean {
    const { rates, times, visits } = this;
    const { eventCount, earliest, latest } = this.network;
    const limits = direction > 0 ? latest : earliest;
    let size = 0;
    for (let event = 0; event < eventCount; event++) {
      rates[event] = times[event] === limits[event] ? Infinity : this.rateAt(event, direction, 0);
      if (rates[event] < 0) size -= rates[event];
    }
    this.network.effort += 2 * eventCount;
    if (size === 0) return false;
    this.noise = NOISE * size;
    this.linkTightGaps(direction);
    for (let event = 0; event < eventCount; event++) {
      for (let sent = 1; sent > 0 && rates[event] < -this.noise; rates[event] += sent) {
        this.visit++;
        sent = this.send(event, -rates[event]);
      }
    }
    // What the gains that are left can reach is the closure.
    this.visit++;
    for (let event = 0; event < eventCount; event++) if (rates[event] < -this.noise) this.reach(event);
    const closure = this.visit;
    let hasMoved = false;
    for (let event = 0; event < eventCount; event++) {
      if (visits[event] === closure && this.shift(this.gatherPart(event, closure), direction)) hasMoved = true;
    }
    return hasMoved;
  }

  private rateAt(event: number, direction: number, moved: number): number {
    const tick = this.times[event] + direction * moved;
    return direction > 0 ? this.slopes.slopeAt(event, tick) : -this.slopes.slopeAt(event, tick - 1);
  }

  private linkTightGaps(direction: number): void {
    const { from, to, gap, gapCount } = this.network;
    this.firstEdge.fill(NONE);
    for (let index = 0, edge = 0; index < gapCount; index++) {
      if (this.times[from[index]] + gap[index] < this.times[to[index]]) continue;
      const leader = direction > 0 ? from[index] : to[index];
      const follower = direction > 0 ? to[index] : from[index];
      this.link(edge++, leader, follower, Infinity);
      this.link(edge++, follower, leader, 0);
    }
    this.network.effort += 2 * gapCount;
  }

  private link(edge: number, from: number, to: number, room: number): void {
    this.nextEdge[edge] = this.firstEdge[from];
    this.firstEdge[from] = edge;
    this.target[edge] = to;
    this.room[edge] = room;
  }

  /** Sets off up to `gain` against the cost of one event that is dragged along, and returns how much. */
  private send(event: number, gain: number): number {
    const { rates, room, target } = this;
    this.visits[event] = this.visit;
    if (rates[event] > 0) {
      const taken = Math.min(gain, rates[event]);
      rates[event] -= taken;
      return taken;
    }
    for (let edge = this.firstEdge[event]; edge !== NONE; edge = this.nextEdge[edge]) {
      if (room[edge] <= 0 || this.visits[target[edge]] === this.visit) continue;
      const sent = this.send(target[edge], Math.min(gain, room[edge]));
      room[edge] -= sent;
      room[edge ^ 1] += sent;
      if (sent > 0) return sent;
    }
    return 0;
  }

  private reach(event: number): void {
    if (this.visits[event] === this.visit) return;
    this.visits[event] = this.visit;
    for (let edge = this.firstEdge[event]; edge !== NONE; edge = this.nextEdge[edge]) {
      if (this.room[edge] > 0) this.reach(this.target[edge]);
    }
  }

  /** Puts the events of the closure that are tied to `first` into `part`, as a new visit, and returns their number. */
  private gatherPart(first: number, closure: number): number {
    const { part, visits, target } = this;
    let size = 1;
    part[0] = first;
    visits[first] = ++this.visit;
    for (let member = 0; member < size; member++) {
      for (let edge = this.firstEdge[part[member]]; edge !== NONE; edge = this.nextEdge[edge]) {
        if (visits[target[edge]] !== closure) continue;
        visits[target[edge]] = this.visit;
        part[size++] = target[edge];
      }
    }
    return size;
  }

  /** Moves the part for as long as each tick gains, which a bisection finds. Returns whether it moved. */
  private shift(size: number, direction: number): boolean {
    const { part, times } = this;
    let distance = 0;
    // Most moves end at an obstacle, so that is tried first.
    for (let most = this.freeWay(size, direction), tried = most; distance < most; ) {
      let rate = 0;
      for (let member = 0; member < size; member++) rate += this.rateAt(part[member], direction, tried - 1);
      if (rate < -this.noise) distance = tried;
      else most = tried - 1;
      tried = Math.ceil((distance + most) / 2);
      this.network.effort += size;
    }
    for (let member = 0; member < size; member++) times[part[member]] += direction * distance;
    return distance > 0;
  }

  private freeWay(size: number, direction: number): number {
    const { part, times, visits, visit } = this;
    const { from, to, gap, gapCount, earliest, latest } = this.network;
    const limits = direction > 0 ? latest : earliest;
    const leaders = direction > 0 ? from : to;
    const followers = direction > 0 ? to : from;
    let way = Infinity;
    for (let member = 0; member < size; member++) {
      way = Math.min(way, Math.abs(limits[part[member]] - times[part[member]]));
    }
    for (let index = 0; index < gapCount; index++) {
      if (visits[leaders[index]] !== visit || visits[followers[index]] === visit) continue;
      way = Math.min(way, times[to[index]] - times[from[index]] - gap[index]);
    }
    this.network.effort += gapCount;
    return way;
  }
}
