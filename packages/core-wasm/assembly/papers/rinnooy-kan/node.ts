// The node of the search: the jobs fixed at the end of the order, and the arcs known between the free ones.
import { withRoom } from "../../common/column";
import { Work } from "../../common/work";
import { jobCost } from "../../model/cost";
import { jobAt, Machine } from "../../model/machine";

/** What a job knows of the free jobs. */
@unmanaged
class Standing {
  workBefore: f64;
  workAfter: f64;
  countBefore: i32;
  countAfter: i32;
}

const STANDING_BYTES: usize = offsetof<Standing>();

export class Node {
  static freeCount: i32 = 0;
  /** When the free jobs end. */
  static end: f64 = 0;
  /** From `freeCount` on the fixed jobs in their places. Before it the free ones, shortest first. */
  static order: StaticArray<i32> = new StaticArray<i32>(0);
  /** By the number of free jobs: the cost of the fixed ones. */
  static fixedCosts: StaticArray<f64> = new StaticArray<f64>(0);
}

let standings: usize = 0;
/** A square matrix, closed under transitivity. */
let arcs = new StaticArray<bool>(0);
/** The entries of `arcs` in the order in which they were set. */
let trail = new StaticArray<i32>(0);
let trailLength = 0;
/** For each fixed place: the trail's length when it was fixed, and where its job stood among the free ones. */
let trailMarks = new StaticArray<i32>(0);
let origins = new StaticArray<i32>(0);

export function standingOf(job: i32): Standing {
  return changetype<Standing>(standings + <usize>job * STANDING_BYTES);
}

/** All jobs have the same release. */
export function startTime(): f64 {
  return jobAt(0).release;
}

export function beginTree(shortestFirst: StaticArray<i32>): void {
  const count = Machine.jobCount;
  standings = heap.alloc(<usize>count * STANDING_BYTES);
  memory.fill(standings, 0, <usize>count * STANDING_BYTES);
  arcs = new StaticArray<bool>(count * count);
  trailMarks = new StaticArray<i32>(count);
  origins = new StaticArray<i32>(count);
  Node.order = shortestFirst;
  Node.fixedCosts = new StaticArray<f64>(count + 1);
  Node.freeCount = count;
  Node.end = startTime();
  for (let job = 0; job < count; job++) {
    Node.end += jobAt(job).duration;
  }
}

export function precedes(first: i32, second: i32): bool {
  return arcs[first * Machine.jobCount + second];
}

export function areRelated(first: i32, second: i32): bool {
  return first === second || precedes(first, second) || precedes(second, first);
}

function tally(first: i32, second: i32, sign: i32): void {
  standingOf(first).countAfter += sign;
  standingOf(first).workAfter += jobAt(second).duration * sign;
  standingOf(second).countBefore += sign;
  standingOf(second).workBefore += jobAt(first).duration * sign;
}

/** Adds an arc between two free jobs, and all that follow from it. `second` must not precede `first`. */
export function addArc(first: i32, second: i32): void {
  for (let place = 0; place < Node.freeCount; place++) {
    const head = Node.order[place];
    if ((head !== first && !precedes(head, first)) || precedes(head, second)) continue;
    trail = withRoom(trail, trailLength + Node.freeCount);
    for (let other = 0; other < Node.freeCount; other++) {
      const tail = Node.order[other];
      if ((tail !== second && !precedes(second, tail)) || precedes(head, tail)) continue;
      arcs[head * Machine.jobCount + tail] = true;
      trail[trailLength++] = head * Machine.jobCount + tail;
      tally(head, tail, 1);
    }
    Work.charge(2.0 * Node.freeCount);
  }
  Work.charge(3.0 * Node.freeCount);
}

function tallyPredecessors(job: i32, sign: i32): void {
  for (let place = 0; place < Node.freeCount; place++) {
    if (precedes(Node.order[place], job)) tally(Node.order[place], job, sign);
  }
  Work.charge(20 + 4.0 * Node.freeCount);
}

/** Goes back to the ancestor that has `place + 1` free jobs, and fixes the job there. It must have no free successor. */
export function fixAt(place: i32, job: i32): void {
  while (Node.freeCount <= place) freeFirstFixed();
  const order = Node.order;
  let origin = 0;
  while (order[origin] !== job) origin++;
  for (let later = origin; later < place; later++) order[later] = order[later + 1];
  order[place] = job;
  origins[place] = origin;
  trailMarks[place] = trailLength;
  Node.fixedCosts[place] = Node.fixedCosts[place + 1] + jobCost(jobAt(job), Node.end);
  Node.end -= jobAt(job).duration;
  Node.freeCount = place;
  tallyPredecessors(job, -1);
}

function freeFirstFixed(): void {
  const order = Node.order;
  const place = Node.freeCount;
  const job = order[place];
  while (trailLength > trailMarks[place]) {
    const entry = trail[--trailLength];
    arcs[entry] = false;
    tally(entry / Machine.jobCount, entry % Machine.jobCount, -1);
  }
  tallyPredecessors(job, 1);
  for (let later = place; later > origins[place]; later--) order[later] = order[later - 1];
  order[origins[place]] = job;
  Node.end += jobAt(job).duration;
  Node.freeCount++;
}

/** The earliest end that the arcs leave a free job. */
export function earliestEndOf(job: i32): f64 {
  return startTime() + standingOf(job).workBefore + jobAt(job).duration;
}

/** The cost of the fixed jobs with this one fixed next. */
export function costWithLast(job: i32): f64 {
  return Node.fixedCosts[Node.freeCount] + jobCost(jobAt(job), Node.end);
}
