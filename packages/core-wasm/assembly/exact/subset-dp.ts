// Exact solution of a small summed problem by dynamic programming over sets of jobs, whatever the horizon.
//
// A label is an order of a set with its profile (timing/profile.ts). Labels of one set and, under setups, one last job
// compete: one that is nowhere cheaper than another is dropped, and so is one whose bound reaches the incumbent.
import { withRoom } from "../common/column";
import { larger, smaller } from "../common/numbers";
import { STEP_WORK, Work } from "../common/work";
import { earliestEnd, latestEnd, leastCostFrom, Piece } from "../model/cost";
import { costQuantum, isReversedTie, Job, jobAt, Machine, opening, setupCost, setupTime } from "../model/machine";
import { Profiles } from "../timing/profile";

const NONE = -1;
/** A label is five integers. */
const PARENT = 0;
const LAST_JOB = 1;
const FIRST_PIECE = 2;
const STOP_PIECE = 3;
const NEXT = 4;

let labels = new StaticArray<i32>(320);
let labelCount = 0;
const profiles = new Profiles();
/** The first label of each state; a state is `set * variants + last job`. */
let firstLabels = new StaticArray<i32>(0);
let variants = 1;
let nextState = 0;
let predecessorSets = new StaticArray<i32>(0);
let bestLabel = NONE;
let cutoff = Infinity;
const difference = changetype<Piece>(memory.data(offsetof<Piece>(), 16));

function field(label: i32, name: i32): i32 {
  return labels[5 * label + name];
}

export function beginSubsets(): void {
  const count = Machine.jobCount;
  variants = Machine.hasSetups || Machine.orderedTies ? count : 1;
  firstLabels = new StaticArray<i32>(variants << count);
  firstLabels.fill(NONE);
  predecessorSets = new StaticArray<i32>(count);
  const links = Machine.predecessors;
  for (let job = 0; job < count; job++) {
    for (let link = links.start[job]; link < links.start[job + 1]; link++)
      predecessorSets[job] |= 1 << links.jobs[link];
  }
  profiles.push(Machine.availableFrom, 0, 0, 0);
  addLabel(0, NONE, opening().index, 0);
}

/** Goes on looking for an order that costs less than `incumbent`. Returns true once there is nothing left to try. */
export function advanceSubsets(incumbent: f64): bool {
  if (incumbent < Infinity) cutoff = smaller(cutoff, incumbent - costQuantum(incumbent) / 2);
  const stop = Work.spent + STEP_WORK;
  for (; nextState < firstLabels.length && Work.spent < stop; nextState++) {
    for (let label = firstLabels[nextState]; label !== NONE; label = field(label, NEXT))
      expand(nextState / variants, label);
    Work.charge(2);
  }
  return nextState === firstLabels.length;
}

/** Writes the best order found since the last call and returns its length, or -1. */
export function takeSubsetOrder(indices: StaticArray<i32>): i32 {
  if (bestLabel === NONE) return -1;
  let size = 0;
  for (let label = bestLabel; label > 0; label = field(label, PARENT)) size++;
  for (let label = bestLabel, k = size; label > 0; label = field(label, PARENT)) indices[--k] = field(label, LAST_JOB);
  bestLabel = NONE;
  return size;
}

export function subsetLabelCount(): i32 {
  return labelCount;
}

