// The shortest path through the dense network in which no job directly follows itself, in single precision.
// Jobs of four steps or more start before the block in which they end, so four ends are priced at once.
import { Work } from "../../common/work";
import { Machine } from "../../model/machine";
import { Grid, timeOf, tollBetween } from "../grid";
import { Multipliers } from "../multipliers";
import { clearPath, visit } from "../path";
import { carry, mergeFour, mergeOne, NOBODY, valuesWithout, valueWithout } from "./labels";
import { Dense, DenseJob, denseJob, entryCosts, entryCount, entryJob } from "./table";

/** A job index that no label holds. */
const ANY = -2;

let endRow = 0;
let endStep = 0;

/** Returns the length of the shortest path at the present multipliers. */
export function forwardPass(): f64 {
  for (let index = 0; index < Machine.jobCount; index++) denseJob(index).multiplier = <f32>Multipliers.values[index];
  const done = Dense.done;
  const plane = done.plane;
  done.clear();
  store<f32>(done.at(0, 0), 0);
  store<f32>(done.at(0, 0) + plane, 0);
  for (let block = 0; block < Dense.blockCount; block++) {
    const step = 4 * block;
    const shortFrom = Dense.bounds[2 * block + 1];
    const shortTo = Dense.bounds[2 * block + 2];
    for (let entry = Dense.bounds[2 * block]; entry < shortFrom; ) entry = priceRow(entry, shortFrom, step);
    if (shortFrom < shortTo || Grid.mayWait) finishSteps(step, shortFrom, shortTo);
    if (Machine.hasSetups) makeSetups(step);
  }
  Work.charge(1.6 * entryCount() + Dense.blockCount * ((Grid.mayWait ? 25.0 : 10.0) + 1.5 * Grid.columns) * Grid.rows);

  let best = <f32>Infinity;
  for (let row = 0; row < Grid.rows; row++) {
    for (let step = Grid.mayWait || Grid.fixedEnd ? Dense.lastStep : 0; step <= Dense.lastStep; step++) {
      if (load<f32>(done.at(row, step)) >= best) continue;
      best = load<f32>(done.at(row, step));
      endRow = row;
      endStep = step;
    }
  }
  return best;
}

/** Prices the entries from `entry` on that share its row, and returns the next entry. */
function priceRow(entry: i32, stop: i32, step: i32): i32 {
  const row = entryJob(entry).row;
  if (Machine.hasSetups) {
    let next = entry + 1;
    while (next < stop && entryJob(next).row === row) next++;
    stop = next;
  }
  const plane = Dense.ready.plane;
  const offset = (<usize>step) << 2;
  let first = f32x4.splat(<f32>Infinity);
  let second = first;
  let best = i32x4.splat(NOBODY);
  let costs = entryCosts(entry);
  for (let at = Dense.jobs.address + 4 * entry, end = Dense.jobs.address + 4 * stop; at < end; at += 4, costs += 16) {
    const job = load<DenseJob>(at);
    const jobs = v128.load32_splat(changetype<usize>(job), offsetof<DenseJob>("index"));
    const reduced = f32x4.sub(
      v128.load(costs),
      v128.load32_splat(changetype<usize>(job), offsetof<DenseJob>("multiplier")),
    );
    const values = f32x4.add(valuesWithout(job.startLabel + offset, plane, jobs), reduced);
    best = v128.bitselect(jobs, best, f32x4.lt(values, first));
    second = f32x4.pmin(second, f32x4.pmax(first, values));
    first = f32x4.pmin(first, values);
  }
  mergeFour(Dense.done.at(row, step), Dense.done.plane, first, second, best);
  return stop;
}

/** The best value from which `job` can start at `step`. It needs `done` up to that step only. */
function startValue(job: DenseJob, step: i32): f32 {
  const done = Dense.done;
  if (!Machine.hasSetups) return valueWithout(done.at(0, step), done.plane, job.index);
  let best = <f32>Infinity;
  for (let row = 0; row < Grid.rows; row++) {
    const value = valueAfter(row, job, step);
    if (value < best) best = value;
  }
  return best;
}

