// The present schedule: its totals, the slopes by which moves are estimated, and its way to and from the host.
import { larger, smaller } from "../common/numbers";
import { Work } from "../common/work";
import { jobCost } from "../model/cost";
import { jobAt, Machine } from "../model/machine";
import { costAt, gapBetween, Lane, Lanes, Node, nodeAt, seatOn, tollBetween } from "./lanes";

export class Totals {
  /** The cost plus the penalties. */
  static energy: f64 = 0;
  /** The jobs past their deadline or pin. */
  static overruns: i32 = 0;
}

export function clearLanes(): void {
  for (let index = 0; index < Machine.jobCount; index++) nodeAt(index).isRunning = false;
  for (let index = 0; index < Lanes.count; index++) {
    const lane = Lanes.all[index];
    join(lane.head, lane.tail);
    lane.finger = lane.head;
    lane.dearFinger = lane.head;
    lane.isStale = true;
  }
}

export function join(previous: Node, next: Node): void {
  previous.next = next;
  next.previous = previous;
}

/** The node must have been seated on the lane of `previous`. */
export function insertAfter(previous: Node, node: Node, end: f64): void {
  join(node, previous.next);
  join(previous, node);
  node.lane = previous.lane;
  node.isRunning = true;
  node.end = end;
}

/** The jobs that run, in an order that respects each lane. */
export function loadSchedule(
  jobs: StaticArray<i32>,
  lanes: StaticArray<i32>,
  starts: StaticArray<f64>,
  size: i32,
): void {
  clearLanes();
  for (let position = 0; position < size; position++) {
    const node = nodeAt(jobs[position]);
    const lane = Lanes.all[lanes[position]];
    seatOn(node, node.job, lane);
    insertAfter(lane.tail.previous, node, lane.calendar.workAt(starts[position]) + node.duration);
  }
  recount();
}

/** Where a cost is not convex, a slope is the more hopeful of those over one tick and over one job's length. */
export function measureSlopes(node: Node): void {
  const calendar = node.lane.calendar;
  node.rise = costAt(node, calendar, node.end + 1) - node.cost;
  node.fall = node.cost - costAt(node, calendar, node.end - 1);
  if (Lanes.convex) return;
  const step = Lanes.meanDuration;
  node.rise = smaller(node.rise, (costAt(node, calendar, node.end + step) - node.cost) / step);
  node.fall = larger(node.fall, (node.cost - costAt(node, calendar, node.end - step)) / step);
}

export function idleBetween(previous: Node, next: Node): f64 {
  return next.start - gapBetween(previous, next) - previous.end;
}

/** Sums the slopes from `last` back to `first`, and on through at most `beyond` jobs that touch it. */
export function sumSlopes(first: Node, last: Node, beyond: i32): void {
  const mayStay = !Lanes.packed || Lanes.hasWaits;
  let visits = 0;
  let left = -1;
  for (let node = last.isEdge ? last.previous : last; !node.isEdge && left !== 0; node = node.previous, visits++) {
    const next = node.next;
    const touches = idleBetween(node, next) <= 0;
    if (left > 0 && !touches) break;
    node.pushLater = node.rise + (touches ? next.pushLater : 0);
    const pull = node.fall + (touches ? next.pullEarlier : 0);
    node.pullEarlier = mayStay ? (node.start > node.opens ? larger(0, pull) : 0) : pull;
    left = node === first ? beyond : left - 1;
  }
  left = Lanes.packed ? 0 : -1;
  for (let node = first.isEdge ? first.next : first; !node.isEdge && left !== 0; node = node.next, visits++) {
    const previous = node.previous;
    const idle = idleBetween(previous, node);
    node.pushEarlier = (idle <= 0 ? previous.pushEarlier : 0) - node.fall;
    node.pullLater = larger(0, (idle <= 0 ? previous.pullLater : 0) - node.rise);
    node.leeway = smaller(node.start - node.opens, previous.leeway + idle);
    if (left > 0 && idle > 0) break;
    left = node === last ? beyond : left - 1;
  }
  Work.charge(5.0 * visits);
}

/** Works out all costs, slopes and totals from the ends. */
export function recount(): void {
  Totals.energy = rejectionCost();
  Totals.overruns = 0;
  for (let index = 0; index < Lanes.count; index++) {
    const lane = Lanes.all[index];
    for (let node = lane.head.next; !node.isEdge; node = node.next) {
      node.cost = costAt(node, lane.calendar, node.end);
      measureSlopes(node);
      Totals.energy += node.cost + tollBetween(node.previous, node);
      Totals.overruns += i32(node.end > node.closes);
    }
    sumSlopes(lane.head, lane.tail, 0);
  }
  Work.charge(30.0 * (Machine.jobCount + Lanes.count));
}

function rejectionCost(): f64 {
  let cost = 0.0;
  for (let index = 0; index < Machine.jobCount; index++) {
    if (!nodeAt(index).isRunning) cost += jobAt(index).rejectCost;
  }
  return cost;
}

/** The best feasible schedule seen, lane after lane, in real time. Its arrays are the host's. */
export class Best {
  static cost: f64 = Infinity;
  static size: i32 = 0;
  static jobs: StaticArray<i32> = new StaticArray<i32>(0);
  static lanes: StaticArray<i32> = new StaticArray<i32>(0);
  static starts: StaticArray<f64> = new StaticArray<f64>(0);
  static ends: StaticArray<f64> = new StaticArray<f64>(0);
}

export function keepBestIn(
  jobs: StaticArray<i32>,
  lanes: StaticArray<i32>,
  starts: StaticArray<f64>,
  ends: StaticArray<f64>,
): void {
  Best.jobs = jobs;
  Best.lanes = lanes;
  Best.starts = starts;
  Best.ends = ends;
}

export function recordIfBest(): void {
  if (Totals.overruns > 0 || Totals.energy >= Best.cost) return;
  Best.size = 0;
  let cost = rejectionCost();
  for (let index = 0; index < Lanes.count; index++) cost += recordLane(Lanes.all[index]);
  Best.cost = cost;
  Work.charge(12.0 * (Machine.jobCount + Lanes.count));
  if (SELF_CHECK) assert(abs(cost - Totals.energy) <= 1e-6 * (1 + abs(cost) + Lanes.overrunWeight), "running cost");
  Totals.energy = cost;
}

function recordLane(lane: Lane): f64 {
  let cost = 0.0;
  for (let node = lane.head.next; !node.isEdge; node = node.next) {
    if (SELF_CHECK) assert(idleBetween(node.previous, node) >= 0 && node.end <= node.closes, "a job is out of time");
    const position = Best.size++;
    Best.jobs[position] = node.job.index;
    Best.lanes[position] = lane.index;
    Best.starts[position] = lane.calendar.realStart(node.start);
    Best.ends[position] = lane.calendar.realEnd(node.end);
    cost += jobCost(node.job, Best.ends[position]) + tollBetween(node.previous, node);
  }
  return cost;
}

export function forgetBest(): void {
  Best.cost = Infinity;
}

export function bestCost(): f64 {
  return Best.cost;
}

export function bestSize(): i32 {
  return Best.size;
}

export function energy(): f64 {
  return Totals.energy;
}

export function overruns(): i32 {
  return Totals.overruns;
}
