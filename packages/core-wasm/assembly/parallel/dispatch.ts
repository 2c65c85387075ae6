// First schedules: the jobs with pinned starts are laid down, and the others go one by one where they end first.
import { Heap } from "../common/heap";
import { larger, smaller } from "../common/numbers";
import { Work } from "../common/work";
import { jobCost } from "../model/cost";
import { Job, jobAt, Machine } from "../model/machine";
import {
  costAt,
  earliestEnd,
  endUntil,
  gapBetween,
  Lane,
  Lanes,
  laneChoices,
  laneOfChoice,
  Node,
  nodeAt,
  seatOn,
  termsOf,
  tollBetween,
} from "./lanes";
import { lastEndBefore, neededOn } from "./links";
import { clearLanes, insertAfter, recount } from "./schedule";

/** A job tries at most this many lanes. */
const MOST_TRIALS = 48;
/** A lane gives up the gaps before a run of pinned jobs that is longer than this. */
const MOST_SKIPS = 8;

/** The real start of the job placed last. */
let now = 0.0;

/** By job, in real time; -1 for none. A job with such an end goes where it meets it after the least idle time. */
let wishedEnds = new StaticArray<f64>(0);
/** A tick later than wished counts as this many idle ticks. */
const MISS_WEIGHT = 1000;

/** An empty array takes the wishes back. */
export function wishForEnds(ends: StaticArray<f64>): void {
  wishedEnds = ends;
}

function wishOf(job: Job): f64 {
  return wishedEnds.length > 0 ? wishedEnds[job.index] : -1;
}

/**
 * `order` is by urgency and respects the links. A tick of setup counts as `setupWeight` more ticks of delay. Of the
 * jobs that must start within `lookahead`, the one that loses most for its length goes first; -Infinity keeps the
 * order.
 */
export function dispatch(order: StaticArray<i32>, setupWeight: f64, lookahead: f64): void {
  const count = Machine.jobCount;
  const heap = new Heap(count);
  clearLanes();
  for (let index = 0; index < count; index++) {
    if (termsOf(jobAt(index)).pinStart >= 0) heap.push(termsOf(jobAt(index)).pinStart, index);
  }
  while (heap.size > 0) {
    const node = nodeAt(heap.pop());
    if (predecessorsRun(node.job)) place(node, 0, true);
  }
  now = 0;
  for (let next = 0; next < count || heap.size > 0; ) {
    while (next < count && (heap.size === 0 || urgentAt(jobAt(order[next])) <= now + lookahead)) {
      const job = jobAt(order[next++]);
      const terms = termsOf(job);
      const loss = terms.lateRate / (1 + Lanes.optionDuration[terms.optionFrom]);
      if (!nodeAt(job.index).isRunning)
        heap.push(job.deadline < Infinity ? -1e300 / (1 + job.deadline) : -loss, job.index);
    }
    if (heap.size === 0) break;
    const node = nodeAt(heap.pop());
    if (predecessorsRun(node.job)) place(node, setupWeight, false);
  }
  for (let index = 0; index < Lanes.count; index++) settle(Lanes.all[index]);
  recount();
}

function urgentAt(job: Job): f64 {
  const terms = termsOf(job);
  return larger(job.release, terms.idealTo - Lanes.optionDuration[terms.optionFrom]);
}

function predecessorsRun(job: Job): bool {
  const links = Machine.predecessors;
  for (let link = links.start[job.index]; link < links.start[job.index + 1]; link++) {
    if (!nodeAt(links.jobs[link]).isRunning) return false;
  }
  return true;
}

function endAfter(previous: Node, node: Node): f64 {
  const lane = previous.lane;
  const ready = Machine.hasPrecedence ? lastEndBefore(node.job, lane, true) : 0;
  return earliestEnd(node, lane.calendar, larger(ready, previous.end + gapBetween(previous, node)));
}

/** The job behind which `node` first fits, from the lane's finger on. */
function firstGap(lane: Lane, node: Node): Node {
  let previous = lane.finger;
  for (let skips = 0; endAfter(previous, node) + gapBetween(node, previous.next) > previous.next.start; skips++) {
    previous = previous.next;
    if (skips >= MOST_SKIPS) lane.finger = lane.finger.next;
  }
  return previous;
}

/** Leaves the job rejected where it would be late at a higher price. */
function place(node: Node, setupWeight: f64, isPinned: bool): void {
  const job = node.job;
  const terms = termsOf(job);
  const choices = laneChoices(terms);
  let best = node;
  let least = Infinity;
  for (let choice = 0, trials = 0; choice < choices && trials < MOST_TRIALS; choice++) {
    const lane = laneOfChoice(terms, <i32>((<i64>job.index * MOST_TRIALS + choice) % choices));
    if (!seatOn(node, job, lane)) continue;
    trials++;
    const previous = isPinned ? lane.tail.previous : firstGap(lane, node);
    const end = endAfter(previous, node);
    const waste = gapBetween(previous, node) + tollBetween(previous, node) / larger(terms.lateRate, 1e-9);
    const delay = lane.calendar.realEnd(end) - wishOf(job);
    const idle = lane.calendar.workAt(wishOf(job)) - node.duration - gapBetween(previous, node) - previous.end;
    const misfit = wishOf(job) < 0 ? delay : delay > 0 ? MISS_WEIGHT * delay : idle;
    const score = misfit + setupWeight * (waste + node.duration) + MISS_WEIGHT * larger(0, end - node.closes);
    if (score < least) {
      least = score;
      best = previous;
    }
    Work.charge(30);
  }
  if (best === node) return;
  const calendar = best.lane.calendar;
  seatOn(node, job, best.lane);
  const latest = smaller(best.next.start - gapBetween(node, best.next), node.closes);
  const end = larger(endAfter(best, node), endUntil(node, calendar, smaller(latest, calendar.workAt(wishOf(job)))));
  const isDear = end > node.closes || (end > node.idealTo && jobCost(job, calendar.realEnd(end)) > job.rejectCost);
  if (isDear && job.rejectCost < Infinity) return;
  insertAfter(best, node, end);
  if (!isPinned) best.lane.finger = node;
  now = calendar.realStart(node.start);
}

/** Packs the lane where it must be, and else lets early jobs wait as far as that delays no other. */
function settle(lane: Lane): void {
  const calendar = lane.calendar;
  for (let node = lane.head.next; Lanes.packed && !node.isEdge; node = node.next)
    node.end = endAfter(node.previous, node);
  for (let node = lane.tail.previous; !Lanes.packed && !node.isEdge; node = node.previous) {
    const latest = smaller(node.next.start - gapBetween(node, node.next), neededOn(node.job, lane));
    const end = endUntil(node, calendar, smaller(latest, node.idealFrom));
    if (end > node.end && costAt(node, calendar, end) < costAt(node, calendar, node.end)) node.end = end;
  }
}
