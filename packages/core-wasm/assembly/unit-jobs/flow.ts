// Min-cost flow from jobs to slots by successive shortest paths, on arcs that are never stored.
//
// A slot with room has the price 0, so along a stretch nothing beyond the first open slot can be better than that slot.
// Dijkstra's search therefore sees only the full slots around a job's anchors. It settles a slot, not a machine, at a
// time. With the max aggregate a path is as long as its dearest arc, and the prices stay 0.
import { Heap } from "../common/heap";
import { larger, smaller } from "../common/numbers";
import { STEP_WORK, Work } from "../common/work";
import { cheapestEnd, earliestEnd, jobCost, latestEnd } from "../model/cost";
import { jobAt, Machine } from "../model/machine";
import { Occupancy, slotOfPlace } from "./places";
import { endOfSlot, Slots, stretchAt } from "./slots";

const NONE = -1;

let occupancy = new Occupancy(0);
let trial = new Occupancy(0);
let prices = new StaticArray<f64>(0);
/** A place's distance less its price: Infinity until it is reached, and -Infinity once it is settled. */
let labels = new StaticArray<f64>(0);
let reachedBy = new StaticArray<i32>(0);
/** The jobs of a place form a chain. */
let firstJob = new StaticArray<i32>(0);
let nextJob = new StaticArray<i32>(0);
let placeOf = new StaticArray<i32>(0);
let paid = new StaticArray<f64>(0);

let order = new StaticArray<i32>(0);
/** The least that the jobs from each rank on can cost. */
let leastFrom = new StaticArray<f64>(0);
let entered = 0;
/** The optimum of the jobs that have entered. */
let total = 0.0;

/** The places that this search has reached: the settled ones first, with their labels. */
let reached = new StaticArray<i32>(0);
let settledLabels = new StaticArray<f64>(0);
let settledCount = 0;
let reachedCount = 0;
let searching = false;
/** The shortest path so far ends with `lastJob` taking `lastPlace`, or being rejected if that is NONE. */
let shortest = 0.0;
let lastJob = NONE;
let lastPlace = NONE;

function combined(first: f64, second: f64): f64 {
  return Machine.minimax ? larger(first, second) : first + second;
}

/** What the job loses by being `ticks` from its best end. Jobs that lose most enter first, which keeps paths short. */
function urgency(index: i32, ticks: f64): f64 {
  const job = jobAt(index);
  const best = cheapestEnd(job, earliestEnd(job), latestEnd(job));
  let cost = job.rejectCost;
  if (best - ticks >= earliestEnd(job)) cost = smaller(cost, jobCost(job, best - ticks));
  if (best + ticks <= job.deadline) cost = smaller(cost, jobCost(job, best + ticks));
  return cost - jobCost(job, best);
}

export function beginFlow(): void {
  const count = Machine.jobCount;
  const places = slotOfPlace.length;
  occupancy = new Occupancy(places);
  trial = new Occupancy(places);
  prices = new StaticArray<f64>(places);
  labels = new StaticArray<f64>(places).fill(Infinity);
  reachedBy = new StaticArray<i32>(places);
  firstJob = new StaticArray<i32>(places).fill(NONE);
  nextJob = new StaticArray<i32>(count);
  placeOf = new StaticArray<i32>(count).fill(NONE);
  paid = new StaticArray<f64>(count);
  reached = new StaticArray<i32>(count);
  settledLabels = new StaticArray<f64>(count);
  order = new StaticArray<i32>(count);
  leastFrom = new StaticArray<f64>(count + 1);
  const queue = new Heap(count);
  const ticks = Slots.length * ceil(<f64>count / Slots.openings.length / 2);
  for (let job = 0; job < count; job++) queue.push(-urgency(job, ticks), job);
  for (let rank = 0; rank < count; rank++) order[rank] = queue.pop();
  for (let rank = count - 1; rank >= 0; rank--) {
    const job = order[rank];
    let least = jobAt(job).rejectCost;
    for (let index = Slots.stretchStart[job]; index < Slots.stretchStart[job + 1]; index++) {
      least = smaller(least, stretchAt(index).value);
    }
    leastFrom[rank] = combined(leastFrom[rank + 1], least);
  }
  if (Machine.minimax) total = leastFrom[0];
  Work.charge(300.0 * count + 20.0 * places);
}

/** Lets the path end with this job, if that is shorter. An arc of cost c has the length `max(floor, base + c)`. */
function tryExits(places: Occupancy, job: i32, base: f64, floor: f64): void {
  for (let index = Slots.stretchStart[job]; index < Slots.stretchStart[job + 1]; index++) {
    const stretch = stretchAt(index);
    if (base + stretch.value >= shortest) continue;
    const place = places.firstOpen(stretch.place, stretch.direction);
    const offset = <f64>abs(place - stretch.place);
    if (offset <= stretch.reach) tryExit(job, place, larger(floor, base + stretch.at(offset)));
  }
  tryExit(job, NONE, larger(floor, base + jobAt(job).rejectCost));
  Work.charge(40);
}