function valueAfter(row: i32, job: DenseJob, step: i32): f32 {
  const free = step - Grid.setupSteps[row * Grid.columns + job.column];
  if (free < 0) return <f32>Infinity;
  return valueWithout(Dense.done.at(row, free), Dense.done.plane, job.index) + <f32>tollBetween(row, job.column);
}

/** Step by step, adds waiting and the jobs that are too short for a vector. */
function finishSteps(blockStart: i32, from: i32, to: i32): void {
  const done = Dense.done;
  const plane = done.plane;
  for (let lane = 0; lane < 4; lane++) {
    const step = blockStart + lane;
    for (let entry = from; entry < to; entry++) {
      const job = entryJob(entry);
      const value = startValue(job, step - job.steps) + (load<f32>(entryCosts(entry) + 4 * lane) - job.multiplier);
      mergeOne(done.at(job.row, step), plane, value, <f32>Infinity, job.index);
    }
    for (let row = 0; Grid.mayWait && row < Grid.rows; row++)
      carry(done.at(row, step), plane, done.at(row, step - 1), plane, 0);
  }
  Work.charge(12.0 * (to - from) * Grid.rows);
}

function makeSetups(step: i32): void {
  const done = Dense.done;
  const plane = done.plane;
  const readyPlane = Dense.ready.plane;
  for (let column = 0; column < Grid.columns; column++) {
    let first = f32x4.splat(<f32>Infinity);
    let second = first;
    let best = i32x4.splat(NOBODY);
    // A job belongs to one row, so the rows' best jobs differ.
    for (let row = 0; row < Grid.rows; row++) {
      const at = done.at(row, max(-4, step - Grid.setupSteps[row * Grid.columns + column]));
      const toll = f32x4.splat(<f32>tollBetween(row, column));
      const values = f32x4.add(v128.load(at), toll);
      best = v128.bitselect(v128.load(at + 2 * plane), best, f32x4.lt(values, first));
      second = f32x4.pmin(second, f32x4.pmin(f32x4.add(v128.load(at + plane), toll), f32x4.pmax(first, values)));
      first = f32x4.pmin(first, values);
    }
    const at = Dense.ready.at(column, step);
    v128.store(at, first);
    v128.store(at + readyPlane, second);
    v128.store(at + 2 * readyPlane, best);
  }
}

/** Follows the shortest path of the last pass back from its end, which must be finite. */
export function traceDensePath(): void {
  clearPath();
  const done = Dense.done;
  let row = endRow;
  let step = endStep;
  for (let next = ANY; ; ) {
    const value = valueWithout(done.at(row, step), done.plane, next);
    while (Grid.mayWait && step > 0 && valueWithout(done.at(row, step - 1), done.plane, next) <= value) step--;
    if (step === 0) break;
    const job = bestEnding(row, step, next);
    if (!job) break;
    visit(job.index, timeOf(step));
    next = job.index;
    step -= job.steps;
    if (!Machine.hasSetups) continue;
    const start = startValue(job, step);
    for (row = 0; valueAfter(row, job, step) > start; ) row++;
    step -= Grid.setupSteps[row * Grid.columns + job.column];
  }
  Work.charge(Grid.mayWait ? 1.5 * Dense.lastStep : 0);
}

function bestEnding(row: i32, step: i32, next: i32): DenseJob {
  const from = Dense.bounds[2 * (step >> 2)];
  const to = Dense.bounds[2 * (step >> 2) + 2];
  const plane = Dense.ready.plane;
  let best = changetype<DenseJob>(0);
  let least = <f32>Infinity;
  for (let entry = from; entry < to; entry++) {
    const job = entryJob(entry);
    if (job.row !== row || job.index === next) continue;
    const reduced = load<f32>(entryCosts(entry) + 4 * (step & 3)) - job.multiplier;
    const value = valueWithout(job.startLabel + ((<usize>step) << 2), plane, job.index) + reduced;
    if (value >= least) continue;
    least = value;
    best = job;
  }
  Work.charge(20.0 + 2.0 * (to - from));
  return best;
}
