// The Lagrangian relaxation. Each job earns a multiplier whenever it runs, and a machine picks its jobs alone: a
// shortest path through its network, in which no job follows itself. O(cells * (listed jobs + groups²)).
import { Column } from "../common/column";
import { larger, smaller } from "../common/numbers";
import { randomShare } from "../common/random";
import { Work } from "../common/work";
import { zeroed } from "../common/zeroed";
import { Machine } from "../model/machine";
import { CHUNK, Grid, Network } from "./network";

let mayWait = true;
/** The host's, by job: first and last cell allowed, and how often and where `tracePath` has met it. */
let firstCells = new StaticArray<i32>(0);
let lastCells = new StaticArray<i32>(0);
let visits = new StaticArray<f64>(0);
let visitedCells = new StaticArray<f64>(0);

/** The jobs by group, and where each group's begin. */
let members = changetype<Column<i32>>(0);
let memberStarts = changetype<Column<i32>>(0);
/** For each listed job of a chunk: its index and multiplier, twice each, and where its costs and its labels are. */
let listed: usize = 0;
const LISTED_BYTES: usize = 48;
/** Twice for each group: where its listed jobs of several cells begin, and where those of one cell do. */
let listStarts = changetype<Column<usize>>(0);
let masked = changetype<Column<f64>>(0);

export function preparePaths(
  waits: bool,
  counts: StaticArray<f64>,
  cells: StaticArray<f64>,
  firsts: StaticArray<i32>,
  lasts: StaticArray<i32>,
): void {
  const count = Machine.jobCount;
  mayWait = waits;
  visits = counts;
  visitedCells = cells;
  firstCells = firsts;
  lastCells = lasts;
  members = zeroed<Column<i32>>(4 * count);
  memberStarts = zeroed<Column<i32>>(4 * (Grid.groupCount + 1));
  for (let group = 0, filled = 0; group < Grid.groupCount; group++) {
    for (let index = 0; index < count; index++) if (Grid.groups[index] === group) members[filled++] = index;
    memberStarts[group + 1] = filled;
  }
  listed = zeroed<usize>(LISTED_BYTES * count);
  listStarts = zeroed<Column<usize>>(4 * (2 * Grid.groupCount + 1));
  listStarts[0] = listed;
  masked = zeroed<Column<f64>>(8 * CHUNK * count);
}

/**
 * With `sparse` a job is left out where it cannot earn anything: a machine's true jobs without those are still a path,
 * and no dearer, as long as no change of groups is dearer or longer than one by way of a third.
 */
function isListed(network: Network, index: i32, chunk: i32, sparse: bool): bool {
  if (network.least[chunk * Machine.jobCount + index] >= (sparse ? Grid.multipliers[index] : Infinity)) return false;
  return network.arc(index).takesRoom && firstCells[index] < (chunk + 1) * CHUNK && lastCells[index] >= chunk * CHUNK;
}

export function listedShare(network: Network): f64 {
  let count = 0.0;
  for (let chunk = 0; chunk < network.chunks; chunk++) {
    for (let index = 0; index < Machine.jobCount; index++) count += f64(isListed(network, index, chunk, true));
  }
  Work.charge(2.0 * network.chunks * Machine.jobCount);
  return count / network.chunks / Machine.jobCount;
}

function listJobs(network: Network, chunk: i32, sparse: bool): void {
  const from = chunk * CHUNK;
  let entry = listed;
  network.reserve(Machine.jobCount);
  for (let list = 0; list < 2 * Grid.groupCount; list++) {
    const group = list >> 1;
    const isOneCell = (list & 1) !== 0;
    const stop = isOneCell && !network.hasOneCellJobs ? 0 : memberStarts[group + 1];
    for (let member = memberStarts[group]; member < stop; member++) {
      const index = members[member];
      if (!isListed(network, index, chunk, sparse) || (network.arc(index).length === 1) !== isOneCell) continue;
      let costs = network.costsOf(index, chunk).at(0);
      if (firstCells[index] > from || lastCells[index] < from + CHUNK - 1) {
        for (let cell = 0; cell < CHUNK; cell++) masked[index * CHUNK + cell] = costIn(network, index, from + cell);
        costs = masked.at(index * CHUNK);
      }
      v128.store(entry, f64x2.splat(index));
      v128.store(entry, f64x2.splat(Grid.multipliers[index]), 16);
      store<usize>(entry, costs, 32);
      store<i32>(entry, network.arc(index).length, 36);
      entry += LISTED_BYTES;
    }
    listStarts[list + 1] = entry;
  }
}

