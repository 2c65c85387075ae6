// The Lagrangian relaxation. Each job earns a multiplier whenever it runs, and a machine picks its jobs alone: a
// shortest path over its working time, in which no job follows itself. Time is cut into cells of `grid` ticks; a job
// takes the whole cells of its length and pays the least cost of the cell where it ends, so any grid gives a bound.
import { Column } from "../common/column";
import { larger, smaller } from "../common/numbers";
import { Work } from "../common/work";
import { cheapestEnd, jobCost, latestEnd } from "../model/cost";
import { Job, jobAt, Machine } from "../model/machine";
import { zeroed } from "./calendar";
import { earliestEnd, endFrom, Lane, Lanes, nodeAt, Seat, seatOn } from "./lanes";

/** Cells are stored and scanned in chunks, each with a list of the jobs that are worth a look there. */
const CHUNK = 32;

/** The paths of one class of identical lanes. */
@unmanaged
class Network {
  lane: Lane;
  copies: f64;
  chunks: i32;
  /** By job, in cells; 0 for a job that is not in the network. */
  lengths: Column<i32>;
  /** By chunk, job and cell; and by chunk and job, the least of them. */
  costs: Column<f64>;
  least: Column<f64>;
}

let grid = 1.0;
let mayWait = true;
/** The host's, by job: multipliers; cost off all paths; first and last cell allowed; and what `tracePath` adds up. */
let multipliers = new StaticArray<f64>(0);
let outside = new StaticArray<f64>(0);
let firstCells = new StaticArray<i32>(0);
let lastCells = new StaticArray<i32>(0);
let visits = new StaticArray<f64>(0);
let visitedCells = new StaticArray<f64>(0);
let visitedSquares = new StaticArray<f64>(0);

/** By cell: the best path that has ended by then, its last job, and the best with another last job. */
let best = changetype<Column<f64>>(0);
let lastJob = changetype<Column<f64>>(0);
let second = changetype<Column<f64>>(0);
/** For each listed job of a chunk: its index and multiplier, twice each, and where its costs and its labels are. */
let listed: usize = 0;
const LISTED_BYTES: usize = 48;
let masked = changetype<Column<f64>>(0);

export function beginRelaxation(
  cellTicks: f64,
  mostCells: i32,
  waits: bool,
  prices: StaticArray<f64>,
  costsOutside: StaticArray<f64>,
  counts: StaticArray<f64>,
  sums: StaticArray<f64>,
  squares: StaticArray<f64>,
  firsts: StaticArray<i32>,
  lasts: StaticArray<i32>,
): void {
  grid = cellTicks;
  mayWait = waits;
  multipliers = prices;
  outside = costsOutside;
  visits = counts;
  visitedCells = sums;
  visitedSquares = squares;
  firstCells = firsts;
  lastCells = lasts;
  // A job is never longer than the cells, so as many again in front keep every look back within the arrays.
  const room = mostCells + 2 * CHUNK;
  best = changetype<Column<f64>>(zeroed<usize>(16 * room) + 8 * room);
  lastJob = changetype<Column<f64>>(zeroed<usize>(16 * room) + 8 * room);
  second = changetype<Column<f64>>(zeroed<usize>(16 * room) + 8 * room);
  for (let cell = -room; cell < 0; cell++) {
    best[cell] = Infinity;
    second[cell] = Infinity;
  }
  listed = zeroed<usize>(LISTED_BYTES * (Machine.jobCount + 1));
  masked = zeroed<Column<f64>>(8 * CHUNK * Machine.jobCount);
  for (let index = 0; index < Machine.jobCount; index++) outside[index] = jobAt(index).rejectCost;
}

/** Cell 0 begins when the lane becomes available. The network reaches at least to the real time `until`. */
export function newNetwork(lane: i32, copies: f64, until: f64): Network {
  const network = zeroed<Network>(offsetof<Network>());
  network.lane = Lanes.all[lane];
  network.copies = copies;
  network.chunks = <i32>(workUntil(lane, until) / grid / CHUNK) + 1;
  network.lengths = zeroed<Column<i32>>(4 * Machine.jobCount);
  network.least = zeroed<Column<f64>>(8 * network.chunks * Machine.jobCount);
  network.costs = zeroed<Column<f64>>(8 * CHUNK * network.chunks * Machine.jobCount);
  return network;
}

