// What a sweep knows of the future, from the shortest paths of the relaxation in both directions.
//
// A sweep lays jobs down from one end of time towards the other. The network that is scanned from the far end is
// `ahead`: its labels say what a lane can still earn from each cell on. Places are cells of that network, so they fall
// as the sweep goes on; a job's place is that of its near side.
import { Column } from "../common/column";
import { clamp, smaller } from "../common/numbers";
import { Work } from "../common/work";
import { zeroed } from "../common/zeroed";
import { Machine } from "../model/machine";
import { Lane, Lanes } from "./lanes";
import { CHUNK, Grid, Network } from "./network";

/** Over all jobs and courses. */
const MOST_MOVES = 3e6;
/** A period of the clock is about so many cells. */
const PERIOD = 8;

/**
 * For a lane that is free for a job at some place: where the job had best go, and what the lane is worth with it, setup
 * costs apart.
 */
@unmanaged
export class Move {
  value: f32;
  place: i32;
}

/** What the offers need to know of a job in a course, in half a cache line. */
@unmanaged
export class Leg {
  /** The ticks from its near side to its end. */
  lead: f64;
  /** Its place is this plus or minus the cell of its end. */
  shift: i32;
  /** Its part of an index into the tables of setups. */
  setupPart: i32;
  /** The places for which it has moves. Before `top` it would be far too soon. */
  top: i32;
  bottom: i32;
  /** Where the move for place 0 would be. */
  moves: usize;
  isEligible: bool;

  @inline
  move(place: i32): Move {
    return changetype<Move>(this.moves + ((<usize>min(place, this.top)) << 3));
  }

  @inline
  hasMove(place: i32): bool {
    return place >= this.bottom && this.move(place).value < Infinity;
  }
}

/** The guide for one class of lanes. */
@unmanaged
export class Course {
  forward: Network;
  mirror: Network;
  ahead: Network;
  behind: Network;
  /** The value of its best path. */
  least: f64;
  /** By place: how far the sweep has come, in cells of all courses together. */
  clocks: Column<i32>;
  legs: usize;
  moves: usize;

  @inline
  leg(index: i32): Leg {
    return changetype<Leg>(this.legs + ((<usize>index) << 5));
  }

  /** Of a point in the lanes' working time. */
  @inline
  placeOf(time: f64): i32 {
    const last = this.ahead.lastCell;
    const cell = <i32>clamp((time - this.ahead.lane.head.end) * Guide.cellsPerTick, 0, last);
    return Guide.isForward ? last - cell : cell;
  }

  timeOf(place: i32): f64 {
    return this.ahead.lane.head.end + Grid.ticks * (Guide.isForward ? this.ahead.lastCell - place : place);
  }

  /** What the lane can still earn beyond the job. */
  @inline
  restAfter(index: i32, place: i32): f64 {
    return this.ahead.readyFor(index, max(0, place - this.ahead.arc(index).length));
  }
}

export class Guide {
  static isForward: bool = true;
  static cellsPerTick: f64 = 1;
  static courseCount: i32 = 0;
  static courses: Column<Course> = changetype<Column<Course>>(0);
  /** The most moves of a job in a course. */
  static span: i32 = 0;
  static periods: i32 = 0;
  static periodsPerCell: f64 = 1;
  /** By period and job: the least by which a path through the job misses the best, if it is still to come then. */
  static regrets: Column<f32> = changetype<Column<f32>>(0);
  /** By job: the clock from which on it is worth a look. */
  static entries: Column<i32> = changetype<Column<i32>>(0);
}

/** By place, for the job in hand. */
let values = changetype<Column<f64>>(0);
let misses = changetype<Column<f64>>(0);
/** By period. */
let regrets = changetype<Column<f32>>(0);

export function courseOf(lane: Lane): Course {
  return Guide.courses[lane.kind];
}

export function periodOf(clock: i32): i32 {
  return <i32>(clock * Guide.periodsPerCell);
}

/** `networks` has the true network of each kind of lane, and then their mirrors. */
export function prepareGuide(networks: StaticArray<i32>): void {
  const count = Machine.jobCount;
  const courseCount = networks.length / 2;
  let allCells = 0;
  let mostCells = 0;
  Guide.cellsPerTick = 1 / Grid.ticks;
  Guide.courseCount = courseCount;
  Guide.courses = zeroed<Column<Course>>(4 * courseCount);
  for (let kind = 0; kind < courseCount; kind++) {
    const course = zeroed<Course>(offsetof<Course>());
    course.forward = changetype<Network>(networks[kind]);
    course.mirror = changetype<Network>(networks[courseCount + kind]);
    const cells = course.forward.lastCell + 1;
    course.clocks = zeroed<Column<i32>>(4 * cells);
    course.legs = zeroed<usize>(32 * count);
    Guide.courses[kind] = course;
    allCells += cells;
    mostCells = max(mostCells, cells);
  }
  Guide.span = <i32>smaller(mostCells, MOST_MOVES / count / courseCount);
  for (let kind = 0; kind < courseCount; kind++) Guide.courses[kind].moves = heap.alloc(8 * count * Guide.span);
  Guide.periodsPerCell = 1.0 / (PERIOD * courseCount);
  Guide.periods = periodOf(allCells) + 1;
  Guide.regrets = zeroed<Column<f32>>(4 * count * Guide.periods);
  Guide.entries = zeroed<Column<i32>>(4 * count);
  regrets = zeroed<Column<f32>>(4 * Guide.periods);
  values = zeroed<Column<f64>>(8 * mostCells);
  misses = zeroed<Column<f64>>(8 * mostCells);
}

