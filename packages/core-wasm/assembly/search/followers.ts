// Under setups a good order uses few but the cheapest ones, and nearly all random moves make three dear ones. So each job
// has a list of the jobs that follow it cheaply, from which rotations.ts builds moves.
import { Work } from "../common/work";
import { Job, Machine, opening, setupCost, setupTime } from "../model/machine";
import { Plan } from "../model/plan";
import { line, SPAN_JOBS, Span } from "./span";

export const FOLLOWERS = 16;
/** Followers are sought within this many places. */
const REACH = 64;
/** The largest mean size of a family for which lists are made. */
const LARGEST_FAMILY = 3;

/** The cheapest first; those of the opening, and then of each job. A short list is filled up with a repeat. */
let followers = new StaticArray<Job>(0);
const dearness = new StaticArray<f64>(FOLLOWERS);

/**
 * Only a span that is the whole order knows the places of all jobs. In large families the lists would hold nothing but
 * a job's own family, and it is batches that must move.
 */
export function hasFollowers(): bool {
  const count = Machine.jobCount;
  return Machine.hasSetups && count > 1 && count <= SPAN_JOBS && count <= LARGEST_FAMILY * Machine.classCount;
}

/** Makes the lists from the jobs that are near in `plan`. A tick of setup counts as `tickPrice`. */
export function listFollowers(plan: Plan, tickPrice: f64): void {
  if (followers.length === 0) followers = new StaticArray<Job>(FOLLOWERS * (Machine.jobCount + 1));
  for (let position = -1; position < Machine.jobCount; position++) {
    const job = position < 0 ? opening() : plan.order[position];
    const list = listOf(job);
    dearness.fill(Infinity);
    for (let rank = 0; rank < FOLLOWERS; rank++) followers[list + rank] = plan.order[max(0, position)];
    // Among equals the nearest win.
    for (let distance = 1; distance <= min(REACH, Machine.jobCount); distance++) {
      if (position + distance < plan.size) enlist(job, plan.order[position + distance], tickPrice);
      if (position >= distance) enlist(job, plan.order[position - distance], tickPrice);
    }
  }
  Work.charge(10.0 * Machine.jobCount * min(REACH, Machine.jobCount));
}

function listOf(job: Job): i32 {
  return FOLLOWERS * (job.index + 1);
}

function enlist(job: Job, follower: Job, tickPrice: f64): void {
  const price = tickPrice * setupTime(job, follower) + setupCost(job, follower);
  let rank = FOLLOWERS - 1;
  if (price >= dearness[rank]) return;
  const list = listOf(job);
  for (; rank > 0 && price < dearness[rank - 1]; rank--) {
    dearness[rank] = dearness[rank - 1];
    followers[list + rank] = followers[list + rank - 1];
  }
  dearness[rank] = price;
  followers[list + rank] = follower;
}

/** The position of the follower of that rank of the job before `cut`; or `cut` itself if that does not run. */
export function followerCut(cut: i32, rank: i32): i32 {
  const follower = followers[listOf(line[cut - 1]) + rank];
  const place = Span.places[follower.index];
  return <u32>(place - 1) < <u32>Span.count && line[place] === follower ? place : cut;
}
