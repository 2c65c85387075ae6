// Takes operations off their lanes and puts them back elsewhere.
//
// No arc leads to an earlier start. So an operation that is put among others by a time between the starts of its
// job's neighbours closes no cycle; until the ripples have settled, that time serves as its start.
import { larger } from "../common/numbers";
import { randomBelow } from "../common/random";
import { Work } from "../common/work";
import { Machine } from "../model/machine";
import { save } from "./journal";
import { disturb, disturbFollowers, neededAt } from "./ripple";
import { ANY_MACHINE, durationOn, firstOf, headOf, lastOf, NO_LANE, Operation, operationAt, Shop } from "./shop";

/** For each lane, where the last search ended. It may since have left the lane. */
let cursors = new StaticArray<Operation>(0);

export function beginPlacing(): void {
  cursors = new StaticArray<Operation>(Shop.machineCount * Shop.factoryCount);
  for (let lane = 0; lane < cursors.length; lane++) cursors[lane] = headOf(lane);
}

/** The last operation of the lane that starts by `time`, or its head. */
export function lastStartingBy(lane: i32, time: f64): Operation {
  let found = cursors[lane].lane === lane ? cursors[lane] : headOf(lane);
  let steps = 0;
  for (; found.start > time; steps++) found = found.previous;
  for (; found.next.index >= 0 && found.next.start <= time; steps++) found = found.next;
  // A neighbour is less likely to be moved next than the operation found.
  cursors[lane] = found.index >= 0 ? found.previous : found;
  Work.charge(10.0 + 3.0 * steps);
  return found;
}

export function lift(operation: Operation): void {
  const previous = operation.previous;
  const next = operation.next;
  save(operation);
  save(previous);
  save(next);
  previous.next = next;
  next.previous = previous;
  operation.lane = NO_LANE;
  disturb(next);
}

/** The operation must be able to run on the lane of `previous`. */
export function putAfter(operation: Operation, previous: Operation, time: f64): void {
  const next = previous.next;
  save(operation);
  save(previous);
  save(next);
  operation.previous = previous;
  operation.next = next;
  previous.next = next.previous = operation;
  operation.lane = previous.lane;
  operation.duration = durationOn(operation, previous.lane % Shop.machineCount);
  operation.start = time;
  operation.end = time + operation.duration;
  disturb(operation);
  disturb(next);
  disturbFollowers(operation);
}

/** The last start of what must come before the operation for its job's sake; Infinity if some of that is rejected. */
export function lastStartBefore(operation: Operation): f64 {
  if (!operation.isFirst) return operationAt(operation.index - 1).start;
  let time = -1.0;
  const links = Machine.predecessors;
  const job = operation.job.index;
  for (let link = links.start[job]; link < links.start[job + 1]; link++) {
    const before = lastOf(links.jobs[link]);
    time = larger(time, before.lane === NO_LANE ? Infinity : before.start);
  }
  return time;
}

/** One of the machines that the operation may use. */
export function randomMachine(operation: Operation): i32 {
  if (operation.isFirst && Shop.pinMachine[operation.job.index] >= 0) return Shop.pinMachine[operation.job.index];
  const first = Shop.optionStart[operation.index];
  const named = Shop.optionMachine[first + randomBelow(Shop.optionStart[operation.index + 1] - first)];
  return named === ANY_MACHINE ? randomBelow(Shop.machineCount) : named;
}

/** The last operation of a job on a lane, or null. */
function lastVisit(job: i32, lane: i32): Operation | null {
  for (let index = lastOf(job).index; index >= firstOf(job).index; index--) {
    if (operationAt(index).lane === lane) return operationAt(index);
  }
  return null;
}

function visitCount(job: i32, lane: i32): i32 {
  let count = 0;
  for (let index = firstOf(job).index; index <= lastOf(job).index; index++)
    count += i32(operationAt(index).lane === lane);
  return count;
}

/**
 * Under a common job order: puts a lifted job into a factory, on the lanes of the jobs there, behind the job that has
 * begun by `time`. Returns false if it does not fit those lanes, or might close a cycle of links.
 */
export function putInLine(job: i32, factory: i32, time: f64): bool {
  const base = factory * Shop.machineCount;
  const first = firstOf(job);
  let lane = base;
  while (lane < base + Shop.machineCount - 1 && headOf(lane).next.index < 0) lane++;
  const member = headOf(lane).next;
  const isAlone = member.index < 0;
  if (!isAlone && lastOf(member.job.index).index - firstOf(member.job.index).index !== lastOf(job).index - first.index)
    return false;
  const ahead = isAlone ? member : lastStartingBy(firstOf(member.job.index).lane, time);
  const floor = lastStartBefore(first);
  const ceiling = neededAt(lastOf(job));
  if (floor === Infinity) return false;
  let start = time;
  for (let index = first.index; index <= lastOf(job).index; index++) {
    const operation = operationAt(index);
    lane = NO_LANE;
    for (let trial = 0; trial < 4 * Shop.machineCount && lane === NO_LANE; trial++) {
      const tried = base + randomMachine(operation);
      if (visitCount(job, tried) < (isAlone ? 1 : visitCount(member.job.index, tried))) lane = tried;
    }
    if (lane === NO_LANE) return false;
    let previous = lastVisit(job, lane);
    if (!previous) previous = ahead.index < 0 ? headOf(lane) : lastVisit(ahead.job.index, lane);
    const before = previous as Operation;
    // Jobs that come back to a machine may be interleaved, and then there is no place between them.
    if (before.index >= 0 && before.job.index !== job && !endsBlock(before)) return false;
    if (before.start >= ceiling || (before.next.index >= 0 && before.next.start <= floor)) return false;
    start = larger(start, before.start);
    putAfter(operation, before, start);
    Work.charge(3.0 * Shop.machineCount);
  }
  return true;
}

/** Whether the operation's job has all its visits to this lane in a row that ends here. */
function endsBlock(last: Operation): bool {
  let operation = last;
  for (let visits = visitCount(last.job.index, last.lane); visits > 0; visits--) {
    if (operation.index < 0 || operation.job !== last.job) return false;
    operation = operation.previous;
  }
  return true;
}