/** All networks must have been scanned. `guideJob` must follow for each job. */
export function aimGuide(isForward: bool): void {
  Guide.isForward = isForward;
  for (let kind = 0; kind < Guide.courseCount; kind++) {
    const course = Guide.courses[kind];
    const ahead = isForward ? course.mirror : course.forward;
    course.ahead = ahead;
    course.behind = isForward ? course.forward : course.mirror;
    course.least = 0;
    for (let group = 0; group < Grid.groupCount; group++) {
      course.least = smaller(course.least, ahead.best[group * ahead.stride + ahead.lastCell]);
    }
  }
  for (let kind = 0; kind < Guide.courseCount; kind++) {
    const course = Guide.courses[kind];
    for (let place = 0; place <= course.ahead.lastCell; place++) {
      const real = course.ahead.lane.calendar.realEnd(course.timeOf(place));
      let clock = 0;
      for (let index = 0; index < Guide.courseCount; index++) {
        const other = Guide.courses[index];
        clock += other.ahead.lastCell - other.placeOf(other.ahead.lane.calendar.workAt(real));
      }
      course.clocks[place] = clock;
    }
    Work.charge(12.0 * Guide.courseCount * course.ahead.lastCell);
  }
}

/** A job is worth a look from a little before the first place where it misses its best by less than `tolerance`. */
export function guideJob(index: i32, tolerance: f64): void {
  for (let period = 0; period < Guide.periods; period++) regrets[period] = <f32>(1e3 * tolerance);
  Guide.entries[index] = i32.MAX_VALUE;
  for (let kind = 0; kind < Guide.courseCount; kind++) {
    const course = Guide.courses[kind];
    const arc = course.ahead.arc(index);
    const leg = course.leg(index);
    leg.isEligible = arc.isEligible;
    if (!arc.isEligible) continue;
    leg.lead = Guide.isForward ? arc.duration : 0;
    leg.shift = Guide.isForward ? course.ahead.lastCell + arc.length : 0;
    leg.setupPart = Guide.isForward ? arc.setupClass : arc.setupRow;
    leg.bottom = i32.MAX_VALUE;
    const least = surveyPlaces(course, index, tolerance);
    if (least < Infinity) listMoves(course, index, least + tolerance, tolerance);
  }
  let least = <f32>Infinity;
  for (let period = Guide.periods - 1; period >= 0; period--) {
    if (regrets[period] < least) least = regrets[period];
    regrets[period] = least;
  }
  for (let period = 0; period < Guide.periods; period++) {
    Guide.regrets[period * Machine.jobCount + index] = regrets[period] - least;
  }
  Work.charge(5.0 * Guide.periods);
}

function isNear(network: Network, index: i32, chunk: i32, tolerance: f64): bool {
  return network.least[chunk * Machine.jobCount + index] < Grid.multipliers[index] + tolerance;
}

/** Fills `values` and `misses`, and returns the least miss. Far from the job's own times one look does for a chunk. */
function surveyPlaces(course: Course, index: i32, tolerance: f64): f64 {
  const ahead = course.ahead;
  const multiplier = Grid.multipliers[index];
  let least = Infinity;
  for (let chunk = 0; chunk < ahead.chunks; chunk++) {
    const near = isNear(ahead, index, chunk, tolerance);
    const costs = changetype<Column<f64>>(
      near ? ahead.costsOf(index, chunk).at(0) : ahead.least.at(chunk * Machine.jobCount + index),
    );
    const looks = near ? CHUNK : 1;
    for (let offset = 0, place = chunk * CHUNK; offset < looks; offset++, place++) {
      values[place] = costs[offset] - multiplier + course.restAfter(index, place);
      const miss = values[place] + course.behind.readyFor(index, ahead.lastCell - place) - course.least;
      const period = periodOf(course.clocks[place]);
      misses[place] = miss;
      regrets[period] = <f32>smaller(regrets[period], miss);
      if (near) least = smaller(least, miss);
    }
    Work.charge(near ? 7.0 * CHUNK : 20);
  }
  return least;
}

function listMoves(course: Course, index: i32, mostMiss: f64, tolerance: f64): void {
  const ahead = course.ahead;
  let first = ahead.lastCell;
  while (!isNear(ahead, index, first / CHUNK, tolerance) || misses[first] > mostMiss) first--;
  const top = min(ahead.lastCell, first + <i32>(2 * Lanes.meanDuration * Guide.cellsPerTick));
  let bottom = max(0, top - Guide.span + 1);
  while (bottom < first && !isNear(ahead, index, bottom / CHUNK, tolerance)) bottom++;
  const leg = course.leg(index);
  leg.top = top;
  leg.bottom = bottom;
  leg.moves = course.moves + 8 * (index * Guide.span - bottom);
  Guide.entries[index] = min(Guide.entries[index], course.clocks[top]);
  let least = Infinity;
  for (let place = bottom, best = bottom; place <= top; place++) {
    if (isNear(ahead, index, place / CHUNK, tolerance) && values[place] <= least) {
      least = values[place];
      best = place;
    }
    leg.move(place).value = <f32>(least - ahead.arc(index).leastToll);
    leg.move(place).place = best;
  }
  Work.charge(1.5 * (ahead.lastCell - first + Guide.span) + 3.0 * (top - bottom));
}
