// A lower bound from prices of time. Each job buys the interval that suits it best, whatever the others do, and the
// price of all time is refunded. With prices read off a good schedule the bound is within a few jobs' interplay of
// its cost, whatever the number of jobs and the horizon. A role for which a job pays more than that extra is ruled out.
import { clamp, smaller } from "../common/numbers";
import { STEP_WORK, Work } from "../common/work";
import { Batch, costAt, firstEnd, lastEnd, ROLE_COUNT, Role } from "./batch";
import { PriceSlope } from "./price-slope";

let pricedEnds = new StaticArray<f64>(0);
let early = new PriceSlope();
let tardy = new PriceSlope();
/** Flat prices: one on top of the early slope, for the room before the window, and that of the window. */
let earlyRent = 0.0;
let windowRent = 0.0;

/** By job and role: the least payment, Infinity if the role is impossible, and the end at which it is made. */
let payments = new StaticArray<f64>(0);
let bestEnds = new StaticArray<f64>(0);

/** How far `advancePricing` has come: through the jobs, the tuning of the rents, and the jobs again. */
let progress = 0;
let paid = 0.0;

const RENT_SEARCHES = 6;

/** `ends` is any schedule, by job. */
export function beginPricing(ends: StaticArray<f64>): void {
  pricedEnds = ends;
  early = new PriceSlope();
  tardy = new PriceSlope();
  for (let rank = 0; rank < Batch.jobCount; rank++) {
    const before = Batch.earlyOrder[Batch.jobCount - 1 - rank];
    const after = Batch.tardyOrder[rank];
    const first = Batch.duration[before];
    const second = Batch.duration[after];
    early.add(min(first, Batch.opens - ends[before] + first), Batch.earlyWeight[before] / first);
    tardy.add(min(second, ends[after] - Batch.closes), Batch.tardyWeight[after] / second);
  }
  early.close();
  tardy.close();
  payments = new StaticArray<f64>(ROLE_COUNT * Batch.jobCount);
  bestEnds = new StaticArray<f64>(ROLE_COUNT * Batch.jobCount);
  earlyRent = windowRent = paid = 0;
  progress = 0;
  Work.charge(40.0 * Batch.jobCount);
}

/** The price of all time before `time`. */
export function valueBefore(time: f64): f64 {
  const opens = Batch.opens;
  if (time <= opens) return early.valueFrom(opens - time) - early.valueFrom(opens) + earlyRent * time;
  const value = valueBefore(opens) + windowRent * (min(time, Batch.closes) - opens);
  return time <= Batch.closes ? value : value + tardy.valueFrom(0) - tardy.valueFrom(time - Batch.closes);
}

export function paymentAt(job: i32, end: f64): f64 {
  const duration = Batch.duration[job];
  const before = Batch.opens - end;
  const after = end - duration - Batch.closes;
  const cost = costAt(job, end);
  Work.charge(25);
  if (before >= 0) return cost + early.valueFrom(before) - early.valueFrom(before + duration) + earlyRent * duration;
  if (after >= 0) return cost + tardy.valueFrom(after) - tardy.valueFrom(after + duration);
  return cost + valueBefore(end) - valueBefore(end - duration);
}

function consider(job: i32, role: Role, wanted: f64): void {
  const end = clamp(wanted, firstEnd(job, role), lastEnd(job, role));
  const payment = paymentAt(job, end);
  if (payment >= payments[ROLE_COUNT * job + role]) return;
  payments[ROLE_COUNT * job + role] = payment;
  bestEnds[ROLE_COUNT * job + role] = end;
}

/** A payment is convex in the end for the outer roles, and concave between the ends tried for the inner ones. */
function priceRole(job: i32, role: Role): void {
  const duration = Batch.duration[job];
  payments[ROLE_COUNT * job + role] = Infinity;
  if (firstEnd(job, role) > lastEnd(job, role)) return;
  if (role === Role.Within || role === Role.Across) {
    consider(job, role, 0);
    consider(job, role, Batch.opens + duration);
    consider(job, role, Infinity);
    return;
  }
  const earlier =
    role === Role.Early
      ? Batch.opens - early.restingDistance(duration, Batch.earlyWeight[job]) - 1
      : Batch.closes + tardy.restingDistance(duration, Batch.tardyWeight[job]) + duration;
  consider(job, role, earlier);
  consider(job, role, earlier + 1);
  Work.charge(150);
}

