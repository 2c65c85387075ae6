import { withRoom } from "../common/column";
import { larger, smaller } from "../common/numbers";
import { Work } from "../common/work";
import { LastMachine } from "./last-machine";
import { advance, clearPulls, pullOn } from "./rows";
import { Job, jobAt, Shop, setupCost, setupTime } from "./shop";
import { Sketch } from "./sketch";

const sketch = new Sketch();

/** The jobs of one factory at the positions `1..size + 1`, timed optimally; or the rejected jobs, in any order. */
export class Line {
  /** Over all lines. */
  static totalCost: f64 = 0;
  static totalOverruns: i32 = 0;

  jobs: StaticArray<Job> = new StaticArray<Job>(4);
  size: i32 = 0;
  cost: f64 = 0;
  /** How many of its jobs miss their deadlines. */
  private overruns: i32 = 0;

  constructor(public isRejected: bool) {
    this.jobs[0] = jobAt(-1);
  }

  resize(size: i32): void {
    this.jobs = withRoom(this.jobs, size + 1);
    this.size = size;
  }

  /** Brings all that its jobs hold up to date, after a change at `from` or later. O(size * machines). */
  refresh(from: i32): void {
    Line.totalCost -= this.cost;
    Line.totalOverruns -= this.overruns;
    this.retime(from);
    Line.totalCost += this.cost;
    Line.totalOverruns += this.overruns;
  }

  private retime(from: i32): void {
    const jobs = this.jobs;
    const size = this.size;
    if (this.isRejected) {
      this.cost = 0;
      for (let position = 1; position <= size; position++) this.cost += jobs[position].rejectCost;
      Work.charge(size);
      return;
    }
    for (let position = from; position <= size; position++) {
      const previous = jobs[position - 1];
      const job = jobs[position];
      job.earliest = advance(previous.heads, job.heads, job, setupTime(previous, job));
      job.end = job.earliest;
    }
    if (Shop.waits) this.wait(from);
    this.overruns = 0;
    for (let position = 1; position <= size; position++) {
      const previous = jobs[position - 1];
      const job = jobs[position];
      job.paid = previous.paid + setupCost(previous, job) + job.cost(job.end);
      this.overruns += i32(job.end > job.deadline);
    }
    this.cost = jobs[size].paid;
    this.findPulls();
    Work.charge(20 + (size + 1 - from) * Shop.rowWork + size * (8 + Shop.rowWork + 10 * f64(Shop.waits)));
  }

  /** Sets the best ends, the sketches, and for each job the least pressure that those before it can exert. */
  private wait(from: i32): void {
    const jobs = this.jobs;
    const isExact = this.sketchFrom(from, true);
    Work.charge(25 * (this.size + 1 - from) + (isExact ? 0 : 35 * this.size));
    if (!isExact) {
      LastMachine.open(jobs[0].end);
      for (let position = 1; position <= this.size; position++) {
        const job = jobs[position];
        LastMachine.append(job, setupTime(jobs[position - 1], job), job.earliest);
        job.bestEnd = LastMachine.bestEnd();
      }
    }
    let latest = Infinity;
    for (let position = this.size; position > 0; position--) {
      const job = jobs[position];
      job.end = smaller(job.bestEnd, latest);
      latest = job.end - job.lastDuration - setupTime(jobs[position - 1], job);
    }
    // Kinks are lumped around the ends, which are known only now. Those before `from` still give valid bounds.
    if (!isExact) this.sketchFrom(from, false);
    let pressure: f64 = 0;
    for (let position = 1; position <= this.size; position++) {
      const job = jobs[position];
      job.pressure = pressure;
      pressure = job.end >= job.deadline ? 0 : larger(0, pressure - slopeAfter(job, job.end));
    }
  }

  /** Leaves each job its sketch. With `mustBeExact` it gives up at the first lump, and returns false. */
  private sketchFrom(from: i32, mustBeExact: bool): bool {
    const jobs = this.jobs;
    sketch.resume(jobs[from - 1]);
    for (let position = from; position <= this.size && !(mustBeExact && sketch.isLumped); position++) {
      const previous = jobs[position - 1];
      const job = jobs[position];
      sketch.cost += setupCost(previous, job);
      sketch.append(job, setupTime(previous, job), job.earliest);
      sketch.keep(job);
    }
    return !sketch.isLumped;
  }

  /**
   * Solves the dual of the timing, from the last job back. What a job pays for a tick of delay, and what presses on it
   * from behind, passes to its predecessor if it has waited, and else runs up its critical path through the heads.
   */
  private findPulls(): void {
    const jobs = this.jobs;
    clearPulls();
    let laterPressure: f64 = 0;
    let rest: f64 = 0;
    for (let position = this.size; position > 0; position--) {
      const previous = jobs[position - 1];
      const job = jobs[position];
      let own = job.risingSlope(job.end);
      if (!Shop.waits) {
        rest -= job.earlyCost(job.end);
      } else if (job.end > job.earliest) {
        job.pressure = larger(job.pressure, laterPressure + slopeAfter(job, job.end - 1));
        own = 0;
      } else {
        own = larger(0, laterPressure + slopeAfter(job, job.end) - job.pressure);
      }
      pullOn(previous.heads, job, setupTime(previous, job), <f32>own);
      rest += job.paid - previous.paid;
      job.rest = rest - setupCost(previous, job);
      laterPressure = job.pressure;
    }
  }
}

function slopeAfter(job: Job, end: f64): f64 {
  return job.risingSlope(end) - job.earlyWeight * f64(end < job.dueFrom);
}
