// The time grid of the networks, and each job's window on it. Step k stands for the tick `origin + k * unit`.
import { larger, smaller } from "../common/numbers";
import { Work } from "../common/work";
import { leastCostFrom } from "../model/cost";
import { Job, jobAt, Machine, Penalty } from "../model/machine";
import { mayPostpone } from "./dominance";
import { EndWindows } from "./end-windows";
import { narrowByDueDates } from "./postponing";

export class Grid {
  static origin: f64 = 0;
  static unit: f64 = 1;
  /** The last step. It may be too large for a network: ask `stateCount` first. */
  static last: f64 = 0;
  /** Some optimal schedule may leave the machine idle. */
  static mayWait: bool = false;
  /** Every schedule ends exactly at the last step. */
  static fixedEnd: bool = false;
  /** The steps at which each job may end. */
  static ends: EndWindows = changetype<EndWindows>(0);

  /** What the networks know of the last job is its row in the setup tables, and of the next job its column. */
  static rows: i32 = 1;
  static columns: i32 = 1;
  /** Setup times in steps, `columns` to a row. */
  static setupSteps: StaticArray<i32> = new StaticArray<i32>(1);
}

export function timeOf(step: i32): f64 {
  return Grid.origin + Grid.unit * step;
}

export function stepsOf(job: Job): i32 {
  return <i32>smaller(job.duration / Grid.unit, 1e9);
}

export function rowOf(job: Job): i32 {
  return job.setupRow / (Machine.classCount + 1);
}

export function columnOf(job: Job): i32 {
  return Machine.hasSetups ? job.setupClass : 0;
}

export function tollBetween(row: i32, column: i32): f64 {
  return Machine.hasSetupCosts ? Machine.setupCosts[row * (Grid.columns + 1) + column] : 0;
}

function commonDivisor(divisor: f64, value: f64): f64 {
  if (divisor === 1 || !isFinite(value)) return divisor;
  let larger = <u64>abs(value);
  let smaller = <u64>divisor;
  while (smaller > 0) {
    const rest = larger % smaller;
    larger = smaller;
    smaller = rest;
  }
  return <f64>larger;
}

/**
 * The coarsest grid that holds an optimal schedule. A block of jobs can be slid, at no loss, until one of them meets a
 * release or a corner of its cost, unless that cost is curved.
 */
function coarsestUnit(): f64 {
  if (Machine.orderedTies || (!Machine.packed && Machine.penalty === Penalty.Squared)) return 1;
  const start = Machine.availableFrom;
  let unit = 0.0;
  for (let entry = 0; entry < Machine.setupTimes.length; entry++) unit = commonDivisor(unit, Machine.setupTimes[entry]);
  for (let index = 0; index < Machine.jobCount; index++) {
    const job = jobAt(index);
    unit = commonDivisor(commonDivisor(unit, job.duration), job.release - start);
    if (Machine.packed) continue;
    unit = commonDivisor(unit, job.deadline - start);
    if (job.earlySlope < 0) unit = commonDivisor(unit, job.dueFrom - start);
    if (job.tardyWeight > 0) unit = commonDivisor(unit, job.dueTo - start);
    for (let point = job.curveFrom; point < job.curveTo; point++)
      unit = commonDivisor(unit, Machine.curveTimes[point] - start);
  }
  return larger(1, unit);
}

/**
 * Lays the grid so that it holds every end at which a job costs at most its entry in `levels`.
 * With `jobsMayDropOut` the schedules on it may lack any job, and have idle time in its place.
 */
export function layGrid(levels: StaticArray<f64>, jobsMayDropOut: bool): void {
  const count = Machine.jobCount;
  const ends = new EndWindows();
  ends.setWithin(levels);
  if (Machine.hasPrecedence && !jobsMayDropOut) ends.narrowByLinks();
  if (mayPostpone()) narrowByDueDates(ends);

  Grid.unit = coarsestUnit();
  Grid.mayWait = jobsMayDropOut || !Machine.packed || Machine.hasReleases || (Machine.idle && Machine.orderedTies);
  Grid.fixedEnd = !Grid.mayWait && !Machine.hasSetups && !Machine.hasRejection;
  let firstStart = Machine.horizon;
  let lastEnd = Machine.availableFrom;
  let work = 0.0;
  for (let index = 0; index < count; index++) {
    firstStart = smaller(firstStart, ends.first[index] - jobAt(index).duration);
    lastEnd = larger(lastEnd, ends.last[index]);
    work += jobAt(index).duration;
  }
  laySetups();
  // Where waiting is free, the time before the first useful start, its setup and one step of waiting is left out.
  let initialSetup = 0.0;
  for (let column = 0; Machine.hasSetups && column < Grid.columns; column++)
    initialSetup = larger(initialSetup, Machine.setupTimes[column]);
  const skipped = Machine.packed
    ? 0
    : larger(0, floor((firstStart - initialSetup - Machine.availableFrom) / Grid.unit) - 1);
  Grid.origin = Machine.availableFrom + skipped * Grid.unit;
  Grid.last = larger(0, floor(((Grid.fixedEnd ? Machine.availableFrom + work : lastEnd) - Grid.origin) / Grid.unit));
  ends.toSteps(Grid.origin, Grid.unit, Grid.last);
  Grid.ends = ends;
  Work.charge(100.0 * count);
}

/** Levels that no job exceeds in a schedule that costs at most `upperBound`, as the others pay at least their least. */
export function levelsBelow(upperBound: f64): StaticArray<f64> {
  const levels = new StaticArray<f64>(Machine.jobCount);
  let slack = upperBound;
  let magnitude = abs(upperBound);
  for (let index = 0; index < Machine.jobCount; index++) {
    levels[index] = leastCostFrom(jobAt(index), 0);
    slack -= levels[index];
    magnitude += abs(levels[index]);
  }
  for (let index = 0; index < Machine.jobCount; index++) levels[index] += slack + 1e-12 * magnitude;
  return levels;
}

function laySetups(): void {
  if (!Machine.hasSetups) return;
  Grid.columns = Machine.classCount;
  Grid.rows = Machine.setupTimes.length / (Grid.columns + 1);
  Grid.setupSteps = new StaticArray<i32>(Grid.rows * Grid.columns);
  for (let row = 0; row < Grid.rows; row++) {
    for (let column = 0; column < Grid.columns; column++) {
      const time = Machine.setupTimes[row * (Grid.columns + 1) + column];
      Grid.setupSteps[row * Grid.columns + column] = <i32>smaller(time / Grid.unit, 1e9);
    }
  }
}

/** The effort of one dense pass: pairs of a job and an end, plus the work of carrying labels through each step. */
export function stateCount(): f64 {
  let states = (Grid.last + 1) * (16.0 * Grid.rows + <f64>Grid.rows * Grid.columns);
  for (let index = 0; index < Machine.jobCount; index++) states += Grid.ends.size(index);
  return states;
}
