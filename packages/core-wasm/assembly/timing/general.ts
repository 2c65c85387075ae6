// Optimal timing for costs of any shape, by dynamic programming over profiles: O(n * pieces of a profile).
import { withRoom } from "../common/column";
import { larger, smaller } from "../common/numbers";
import { firstEndWithin, jobCost, latestEnd, pieceAt } from "../model/cost";
import { Job, Machine, opening, setupTime } from "../model/machine";
import { Plan } from "../model/plan";
import { Floats, Profiles } from "./profile";

let profile = new Profiles();
let nextProfile = new Profiles();
const waits = new Floats();
let firstWait = new StaticArray<i32>(0);
/** For each position, a cap on its end that costs the later jobs nothing. */
let freeCaps = new StaticArray<f64>(0);
/** The same for a cap that merely lets them keep their deadlines. */
let safeCaps = new StaticArray<f64>(0);

/** The setup and duration of the job at `position`. */
export function leadAt(plan: Plan, position: i32): f64 {
  const job = plan.order[position];
  return setupTime(position > 0 ? plan.order[position - 1] : opening(), job) + job.duration;
}

/** The last tick up to which the job's cost has not risen since `from`. */
function lastBeforeRise(job: Job, from: f64): f64 {
  const to = latestEnd(job);
  let value = Infinity;
  for (let time = from; time <= to; ) {
    const piece = pieceAt(job, time, to);
    if (piece.value > value) return time - 1;
    const lowest = piece.slope === 0 && piece.curvature === 0 ? piece.length : piece.lowest();
    if (lowest < piece.length) return time + lowest;
    value = piece.at(lowest);
    time += piece.length + 1;
  }
  return larger(from, to);
}

/**
 * On entry `plan.ends` holds the earliest ends; a deadline before that gives way.
 * Profiles are cut to about `mostPieces`. The timing is then still feasible, but may not be optimal.
 */
export function timeGeneral(plan: Plan, mostPieces: i32): void {
  const size = plan.size;
  const ends = plan.ends;
  firstWait = withRoom(firstWait, size + 1);
  freeCaps = withRoom(freeCaps, size);
  safeCaps = withRoom(safeCaps, size);
  let cap = Machine.horizon;
  let safeCap = Machine.horizon;
  for (let position = size - 1; position >= 0; position--) {
    freeCaps[position] = cap;
    safeCaps[position] = safeCap;
    safeCap = smaller(safeCap, larger(ends[position], latestEnd(plan.order[position]))) - leadAt(plan, position);
    cap = smaller(cap, lastBeforeRise(plan.order[position], ends[position])) - leadAt(plan, position);
  }

  waits.length = 0;
  profile.count = 0;
  profile.push(Machine.availableFrom, 0, 0, 0);
  let firstPiece = 0;
  for (let position = 0; position < size; position++) {
    const job = plan.order[position];
    const lead = leadAt(plan, position);
    const low = larger(ends[position], profile.start(firstPiece) + lead);
    firstWait[position] = waits.length;
    nextProfile.count = 0;
    nextProfile.extend(profile, firstPiece, profile.count, job, lead, 0, low, larger(low, latestEnd(job)), waits);
    const used = profile;
    profile = nextProfile;
    nextProfile = used;
    // No later job asks for a cap below the free one, so the pieces before it are dropped. This keeps profiles short.
    firstPiece = 0;
    while (profile.stop(firstPiece, profile.count) < freeCaps[position]) firstPiece++;
    while (profile.count - firstPiece > mostPieces && profile.stop(firstPiece, profile.count) < safeCaps[position])
      firstPiece++;
  }
  firstWait[size] = waits.length;

  cap = Machine.horizon;
  for (let position = size - 1; position >= 0; position--) {
    for (let entry = firstWait[position]; entry < firstWait[position + 1]; entry += 2) {
      if (waits.data[entry] < cap && cap < waits.data[entry + 1]) cap = waits.data[entry];
    }
    ends[position] = cap;
    cap -= leadAt(plan, position);
  }
  pullForward(plan);
}

/** Ties leave jobs late for no gain: moves each to the first tick at which it costs no more. */
export function pullForward(plan: Plan): void {
  let time = Machine.availableFrom;
  for (let position = 0; position < plan.size; position++) {
    const job = plan.order[position];
    const end = plan.ends[position];
    const earliest = larger(time + leadAt(plan, position), job.release + job.duration);
    time = smaller(end, firstEndWithin(job, earliest, end, jobCost(job, end)));
    plan.ends[position] = time;
  }
}
