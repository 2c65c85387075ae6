// What one class of identical lanes can do, on a grid. Working time is cut into cells of `grid` ticks. A job takes the
// whole cells of its length and of its least setup, and pays the least cost of the cell where it ends. What a change
// from one group of jobs to another takes beyond that lies between the two. With lengths rounded down, no schedule is
// cheaper than its path.
import { Column } from "../common/column";
import { larger, smaller } from "../common/numbers";
import { Work } from "../common/work";
import { zeroed } from "../common/zeroed";
import { cheapestEnd, jobCost, latestEnd } from "../model/cost";
import { Job, jobAt, Machine } from "../model/machine";
import { earliestEnd, endFrom, Lane, Lanes, Seat, seatOn, termsOf } from "./lanes";

/** Cells are stored and scanned in chunks, each with a list of the jobs that are worth a look there. */
export const CHUNK = 32;

/** What all networks of a kernel have in common. */
export class Grid {
  static ticks: f64 = 1;
  /** What is added to a length in cells before it is rounded down. Only 0 gives bounds. */
  static rounding: f64 = 0;
  /** By how much a job's cost can pass its least in a schedule that is still of interest. */
  static slack: f64 = Infinity;
  static groupCount: i32 = 1;
  /** The host's, by job: its group, its multiplier, and its least cost off all paths. */
  static groups: StaticArray<i32> = new StaticArray<i32>(0);
  static multipliers: StaticArray<f64> = new StaticArray<f64>(0);
  static outside: StaticArray<f64> = new StaticArray<f64>(0);
}

/** A job in one network. */
@unmanaged
export class Arc extends Seat {
  /** In cells. */
  length: i32;
  isEligible: bool;
  /** Without room it is in no path. */
  takesRoom: bool;
  earliest: f64;
  leastToll: f64;
}

const ARC_BYTES: usize = 96;

@unmanaged
export class Network {
  lane: Lane;
  copies: f64;
  chunks: i32;
  /** Time runs backwards: a job's end here is the last cell less its true start. */
  isMirrored: bool;
  hasOneCellJobs: bool;
  arcs: usize;
  /** By group before and group after: the cells and the cost of the change. */
  changeCells: Column<i32>;
  changeTolls: Column<f64>;
  /** By chunk and job: a bound on its costs there, and where they are cached, or 0. */
  least: Column<f64>;
  cached: Column<usize>;
  cache: usize;
  cacheSlots: i32;
  freeSlots: i32;
  /**
   * Labels, by `group * stride + cell`. Of the paths that have ended with a job of the group by then: the best, its
   * last job, and the best with another last job. Then the same two values for the paths that are set up for the group.
   */
  stride: i32;
  best: Column<f64>;
  lastJob: Column<f64>;
  second: Column<f64>;
  bestReady: Column<f64>;
  secondReady: Column<f64>;

  @inline
  get lastCell(): i32 {
    return this.chunks * CHUNK - 1;
  }

  @inline
  arc(index: i32): Arc {
    return changetype<Arc>(this.arcs + <usize>index * ARC_BYTES);
  }

  /** The best path after which the job can begin at the cell. */
  @inline
  readyFor(index: i32, cell: i32): f64 {
    const label = Grid.groups[index] * this.stride + cell;
    return select(this.secondReady[label], this.bestReady[label], this.lastJob[label] === index);
  }

  /** The least cost of the job's ends in the cells `from..to`, or a bound on it. Infinity if none is allowed. */
  leastIn(arc: Arc, from: i32, to: i32): f64 {
    const first = this.isMirrored ? this.lastCell + arc.length - to : from;
    const tick = this.lane.head.end + Grid.ticks * first;
    return leastCost(arc, this.lane, tick, tick + Grid.ticks * (to - from + 1) - 1);
  }

  /** Makes sure that the costs of so many jobs in a chunk can be held at once. */
  reserve(slots: i32): void {
    if (this.freeSlots >= slots || this.cacheSlots === this.chunks * Machine.jobCount) return;
    memory.fill(this.cached.at(0), 0, 4 * this.chunks * Machine.jobCount);
    this.freeSlots = this.cacheSlots;
  }

  /** By cell of the chunk. Few jobs are worth a look in any chunk, so their costs are worked out on demand. */
  @inline
  costsOf(index: i32, chunk: i32): Column<f64> {
    const costs = this.cached[chunk * Machine.jobCount + index];
    return costs !== 0 ? changetype<Column<f64>>(costs) : this.fill(index, chunk);
  }

  fill(index: i32, chunk: i32): Column<f64> {
    this.reserve(1);
    const costs = changetype<Column<f64>>(this.cache + <usize>--this.freeSlots * 8 * CHUNK);
    for (let offset = 0, cell = chunk * CHUNK; offset < CHUNK; offset++, cell++) {
      costs[offset] = this.leastIn(this.arc(index), cell, cell);
    }
    this.cached[chunk * Machine.jobCount + index] = costs.at(0);
    Work.charge(16.0 * CHUNK);
    return costs;
  }
}

function leastOf(job: Job): f64 {
  return smaller(job.rejectCost, termsOf(job).leastCost);
}