/** The bound's slope when the rents move by these rates, as if no job ran across an edge. */
function rentSlope(step: f64, earlyRate: f64, windowRate: f64): f64 {
  const width = Batch.closes - Batch.opens;
  const before = earlyRent + step * earlyRate;
  const within = width > 0 ? windowRent + step * windowRate : Infinity;
  let slope = -earlyRate * Batch.opens - windowRate * width;
  for (let job = 0; job < Batch.jobCount; job++) {
    const duration = Batch.duration[job];
    const asEarly = payments[ROLE_COUNT * job + Role.Early] + before * duration;
    const asWithin = within * duration;
    if (smaller(asEarly, asWithin) < payments[ROLE_COUNT * job + Role.Tardy]) {
      slope += duration * (asEarly < asWithin ? earlyRate : windowRate);
    }
  }
  Work.charge(4.0 * Batch.jobCount);
  return slope;
}

/** One line search on the rents. Any rents give a valid bound, as long as time that may stay idle costs at least 0. */
function tuneRents(search: i32): void {
  const scale = max(tardy.priceAt(0), early.priceAt(0));
  if (search === 0) windowRent = tardy.priceAt(0);
  if (search >= 3 && Batch.closes === Batch.opens) return;
  const earlyRate = search % 3 === 1 ? 0.0 : 1.0;
  const windowRate = search % 3 === 0 ? 0.0 : 1.0;
  let low = Batch.latestStart > 0 && earlyRate > 0 ? -earlyRent : -2 * scale;
  let high = 2 * scale;
  for (let halvings = 44 - clz(Batch.jobCount); halvings > 0; halvings--) {
    const middle = (low + high) / 2;
    if (rentSlope(middle, earlyRate, windowRate) > 0) low = middle;
    else high = middle;
  }
  earlyRent += low * earlyRate;
  windowRent += low * windowRate;
}

/** One step. Returns whether all is priced. */
export function advancePricing(): bool {
  const count = Batch.jobCount;
  for (; progress < 2 * count + RENT_SEARCHES; progress++) {
    if (Work.spent > STEP_WORK) return false;
    if (progress < count) {
      priceRole(progress, Role.Early);
      priceRole(progress, Role.Tardy);
    } else if (progress < count + RENT_SEARCHES) {
      tuneRents(progress - count);
    } else {
      const job = progress - count - RENT_SEARCHES;
      payments[ROLE_COUNT * job + Role.Early] += earlyRent * Batch.duration[job];
      priceRole(job, Role.Within);
      priceRole(job, Role.Across);
      paid += leastPayment(job);
    }
  }
  return true;
}

export function paymentFor(job: i32, role: Role): f64 {
  return payments[ROLE_COUNT * job + role];
}

export function bestEndFor(job: i32, role: Role): f64 {
  return bestEnds[ROLE_COUNT * job + role];
}

export function leastPayment(job: i32): f64 {
  let least = Infinity;
  for (let role = 0; role < ROLE_COUNT; role++) least = smaller(least, paymentFor(job, role));
  return least;
}

/** What the job would pay more on another side than in the priced schedule. It is negative if that is cheaper. */
export function regretOf(job: i32): f64 {
  const asEarly = paymentFor(job, Role.Early);
  const asWithin = paymentFor(job, Role.Within);
  const asTardy = paymentFor(job, Role.Tardy);
  if (pricedEnds[job] <= Batch.opens) return smaller(asWithin, asTardy) - asEarly;
  return pricedEnds[job] <= Batch.closes ? smaller(asEarly, asTardy) - asWithin : smaller(asEarly, asWithin) - asTardy;
}

/** Less a margin for rounding: each payment is a difference of values as large as that of all time. */
export function priceBound(): f64 {
  const magnitude =
    abs(paid) + early.valueFrom(0) + tardy.valueFrom(0) + (abs(earlyRent) + abs(windowRent)) * Batch.closes;
  return paid - valueBefore(Batch.latestStart + Batch.length) - 1e-15 * (Batch.jobCount + 8) * magnitude;
}
