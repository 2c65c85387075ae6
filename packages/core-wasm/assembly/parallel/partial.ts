// A partial schedule in a sweep: how far each lane has come, and which jobs are left. Its times and costs are exact.
import { Column } from "../common/column";
import { Heap } from "../common/heap";
import { larger, smaller } from "../common/numbers";
import { Work } from "../common/work";
import { zeroed } from "../common/zeroed";
import { Machine } from "../model/machine";
import { Course, courseOf, Guide } from "./guide";
import { costAt, earliestEnd, endUntil, gapBetween, Lane, Lanes, Seat, tollBetween } from "./lanes";
import { Arc, Grid } from "./network";
import { Plans } from "./plans";

/** The clock of a lane that takes no more jobs. */
export const CLOSED = i32.MAX_VALUE;

/** How far one lane has come. */
@unmanaged
class Front {
  /** The far side of its last job, in working time. */
  time: f64;
  /** What it can still earn. */
  rest: f64;
  /** Stands for its last job in setups. */
  seat: Seat;
  clock: i32;
}

const FRONT_BYTES: usize = 24;

/** A front for each lane follows the record, and then a bit for each job that is still to come, by rank. */
@unmanaged
export class Partial {
  /** With the fronts' rests, and without the regrets. */
  value: f64;
  /** Stand for its set of jobs, and for its fronts. */
  jobsToken: u64;
  frontsToken: u64;

  @inline
  front(lane: i32): Front {
    return changetype<Front>(changetype<usize>(this) + 24 + <usize>lane * FRONT_BYTES);
  }

  @inline
  get waiting(): Column<u64> {
    return changetype<Column<u64>>(this.front(Lanes.count));
  }
}

export class Partials {
  static words: i32 = 0;
  static bytes: usize = 0;
  /** The jobs to be laid, by the clock at which they enter. */
  static ranked: Column<i32> = changetype<Column<i32>>(0);
}

export function preparePartials(): void {
  Partials.words = (Machine.jobCount + 63) >> 6;
  Partials.bytes = (24 + FRONT_BYTES * Lanes.count + 8 * Partials.words + 15) & ~15;
  Partials.ranked = zeroed<Column<i32>>(4 * Machine.jobCount);
}

export function partialAt(first: usize, place: i32): Partial {
  return changetype<Partial>(first + <usize>place * Partials.bytes);
}

export function copyPartial(target: Partial, source: Partial): void {
  for (let offset: usize = 0; offset < Partials.bytes; offset += 16) {
    v128.store(changetype<usize>(target) + offset, v128.load(changetype<usize>(source) + offset));
  }
}

/** The kept plan's first jobs, counted from where the guide begins. It ranks the others. */
export function startAtCut(root: Partial, skipped: i32): void {
  const count = Machine.jobCount;
  const kept = Plans.kept;
  const cut = Guide.isForward ? skipped : count - skipped;
  const heap = new Heap(count);
  for (let position = Guide.isForward ? cut : 0; position < (Guide.isForward ? count : cut); position++) {
    heap.push(Guide.entries[kept.order[position]], kept.order[position]);
  }
  memory.fill(changetype<usize>(root), 0, Partials.bytes);
  for (let rank = 0; heap.size > 0; rank++) {
    Partials.ranked[rank] = heap.pop();
    root.waiting[rank >> 6] |= (<u64>1) << rank;
  }
  kept.cutAt(cut);
  for (let index = 0; index < Lanes.count; index++) {
    const seat = Guide.isForward ? kept.tails[index] : kept.heads[index];
    const lane = Lanes.all[index];
    const course = courseOf(lane);
    const isEdge = seat === lane.head || seat === lane.tail;
    const time = Guide.isForward ? seat.end : smaller(seat.start, course.timeOf(course.ahead.lastCell));
    advance(
      root,
      lane,
      seat,
      time,
      isEdge ? course.least : course.ahead.readyFor(seat.job.index, course.placeOf(time)),
    );
  }
  Work.charge(100.0 * count);
}

