// How a change in a lane passes on to the jobs beside it: they are pushed away where room is short, and follow into
// freed room as far as that pays. Each walk lists the new ends and returns the change in cost.
import { Column } from "../common/column";
import { larger, smaller } from "../common/numbers";
import { Work } from "../common/work";
import { zeroed } from "../common/zeroed";
import { Machine } from "../model/machine";
import { costAt, earliestEnd, endFrom, endUntil, gapBetween, Lanes, Node, termsOf } from "./lanes";
import { neededOn, readyOn } from "./links";

export class Shifts {
  static count: i32 = 0;
  static nodes: Column<Node> = changetype<Column<Node>>(0);
  static ends: Column<f64> = changetype<Column<f64>>(0);
  static costs: Column<f64> = changetype<Column<f64>>(0);
}

/** A job follows at most this many mean durations past its ideal end. */
const FARTHEST_PULL = 4;

export function prepareShifts(): void {
  Shifts.nodes = zeroed<Column<Node>>(4 * Machine.jobCount);
  Shifts.ends = zeroed<Column<f64>>(8 * Machine.jobCount);
  Shifts.costs = zeroed<Column<f64>>(8 * Machine.jobCount);
}

function shift(node: Node, end: f64): f64 {
  const cost = costAt(node, node.lane.calendar, end);
  const entry = Shifts.count++;
  Shifts.nodes[entry] = node;
  Shifts.ends[entry] = end;
  Shifts.costs[entry] = cost;
  Work.charge(Lanes.convex ? 10 : 18);
  return cost - node.cost;
}

/** The lane is set up for `node` at `free`. Gives up with Infinity once the slopes say that `budget` will not do. */
export function rippleLater(node: Node, free: f64, budget: f64): f64 {
  if (node.isEdge) return 0;
  if (!Lanes.packed && free <= node.start) return node.pullEarlier > 0 ? pullEarlier(node, free) : 0;
  const calendar = node.lane.calendar;
  let change = 0.0;
  for (; !node.isEdge; node = node.next) {
    const end = earliestEnd(node, calendar, free);
    const distance = end - node.end;
    if (distance === 0 || (distance < 0 && !Lanes.packed)) break;
    if (change + distance * (distance > 0 ? node.pushLater : node.pullEarlier) > budget) return Infinity;
    change += shift(node, end);
    free = end + gapBetween(node, node.next);
  }
  return change;
}

function pullEarlier(node: Node, free: f64): f64 {
  const lane = node.lane;
  let change = 0.0;
  let best = 0.0;
  let kept = Shifts.count;
  for (; node.pullEarlier > 0; node = node.next) {
    const isDriven = node.pullEarlier - node.fall > termsOf(node.job).earlyRate;
    const wish = smaller(node.idealFrom, node.end) - (isDriven ? FARTHEST_PULL * Lanes.meanDuration : 0);
    const earliest = larger(larger(free, node.opens), readyOn(node.job, lane)) + node.duration;
    const end = endFrom(node, lane.calendar, larger(earliest, wish));
    if (end >= node.end) break;
    change += shift(node, end);
    if (change <= best) {
      best = change;
      kept = Shifts.count;
    }
    free = end + gapBetween(node, node.next);
  }
  Shifts.count = kept;
  return best;
}

/** `node` must end by `limit`. Infinity if it cannot, or not within `budget`. */
export function rippleEarlier(node: Node, limit: f64, budget: f64): f64 {
  if (limit >= node.end) return node.pullLater > 0 ? pullLater(node, limit) : 0;
  const lane = node.lane;
  let change = 0.0;
  for (; limit < node.end; node = node.previous) {
    const end = endUntil(node, lane.calendar, limit);
    if (end - node.duration < node.opens || change + (node.end - end) * node.pushEarlier > budget) return Infinity;
    change += shift(node, end);
    limit = end - node.duration - gapBetween(node.previous, node);
  }
  return change;
}

function pullLater(node: Node, limit: f64): f64 {
  const lane = node.lane;
  let change = 0.0;
  let best = 0.0;
  let kept = Shifts.count;
  for (; node.pullLater > 0; node = node.previous) {
    const isDriven = node.pullLater + node.rise > termsOf(node.job).lateRate;
    const wish = isDriven ? larger(node.idealFrom, node.end) + FARTHEST_PULL * Lanes.meanDuration : node.idealFrom;
    const latest = smaller(smaller(limit, node.closes), neededOn(node.job, lane));
    const end = endUntil(node, lane.calendar, smaller(latest, wish));
    if (end <= node.end) break;
    change += shift(node, end);
    if (change < best) {
      best = change;
      kept = Shifts.count;
    }
    limit = end - node.duration - gapBetween(node.previous, node);
  }
  Shifts.count = kept;
  return best;
}
