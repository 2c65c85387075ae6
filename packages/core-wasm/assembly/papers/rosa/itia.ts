// The idle time insertion algorithm: pack the order, then from the last job to the first move the block that begins at
// the job to the right while that pays. O(n) for each of fewer than 3n shifts. It gives the earliest optimal timing.
//
// A job's delay is its end less all durations and setups up to it. Delays never fall along the order, and a block is a
// run of equal delays. Until the timing is done, the plan's `ends` hold the delays.
import { withRoom } from "../../common/column";
import { larger, smaller } from "../../common/numbers";
import { STEP_WORK, Work } from "../../common/work";
import { jobCost } from "../../model/cost";
import { Job, Machine, opening, setupCost, setupTime } from "../../model/machine";
import { Plan } from "../../model/plan";

let offsets = new StaticArray<f64>(0);
let setupCosts = 0.0;
let shifts = 0;

/** The block under way has the positions `first..last`. Its cost changes by `marginal` a tick for `room` ticks. */
class Block {
  static first: i32 = 0;
  static last: i32 = 0;
  static marginal: f64 = 0;
  static room: f64 = 0;
}

function slopeAfter(job: Job, end: f64): f64 {
  return job.completionWeight + (end < job.dueFrom ? job.earlySlope : end < job.dueTo ? 0 : job.tardyWeight);
}

function ticksToKink(job: Job, end: f64): f64 {
  return end < job.dueFrom ? job.dueFrom - end : end < job.dueTo ? job.dueTo - end : Infinity;
}

/** Packs the plan's order. Returns a cost that no timing of it undercuts. */
export function beginItia(plan: Plan): f64 {
  const size = plan.size;
  const order = plan.order;
  const delays = plan.ends;
  offsets = withRoom(offsets, size);
  let offset = 0.0;
  let delay = Machine.availableFrom;
  let tardiness = 0.0;
  let tolls = 0.0;
  let previous = opening();
  for (let position = 0; position < size; position++) {
    const job = order[position];
    offset += setupTime(previous, job) + job.duration;
    delay = larger(delay, job.release + job.duration - offset);
    offsets[position] = offset;
    delays[position] = delay;
    tardiness += job.tardyWeight * larger(0, delay + offset - job.dueTo);
    tolls += setupCost(previous, job);
    previous = job;
  }
  setupCosts = tolls;
  shifts = 0;
  Block.first = Machine.idle ? size : 0;
  Block.last = size;
  Block.marginal = 0;
  Work.charge(10 + 4.0 * size);
  return tardiness + tolls;
}

/** Returns whether the plan has its ends and cost. */
export function advanceItia(plan: Plan): bool {
  const size = plan.size;
  const order = plan.order;
  const delays = plan.ends;
  let first = Block.first;
  let last = Block.last;
  let marginal = Block.marginal;
  let room = Block.room;
  while (marginal < 0 || first > 0) {
    if (marginal >= 0) {
      first--;
      if (first + 1 === size || delays[first] < delays[first + 1]) {
        last = first + 1;
        marginal = 0;
        room = Infinity;
      }
      const end = delays[first] + offsets[first];
      marginal += slopeAfter(order[first], end);
      room = smaller(room, ticksToKink(order[first], end));
      continue;
    }
    const delay = smaller(delays[first] + room, last < size ? delays[last] : Infinity);
    while (last < size && delays[last] === delay) last++;
    marginal = 0;
    room = Infinity;
    for (let position = first; position < last; position++) {
      delays[position] = delay;
      marginal += slopeAfter(order[position], delay + offsets[position]);
      room = smaller(room, ticksToKink(order[position], delay + offsets[position]));
    }
    shifts++;
    Work.charge(10 + 4.0 * (last - first));
    if (Work.spent < STEP_WORK) continue;
    Block.first = first;
    Block.last = last;
    Block.marginal = marginal;
    Block.room = room;
    return false;
  }
  finish(plan);
  return true;
}

function finish(plan: Plan): void {
  let cost = setupCosts;
  for (let position = 0; position < plan.size; position++) {
    plan.ends[position] += offsets[position];
    cost += jobCost(plan.order[position], plan.ends[position]);
  }
  for (let position = plan.size; position < Machine.jobCount; position++) cost += plan.order[position].rejectCost;
  plan.cost = cost;
  plan.overrun = 0;
  Work.charge(8.0 * Machine.jobCount);
}

export function shiftCount(): i32 {
  return shifts;
}

let given: Plan | null = null;

/** Begins on the order in the first `size` entries of `indices`. The plan is valid until the next call. */
export function beginTiming(indices: StaticArray<i32>, size: i32): Plan {
  if (!given) given = new Plan();
  const plan = given as Plan;
  plan.setOrder(indices, size);
  beginItia(plan);
  return plan;
}

/** The whole timing in one call, for short orders. */
export function timeOrder(indices: StaticArray<i32>, size: i32): Plan {
  const plan = beginTiming(indices, size);
  while (!advanceItia(plan));
  return plan;
}