export function workUntil(lane: i32, until: f64): f64 {
  return larger(0, Lanes.all[lane].calendar.workAt(until) - Lanes.all[lane].head.end);
}

/** The least cost of the ends `from..to` in working time, or a bound on it. Infinity if none is allowed. */
function leastCost(seat: Seat, lane: Lane, from: f64, to: f64): f64 {
  const job: Job = seat.job;
  const first = endFrom(seat, lane.calendar, from);
  if (first > smaller(to, seat.closes)) return Infinity;
  const real = lane.calendar.realEnd(first);
  if (from === to) return jobCost(job, real);
  const last = smaller(lane.calendar.realEnd(smaller(to, seat.closes)), larger(real, latestEnd(job)));
  return jobCost(job, cheapestEnd(job, real, last));
}

/** Whatever runs before the job, its setup takes at least `gap` and costs at least `toll`. */
export function addToNetwork(network: Network, index: i32, gap: f64, toll: f64): void {
  const lane = network.lane;
  const seat = nodeAt(index);
  const count = Machine.jobCount;
  if (!seatOn(seat, seat.job, lane)) return;
  const origin = lane.head.end;
  const earliest = earliestEnd(seat, lane.calendar, origin + gap);
  const cells = <f64>(network.chunks * CHUNK);
  const length = floor((gap + seat.duration) / grid);
  const isInside = length > 0 && length < cells;
  // Ends beyond the network, and jobs shorter than a cell, take no room.
  const beyond = isInside ? larger(earliest, origin + cells * grid) : earliest;
  outside[index] = smaller(outside[index], toll + leastCost(seat, lane, beyond, Infinity));
  if (!isInside) return;
  network.lengths[index] = <i32>length;
  for (let chunk = 0; chunk < network.chunks; chunk++) {
    let least = Infinity;
    for (let cell = 0; cell < CHUNK; cell++) {
      const from = origin + grid * (chunk * CHUNK + cell);
      const cost = toll + leastCost(seat, lane, larger(from, earliest), from + grid - 1);
      network.costs[(chunk * count + index) * CHUNK + cell] = cost;
      least = smaller(least, cost);
    }
    network.least[chunk * count + index] = least;
  }
  Work.charge(20 * cells);
}

/**
 * Lists the chunk's jobs, those of one cell at the back. With `sparse` it leaves out a job that cannot earn anything
 * there: a machine's true jobs without those are still a path, and no dearer.
 */
function listJobs(network: Network, chunk: i32, sparse: bool, single: bool, count: i32): i32 {
  const from = chunk * CHUNK;
  for (let index = 0; index < Machine.jobCount; index++) {
    const length = network.lengths[index];
    if (length === 0 || (length === 1) !== single || !isListed(network, index, chunk, sparse)) continue;
    let costs = network.costs.at((chunk * Machine.jobCount + index) * CHUNK);
    if (firstCells[index] > from || lastCells[index] < from + CHUNK - 1) {
      for (let cell = 0; cell < CHUNK; cell++) masked[index * CHUNK + cell] = costIn(network, index, from + cell);
      costs = masked.at(index * CHUNK);
    }
    const entry = listed + LISTED_BYTES * count++;
    v128.store(entry, f64x2.splat(index));
    v128.store(entry, f64x2.splat(multipliers[index]), 16);
    store<usize>(entry, costs, 32);
    store<i32>(entry, length, 36);
  }
  return count;
}

function isListed(network: Network, index: i32, chunk: i32, sparse: bool): bool {
  if (network.least[chunk * Machine.jobCount + index] >= (sparse ? multipliers[index] : Infinity)) return false;
  return firstCells[index] < (chunk + 1) * CHUNK && lastCells[index] >= chunk * CHUNK;
}

function costIn(network: Network, index: i32, cell: i32): f64 {
  if (cell < firstCells[index] || cell > lastCells[index]) return Infinity;
  return network.costs[((cell / CHUNK) * Machine.jobCount + index) * CHUNK + (cell % CHUNK)];
}