function tryExit(job: i32, place: i32, length: f64): void {
  if (length >= shortest) return;
  shortest = length;
  lastJob = job;
  lastPlace = place;
}

function scan(job: i32, base: f64, floor: f64): void {
  tryExits(occupancy, job, base, floor);
  if (floor >= shortest) return;
  const known = labels;
  const limit = shortest;
  for (let index = Slots.stretchStart[job]; index < Slots.stretchStart[job + 1]; index++) {
    const stretch = stretchAt(index);
    const value = base + stretch.value;
    if (value >= limit) continue;
    const direction = stretch.direction;
    const slope = stretch.slope;
    const curvature = stretch.curvature;
    let place = stretch.place;
    const count = smaller(<f64>abs(occupancy.firstOpen(place, direction) - place), stretch.reach + 1);
    let offset = 0.0;
    for (; offset < count; offset++, place += direction) {
      const label = larger(floor, value + offset * (slope + curvature * offset));
      if (label >= known[place]) continue;
      if (label >= limit) break;
      if (label + prices[place] >= limit) continue;
      if (known[place] === Infinity) reached[reachedCount++] = place;
      known[place] = label;
      reachedBy[place] = job;
    }
    Work.charge(10 + 2 * offset);
  }
}

/** Settles the nearest place and scans its jobs. False if none is nearer than the shortest path. */
function settleNext(): bool {
  let nearest = NONE;
  let least = shortest;
  for (let rank = settledCount; rank < reachedCount; rank++) {
    const distance = labels[reached[rank]] + prices[reached[rank]];
    if (distance >= least) continue;
    least = distance;
    nearest = rank;
  }
  Work.charge(10 + 1.5 * (reachedCount - settledCount));
  if (nearest === NONE) return false;
  const place = reached[nearest];
  const label = labels[place];
  reached[nearest] = reached[settledCount];
  reached[settledCount] = place;
  settledLabels[settledCount++] = label;
  labels[place] = -Infinity;
  for (let job = firstJob[place]; job !== NONE && least < shortest; job = nextJob[job]) {
    if (Machine.minimax) scan(job, 0, label);
    else scan(job, label - paid[job], -Infinity);
  }
  return true;
}

function move(job: i32, to: i32): void {
  const from = placeOf[job];
  if (from !== NONE) {
    let before = firstJob[from];
    if (before === job) firstJob[from] = nextJob[job];
    else {
      while (nextJob[before] !== job) before = nextJob[before];
      nextJob[before] = nextJob[job];
    }
  }
  placeOf[job] = to;
  if (to === NONE) return;
  nextJob[job] = firstJob[to];
  firstJob[to] = job;
  paid[job] = jobCost(jobAt(job), endOfSlot(slotOfPlace[to]));
}

function augment(): void {
  if (SELF_CHECK) assert(shortest < Infinity);
  if (lastPlace !== NONE) occupancy.take(lastPlace);
  for (let job = lastJob, to = lastPlace; ; job = reachedBy[to]) {
    const from = placeOf[job];
    move(job, to);
    if (from === NONE) break;
    to = from;
  }
  if (!Machine.minimax) {
    for (let rank = 0; rank < settledCount; rank++) prices[reached[rank]] = shortest - settledLabels[rank];
  }
  for (let rank = 0; rank < reachedCount; rank++) labels[reached[rank]] = Infinity;
  Work.charge(50.0 + 2 * reachedCount);
  total = combined(total, shortest);
  entered++;
}

/** One step. True once every job has entered. The deadlines must be known to fit. */
export function advanceFlow(): bool {
  const stop = Work.spent + STEP_WORK;
  while (entered < Machine.jobCount && Work.spent < stop) {
    if (!searching) {
      shortest = Infinity;
      settledCount = reachedCount = 0;
      scan(order[entered], 0, Machine.minimax ? total : -Infinity);
    }
    searching = settleNext();
    if (!searching) augment();
  }
  return entered === Machine.jobCount;
}

export function jobsToEnter(): i32 {
  return Machine.jobCount - entered;
}

export function flowBound(): f64 {
  return combined(total, leastFrom[entered]);
}

/** Writes the flow as a schedule, with each job yet to enter in its cheapest open slot. False if one has none. */
export function completeFlow(): bool {
  const length = shortest;
  const job = lastJob;
  const place = lastPlace;
  trial.copy(occupancy);
  let fits = true;
  for (let rank = 0; rank < Machine.jobCount && fits; rank++) {
    lastPlace = placeOf[order[rank]];
    if (rank >= entered) {
      shortest = Infinity;
      tryExits(trial, order[rank], 0, -Infinity);
      fits = shortest < Infinity;
      if (lastPlace !== NONE) trial.take(lastPlace);
    }
    Slots.ends[order[rank]] = lastPlace === NONE ? NaN : endOfSlot(slotOfPlace[lastPlace]);
  }
  // A search may be under way.
  shortest = length;
  lastJob = job;
  lastPlace = place;
  Work.charge(20.0 * Machine.jobCount);
  return fits;
}
