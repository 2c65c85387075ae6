// The dense network: a state for each job and each step at which it may end. States are kept in blocks of four steps,
// one vector of costs for each job that is still alive there; a dead state costs Infinity.
//
// A job of no duration has no states: without setups it can sit anywhere, and just pays its least cost.
import { Heap } from "../../common/heap";
import { STEP_WORK, Work } from "../../common/work";
import { jobCost } from "../../model/cost";
import { Job, jobAt, Machine } from "../../model/machine";
import { Buffer } from "../buffer";
import { EndWindows } from "../end-windows";
import { columnOf, Grid, rowOf, stepsOf, timeOf } from "../grid";
import { Labels } from "./labels";

/** What a pass needs to know of a job. */
@unmanaged
export class DenseJob {
  multiplier: f32;
  steps: i32;
  row: i32;
  column: i32;
  /** The address of the label that it starts from if it ends at step 0. */
  startLabel: usize;
  index: i32;
  /** The steps at which it may end, as in `EndWindows`. */
  first: i32;
  last: i32;
  gapFirst: i32;
  gapLast: i32;
}

export class Dense {
  static lastStep: i32 = 0;
  static blockCount: i32 = 0;
  /** Block b has the entries `bounds[2b]..bounds[2b + 2]`: jobs of four steps or more by row, then the shorter ones. */
  static bounds: StaticArray<i32> = new StaticArray<i32>(0);
  static costs: Buffer = new Buffer();
  static jobs: Buffer = new Buffer();
  static records: usize = 0;

  /** Forward: the best start of a schedule whose last job, of a row, has ended by a step. */
  static done: Labels = new Labels();
  /** Forward: the same with the setup for a column made. Without setups this is `done`. */
  static ready: Labels = new Labels();
  /** Backward: the best rest of a schedule if the machine is free from a step on, after a job of a row. */
  static rest: Labels = new Labels();
  /** Backward: the same if a job of a column starts at the step. Without setups this is `rest`. */
  static starting: Labels = new Labels();
}

export function denseJob(index: i32): DenseJob {
  return changetype<DenseJob>(Dense.records + <usize>index * offsetof<DenseJob>());
}

export function entryJob(entry: i32): DenseJob {
  return load<DenseJob>(Dense.jobs.address + ((<usize>entry) << 2));
}

export function entryCosts(entry: i32): usize {
  return Dense.costs.address + ((<usize>entry) << 4);
}

export function entryCount(): i32 {
  return Dense.bounds[2 * Dense.blockCount];
}

/** A guess at the arcs between the living states: half of all pairs at one step, as the swap rule forbids the others. */
export function likelyArcs(): f64 {
  let pairs = 0.0;
  for (let block = 0; block < Dense.blockCount; block++) {
    const entries = <f64>(Dense.bounds[2 * block + 2] - Dense.bounds[2 * block]);
    pairs += 4 * entries * entries;
  }
  return Machine.hasSetups ? pairs : pairs / 2;
}

/** The jobs with a duration, in the order of the entries of a block. */
let entryOrder = new StaticArray<i32>(0);
let longJobs = 0;
let nextBlock = 0;

export function releaseDense(): void {
  Dense.costs.release();
  Dense.jobs.release();
  Dense.done.release();
  Dense.ready.release();
  Dense.rest.release();
  Dense.starting.release();
}

/** Claims the memory for the grid as it is laid. False if the limit forbids it. */
export function beginTable(): bool {
  const count = Machine.jobCount;
  releaseDense();
  let entries = 0.0;
  for (let index = 0; index < count; index++) entries += Grid.ends.size(index) / 4 + 4;
  Dense.lastStep = <i32>Grid.last;
  Dense.blockCount = (Dense.lastStep >> 2) + 1;
  const steps = 4 * Dense.blockCount;
  if (!Dense.done.reserve(Grid.rows, steps) || !Dense.rest.reserve(Grid.rows, steps)) return false;
  if (!Machine.hasSetups) {
    Dense.ready = Dense.done;
    Dense.starting = Dense.rest;
  } else if (!Dense.ready.reserve(Grid.columns, steps) || !Dense.starting.reserve(Grid.columns, steps)) {
    return false;
  }
  if (!Dense.costs.reserve(16 * entries, 0) || !Dense.jobs.reserve(4 * entries, 0)) return false;
  Dense.bounds = new StaticArray<i32>(2 * Dense.blockCount + 1);

  if (Dense.records === 0) Dense.records = heap.alloc(<usize>count * offsetof<DenseJob>());
  const sorted = new Heap(count);
  longJobs = 0;
  for (let index = 0; index < count; index++) {
    const job = denseJob(index);
    job.index = index;
    job.steps = stepsOf(jobAt(index));
    job.row = rowOf(jobAt(index));
    job.column = columnOf(jobAt(index));
    setWindow(job, Grid.ends);
    job.startLabel = Dense.ready.at(job.column, 0) - ((<usize>job.steps) << 2);
    if (job.steps > 0) sorted.push(job.steps >= 4 ? job.row : Grid.rows, index);
    longJobs += i32(job.steps >= 4);
  }
  entryOrder = new StaticArray<i32>(sorted.size);
  for (let k = 0; k < entryOrder.length; k++) entryOrder[k] = sorted.pop();
  nextBlock = 0;
  return true;
}