/** Sets the labels of the chunks `from..to`, two cells at a time. Returns where it stopped for lack of work. */
export function scanChunks(network: Network, from: i32, sparse: bool, nanoseconds: f64): i32 {
  const stop = Work.spent + nanoseconds;
  const bests = best;
  const lasts = lastJob;
  const seconds = second;
  for (let chunk = from; chunk < network.chunks; chunk++) {
    if (Work.spent >= stop) return chunk;
    const long = listJobs(network, chunk, sparse, false, 0);
    const all = listJobs(network, chunk, sparse, true, long);
    const longEnd = listed + LISTED_BYTES * long;
    for (let offset = 0; offset < CHUNK; offset += 2) {
      const cell = chunk * CHUNK + offset;
      let least = f64x2.splat(Infinity);
      let runnerUp = least;
      let winner = f64x2.splat(-1);
      for (let entry = listed; entry < longEnd; entry += LISTED_BYTES) {
        const job = v128.load(entry);
        const start = cell - load<i32>(entry, 36);
        const repeats = f64x2.eq(v128.load(lasts.at(start)), job);
        const before = v128.bitselect(v128.load(seconds.at(start)), v128.load(bests.at(start)), repeats);
        const own = f64x2.sub(v128.load(load<usize>(entry, 32) + 8 * offset), v128.load(entry, 16));
        const value = f64x2.add(before, own);
        winner = v128.bitselect(job, winner, f64x2.lt(value, least));
        runnerUp = f64x2.pmin(runnerUp, f64x2.pmax(least, value));
        least = f64x2.pmin(least, value);
      }
      v128.store(bests.at(cell), least);
      v128.store(lasts.at(cell), winner);
      v128.store(seconds.at(cell), runnerUp);
      finishCell(cell, long, all);
      finishCell(cell + 1, long, all);
    }
    Work.charge(CHUNK * (1.1 * long + 4.0 * (all - long) + 8) + 5.0 * Machine.jobCount);
  }
  return -1;
}

/** Adds what depends on the cell before: the listed jobs `from..to`, which take one cell, and idle time. */
function finishCell(cell: i32, from: i32, to: i32): void {
  for (let entry = listed + LISTED_BYTES * from; entry < listed + LISTED_BYTES * to; entry += LISTED_BYTES) {
    const job = load<f64>(entry);
    const own = load<f64>(load<usize>(entry, 32) + 8 * (cell % CHUNK)) - load<f64>(entry, 16);
    mergeLabels(cell, labelBefore(cell - 1, job) + own, job, Infinity);
  }
  if (cell === 0) mergeLabels(0, 0, -1, Infinity);
  else if (mayWait) mergeLabels(cell, best[cell - 1], lastJob[cell - 1], second[cell - 1]);
}

function labelBefore(cell: i32, job: f64): f64 {
  return lastJob[cell] === job ? second[cell] : best[cell];
}

function mergeLabels(cell: i32, value: f64, job: f64, runnerUp: f64): void {
  const loser = job === lastJob[cell] ? Infinity : larger(value, best[cell]);
  second[cell] = smaller(loser, smaller(second[cell], runnerUp));
  if (value >= best[cell]) return;
  best[cell] = value;
  lastJob[cell] = job;
}

/** After the scan: counts the best path's jobs for each of the network's lanes, and returns the value of them all. */
export function tracePath(network: Network, sparse: bool): f64 {
  let cell = network.chunks * CHUNK - 1;
  for (let end = cell; !mayWait && end >= 0; end--) if (best[end] < best[cell]) cell = end;
  const total = network.copies * best[cell];
  for (let following = -2.0; cell > 0; ) {
    const value = labelBefore(cell, following);
    if (mayWait && labelBefore(cell - 1, following) === value) {
      cell--;
      continue;
    }
    const index = lastJob[cell] !== following ? <i32>lastJob[cell] : runnerUpAt(network, cell, <i32>following, sparse);
    visits[index] += network.copies;
    visitedCells[index] += network.copies * cell;
    visitedSquares[index] += network.copies * cell * cell;
    following = index;
    cell -= network.lengths[index];
  }
  Work.charge(60.0 * network.chunks);
  return total;
}

function runnerUpAt(network: Network, cell: i32, following: i32, sparse: bool): i32 {
  let found = -1;
  let least = Infinity;
  for (let index = 0; index < Machine.jobCount; index++) {
    const length = network.lengths[index];
    if (index === following || length === 0 || !isListed(network, index, cell / CHUNK, sparse)) continue;
    const value = labelBefore(cell - length, index) + (costIn(network, index, cell) - multipliers[index]);
    if (value >= least) continue;
    least = value;
    found = index;
  }
  Work.charge(6.0 * Machine.jobCount);
  return found;
}
