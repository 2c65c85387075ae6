// A job's cost as a function of its end time: at one tick, and piece by piece over a range of ticks.
import { clamp, larger, smaller } from "../common/numbers";
import { Job, Machine, Penalty } from "./machine";

/** Linear earliness plus tardiness, without a branch. */
export function plainCost(job: Job, end: f64): f64 {
  const deviations = f64x2.sub(f64x2.splat(end), v128.load(changetype<usize>(job), offsetof<Job>("dueFrom")));
  const terms = f64x2.mul(deviations, v128.load(changetype<usize>(job), offsetof<Job>("earlySlope")));
  const paid = f64x2.pmax(f64x2.splat(0), terms);
  return f64x2.extract_lane(paid, 0) + f64x2.extract_lane(paid, 1);
}

export function jobCost(job: Job, end: f64): f64 {
  return Machine.plainCosts ? plainCost(job, end) : shapedCost(job, end);
}

function shapedCost(job: Job, end: f64): f64 {
  let earliness = larger(0, job.dueFrom - end);
  let tardiness = larger(0, end - job.dueTo);
  if (Machine.penalty === Penalty.Squared) {
    earliness *= earliness;
    tardiness *= tardiness;
  } else if (Machine.penalty === Penalty.Count) {
    earliness = smaller(earliness, 1);
    tardiness = smaller(tardiness, 1);
  }
  const cost = job.tardyWeight * tardiness - job.earlySlope * earliness + job.completionWeight * end;
  if (job.curveFrom === job.curveTo) return cost;
  const point = curvePointAt(job, end);
  return cost + Machine.curveCosts[point] + Machine.curveSlopes[point] * (end - Machine.curveTimes[point]);
}

