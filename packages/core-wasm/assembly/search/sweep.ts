// A sweep anneals a plan from front to back, one span at a time, into a second plan.
import { larger, smaller } from "../common/numbers";
import { randomBelow } from "../common/random";
import { Work } from "../common/work";
import { lastIdealEnd } from "../model/cost";
import { closing, Job, Machine, opening, setupTime } from "../model/machine";
import { Plan } from "../model/plan";
import { annealSpan } from "./anneal";
import { beginIteration, endIteration, iterateSpan } from "./iterate";
import { priceSlope } from "./price";
import { ends, line, Place, pool, SPAN_JOBS, Span, settleSpan } from "./span";

export enum Mode {
  Annealing = 0,
  IteratedDescent = 1,
  Descent = 2,
  /** Ends the sweep that is under way with no further move. */
  Finish = 3,
}

/** Spans of a long order are shorter than they could be: every accepted move costs a little for each position. */
const ANNEALED_SPAN = 512;
const DESCENDED_SPAN = 2048;

export class Sweep {
  /** For each position, `Span.tailSlope` and `Span.tailLimit` if its job is the anchor. */
  private tailSlopes: StaticArray<f64> = new StaticArray<f64>(Machine.jobCount > SPAN_JOBS ? Machine.jobCount : 0);
  private tailLimits: StaticArray<f64> = new StaticArray<f64>(Machine.jobCount > SPAN_JOBS ? Machine.jobCount : 0);
  private nextRunning: i32 = 0;
  private nextRejected: i32 = 0;
  private iterating: bool = false;
  private loaded: bool = false;
  /** What is left of the work for the loaded span. */
  private visitWork: f64 = 0;
  underWay: bool = false;

  abandon(): void {
    this.underWay = false;
    this.loaded = false;
  }

  /**
   * Works on the next span of `source` until that is done or `Work.spent` reaches `stop`.
   * After the last span `underWay` is false and `target` holds the outcome, untimed.
   */
  advance(source: Plan, target: Plan, mode: Mode, temperature: f64, stop: f64): void {
    if (!this.loaded) this.visitNext(source, target, mode);
    if (!this.work(mode, temperature, stop)) return;
    this.store(target);
    this.loaded = false;
    this.underWay = this.nextRunning < source.size || this.nextRejected < Machine.jobCount;
    if (!this.underWay) target.listRejected();
  }

  /** True once the loaded span is done. */
  private work(mode: Mode, temperature: f64, stop: f64): bool {
    if (mode === Mode.Finish) {
      if (this.iterating) endIteration();
      return true;
    }
    const before = Work.spent;
    const visitStop = this.visitWork > 0 ? min(stop, before + this.visitWork) : stop;
    let atRest = false;
    if (this.iterating) atRest = iterateSpan(visitStop, temperature, this.visitWork > 0);
    else annealSpan(visitStop, temperature);
    this.visitWork -= Work.spent - before;
    // A remainder too small to add to `Work.spent` would never be worked off.
    if (this.visitWork < 1) this.visitWork = 0;
    return this.iterating ? atRest : this.visitWork <= 0;
  }

  private visitNext(source: Plan, target: Plan, mode: Mode): void {
    const long = Machine.jobCount > SPAN_JOBS;
    let length = long ? (mode === Mode.Annealing ? ANNEALED_SPAN : DESCENDED_SPAN) : SPAN_JOBS;
    if (!this.underWay) {
      this.begin(source, target);
      // A first span of random length moves the seams from sweep to sweep.
      if (long) length = 1 + randomBelow(length);
    }
    this.load(source, target, min(length, source.size - this.nextRunning));
    this.underWay = true;
    this.loaded = true;
    // A visit should dwarf the cost of loading the span and timing the plan, and for iterated descent, the first descent.
    const workPerJob =
      mode === Mode.Annealing ? (long ? 1000.0 : 300.0) : mode === Mode.IteratedDescent ? 50000.0 : 0.0;
    this.visitWork = workPerJob * (Span.count + Span.poolSize + 16);
    this.iterating = mode === Mode.IteratedDescent || mode === Mode.Descent;
    if (this.iterating) beginIteration();
  }