function expand(set: i32, label: i32): void {
  const from = field(label, FIRST_PIECE);
  const to = field(label, STOP_PIECE);
  let total = profiles.valueAt(to - 1, profiles.start(to - 1));
  for (let job = 0; job < Machine.jobCount; job++) if (!(set & (1 << job))) total += jobAt(job).rejectCost;
  if (total < cutoff) {
    cutoff = total - costQuantum(total) / 2;
    bestLabel = label;
  }
  const previous = jobAt(field(label, LAST_JOB));
  for (let index = 0; index < Machine.jobCount; index++) {
    if (set & (1 << index) || predecessorSets[index] & ~set) continue;
    const job = jobAt(index);
    const lead = setupTime(previous, job) + job.duration;
    const low = larger(profiles.start(from) + lead, earliestEnd(job));
    if (low > latestEnd(job) || (low === profiles.start(from) && isReversedTie(previous, job))) continue;
    const first = profiles.count;
    profiles.extend(
      profiles,
      from,
      to,
      job,
      lead,
      setupCost(previous, job),
      low,
      Machine.packed ? low : latestEnd(job),
      null,
    );
    const state = (set | (1 << index)) * variants + (variants > 1 ? index : 0);
    if (mayImprove(set | (1 << index), first) && survives(state, first)) addLabel(state, label, index, first);
    else profiles.count = first;
  }
}

/** Bounds each piece of the newest profile by its least value plus what the other jobs must pay after its start. */
function mayImprove(set: i32, first: i32): bool {
  for (let piece = first; piece < profiles.count; piece++) {
    const start = profiles.start(piece);
    let bound = profiles.valueAt(piece, piece + 1 < profiles.count ? profiles.stop(piece, profiles.count) : start);
    for (let index = 0; index < Machine.jobCount; index++) {
      const job: Job = jobAt(index);
      if (!(set & (1 << index))) bound += leastCostFrom(job, start + job.duration);
    }
    Work.charge(5.0 * Machine.jobCount);
    if (bound < cutoff) return true;
  }
  return false;
}

/** Whether no label of the state dominates the newest profile. Unlinks those that it dominates. */
function survives(state: i32, first: i32): bool {
  let kept = NONE;
  for (let label = firstLabels[state]; label !== NONE; label = field(label, NEXT)) {
    const from = field(label, FIRST_PIECE);
    const to = field(label, STOP_PIECE);
    if (dominates(from, to, first, profiles.count)) return false;
    if (!dominates(first, profiles.count, from, to)) kept = label;
    else if (kept === NONE) firstLabels[state] = field(label, NEXT);
    else labels[5 * kept + NEXT] = field(label, NEXT);
  }
  return true;
}

/** Whether the profile `from..to` is at or below `otherFrom..otherTo` at every tick of the other. */
function dominates(from: i32, to: i32, otherFrom: i32, otherTo: i32): bool {
  Work.charge(8);
  let time = profiles.start(otherFrom);
  // Without idle time an earlier end cannot be made later, which matters where costs fall or ties can clash.
  const endsMustMatch = !Machine.idle && (!Machine.regular || Machine.orderedTies);
  if (endsMustMatch ? profiles.start(from) !== time : profiles.start(from) > time) return false;
  let piece = from;
  let other = otherFrom;
  while (true) {
    while (profiles.stop(piece, to) < time) piece++;
    while (profiles.stop(other, otherTo) < time) other++;
    const last = smaller(profiles.stop(piece, to), profiles.stop(other, otherTo));
    difference.value = profiles.valueAt(other, time) - profiles.valueAt(piece, time);
    if (difference.value < 0 || last === Infinity) return difference.value >= 0;
    difference.slope = profiles.slopeAt(other, time) - profiles.slopeAt(piece, time);
    difference.curvature = profiles.curvature(other) - profiles.curvature(piece);
    difference.length = last - time;
    if (difference.at(difference.curvature > 0 ? difference.lowest() : difference.length) < 0) return false;
    time = last + 1;
    Work.charge(8);
  }
}

function addLabel(state: i32, parent: i32, lastJob: i32, firstPiece: i32): void {
  const at = 5 * labelCount;
  labels = withRoom(labels, at + 5);
  labels[at + PARENT] = parent;
  labels[at + LAST_JOB] = lastJob;
  labels[at + FIRST_PIECE] = firstPiece;
  labels[at + STOP_PIECE] = profiles.count;
  labels[at + NEXT] = firstLabels[state];
  firstLabels[state] = labelCount++;
}

export function subsetBytes(): f64 {
  return 4.0 * firstLabels.length + 4.0 * labels.length + 64.0 * profiles.count;
}
