// Pricing a move. It replaces a stretch of one lane, or one of each of two lanes, by other jobs. These are timed and
// priced exactly. The effect on their neighbours is first estimated from the summed slopes, in O(1), which for convex
// costs is never too high; only a move that passes is followed through the lane.
import { clamp, larger, smaller } from "../common/numbers";
import { randomBits } from "../common/random";
import { Work } from "../common/work";
import { Machine } from "../model/machine";
import {
  copySeat,
  costAt,
  earliestEnd,
  endUntil,
  gapBetween,
  Lane,
  Lanes,
  Node,
  nodeAt,
  Seat,
  seatOn,
  termsOf,
  tollBetween,
} from "./lanes";
import { neededOn, proposalKeepsLinks, propose, readyOn } from "./links";
import { rippleEarlier, rippleLater, Shifts } from "./ripple";
import { join, measureSlopes, sumSlopes, Totals } from "./schedule";

export const MOST_SEATS = 256;
const SEAT_BYTES: usize = 80;

/** Sums of slopes are brought up to date this many jobs beyond a change. The rest waits for the next recount. */
const SLOPE_REACH = 48;

/** The seats, which follow the record in memory, take the place of the jobs between `before` and `after`. */
@unmanaged
export class Splice {
  /** The change in cost of the stretch itself, and the estimates for its two sides. */
  own: f64;
  earlier: f64;
  later: f64;
  /** `before` must end by `limit`, and the lane is set up for `after` at `free`. */
  limit: f64;
  free: f64;
  lane: Lane;
  before: Node;
  after: Node;
  count: i32;
  /** The outermost jobs that it shifts. */
  first: Node;
  last: Node;

  @inline
  seat(slot: i32): Seat {
    return changetype<Seat>(changetype<usize>(this) + 64 + <usize>slot * SEAT_BYTES);
  }

  @inline
  open(before: Node, after: Node): void {
    this.lane = before.lane;
    this.before = before;
    this.after = after;
    this.count = 0;
  }

  /** Adds a job, which wishes to end when it does now if it is `held`, and else ideally. False if it cannot come. */
  add(node: Node, held: bool): bool {
    if (this.count === MOST_SEATS) return false;
    const seat = this.seat(this.count++);
    Work.charge(Lanes.packed ? 18 : Lanes.convex ? 32 : 42);
    if (node.isRunning && node.lane === this.lane) copySeat(seat, node);
    else if (!seatOn(seat, node.job, this.lane)) return false;
    seat.isHeld = held;
    if (Lanes.packed) return true;
    if (!held) seat.end = seat.idealFrom;
    else if (node.lane.calendar === this.lane.calendar) seat.end = node.end;
    else seat.end = this.lane.calendar.workAt(node.lane.calendar.realEnd(node.end));
    return true;
  }

  addAll(from: Node, until: Node, held: bool): bool {
    for (let node = from; node !== until; node = node.next) if (!this.add(node, held)) return false;
    return true;
  }

  /** Lowers the wishes so that the seats end before `after`. Returns by how much they are too long for their room. */
  private fitWishes(bits: u64): f64 {
    const lane = this.lane;
    const allHeld = (bits & 4) !== 0 && this.count < 4;
    let next: Seat = this.after;
    let cap = next.start;
    let length = 0.0;
    for (let slot = this.count - 1; slot >= 0; slot--) {
      const seat = this.seat(slot);
      const gap = gapBetween(seat, next);
      cap = endUntil(seat, lane.calendar, smaller(smaller(cap - gap, seat.closes), neededOn(seat.job, lane)));
      seat.end = endUntil(seat, lane.calendar, smaller(seat.end, cap));
      cap = (seat.isHeld || allHeld ? seat.end : cap) - seat.duration;
      length += gap + seat.duration;
      next = seat;
    }
    return this.before.end + gapBetween(this.before, next) + length - this.after.start;
  }

  /** The part of an excess that is made up by pushing the jobs before: the best by the slopes, or at times any. */
  private earlierShare(excess: f64, bits: u64): f64 {
    const before = this.before;
    const most = smaller(excess, before.leeway);
    if (most <= 0) return 0;
    if ((bits & 3) === 0) return nearest((most * <f64>(<i32>(bits >> 32))) / 255);
    const saving = this.after.pushLater - before.pushEarlier;
    if (this.count === 0) return saving > 0 ? most : 0;
    const seat = this.seat(0);
    const terms = termsOf(seat.job);
    if (saving > terms.earlyRate) return most;
    if (saving < -terms.lateRate) return 0;
    return clamp(before.end + gapBetween(before, seat) + seat.duration - seat.idealFrom, 0, most);
  }