/** Goes on filling in the costs. True when the table is complete. */
export function advanceTable(): bool {
  const stop = Work.spent + STEP_WORK;
  for (; nextBlock < Dense.blockCount && Work.spent < stop; nextBlock++) {
    const first = Dense.bounds[2 * nextBlock];
    Dense.bounds[2 * nextBlock + 1] = addEntries(first, 0, longJobs);
    Dense.bounds[2 * nextBlock + 2] = addEntries(Dense.bounds[2 * nextBlock + 1], longJobs, entryOrder.length);
    Work.charge(1.5 * entryOrder.length + 8.0 * (Dense.bounds[2 * nextBlock + 2] - first));
  }
  return nextBlock === Dense.blockCount;
}

function plainCostPair(job: Job, ends: v128): v128 {
  const early = f64x2.mul(f64x2.sub(ends, f64x2.splat(job.dueFrom)), f64x2.splat(job.earlySlope));
  const tardy = f64x2.mul(f64x2.sub(ends, f64x2.splat(job.dueTo)), f64x2.splat(job.tardyWeight));
  return f64x2.pmax(f64x2.splat(0), f64x2.pmax(early, tardy));
}

/** A mask of the `steps` that lie outside `first..last`. */
function lieOutside(steps: v128, first: i32, last: i32): v128 {
  return v128.or(i32x4.lt_s(steps, i32x4.splat(first)), i32x4.gt_s(steps, i32x4.splat(last)));
}

export function setWindow(job: DenseJob, ends: EndWindows): void {
  job.first = <i32>ends.first[job.index];
  job.last = <i32>ends.last[job.index];
  job.gapFirst = <i32>ends.gapFirst[job.index];
  job.gapLast = <i32>ends.gapLast[job.index];
}

/** A mask of the block's steps at which the job may end. */
export function withinWindow(job: DenseJob, block: i32): v128 {
  const steps = i32x4.add(i32x4.splat(4 * block), i32x4(0, 1, 2, 3));
  return v128.andnot(lieOutside(steps, job.gapFirst, job.gapLast), lieOutside(steps, job.first, job.last));
}

function addEntries(entry: i32, from: i32, to: i32): i32 {
  const block = nextBlock;
  const unit = Grid.unit;
  const time = timeOf(4 * block);
  const lowTimes = f64x2(time, time + unit);
  const highTimes = f64x2(time + 2 * unit, time + 3 * unit);
  const infinite = f32x4.splat(<f32>Infinity);
  for (let k = from; k < to; k++) {
    const shape = denseJob(entryOrder[k]);
    const alive = withinWindow(shape, block);
    if (!v128.any_true(alive)) continue;
    const job = jobAt(shape.index);
    const costs = entryCosts(entry);
    if (Machine.plainCosts) {
      const low = f32x4.demote_f64x2_zero(plainCostPair(job, lowTimes));
      v128.store(costs, v128.shuffle<f32>(low, f32x4.demote_f64x2_zero(plainCostPair(job, highTimes)), 0, 1, 4, 5));
    } else {
      for (let lane = 0; lane < 4; lane++) store<f32>(costs + 4 * lane, <f32>jobCost(job, time + unit * lane));
    }
    v128.store(costs, v128.bitselect(v128.load(costs), infinite, alive));
    store<DenseJob>(Dense.jobs.address + ((<usize>entry) << 2), shape);
    entry++;
  }
  return entry;
}

/** Drops the entries whose four states are all dead. */
export function compactTable(): void {
  const infinite = f32x4.splat(<f32>Infinity);
  const jobs = Dense.jobs.address;
  let kept = 0;
  let entry = 0;
  Work.charge(1.5 * entryCount());
  for (let bound = 1; bound <= 2 * Dense.blockCount; bound++) {
    for (const stop = Dense.bounds[bound]; entry < stop; entry++) {
      const costs = v128.load(entryCosts(entry));
      v128.store(entryCosts(kept), costs);
      store<u32>(jobs + 4 * kept, load<u32>(jobs + 4 * entry));
      kept += i32(v128.any_true(f32x4.lt(costs, infinite)));
    }
    Dense.bounds[bound] = kept;
  }
}
