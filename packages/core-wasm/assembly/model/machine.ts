// The one-machine problem that this instance of the module works on. Times are whole ticks held in f64.

export enum Penalty {
  Linear = 0,
  Squared = 1,
  Count = 2,
}

/**
 * Two cache lines: the first has all that plain costs need. The first four fields are read in pairs by SIMD loads, so
 * keep their order.
 */
@unmanaged
export class Job {
  dueFrom: f64;
  dueTo: f64;
  /** Minus the early weight. */
  earlySlope: f64;
  tardyWeight: f64;
  duration: f64;
  /** Never before the machine is available. */
  release: f64;
  /** Where the job's row begins in the setup tables, and its column. */
  setupRow: i32;
  setupClass: i32;
  index: i32;
  /** Place in an order that respects precedence. */
  rank: i32;
  deadline: f64;
  completionWeight: f64;
  rejectCost: f64;
  curveFrom: i32;
  curveTo: i32;
  /** Waiting beyond this end gains the job nothing. Set by the search. */
  waitsUntil: f64;
  /** Place in the fixed order by which proofs break ties. Set by the relaxation. */
  tiePlace: i32;
}

export const JOB_BYTES: usize = 128;

/** Direct links of one direction: job j has `jobs[start[j]..start[j + 1]]`. */
export class Links {
  start: StaticArray<i32> = new StaticArray<i32>(0);
  jobs: StaticArray<i32> = new StaticArray<i32>(0);
}

export class Machine {
  static jobCount: i32 = 0;
  /** Address of the record of job 0. */
  static records: usize = 0;
  static availableFrom: f64 = 0;
  /** Each order has an optimal timing that ends by this tick. */
  static horizon: f64 = 0;
  static penalty: Penalty = Penalty.Linear;
  static minimax: bool = false;
  static idle: bool = true;
  static wholeCosts: bool = true;
  /** Jobs of no duration that share an instant must run in the order of their indices. */
  static orderedTies: bool = false;

  /** Every cost is convex in the end time. */
  static convex: bool = true;
  /** Every job starts as early as its order allows: idle time is forbidden, or no cost ever falls. */
  static packed: bool = false;
  /** No cost ever falls with time. */
  static regular: bool = false;
  /** Costs are linear earliness and tardiness and nothing else. */
  static plainCosts: bool = true;
  /** Some job has a completion weight or a curve. */
  static hasExtraTerms: bool = false;
  static hasReleases: bool = false;
  static hasDeadlines: bool = false;
  static hasRejection: bool = false;
  static hasSetups: bool = false;
  static hasSetupCosts: bool = false;
  static hasPrecedence: bool = false;

  /** Rows have one column more than there are classes, a zero for `closing`. Row 0 is that of `opening`. */
  static classCount: i32 = 1;
  static setupTimes: StaticArray<f64> = new StaticArray<f64>(0);
  static setupCosts: StaticArray<f64> = new StaticArray<f64>(0);
  static curveTimes: StaticArray<f64> = new StaticArray<f64>(0);
  static curveCosts: StaticArray<f64> = new StaticArray<f64>(0);
  static curveSlopes: StaticArray<f64> = new StaticArray<f64>(0);
  static predecessors: Links = new Links();
  static successors: Links = new Links();
  /** The job of each rank. */
  static ranked: StaticArray<i32> = new StaticArray<i32>(0);
}

export function jobAt(index: i32): Job {
  return changetype<Job>(Machine.records + <usize>index * JOB_BYTES);
}

/** `job.index` without a read of the record, which may be far from the cache. */
export function indexOf(job: Job): i32 {
  return <i32>((changetype<usize>(job) - Machine.records) / JOB_BYTES);
}

/** A job without duration or cost that stands before the first, ending when the machine becomes available. */
export function opening(): Job {
  return jobAt(-1);
}

/** A job without duration, cost or setup that stands after the last. */
export function closing(): Job {
  return jobAt(Machine.jobCount);
}

/** Whether `next` may not start at the very tick at which `previous` ends. */
export function isReversedTie(previous: Job, next: Job): bool {
  return Machine.orderedTies && previous.duration === 0 && next.duration === 0 && previous.index > next.index;
}

/** The least time between the end of `previous` and the start of `next`. */
export function setupTime(previous: Job, next: Job): f64 {
  if (!Machine.hasSetups) return 0;
  const time = Machine.setupTimes[previous.setupRow + next.setupClass];
  return Machine.orderedTies && time === 0 && Machine.idle && isReversedTie(previous, next) ? 1 : time;
}

export function setupCost(previous: Job, next: Job): f64 {
  return Machine.hasSetupCosts ? Machine.setupCosts[previous.setupRow + next.setupClass] : 0;
}

/** The amount by which a cost must fall to count as lower: 1 for whole costs, else a margin above rounding error. */
export function costQuantum(cost: f64): f64 {
  return Machine.wholeCosts ? max(1, abs(cost) * 2.3e-16) : max(1e-9, abs(cost) * 1e-12);
}