  /** Times the seats, and returns the estimated change in cost. */
  estimate(): f64 {
    const lane = this.lane;
    const before = this.before;
    const after = this.after;
    let time = before.end;
    let room = 0.0;
    if (!Lanes.packed) {
      const bits = randomBits() >> 24;
      room = -this.fitWishes(bits);
      if (room < 0) time -= this.earlierShare(-room, bits);
    }
    this.limit = room > 0 && before.pullLater > after.pullEarlier ? time + room : time;
    let own = 0.0;
    let previous: Seat = before;
    for (let slot = 0; slot < this.count; slot++) {
      const seat = this.seat(slot);
      const gap = gapBetween(previous, seat);
      const free = Lanes.packed ? time + gap : larger(larger(time + gap, seat.start), readyOn(seat.job, lane));
      time = earliestEnd(seat, lane.calendar, free);
      seat.end = time;
      seat.cost = costAt(seat, lane.calendar, time);
      own += seat.cost + tollBetween(previous, seat);
      if (slot === 0) this.limit = time - seat.duration - gap;
      previous = seat;
    }
    for (let node = before.next; node !== after; node = node.next) own -= node.cost + tollBetween(node.previous, node);
    this.own = own + tollBetween(previous, after) - tollBetween(after.previous, after);
    this.free = time + gapBetween(previous, after);
    const delay = after.isEdge ? 0 : this.free - after.start;
    const haste = larger(before.end - this.limit, -1e3 * Lanes.meanDuration);
    this.later = delay * (delay > 0 ? after.pushLater : after.pullEarlier);
    this.earlier = haste * (haste > 0 ? before.pushEarlier : before.pullLater);
    return this.own + this.earlier + this.later;
  }

  /** Replaces the estimates of the sides by their true changes. Returns what is then left of `spare`. */
  follow(spare: f64): f64 {
    this.first = this.before;
    this.last = this.after;
    let mark = Shifts.count;
    if (!Lanes.packed) {
      spare += this.earlier;
      this.earlier = rippleEarlier(this.before, this.limit, spare);
      spare -= this.earlier;
      if (spare < 0) return spare;
    }
    if (Shifts.count > mark) {
      this.first = Shifts.nodes[Shifts.count - 1];
      if (this.count === 0) this.free = Shifts.ends[mark] + gapBetween(this.before, this.after);
    }
    mark = Shifts.count;
    spare += this.later;
    this.later = rippleLater(this.after, this.free, spare);
    if (Shifts.count > mark) this.last = Shifts.nodes[Shifts.count - 1];
    return spare - this.later;
  }

  propose(): void {
    const calendar = this.lane.calendar;
    for (let slot = 0; slot < this.count; slot++) {
      const seat = this.seat(slot);
      propose(seat.job, calendar.realStart(seat.start), calendar.realEnd(seat.end));
    }
  }

  commit(): void {
    let previous = this.before;
    for (let slot = 0; slot < this.count; slot++) {
      const seat = this.seat(slot);
      const node = nodeAt(seat.job.index);
      Totals.overruns += i32(seat.end > seat.closes) - i32(node.isRunning && node.end > node.closes);
      copySeat(node, seat);
      node.lane = this.lane;
      node.isRunning = true;
      measureSlopes(node);
      join(previous, node);
      previous = node;
    }
    join(previous, this.after);
    sumSlopes(this.first, this.last, SLOPE_REACH);
    this.lane.isStale = true;
    Totals.energy += this.own + this.earlier + this.later;
    Work.charge(20.0 * this.count + 20);
  }
}

export const one = changetype<Splice>(memory.data(64 + 80 * MOST_SEATS, 16));
export const other = changetype<Splice>(memory.data(64 + 80 * MOST_SEATS, 16));

/**
 * Carries out the splice `one`, and `other` too if `both`, unless the energy would rise by more than `threshold`.
 * `dropped` is a job that they leave out, or else an edge. `extra` is the change in the costs of rejection.
 */
export function trySplices(both: bool, dropped: Node, extra: f64, threshold: f64): void {
  let spare = threshold - extra - one.estimate();
  if (both) spare -= other.estimate();
  if (spare < 0) return;
  Shifts.count = 0;
  spare = one.follow(spare);
  if (both && spare >= 0) spare = other.follow(spare);
  if (!(spare >= 0) || (Machine.hasPrecedence && !keepsLinks(both, dropped))) return;
  // A hopeful estimate may have swallowed the true changes in rounding.
  if (extra + changeOf(one) + (both ? changeOf(other) : 0) > threshold) return;

  for (let entry = 0; entry < Shifts.count; entry++) {
    const node = Shifts.nodes[entry];
    Totals.overruns += i32(Shifts.ends[entry] > node.closes) - i32(node.end > node.closes);
    node.end = Shifts.ends[entry];
    node.cost = Shifts.costs[entry];
    measureSlopes(node);
  }
  Work.charge((Lanes.convex ? 10.0 : 25.0) * Shifts.count);
  if (!dropped.isEdge) {
    dropped.isRunning = false;
    Totals.overruns -= i32(dropped.end > dropped.closes);
  }
  Totals.energy += extra;
  one.commit();
  if (both) other.commit();
}

function changeOf(splice: Splice): f64 {
  return splice.own + splice.earlier + splice.later;
}

function keepsLinks(both: bool, dropped: Node): bool {
  one.propose();
  if (both) other.propose();
  if (!dropped.isEdge) propose(dropped.job, Infinity, Infinity);
  for (let entry = 0; entry < Shifts.count; entry++) {
    const node = Shifts.nodes[entry];
    const calendar = node.lane.calendar;
    propose(node.job, calendar.realStart(Shifts.ends[entry] - node.duration), calendar.realEnd(Shifts.ends[entry]));
  }
  return proposalKeepsLinks();
}
