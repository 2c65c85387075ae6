// Keeps the times consistent. Each operation starts as early as its wait and its predecessors allow, and a change
// ripples on only as far as it moves something.
import { Heap } from "../common/heap";
import { larger, smaller } from "../common/numbers";
import { Work } from "../common/work";
import { Machine } from "../model/machine";
import { moveRise, reprice, save } from "./journal";
import { calendarOf, firstOf, gapBetween, lastOf, NO_LANE, Operation, operationAt, Shop, unbroken } from "./shop";

/** How many operations a pull or a slide may reach. */
const MOST_PULLS = 24;
const MOST_SLIDES = 6;
const LOSSES_IN_A_ROW = 3;

/** By old start, which is nearly a topological order; an operation that is met too soon is just met again. */
let queue = new Heap(0);
let pullsLeft = 0;

export function beginRipples(): void {
  queue = new Heap(Shop.operationCount);
}

export function disturb(operation: Operation): void {
  if (operation.index < 0 || operation.isQueued || operation.lane === NO_LANE) return;
  operation.isQueued = true;
  queue.push(operation.start, operation.index);
}

export function disturbFollowers(operation: Operation): void {
  if (!operation.isLast) {
    disturb(operationAt(operation.index + 1));
    return;
  }
  if (!Machine.hasPrecedence) return;
  const links = Machine.successors;
  const job = operation.job.index;
  for (let link = links.start[job]; link < links.start[job + 1]; link++) disturb(firstOf(links.jobs[link]));
}

/** When the operation's job allows it to start. */
export function readyAt(operation: Operation): f64 {
  if (!operation.isFirst) return operationAt(operation.index - 1).end;
  let ready = larger(operation.job.release, operation.pinnedStart < Infinity ? operation.pinnedStart : 0);
  if (!Machine.hasPrecedence) return ready;
  const links = Machine.predecessors;
  const job = operation.job.index;
  for (let link = links.start[job]; link < links.start[job + 1]; link++)
    ready = larger(ready, lastOf(links.jobs[link]).end);
  return ready;
}

/** The first start of what must follow the operation for its job's sake; Infinity if nothing runs after it. */
export function neededAt(operation: Operation): f64 {
  if (!operation.isLast) return operationAt(operation.index + 1).start;
  let needed = Infinity;
  if (!Machine.hasPrecedence) return needed;
  const links = Machine.successors;
  const job = operation.job.index;
  for (let link = links.start[job]; link < links.start[job + 1]; link++) {
    const follower = firstOf(links.jobs[link]);
    if (follower.lane !== NO_LANE) needed = smaller(needed, follower.start);
  }
  return needed;
}

export function retime(operation: Operation): bool {
  const calendar = calendarOf(operation);
  const free = calendar.finish(operation.previous.end, gapBetween(operation.previous, operation));
  const start = calendar.firstStart(larger(larger(free, operation.wait), readyAt(operation)), unbroken(operation));
  const end = calendar.finish(start, operation.duration);
  if (start === operation.start && end === operation.end) return false;
  save(operation);
  operation.start = start;
  operation.end = end;
  return true;
}

/** What the ripples of the present move may add before it is given up. */
let patience = Infinity;

export function allowRipples(allowance: f64): void {
  patience = allowance;
}

/** Returns false, and leaves the times unsettled, once the move is too dear and several operations in a row add to it. */
export function settleRipples(): bool {
  for (let losses = 0; queue.size > 0; ) {
    const operation = operationAt(queue.pop());
    operation.isQueued = false;
    Work.charge(35);
    if (operation.lane === NO_LANE) continue;
    const hasMoved = retime(operation);
    const rise = reprice(operation);
    if (rise !== 0) losses = rise > 0 ? losses + 1 : 0;
    if (losses >= LOSSES_IN_A_ROW && moveRise() > patience) return false;
    if (!hasMoved) continue;
    disturb(operation.next);
    disturbFollowers(operation);
  }
  return true;
}

/** For a move that is given up halfway. */
export function dropRipples(): void {
  while (queue.size > 0) operationAt(queue.pop()).isQueued = false;
}

/** The last start from which the operation ends by `end`. */
export function startFor(operation: Operation, end: f64): f64 {
  const calendar = calendarOf(operation);
  return calendar.lastStart(calendar.begin(end, operation.duration), unbroken(operation));
}

/** The wait never exceeds the pin, nor exists without idle time. */
export function setWait(operation: Operation, wait: f64): void {
  if (!Machine.idle || operation.pinnedStart < Infinity || wait === operation.wait) return;
  save(operation);
  operation.wait = smaller(wait, Machine.horizon);
  disturb(operation);
}

/** Cuts the waits of the operation and its predecessors, so that it may start by `start`. */
export function pullEarlier(operation: Operation, start: f64): void {
  pullsLeft = Machine.idle ? MOST_PULLS : 0;
  pull(operation, start);
}

function pull(operation: Operation, start: f64): void {
  if (pullsLeft-- <= 0) return;
  Work.charge(20);
  if (operation.wait > start) setWait(operation, start);
  const previous = operation.previous;
  if (previous.index >= 0) pullEnd(previous, calendarOf(operation).begin(start, gapBetween(previous, operation)));
  if (!operation.isFirst) pullEnd(operationAt(operation.index - 1), start);
  if (!operation.isFirst || !Machine.hasPrecedence) return;
  const links = Machine.predecessors;
  const job = operation.job.index;
  for (let link = links.start[job]; link < links.start[job + 1]; link++) pullEnd(lastOf(links.jobs[link]), start);
}

function pullEnd(operation: Operation, end: f64): void {
  if (operation.end > end) pull(operation, startFor(operation, end));
}

/** Lets the operation wait toward its wish, as far as that delays no other. Returns whether it does. */
export function slideLater(operation: Operation): bool {
  if (operation.index < 0 || operation.lane === NO_LANE || operation.end >= operation.wishedEnd) return false;
  const next = operation.next;
  let end = smaller(smaller(operation.wishedEnd, operation.job.deadline), neededAt(operation));
  if (next.index >= 0) end = smaller(end, calendarOf(operation).begin(next.start, gapBetween(operation, next)));
  const start = startFor(operation, end);
  if (start <= operation.start || operation.pinnedStart < Infinity || !Machine.idle) return false;
  save(operation);
  operation.wait = start;
  return retime(operation);
}

/** Closes a gap from the left. */
export function slideRun(last: Operation): void {
  let operation = last;
  for (let slides = 0; slides < MOST_SLIDES && slideLater(operation); slides++) operation = operation.previous;
}