function costIn(network: Network, index: i32, cell: i32): f64 {
  if (cell < firstCells[index] || cell > lastCells[index]) return Infinity;
  return network.costsOf(index, cell / CHUNK)[cell % CHUNK];
}

/**
 * Sets the labels of the chunks from `from` on, two cells at a time. Returns where it stopped for lack of work, or -1.
 */
export function scanChunks(network: Network, from: i32, sparse: bool, nanoseconds: f64): i32 {
  const stop = Work.spent + nanoseconds;
  const groups = Grid.groupCount;
  for (let chunk = from; chunk < network.chunks; chunk++) {
    if (Work.spent >= stop) return chunk;
    listJobs(network, chunk, sparse);
    for (let cell = chunk * CHUNK; cell < (chunk + 1) * CHUNK; cell += 2) {
      for (let group = 0; group < groups; group++) endLongJobs(network, group, cell);
      for (let half = 0; half < 2; half++) {
        for (let group = 0; group < groups; group++) finishCell(network, group, cell + half);
        if (groups > 1 && (half === 1 || network.hasOneCellJobs)) changeGroups(network, cell);
      }
    }
    const jobs = <f64>((listStarts[2 * groups] - listed) / LISTED_BYTES);
    const changes = groups > 1 ? (network.hasOneCellJobs ? 1.4 : 0.7) * groups * groups : 0;
    Work.charge(
      CHUNK * (1.1 * jobs + 10.0 * groups + changes) + (network.hasOneCellJobs ? 5.0 : 3.0) * Machine.jobCount,
    );
  }
  return -1;
}

function endLongJobs(network: Network, group: i32, cell: i32): void {
  const label = group * network.stride + cell;
  const bests = network.bestReady.at(label);
  const lasts = network.lastJob.at(label);
  const seconds = network.secondReady.at(label);
  const offset = <usize>(8 * (cell & (CHUNK - 1)));
  const stop = listStarts[2 * group + 1];
  let least = f64x2.splat(Infinity);
  let runnerUp = least;
  let winner = f64x2.splat(-1);
  for (let entry = listStarts[2 * group]; entry < stop; entry += LISTED_BYTES) {
    const job = v128.load(entry);
    const back = (<usize>load<i32>(entry, 36)) << 3;
    const repeats = f64x2.eq(v128.load(lasts - back), job);
    const before = v128.bitselect(v128.load(seconds - back), v128.load(bests - back), repeats);
    const value = f64x2.add(before, f64x2.sub(v128.load(load<usize>(entry, 32) + offset), v128.load(entry, 16)));
    winner = v128.bitselect(job, winner, f64x2.lt(value, least));
    runnerUp = f64x2.pmin(runnerUp, f64x2.pmax(least, value));
    least = f64x2.pmin(least, value);
  }
  v128.store(network.best.at(label), least);
  v128.store(lasts, winner);
  v128.store(network.second.at(label), runnerUp);
}

/** Adds what depends on the cell before: the jobs of one cell, and idle time. */
function finishCell(network: Network, group: i32, cell: i32): void {
  const label = group * network.stride + cell;
  for (let entry = listStarts[2 * group + 1]; entry < listStarts[2 * group + 2]; entry += LISTED_BYTES) {
    const job = load<f64>(entry);
    const own = load<f64>(load<usize>(entry, 32) + 8 * (cell % CHUNK)) - load<f64>(entry, 16);
    mergeLabels(network, label, network.readyFor(<i32>job, cell - 1) + own, job, Infinity);
    Work.charge(3);
  }
  if (cell === 0) mergeLabels(network, label, 0, -1, Infinity);
  else if (mayWait) {
    mergeLabels(network, label, network.best[label - 1], network.lastJob[label - 1], network.second[label - 1]);
  }
}

