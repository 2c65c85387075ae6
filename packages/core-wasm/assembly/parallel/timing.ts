// The best ends for each lane's order, by dynamic programming over profiles (timing/profile.ts) in working time. There
// a cost jumps at each break, and a job that may not pause has stretches in which it cannot end; both only cut the
// pieces. O(jobs * pieces of a profile). Linked jobs on other lanes are held.
import { withRoom } from "../common/column";
import { larger, smaller } from "../common/numbers";
import { STEP_WORK, Work } from "../common/work";
import { pieceAt } from "../model/cost";
import { Machine } from "../model/machine";
import { Floats, Profiles } from "../timing/profile";
import { earliestEnd, endFrom, endUntil, gapBetween, Lane, Lanes, Node } from "./lanes";
import { neededOn, readyOn } from "./links";

let profile = new Profiles();
let nextProfile = new Profiles();
/** Pairs (end, resume): under a cap from the one to before the other, the job had best end at `end`. */
const waits = new Floats();
/** By job: where its waits begin and stop, and the range of its ends. */
let waitRanges = new StaticArray<i32>(0);
let endRanges = new StaticArray<f64>(0);

let laneIndex = 0;
/** The next job to add to the profile; a head before its lane is begun. */
let pending = changetype<Node>(0);
let band = Infinity;

/** No end will move by more than `reach`. A job past its deadline or pin gets no later. */
export function beginTiming(reach: f64): void {
  waitRanges = withRoom(waitRanges, 2 * Machine.jobCount);
  endRanges = withRoom(endRanges, 2 * Machine.jobCount);
  band = reach;
  laneIndex = Lanes.packed ? Lanes.count : 0;
  pending = Lanes.all[0].head;
}

/** Returns true when all lanes are timed. The costs must then be recounted. */
export function continueTiming(): bool {
  const stop = Work.spent + STEP_WORK;
  while (laneIndex < Lanes.count && Work.spent < stop) {
    const lane = Lanes.all[laneIndex];
    if (!lane.isStale || pending === lane.tail) {
      if (lane.isStale) readEnds(lane);
      lane.isStale = Machine.hasPrecedence;
      if (++laneIndex < Lanes.count) pending = Lanes.all[laneIndex].head;
      continue;
    }
    if (pending === lane.head) beginLane(lane);
    else extend(pending);
    pending = pending.next;
  }
  return laneIndex === Lanes.count;
}

/** Up to this end the job's cost never rises. */
function fallsUntil(node: Node): f64 {
  const job = node.job;
  if (job.curveFrom < job.curveTo) return Machine.convex ? node.idealFrom : 0;
  return job.completionWeight === 0 || Machine.convex ? node.idealFrom : 0;
}

/** Some best timing has no end before those that let each job and all after it wait for as long as its cost falls. */
function beginLane(lane: Lane): void {
  const calendar = lane.calendar;
  let high = larger(calendar.workAt(Machine.horizon), lane.tail.previous.end);
  let floor = Infinity;
  for (let node = lane.tail.previous; !node.isEdge; node = node.previous) {
    const own = smaller(larger(node.closes, node.end), smaller(node.end + band, neededOn(node.job, lane)));
    high = endUntil(node, calendar, smaller(high, own));
    floor = endUntil(node, calendar, smaller(smaller(floor, high), fallsUntil(node)));
    endRanges[2 * node.job.index] = larger(floor, node.end - band);
    endRanges[2 * node.job.index + 1] = high;
    const lead = node.duration + gapBetween(node.previous, node);
    high -= lead;
    floor -= lead;
    Work.charge(15);
  }
  waits.length = 0;
  profile.count = 0;
  profile.push(lane.head.end, 0, 0, 0);
}

function extend(node: Node): void {
  const job = node.job;
  const calendar = node.lane.calendar;
  const lead = gapBetween(node.previous, node) + node.duration;
  const high = endRanges[2 * job.index + 1];
  const free = larger(profile.start(0) + lead, endRanges[2 * job.index]) - node.duration;
  const low = earliestEnd(node, calendar, larger(free, readyOn(job, node.lane)));
  const risesFrom = job.curveFrom < job.curveTo && !Machine.convex ? Infinity : node.idealFrom + 1;
  const mayFall = job.completionWeight > 0 && !Machine.convex ? larger(risesFrom, job.dueFrom) : risesFrom;
  if (SELF_CHECK) assert(low <= high, "an order has no timing");
  waitRanges[2 * job.index] = waits.length;
  nextProfile.count = 0;
  let best = Infinity;
  let bestEnd = low - 1;
  for (let time = low, earlier = 0; time <= high; ) {
    while (profile.stop(earlier, profile.count) < time - lead) earlier++;
    const last = smaller(smaller(high, calendar.lastOfShift(time)), profile.stop(earlier, profile.count) + lead);
    const real = calendar.realEnd(time);
    const piece = pieceAt(job, real, real + last - time);
    piece.value += profile.valueAt(earlier, time - lead);
    piece.slope += profile.slopeAt(earlier, time - lead);
    piece.curvature += profile.curvature(earlier);
    const lowest = piece.lowest();
    if (piece.at(lowest) < best) {
      const entry = piece.crossing(lowest, 0, best);
      if (time + entry > bestEnd + 1) wait(bestEnd, best, time + entry);
      nextProfile.push(time + entry, piece.at(entry), piece.slope + 2 * piece.curvature * entry, piece.curvature);
      best = piece.at(lowest);
      bestEnd = time + lowest;
    }
    Work.charge(25);
    if (earlier === profile.count - 1 && time >= mayFall) break;
    time = endFrom(node, calendar, time + piece.length + 1);
  }
  wait(bestEnd, best, Infinity);
  waitRanges[2 * job.index + 1] = waits.length;
  const used = profile;
  profile = nextProfile;
  nextProfile = used;
}

function wait(end: f64, value: f64, resume: f64): void {
  nextProfile.push(end + 1, value, 0, 0);
  waits.push(end);
  waits.push(resume);
}

function readEnds(lane: Lane): void {
  let cap = f64.MAX_VALUE;
  for (let node = lane.tail.previous; !node.isEdge; node = node.previous) {
    for (let entry = waitRanges[2 * node.job.index]; entry < waitRanges[2 * node.job.index + 1]; entry += 2) {
      if (waits.data[entry] < cap && cap < waits.data[entry + 1]) cap = waits.data[entry];
    }
    node.end = cap;
    cap -= node.duration + gapBetween(node.previous, node);
  }
}
