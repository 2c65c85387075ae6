// The jobs of a permutation flow shop. A row holds a number for each machine, in vectors of four. It is padded with
// machines on which nothing takes time, so its last entry repeats that of the last machine.
import { Column } from "../common/column";
import { larger } from "../common/numbers";

export class Shop {
  static machineCount: i32 = 0;
  static rowBytes: usize = 0;
  /** A row for `pullOn`. */
  static pullSums: usize = 0;
  /** Whether some job gains by waiting, and may. */
  static waits: bool = false;
  /** The price of a tick beyond a deadline. It exceeds all early weights together, so no job waits past one. */
  static overrunWeight: f64 = 0;
  /** The estimated nanoseconds for one job's row and cost. */
  static rowWork: f64 = 0;
  /** The same with its sketch. */
  static stepWork: f64 = 0;
}

/** The most kinks of a sketch that are kept with a job. */
export const KEPT_KINKS: usize = 8;

/** Three rows follow each job in memory: `heads`, `pulls` and `sums`. Where jobs wait, its `kinks` precede it. */
@unmanaged
export class Job {
  dueFrom: f64;
  dueTo: f64;
  earlyWeight: f64;
  tardyWeight: f64;
  completionWeight: f64;
  deadline: f64;
  rejectCost: f64;
  lastDuration: f64;
  /** In the present schedule: the end without waiting, and with it. */
  earliest: f64;
  end: f64;
  /** The cost of its line up to and with this job. */
  paid: f64;
  /** The cost from this job on, without the setup into it and without earliness that waiting cannot cure. */
  rest: f64;
  /** The dual price of the last machine's time between its predecessor and this job. */
  pressure: f64;
  /** Where jobs wait, the `Sketch` of its line up to and with it, and its first best end if no job were to follow. */
  leastPaid: f64;
  load: f64;
  bestEnd: f64;
  kinkBytes: usize;
  isLumped: bool;
  /** Whether it has a completion weight or a deadline. */
  hasMoreCosts: bool;
  index: i32;
  release: i32;
  setupRow: i32;
  setupColumn: i32;

  /** Its earliest ends, as i32. The entry before them is the tick before its release. */
  @inline
  get heads(): usize {
    return changetype<usize>(this) + HEADER_BYTES;
  }

  /** As f32, a subgradient of `rest` with respect to the times at which the machines are ready for it. */
  @inline
  get pulls(): usize {
    return this.heads + Shop.rowBytes;
  }

  /** As i32, its work before each machine, and last its total work. */
  @inline
  get sums(): usize {
    return this.pulls + Shop.rowBytes;
  }

  @inline
  get kinks(): usize {
    return changetype<usize>(this) - KINKS_BYTES;
  }

  @inline
  earlyCost(end: f64): f64 {
    return this.earlyWeight * larger(0, this.dueFrom - end);
  }

  @inline
  cost(end: f64): f64 {
    const late = this.tardyWeight * larger(0, end - this.dueTo) + Shop.overrunWeight * larger(0, end - this.deadline);
    return this.earlyCost(end) + late + this.completionWeight * end;
  }

  /** The slope just after `end` of all but earliness. */
  @inline
  risingSlope(end: f64): f64 {
    const tardy = this.tardyWeight * f64(end >= this.dueTo);
    return this.completionWeight + tardy + Shop.overrunWeight * f64(end > this.deadline);
  }
}

const HEADER_BYTES: usize = (offsetof<Job>() + 4 + 15) & ~15;
const KINKS_BYTES: usize = 16 * KEPT_KINKS;

let records: usize = 0;
let recordBytes: usize = 0;
let setupTimes = changetype<Column<i32>>(0);
let setupCosts = changetype<Column<f64>>(0);

/** Job -1 opens every line: its heads are the times from which the machines are available. */
export function jobAt(index: i32): Job {
  return changetype<Job>(records + <usize>(index + 1) * recordBytes);
}

export function setupTime(previous: Job, job: Job): i32 {
  return changetype<usize>(setupTimes) ? setupTimes[previous.setupRow + job.setupColumn] : 0;
}

export function setupCost(previous: Job, job: Job): f64 {
  return changetype<usize>(setupCosts) ? setupCosts[previous.setupRow + job.setupColumn] : 0;
}

/** The setup tables are 0 for none. They have `classCount` columns, and a last row for a line's first job. */
export function defineShop(
  jobCount: i32,
  availableFrom: StaticArray<i32>,
  waits: bool,
  classCount: i32,
  times: usize,
  costs: usize,
): void {
  const machineCount = availableFrom.length;
  const width = (machineCount + 3) & ~3;
  Shop.machineCount = machineCount;
  Shop.rowBytes = 4 * width;
  Shop.pullSums = heap.alloc(Shop.rowBytes);
  Shop.waits = waits;
  Shop.rowWork = 4 + 0.4 * width;
  Shop.stepWork = Shop.rowWork + 26 * f64(waits);
  setupTimes = changetype<Column<i32>>(times);
  setupCosts = changetype<Column<f64>>(costs);
  const kinksBytes = waits ? KINKS_BYTES : 0;
  recordBytes = kinksBytes + HEADER_BYTES + 3 * Shop.rowBytes + 16;
  records = heap.alloc(recordBytes * (jobCount + 1));
  memory.fill(records, 0, recordBytes * (jobCount + 1));
  records += kinksBytes;
  const opening = jobAt(-1);
  for (let machine = 0; machine < width; machine++) {
    store<i32>(opening.heads + 4 * machine, availableFrom[min(machine, machineCount - 1)]);
  }
  opening.setupRow = classCount * classCount;
  opening.earliest = availableFrom[machineCount - 1];
  opening.end = opening.earliest;
}

/** `durations` holds the rows of all jobs, without padding. */
export function defineWork(index: i32, durations: StaticArray<i32>, release: i32, setupClass: i32): void {
  const job = jobAt(index);
  const machineCount = Shop.machineCount;
  let sum = 0;
  for (let machine = 0; <usize>(4 * machine) < Shop.rowBytes; machine++) {
    if (machine < machineCount) sum += durations[index * machineCount + machine];
    store<i32>(job.sums + 4 * machine, sum, 4);
  }
  job.index = index;
  job.lastDuration = durations[(index + 1) * machineCount - 1];
  job.release = release;
  store<i32>(job.heads - 4, release - 1);
  job.setupColumn = setupClass;
  job.setupRow = setupClass * <i32>Math.sqrt(jobAt(-1).setupRow);
}

export function defineCosts(
  index: i32,
  dueFrom: f64,
  dueTo: f64,
  earlyWeight: f64,
  tardyWeight: f64,
  completionWeight: f64,
  deadline: f64,
  rejectCost: f64,
): void {
  const job = jobAt(index);
  job.dueFrom = dueFrom;
  job.dueTo = dueTo;
  job.earlyWeight = earlyWeight;
  job.tardyWeight = tardyWeight;
  job.completionWeight = completionWeight;
  job.deadline = deadline;
  job.rejectCost = rejectCost;
  job.hasMoreCosts = completionWeight > 0 || deadline < Infinity;
}