  private begin(source: Plan, target: Plan): void {
    this.nextRunning = 0;
    this.nextRejected = source.size;
    target.size = 0;
    if (Span.places.length === 0) Span.places = new StaticArray<i32>(Machine.jobCount);
    if (Machine.hasPrecedence) {
      for (let position = 0; position < Machine.jobCount; position++) {
        Span.places[source.order[position].index] = position < source.size ? Place.After : Place.Rejected;
      }
    }
    if (Machine.jobCount <= SPAN_JOBS) return;
    this.priceTails(source);
    if (source.size < Machine.jobCount) this.sortRejected(source);
  }

  private priceTails(plan: Plan): void {
    let slope = 0.0;
    let limit = Infinity;
    for (let position = plan.size - 1; position >= 0; position--) {
      this.tailSlopes[position] = slope;
      // An overrun that is there already is in the slope.
      this.tailLimits[position] = larger(limit, plan.ends[position]);
      if (position === 0) break;
      const job = plan.order[position];
      const lead = job.duration + setupTime(plan.order[position - 1], job);
      slope = plan.ends[position] - lead > plan.ends[position - 1] ? 0 : slope + priceSlope(job, plan.ends[position]);
      if (!Machine.packed) slope = larger(0, slope);
      limit = smaller(limit, job.deadline) - lead;
    }
    Work.charge(5.0 * plan.size);
  }

  /** Sorts the rejected jobs by ideal end, so that each is offered to the span where it fits best. */
  private sortRejected(plan: Plan): void {
    const count = Machine.jobCount - plan.size;
    const keys = new StaticArray<u64>(count);
    for (let k = 0; k < count; k++) {
      const job = plan.order[plan.size + k];
      keys[k] = ((<u64>reinterpret<u32>(<f32>lastIdealEnd(job))) << 32) | <u64>changetype<u32>(job);
    }
    keys.sort();
    for (let k = 0; k < count; k++) plan.order[plan.size + k] = changetype<Job>(<u32>keys[k]);
    Work.charge(100.0 * count);
  }

  private load(source: Plan, target: Plan, count: i32): void {
    line[0] = target.size > 0 ? target.order[target.size - 1] : opening();
    ends[0] = target.size > 0 ? target.ends[target.size - 1] : Machine.availableFrom;
    for (let position = 1; position <= count; position++, this.nextRunning++) {
      line[position] = source.order[this.nextRunning];
      ends[position] = source.ends[this.nextRunning];
    }
    const last = this.nextRunning === source.size;
    line[count + 1] = last ? closing() : source.order[this.nextRunning];
    ends[count + 1] = last ? 0 : source.ends[this.nextRunning];
    Span.count = count;
    Span.tailSlope = last ? 0 : this.tailSlopes[this.nextRunning];
    Span.tailLimit = last ? Infinity : this.tailLimits[this.nextRunning];
    Span.poolSize = 0;
    while (this.nextRejected < Machine.jobCount && Span.poolSize < SPAN_JOBS) {
      if (!last && lastIdealEnd(source.order[this.nextRejected]) > ends[count + 1]) break;
      pool[Span.poolSize++] = source.order[this.nextRejected++];
    }
    settleSpan();
  }

  private store(target: Plan): void {
    // While a span that is the whole plan is worked on, the search borrows the target for its records.
    if (Machine.jobCount <= SPAN_JOBS) target.size = 0;
    for (let position = 1; position <= Span.count; position++) {
      target.order[target.size] = line[position];
      target.ends[target.size++] = ends[position];
      if (Machine.hasPrecedence) Span.places[line[position].index] = Place.Before;
    }
  }
}
