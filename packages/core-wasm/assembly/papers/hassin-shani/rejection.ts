// Algorithm 16: which jobs of one block to reject, and when to run the others, by dynamic programming over jobs and time.
//
// The block's range of ends is cut into cells: in each period of one duration, one cell for each of the given phases. A
// row holds, for each cell, the most that the jobs so far save over being rejected if they end by that cell. A job's
// row differs from the one before only from where running the job first pays, so only that band is computed and kept.
import { larger, smaller } from "../../common/numbers";
import { STEP_WORK, Work } from "../../common/work";
import { cheapestEnd, firstEndWithin, jobCost, lastEndWithin } from "../../model/cost";
import { Job, jobAt } from "../../model/machine";

enum Choice {
  Reject = 0,
  Run = 1,
  EndEarlier = 2,
}

/** The largest array that the allocator can give. */
const MOST_BYTES = 1e9;

let order = new StaticArray<i32>(0);
let size = 0;
let firstEnd = 0.0;
let duration = 0.0;
let phases = new StaticArray<f64>(0);
let phaseCount = 0;
let lastCell = 0;
/** Rejecting a job that costs more than this above its best cannot beat running all. */
let slack = 0.0;

/** For each rank, the cells of its band and where their choices begin. */
let bandFrom = new StaticArray<i32>(0);
let bandTo = new StaticArray<i32>(0);
let bandStart = new StaticArray<i32>(0);
let choices = new StaticArray<u8>(0);
let savings = new StaticArray<f64>(0);
/** The previous row over the last period. */
let recent = new StaticArray<f64>(0);
/** The previous row before its first cell, and beyond its band. */
let savedBefore = 0.0;
let savedBeyond = 0.0;
let rank = 0;
let cell = 0;

function endOfCell(index: i32): f64 {
  return firstEnd + <f64>(index / phaseCount) * duration + phases[index % phaseCount];
}

function leastCost(job: Job): f64 {
  return jobCost(job, cheapestEnd(job, firstEnd, endOfCell(lastCell)));
}

function mustRun(job: Job): bool {
  return job.rejectCost - leastCost(job) > slack;
}

/** The bytes for the choices. Bands leave no gap, and their ends never fall. */
function layBands(): f64 {
  const lastEnd = endOfCell(lastCell);
  slack = 0;
  for (let index = 0; index < size; index++) {
    const job = jobAt(order[index]);
    slack += jobCost(job, firstEnd + index * duration) - smaller(job.rejectCost, leastCost(job));
  }
  let bytes = 0.0;
  for (let index = 0, top = -1; index < size; index++) {
    const job = jobAt(order[index]);
    const level = mustRun(job) ? Infinity : job.rejectCost;
    const first = level === Infinity ? firstEnd : firstEndWithin(job, firstEnd, lastEnd, level);
    const last = level === Infinity ? lastEnd : lastEndWithin(job, firstEnd, lastEnd, level);
    bandFrom[index] = top + 1;
    if (first <= last) {
      bandFrom[index] = min(top + 1, <i32>floor((first - firstEnd) / duration) * phaseCount);
      top = max(top, min(lastCell, (<i32>floor((last - firstEnd) / duration) + 1) * phaseCount - 1));
    }
    bandTo[index] = top;
    bandStart[index] = <i32>smaller(bytes, MOST_BYTES);
    bytes += top + 1 - bandFrom[index];
  }
  Work.charge(250.0 * size);
  return bytes;
}

/**
 * The block's jobs, all run, end at `end` and follow without a gap. `offsets` holds the phases, rising from 0. False if
 * the table does not fit in `memoryBytes`.
 */
export function beginBlock(
  jobs: StaticArray<i32>,
  count: i32,
  end: f64,
  offsets: StaticArray<f64>,
  offsetCount: i32,
  memoryBytes: f64,
): bool {
  const room = smaller(memoryBytes, MOST_BYTES) - 16.0 * count * offsetCount;
  if (room < 0) return false;
  order = jobs;
  size = count;
  firstEnd = end;
  duration = jobAt(jobs[0]).duration;
  phases = offsets;
  phaseCount = offsetCount;
  lastCell = (count - 1) * phaseCount;
  bandFrom = new StaticArray<i32>(count);
  bandTo = new StaticArray<i32>(count);
  bandStart = new StaticArray<i32>(count);
  const bytes = layBands();
  if (bytes > room) return false;
  if (choices.length < <i32>bytes) choices = new StaticArray<u8>(<i32>bytes);
  if (savings.length <= lastCell) savings = new StaticArray<f64>(lastCell + 1);
  if (recent.length < phaseCount) recent = new StaticArray<f64>(phaseCount);
  savedBefore = savedBeyond = 0;
  rank = 0;
  cell = bandFrom[0];
  return true;
}

/** Goes on with the current row up to the cell `to`. */
function fillCells(job: Job, forced: bool, to: i32): void {
  const from = bandFrom[rank];
  const known = rank > 0 ? bandTo[rank - 1] : -1;
  const price = forced ? 0 : job.rejectCost;
  const row = bandStart[rank] - from;
  let best = cell > 0 ? savings[cell - 1] : -Infinity;
  let phase = cell % phaseCount;
  let period = endOfCell(cell - phase);
  for (let index = cell; index <= to; index++) {
    const earlier = index - phaseCount;
    const before = earlier >= from ? recent[phase] : earlier >= 0 ? savings[earlier] : savedBefore;
    const without = index <= known ? savings[index] : savedBeyond;
    const running = before + (price - jobCost(job, period + phases[phase]));
    const rejecting = forced ? -Infinity : without;
    const here = larger(running, rejecting);
    choices[row + index] = <u8>(best >= here ? Choice.EndEarlier : running >= rejecting ? Choice.Run : Choice.Reject);
    best = larger(best, here);
    recent[phase] = without;
    savings[index] = best;
    if (++phase === phaseCount) {
      phase = 0;
      period += duration;
    }
  }
  Work.charge(60 + 5.0 * (to + 1 - cell));
  cell = to + 1;
}

/** One step. True when the table is full. */
export function advanceBlock(): bool {
  const stop = Work.spent + STEP_WORK;
  while (rank < size && Work.spent < stop) {
    const job = jobAt(order[rank]);
    const forced = mustRun(job);
    fillCells(job, forced, min(bandTo[rank], cell + 50000));
    if (cell <= bandTo[rank]) continue;
    if (forced) savedBefore = -Infinity;
    if (cell > 0) savedBeyond = savings[cell - 1];
    if (++rank < size) cell = bandFrom[rank];
  }
  return rank === size;
}

/** The end of each job of the block by rank, NaN for a rejected one. It is valid until the step ends. */
export function blockEnds(): StaticArray<f64> {
  const ends = new StaticArray<f64>(size);
  let latest = lastCell;
  for (let index = size - 1; index >= 0; index--) {
    const from = bandFrom[index];
    const row = bandStart[index] - from;
    latest = min(latest, bandTo[index]);
    while (latest >= from && choices[row + latest] === Choice.EndEarlier) latest--;
    const runs = latest >= from && choices[row + latest] === Choice.Run;
    ends[index] = runs ? endOfCell(latest) : NaN;
    if (runs) latest -= phaseCount;
  }
  return ends;
}