/** The last point of the job's curve at or before `end`, or else its first. */
export function curvePointAt(job: Job, end: f64): i32 {
  let low = job.curveFrom;
  let high = job.curveTo - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (Machine.curveTimes[middle] <= end) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The convex quadratic `value + slope * x + curvature * x * x` over the whole offsets x from 0 to `length`. */
@unmanaged
export class Piece {
  value: f64;
  slope: f64;
  curvature: f64;
  length: f64;

  @inline
  at(offset: f64): f64 {
    return this.value + offset * (this.slope + this.curvature * offset);
  }

  /** The first offset of the least value. */
  lowest(): f64 {
    if (this.curvature === 0) return this.slope < 0 ? this.length : 0;
    return clamp(ceil((-this.slope / this.curvature - 1) / 2), 0, this.length);
  }

  /** The offset nearest to `outer` whose value is at most `level`, given that the value at `inner` is. */
  crossing(inner: f64, outer: f64, level: f64): f64 {
    if (this.at(outer) <= level) return outer;
    if (this.curvature === 0) {
      const exact = (level - this.value) / this.slope;
      const guess = outer < inner ? ceil(exact) : floor(exact);
      const beyond = outer < inner ? guess - 1 : guess + 1;
      if (this.at(guess) <= level && this.at(beyond) > level) return guess;
    }
    while (abs(outer - inner) > 1) {
      const middle = floor((inner + outer) / 2);
      if (this.at(middle) <= level) inner = middle;
      else outer = middle;
    }
    return inner;
  }
}

const scratch = changetype<Piece>(memory.data(offsetof<Piece>(), 16));

/** The longest piece of the job's cost that starts at `from` and stops by `to`. It is valid until the next call. */
export function pieceAt(job: Job, from: f64, to: f64): Piece {
  const early = from < job.dueFrom;
  const tardy = from > job.dueTo;
  let last = early ? job.dueFrom - 1 : tardy ? to : job.dueTo;
  let slope = job.completionWeight;
  let curvature = 0.0;
  if (Machine.penalty === Penalty.Linear) {
    slope += early ? job.earlySlope : tardy ? job.tardyWeight : 0;
  } else if (Machine.penalty === Penalty.Squared) {
    curvature = early ? 0 - job.earlySlope : tardy ? job.tardyWeight : 0;
    slope += 2 * curvature * (from - (early ? job.dueFrom : job.dueTo));
  }
  if (job.curveFrom < job.curveTo) {
    const point = curvePointAt(job, from);
    slope += Machine.curveSlopes[point];
    if (point + 1 < job.curveTo) last = smaller(last, Machine.curveTimes[point + 1] - 1);
  }
  scratch.value = jobCost(job, from);
  scratch.slope = slope;
  scratch.curvature = curvature;
  scratch.length = smaller(last, to) - from;
  return scratch;
}

export function earliestEnd(job: Job): f64 {
  return job.release + job.duration;
}

export function latestEnd(job: Job): f64 {
  return Machine.hasDeadlines ? smaller(job.deadline, Machine.horizon) : Machine.horizon;
}

/** The first tick of least cost in `from..to`; `from` if the range is empty. */
export function cheapestEnd(job: Job, from: f64, to: f64): f64 {
  if (Machine.plainCosts) return job.earlySlope < 0 ? clamp(job.dueFrom, from, to) : from;
  let bestEnd = from;
  let bestCost = Infinity;
  for (let time = from; time <= to; ) {
    const piece = pieceAt(job, time, to);
    const offset = piece.lowest();
    if (piece.at(offset) < bestCost) {
      bestCost = piece.at(offset);
      bestEnd = time + offset;
    }
    time += piece.length + 1;
  }
  return bestEnd;
}

/** The least that the job pays if it ends at `from` or later, or is rejected; Infinity if it can do neither. */
export function leastCostFrom(job: Job, from: f64): f64 {
  const first = larger(from, earliestEnd(job));
  if (first > latestEnd(job)) return job.rejectCost;
  return smaller(job.rejectCost, jobCost(job, cheapestEnd(job, first, latestEnd(job))));
}

/** The first tick in `from..to` at which the job costs at most `level`; Infinity if there is none. */
export function firstEndWithin(job: Job, from: f64, to: f64, level: f64): f64 {
  if (!Machine.plainCosts || !Machine.wholeCosts) return firstEndOfPieces(job, from, to, level);
  const end = firstEndNotTooEarly(job, from, level);
  return end <= to && plainCost(job, end) <= level ? end : Infinity;
}

/** For plain, whole costs: the first tick from `from` on at which the job's earliness costs at most `level`. */
export function firstEndNotTooEarly(job: Job, from: f64, level: f64): f64 {
  return job.earlySlope < 0 ? larger(from, job.dueFrom + ceil(level / job.earlySlope)) : from;
}

function firstEndOfPieces(job: Job, from: f64, to: f64, level: f64): f64 {
  for (let time = from; time <= to; ) {
    const piece = pieceAt(job, time, to);
    const offset = piece.lowest();
    if (piece.at(offset) <= level) return time + piece.crossing(offset, 0, level);
    time += piece.length + 1;
  }
  return Infinity;
}

/** The last tick in `from..to` at which the job costs at most `level`; -Infinity if there is none. */
export function lastEndWithin(job: Job, from: f64, to: f64, level: f64): f64 {
  let last = -Infinity;
  for (let time = from; time <= to; ) {
    const piece = pieceAt(job, time, to);
    const offset = piece.lowest();
    if (piece.at(offset) <= level) last = time + piece.crossing(offset, piece.length, level);
    time += piece.length + 1;
  }
  return last;
}

/** The last tick of least cost among those that the job's own constraints allow. */
export function lastIdealEnd(job: Job): f64 {
  const first = cheapestEnd(job, earliestEnd(job), latestEnd(job));
  if (Machine.plainCosts) return clamp(job.tardyWeight > 0 ? job.dueTo : Infinity, first, latestEnd(job));
  return larger(first, lastEndWithin(job, first, latestEnd(job), jobCost(job, first)));
}
