// The jobs of a permutation flow shop. A row holds a number for each machine, in vectors of four. It is padded with
// machines on which nothing takes time, so its last entry repeats that of the last machine.
import { Column } from "../common/column";
import { larger } from "../common/numbers";

export class Shop {
  static machineCount: i32 = 0;
  static rowBytes: usize = 0;
  /** Whether some job gains by waiting, and may. */
  static waits: bool = false;
  /** The price of a tick beyond a deadline. It exceeds all early weights together, so no job waits past one. */
  static overrunWeight: f64 = 0;
  /** The estimated nanoseconds for one job's row and cost. */
  static rowWork: f64 = 0;
}

/** Three rows follow each job in memory: `heads`, `pulls` and `sums`. */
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
  index: i32;
  release: i32;
  setupRow: i32;
  setupColumn: i32;

  /** Its earliest ends, as i32. */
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

const HEADER_BYTES: usize = (offsetof<Job>() + 15) & ~15;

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
  Shop.waits = waits;
  Shop.rowWork = 4 + 0.4 * width;
  setupTimes = changetype<Column<i32>>(times);
  setupCosts = changetype<Column<f64>>(costs);
  recordBytes = HEADER_BYTES + 3 * Shop.rowBytes + 16;
  records = heap.alloc(recordBytes * (jobCount + 1));
  memory.fill(records, 0, recordBytes * (jobCount + 1));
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
}

/**
 * Writes the job's earliest ends after the row `source` to `target`, and returns the last. The end on a machine is the
 * job's work up to it plus a running maximum of (ready time - work before), which takes two shuffles for four machines.
 */
export function advance(source: usize, target: usize, job: Job, setup: i32): f64 {
  const sums = job.sums;
  const rowBytes = Shop.rowBytes;
  const setups = i32x4.splat(setup);
  let carried = i32x4.splat(job.release);
  let ends = carried;
  let offset: usize = 0;
  do {
    let lead = i32x4.sub(i32x4.add(v128.load(source + offset), setups), v128.load(sums + offset));
    lead = i32x4.max_s(lead, i32x4.shuffle(lead, lead, 0, 0, 1, 2));
    lead = i32x4.max_s(i32x4.max_s(lead, i32x4.shuffle(lead, lead, 0, 1, 0, 1)), carried);
    carried = i32x4.shuffle(lead, lead, 3, 3, 3, 3);
    ends = i32x4.add(lead, v128.load(sums + offset, 4));
    v128.store(target + offset, ends);
    offset += 16;
  } while (offset < rowBytes);
  return i32x4.extract_lane(ends, 3);
}

/** The sum of `pulls` times (`row` + `shift` - `former`). */
export function pulledBy(pulls: usize, row: usize, former: usize, shift: i32): f64 {
  const rowBytes = Shop.rowBytes;
  const shifts = i32x4.splat(shift);
  let sum = f32x4.splat(0);
  let offset: usize = 0;
  do {
    const delays = i32x4.sub(i32x4.add(v128.load(row + offset), shifts), v128.load(former + offset));
    sum = f32x4.add(sum, f32x4.mul(f32x4.convert_i32x4_s(delays), v128.load(pulls + offset)));
    offset += 16;
  } while (offset < rowBytes);
  sum = f32x4.add(sum, f32x4.shuffle(sum, sum, 2, 3, 0, 1));
  return f32x4.extract_lane(f32x4.add(sum, f32x4.shuffle(sum, sum, 1, 0, 3, 2)), 0);
}