function tokenOf(lane: Lane, front: Front): u64 {
  const row = changetype<usize>(front.seat) === 0 ? 0 : front.seat.setupRow;
  const bits = (<u64>(<i64>front.time) + ((<u64>row) << 32) + ((<u64>lane.kind) << 56)) * 0x9e3779b97f4a7c15;
  return (bits ^ (bits >> 29)) * 0xbf58476d1ce4e5b9;
}

function advance(partial: Partial, lane: Lane, seat: Seat, time: f64, rest: f64): void {
  const front = partial.front(lane.index);
  const course = courseOf(lane);
  partial.value += rest - front.rest;
  partial.frontsToken -= tokenOf(lane, front);
  front.time = time;
  front.rest = rest;
  front.seat = seat;
  front.clock = course.clocks[course.placeOf(time)];
  partial.frontsToken += tokenOf(lane, front);
}

/** The end that is nearest to the front and leaves room for the setup. The job's own limits may not allow it. */
function nearestEnd(front: Front, arc: Arc): f64 {
  return Guide.isForward
    ? front.time + gapBetween(front.seat, arc) + arc.duration
    : front.time - gapBetween(arc, front.seat);
}

function placeOfEnd(course: Course, arc: Arc, end: f64): i32 {
  return Guide.isForward ? course.placeOf(end) + arc.length : course.placeOf(end);
}

function tollOf(front: Front, arc: Arc): f64 {
  return Guide.isForward ? tollBetween(front.seat, arc) : tollBetween(arc, front.seat);
}

/** The first allowed end from this one on, in the direction of the sweep. NaN if there is none. */
function allowedEnd(lane: Lane, arc: Arc, wish: f64): f64 {
  const end = Guide.isForward
    ? earliestEnd(arc, lane.calendar, wish - arc.duration)
    : endUntil(arc, lane.calendar, smaller(wish, arc.closes));
  return end >= arc.earliest && end <= arc.closes ? end : NaN;
}

/**
 * Gives the job to the lane, and leaves its end and cost in its arc. Returns the arc. Its end is NaN if it has none.
 */
export function lay(partial: Partial, lane: Lane, rank: i32): Arc {
  const index = Partials.ranked[rank];
  const course = courseOf(lane);
  const front = partial.front(lane.index);
  const arc = course.ahead.arc(index);
  let end = nearestEnd(front, arc);
  const nearest = placeOfEnd(course, arc, end);
  if (course.leg(index).hasMove(nearest)) {
    const place = course.leg(index).move(nearest).place;
    // Any end in the move's cell will do, and the ideal one is best.
    const first = course.timeOf(Guide.isForward ? place - arc.length : place);
    const wish = larger(first, smaller(arc.idealFrom, first + Grid.ticks - 1));
    end = Guide.isForward ? larger(end, wish) : smaller(end, wish);
  }
  arc.end = allowedEnd(lane, arc, end);
  if (isNaN(arc.end)) return arc;
  arc.cost = costAt(arc, lane.calendar, arc.end);
  partial.value += arc.cost + tollOf(front, arc) - Grid.multipliers[index];
  partial.jobsToken ^= Plans.tokens[index];
  partial.waiting[rank >> 6] ^= (<u64>1) << rank;
  const rest = course.restAfter(index, placeOfEnd(course, arc, arc.end));
  advance(partial, lane, arc, Guide.isForward ? arc.end : arc.start, rest);
  return arc;
}

/** What the lane is worth with this job next, for where the guide has no move. Infinity if it cannot come. */
export function valueOffGuide(lane: Lane, front: Front, index: i32): f64 {
  const course = courseOf(lane);
  const arc = course.ahead.arc(index);
  const end = allowedEnd(lane, arc, nearestEnd(front, arc));
  Work.charge(35);
  if (isNaN(end)) return Infinity;
  const rest = course.restAfter(index, placeOfEnd(course, arc, end));
  return costAt(arc, lane.calendar, end) - Grid.multipliers[index] + rest;
}

/** Less the multipliers of its jobs. */
export function costOf(partial: Partial): f64 {
  let cost = partial.value;
  for (let lane = 0; lane < Lanes.count; lane++) cost -= partial.front(lane).rest;
  return cost;
}
