// One due date's term in bounds A and B. It concerns the free jobs that are due there, the early jobs of the window
// before it and the tardy jobs of the window after it. A charges the free jobs alone, B all of them.
// docs/papers/chen-chu-proth-1995.md has the proofs.
import { larger, smaller } from "../../common/numbers";
import { STEP_WORK, Work } from "../../common/work";
import { pairCost, Sides } from "./sides";
import { costAt, FREE, isTardy, Jobs } from "./windows";

/** The jobs that their windows hold on one side of the date, from it outwards. */
class Flank {
  jobs: StaticArray<i32> = new StaticArray<i32>(Jobs.count);
  size: i32 = 0;

  constructor(
    private weights: StaticArray<f64>,
    private ranked: StaticArray<i32>,
    private tardy: bool,
  ) {}

  gather(window: i32): void {
    this.size = 0;
    for (let rank = 0; rank < Jobs.count; rank++) {
      const job = this.ranked[rank];
      if (Jobs.window[job] === window && isTardy(job) === this.tardy) this.jobs[this.size++] = job;
    }
  }

  /** Its cost when packed outwards from `time`, without the job `skipped`. */
  cost(time: f64, skipped: i32): f64 {
    let cost = 0.0;
    for (let rank = 0; rank < this.size; rank++) {
      const job = this.jobs[rank];
      if (job === skipped) continue;
      cost += costAt(job, this.tardy ? time + Jobs.duration[job] : time);
      time += this.tardy ? Jobs.duration[job] : -Jobs.duration[job];
    }
    return cost;
  }

  /** What a free job on this side and the flank's jobs cost each other. */
  mutualCost(free: i32, skipped: i32): f64 {
    let cost = 0.0;
    for (let rank = 0; rank < this.size; rank++) {
      if (this.jobs[rank] !== skipped) cost += pairCost(this.weights, free, this.jobs[rank]);
    }
    return cost;
  }

  /** What a free job pays for the jobs that rank inside it. With `oneMayLeave`, any one may be outside it after all. */
  delayCost(free: i32, skipped: i32, oneMayLeave: bool): f64 {
    let length = 0.0;
    let longest = 0.0;
    for (let rank = 0; rank < this.size; rank++) {
      const job = this.jobs[rank];
      const duration = Jobs.duration[job];
      if (job === skipped || this.weights[job] * Jobs.duration[free] < this.weights[free] * duration) continue;
      length += duration;
      longest = larger(longest, duration);
    }
    return this.weights[free] * (oneMayLeave && longest > 1 ? length - longest : length);
  }
}

const NONE = -1;

let sides: Sides | null = null;
let early!: Flank;
let tardy!: Flank;
let edge = 0;
let chargesAll = false;
/** The tardy job that crosses the date in the layout at hand, by rank; NONE comes first. */
let crossing = NONE;
let isPosed = false;
let flankCost: f64 = 0;
let least: f64 = 0;

export function beginEdge(index: i32, all: bool): void {
  if (!sides) {
    sides = new Sides();
    early = new Flank(Jobs.earlyWeight, Jobs.byEarlyRatio, false);
    tardy = new Flank(Jobs.tardyWeight, Jobs.byTardyRatio, true);
  }
  const free = sides as Sides;
  free.size = 0;
  for (let rank = 0; rank < Jobs.count; rank++) {
    const job = Jobs.byBothRatios[rank];
    if (Jobs.window[job] === FREE && Jobs.dueEdge[job] === index) free.jobs[free.size++] = job;
  }
  early.gather(index - 1);
  tardy.gather(index);
  edge = index;
  chargesAll = all;
  crossing = NONE;
  isPosed = false;
  least = all || free.size > 0 ? Infinity : 0;
  Work.charge(60.0 + 6.0 * Jobs.count);
}

/** A crossing job ends one tick past the date. Costs are linear in its overhang, and at the other end it does not cross. */
function pose(free: Sides, job: i32): void {
  const after: f64 = job === NONE ? 0 : 1;
  const before: f64 = job === NONE ? 0 : Jobs.duration[job] - 1;
  const date = Jobs.edges[edge];
  flankCost = chargesAll ? early.cost(date - before, NONE) + tardy.cost(date + after, job) : 0;
  if (chargesAll && job !== NONE) flankCost += costAt(job, date + after);
  const hasEdgeBefore = Jobs.edges[edge - 1] > 0;
  for (let rank = 0; rank < free.size; rank++) {
    const own = free.jobs[rank];
    const ifEarly = chargesAll ? early.mutualCost(own, NONE) : early.delayCost(own, NONE, hasEdgeBefore);
    const ifTardy = chargesAll ? tardy.mutualCost(own, job) : tardy.delayCost(own, job, false);
    free.earlyPrice[rank] = ifEarly + Jobs.earlyWeight[own] * before;
    free.tardyPrice[rank] = ifTardy + Jobs.tardyWeight[own] * (after + Jobs.duration[own]);
  }
  Work.charge(4.0 * (free.size + 1) * (early.size + tardy.size + 2));
  free.begin();
}

/** The term, or -1 if the step ended first. */
export function advanceEdge(): f64 {
  const free = sides as Sides;
  for (; crossing < tardy.size; crossing++) {
    if (Work.spent >= STEP_WORK) return -1;
    if (least === 0) break;
    const job = crossing === NONE ? NONE : tardy.jobs[crossing];
    if (job !== NONE && Jobs.duration[job] < 2) continue;
    if (!isPosed) pose(free, job);
    const cost = flankCost < least ? free.advance() : Infinity;
    isPosed = cost < 0;
    if (isPosed) return -1;
    least = smaller(least, flankCost + cost);
  }
  return least;
}