function leastCost(arc: Arc, lane: Lane, from: f64, to: f64): f64 {
  const job = arc.job;
  const first = endFrom(arc, lane.calendar, larger(from, arc.earliest));
  if (first > smaller(to, arc.closes)) return Infinity;
  const real = lane.calendar.realEnd(first);
  const last = from === to ? real : smaller(lane.calendar.realEnd(smaller(to, arc.closes)), latestEnd(job));
  const cost = jobCost(job, last > real ? cheapestEnd(job, real, last) : real);
  return cost > leastOf(job) + Grid.slack ? Infinity : cost + arc.leastToll;
}

/** Schedules that cost more than `ceiling` may lose their paths. */
export function defineGrid(
  ticks: f64,
  rounding: f64,
  ceiling: f64,
  groupCount: i32,
  groups: StaticArray<i32>,
  multipliers: StaticArray<f64>,
  outside: StaticArray<f64>,
): void {
  Grid.ticks = ticks;
  Grid.rounding = rounding;
  Grid.groupCount = groupCount;
  Grid.groups = groups;
  Grid.multipliers = multipliers;
  Grid.outside = outside;
  Grid.slack = ceiling + 1e-9 * abs(ceiling);
  for (let index = 0; index < Machine.jobCount; index++) {
    const least = leastOf(jobAt(index));
    outside[index] = jobAt(index).rejectCost;
    Grid.slack -= least - 1e-9 * abs(least);
  }
}

function cellsIn(ticks: f64): f64 {
  return floor(ticks / Grid.ticks + Grid.rounding);
}

/**
 * Cell 0 begins when the lane becomes available, and the network reaches at least to the real time `until`. No job with
 * its setup is longer than `longest`. At most about `mostCosts` costs are cached.
 */
export function newNetwork(lane: i32, copies: f64, until: f64, longest: f64, mostCosts: f64, mirrored: bool): Network {
  const network = zeroed<Network>(offsetof<Network>());
  const count = Machine.jobCount;
  const groups = Grid.groupCount;
  network.lane = Lanes.all[lane];
  network.copies = copies;
  network.isMirrored = mirrored;
  const span = larger(0, network.lane.calendar.workAt(until) - network.lane.head.end);
  network.chunks = <i32>(span / Grid.ticks / CHUNK) + 1;
  network.arcs = zeroed<usize>(ARC_BYTES * count);
  network.changeCells = zeroed<Column<i32>>(4 * groups * groups);
  network.changeTolls = zeroed<Column<f64>>(8 * groups * groups);
  network.least = zeroed<Column<f64>>(8 * network.chunks * count);
  network.cached = zeroed<Column<usize>>(4 * network.chunks * count);
  network.cacheSlots = <i32>smaller(network.chunks * count, larger(2 * count, mostCosts / CHUNK));
  network.freeSlots = network.cacheSlots;
  network.cache = heap.alloc(<usize>network.cacheSlots * 8 * CHUNK);
  // Cells in front of each group's, which no path reaches, keep every look back within the arrays.
  const margin = <i32>smaller(cellsIn(longest), network.chunks * CHUNK) + 1;
  network.stride = margin + network.chunks * CHUNK;
  network.best = newLabels(network, margin);
  network.lastJob = newLabels(network, margin);
  network.second = newLabels(network, margin);
  network.bestReady = groups > 1 ? newLabels(network, margin) : network.best;
  network.secondReady = groups > 1 ? newLabels(network, margin) : network.second;
  return network;
}

function newLabels(network: Network, margin: i32): Column<f64> {
  const count = network.stride * Grid.groupCount;
  const labels = changetype<Column<f64>>(heap.alloc(8 * count));
  for (let label = 0; label < count; label++) labels[label] = Infinity;
  Work.charge(3.0 * count);
  return changetype<Column<f64>>(labels.at(margin));
}

/** What a change between two groups takes beyond the least setup of the job that follows. */
export function defineChange(network: Network, from: i32, to: i32, gap: f64, toll: f64): void {
  const entry = network.isMirrored ? to * Grid.groupCount + from : from * Grid.groupCount + to;
  network.changeCells[entry] = <i32>smaller(cellsIn(gap), network.chunks * CHUNK);
  network.changeTolls[entry] = toll;
}

/** Whatever runs before the job, its setup takes at least `gap` and costs at least `toll`. */
export function addToNetwork(network: Network, index: i32, gap: f64, toll: f64): void {
  const lane = network.lane;
  const arc = network.arc(index);
  const cells = <f64>(network.chunks * CHUNK);
  arc.isEligible = seatOn(arc, jobAt(index), lane);
  if (arc.isEligible) {
    arc.earliest = earliestEnd(arc, lane.calendar, lane.head.end + gap);
    arc.leastToll = toll;
    arc.length = <i32>smaller(cellsIn(gap + arc.duration), cells);
    arc.takesRoom = arc.length > 0 && arc.length < cells;
    if (arc.length === 1) network.hasOneCellJobs = true;
    // Ends beyond the network, and jobs shorter than a cell, take no room.
    const beyond = lane.head.end + (arc.takesRoom ? cells * Grid.ticks : 0);
    Grid.outside[index] = smaller(Grid.outside[index], leastCost(arc, lane, beyond, Infinity));
  }
  for (let chunk = 0; chunk < network.chunks; chunk++) {
    const least = arc.isEligible ? network.leastIn(arc, chunk * CHUNK, chunk * CHUNK + CHUNK - 1) : Infinity;
    network.least[chunk * Machine.jobCount + index] = least;
  }
  Work.charge(35.0 * network.chunks);
}
