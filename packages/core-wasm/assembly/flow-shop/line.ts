import { withRoom } from "../common/column";
import { larger, smaller } from "../common/numbers";
import { Work } from "../common/work";
import { LastMachine } from "./last-machine";
import { advance, Job, jobAt, Shop, setupCost, setupTime } from "./shop";

/** The jobs of one factory at the positions `1..size + 1`, timed optimally; or the rejected jobs, in any order. */
export class Line {
  jobs: StaticArray<Job> = new StaticArray<Job>(4);
  size: i32 = 0;
  cost: f64 = 0;
  /** How many of its jobs miss their deadlines. */
  overruns: i32 = 0;

  constructor(public isRejected: bool) {
    this.jobs[0] = jobAt(-1);
  }

  resize(size: i32): void {
    this.jobs = withRoom(this.jobs, size + 1);
    this.size = size;
  }

  /** Brings all that its jobs hold up to date, after a change at `from` or later. O(size * machines). */
  refresh(from: i32): void {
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
    if (Shop.waits) this.wait();
    this.overruns = 0;
    for (let position = 1; position <= size; position++) {
      const previous = jobs[position - 1];
      const job = jobs[position];
      job.paid = previous.paid + setupCost(previous, job) + job.cost(job.end);
      this.overruns += i32(job.end > job.deadline);
    }
    this.cost = jobs[size].paid;
    this.findPulls();
    Work.charge(20 + (size + 1 - from) * Shop.rowWork + size * (8 + 1.2 * Shop.machineCount + 30 * f64(Shop.waits)));
  }

  /** Sets the best ends, and for each job the least pressure that the early jobs before it can be said to exert. */
  private wait(): void {
    const jobs = this.jobs;
    LastMachine.open(jobs[0].end, 0);
    for (let position = 1; position <= this.size; position++) {
      const job = jobs[position];
      LastMachine.append(job, setupTime(jobs[position - 1], job), job.earliest);
      job.end = LastMachine.bestEnd();
    }
    for (let position = this.size; position > 1; position--) {
      const previous = jobs[position - 1];
      const job = jobs[position];
      previous.end = smaller(previous.end, job.end - job.lastDuration - setupTime(previous, job));
    }
    let pressure: f64 = 0;
    for (let position = 1; position <= this.size; position++) {
      const job = jobs[position];
      job.pressure = pressure;
      pressure = job.end >= job.deadline ? 0 : larger(0, pressure - slopeAfter(job, job.end));
    }
  }

  /**
   * Solves the dual of the timing, from the last job back. What a job pays for a tick of delay, and what presses on it
   * from behind, passes to its predecessor if it has waited, and else runs up its critical path through the heads.
   */
  private findPulls(): void {
    const jobs = this.jobs;
    const lastOffset = <usize>(4 * (Shop.machineCount - 1));
    let laterPulls = jobs[0].pulls;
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
      const setup = setupTime(previous, job);
      const ready = previous.heads;
      const heads = job.heads;
      const pulls = job.pulls;
      let flow = <f32>own;
      for (let offset = lastOffset; offset > 0; offset -= 4) {
        flow += load<f32>(laterPulls + offset);
        const isHeld = i32(load<i32>(ready + offset) + setup > load<i32>(heads + offset - 4));
        const held = reinterpret<f32>(reinterpret<i32>(flow) & -isHeld);
        store<f32>(pulls + offset, held);
        flow -= held;
      }
      store<f32>(pulls, load<i32>(ready) + setup >= job.release ? flow + load<f32>(laterPulls) : 0);
      rest += job.paid - previous.paid;
      job.rest = rest - setupCost(previous, job);
      laterPulls = pulls;
      laterPressure = job.pressure;
    }
  }
}

function slopeAfter(job: Job, end: f64): f64 {
  return job.risingSlope(end) - job.earlyWeight * f64(end < job.dueFrom);
}
