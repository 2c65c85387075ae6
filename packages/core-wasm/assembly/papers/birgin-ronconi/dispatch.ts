// Fixes one job after another, each time the candidate with the least estimated cost. O(n log n) for each position.
import { larger, smaller } from "../../common/numbers";
import { STEP_WORK, Work } from "../../common/work";
import {
  addCandidate,
  clearCandidates,
  costByAverages,
  costByVShape,
  punctualMidpoint,
  reserveCandidates,
} from "./estimates";
import { Jobs } from "./jobs";

let vShaped = false;
/** The first `openCount` are the jobs still to place, by the value that the estimate goes by. */
let open = new StaticArray<i32>(0);
let openCount = 0;
let order = new StaticArray<i32>(0);
let ends = new StaticArray<f64>(0);

/** `sorted` is by duration for the V shape, else by punctual midpoint. The schedule goes to the last two. */
export function beginDispatch(
  byVShape: bool,
  sorted: StaticArray<i32>,
  intoOrder: StaticArray<i32>,
  intoEnds: StaticArray<f64>,
): void {
  vShaped = byVShape;
  open = sorted;
  openCount = sorted.length;
  order = intoOrder;
  ends = intoEnds;
  reserveCandidates(openCount);
}

/** Returns the number of jobs placed so far. */
export function advanceDispatch(): i32 {
  while (openCount > 0 && Work.spent < STEP_WORK) placeNext(order.length - openCount);
  return order.length - openCount;
}

/** The latest release of a candidate: the due date, or the end of the longest job that is ready now. */
function lookAhead(now: f64): f64 {
  let longest = 0.0;
  for (let slot = 0; slot < openCount; slot++) {
    if (Jobs.release[open[slot]] <= now) longest = larger(longest, Jobs.duration[open[slot]]);
  }
  return larger(now + longest, Jobs.due);
}

/** The job's end: on time if it can be, unless the others' tardiness outweighs its earliness. */
function endOf(earliest: f64, others: i32, otherWork: f64, otherReleases: f64): f64 {
  const punctual = larger(earliest, Jobs.due);
  if (others === 0 || Jobs.earlyWeight >= Jobs.tardyWeight * (vShaped ? others : 1)) return punctual;
  const meanDelay = (2 * otherReleases + (others + 1) * otherWork) / (2 * others);
  return larger(earliest, Jobs.due - ceil(meanDelay));
}

function placeNext(position: i32): void {
  const duration = Jobs.duration;
  const release = Jobs.release;
  let now = Infinity;
  for (let slot = 0; slot < openCount; slot++) now = smaller(now, release[open[slot]]);
  if (position > 0) now = larger(now, ends[position - 1]);
  const reach = lookAhead(now);

  let count = 0;
  let work = 0.0;
  let releases = 0.0;
  clearCandidates();
  for (let slot = 0; slot < openCount; slot++) {
    const job = open[slot];
    if (release[job] > reach) continue;
    addCandidate(vShaped ? duration[job] : punctualMidpoint(job));
    count++;
    work += duration[job];
    releases += larger(now, release[job]);
  }

  let chosen = -1;
  let least = Infinity;
  for (let slot = 0; slot < openCount; slot++) {
    const job = open[slot];
    if (release[job] > reach) continue;
    const start = larger(now, release[job]);
    const otherWork = work - duration[job];
    const end = endOf(start + duration[job], count - 1, otherWork, releases - start);
    const cost = vShaped ? costByVShape(job, end) : costByAverages(job, end, otherWork);
    if (chosen < 0 || cost < least || (cost === least && job < open[chosen])) {
      chosen = slot;
      least = cost;
      ends[position] = end;
    }
  }
  order[position] = open[chosen];
  openCount--;
  for (let slot = chosen; slot < openCount; slot++) open[slot] = open[slot + 1];
  Work.charge(50.0 + 10.0 * openCount + (vShaped ? 90.0 : 40.0) * count);
}