function mergeLabels(network: Network, label: i32, value: f64, job: f64, runnerUp: f64): void {
  const best = network.best[label];
  const loser = job === network.lastJob[label] ? Infinity : larger(value, best);
  network.second[label] = smaller(loser, smaller(network.second[label], runnerUp));
  if (value >= best) return;
  network.best[label] = value;
  network.lastJob[label] = job;
}

/** Sets the labels of the paths that are set up for each group, at two cells. */
function changeGroups(network: Network, cell: i32): void {
  const groups = Grid.groupCount;
  const stride = network.stride;
  const bests = network.best;
  const cells = network.changeCells;
  const tolls = network.changeTolls;
  for (let to = 0; to < groups; to++) {
    let least = f64x2.splat(Infinity);
    for (let from = 0, entry = to, label = cell; from < groups; from++, entry += groups, label += stride) {
      if (from === to) continue;
      least = f64x2.pmin(least, f64x2.add(v128.load(bests.at(label - cells[entry])), f64x2.splat(tolls[entry])));
    }
    const label = to * stride + cell;
    v128.store(network.bestReady.at(label), f64x2.pmin(least, v128.load(bests.at(label))));
    v128.store(network.secondReady.at(label), f64x2.pmin(least, v128.load(network.second.at(label))));
  }
}

/** The best path that has ended by then and that `following` may follow. */
function labelBefore(network: Network, label: i32, following: i32): f64 {
  return network.lastJob[label] === following ? network.second[label] : network.best[label];
}

/** After the scan: counts the best path's jobs for each of the network's lanes, and returns the value of them all. */
export function tracePath(network: Network, sparse: bool): f64 {
  const stride = network.stride;
  let label = network.lastCell;
  for (let first = 0; first < Grid.groupCount * stride; first += stride) {
    for (let end = network.lastCell; end >= (mayWait ? network.lastCell : 0); end--) {
      if (network.best[first + end] < network.best[label]) label = first + end;
    }
  }
  const total = network.copies * network.best[label];
  let group = label / stride;
  for (let following = -2, cell = label % stride; cell > 0; ) {
    label = group * stride + cell;
    if (mayWait && labelBefore(network, label - 1, following) === labelBefore(network, label, following)) {
      cell--;
      continue;
    }
    const last = <i32>network.lastJob[label];
    following = last !== following ? last : runnerUpAt(network, cell, following, sparse);
    visits[following] += network.copies;
    // Any of a job's visits may stand for them all.
    if (randomShare() * visits[following] < network.copies) visitedCells[following] = cell;
    cell -= network.arc(following).length;
    const before = groupBefore(network, following, cell);
    cell -= network.changeCells[before * Grid.groupCount + group];
    group = before;
  }
  Work.charge(60.0 * network.chunks);
  return total;
}

/** The group of the job before this one, on the best path after which it begins at the cell. */
function groupBefore(network: Network, index: i32, cell: i32): i32 {
  const group = Grid.groups[index];
  const value = network.readyFor(index, cell);
  for (let from = 0, entry = group; from < Grid.groupCount; from++, entry += Grid.groupCount) {
    const label = from * network.stride + cell - network.changeCells[entry];
    if (from !== group && network.best[label] + network.changeTolls[entry] === value) return from;
  }
  return group;
}

function runnerUpAt(network: Network, cell: i32, following: i32, sparse: bool): i32 {
  const group = Grid.groups[following];
  let found = -1;
  let least = Infinity;
  for (let member = memberStarts[group]; member < memberStarts[group + 1]; member++) {
    const index = members[member];
    if (index === following || !isListed(network, index, cell / CHUNK, sparse)) continue;
    const own = costIn(network, index, cell) - Grid.multipliers[index];
    const value = network.readyFor(index, cell - network.arc(index).length) + own;
    if (value >= least) continue;
    least = value;
    found = index;
  }
  Work.charge(6.0 * (memberStarts[group + 1] - memberStarts[group]));
  return found;
}
