// Rewrites every time of a dated problem as a number, and leaves its weights and its calendar as they are.
import { InputError, show, showKey } from "../input-error.ts";
import {
  type Actual,
  type Due,
  type Duration,
  idOf,
  type Job,
  type Link,
  type Machine,
  type Operation,
  type Problem,
  type Setups,
  type Waits,
} from "../problem.ts";
import type {
  DatedActual,
  DatedDueTerms,
  DatedDuration,
  DatedJob,
  DatedMachine,
  DatedProblem,
  DatedSetups,
  DatedWaits,
  DatedWork,
  SpanText,
} from "./problem.ts";
import { hasShifts } from "./rosters.ts";
import { MINUTE, parseSpan, reading, showSpan, TextFault } from "./text.ts";
import { type Timeline, UNIT_LENGTH } from "./timeline.ts";
import type { DayMeans } from "./zone.ts";

/** Thrown at a time that is no whole number of minutes, so that the problem is read again in seconds. */
export class NeedsSeconds extends Error {}

export class TimeReader {
  /** In milliseconds. */
  private readonly step?: number;
  private readonly spans = new Map<SpanText, number>();
  private readonly hasShifts: boolean;
  private subject = (): string => "the problem";

  constructor(
    private readonly source: DatedProblem,
    private readonly timeline: Timeline,
  ) {
    this.hasShifts = hasShifts(source);
    if (source.timeStep === undefined) return;
    this.step = this.field("timeStep", source.timeStep, (text) => {
      if (parseSpan(text) === 0) throw new TextFault('but it must be above 0, as "15 min" is');
      return parseSpan(text);
    });
  }

  /** The milliseconds from the plan start, or of a span, in the timeline's unit. */
  count(milliseconds: number, from = ""): number {
    if (this.step !== undefined && milliseconds % this.step !== 0) {
      throw new TextFault(`which is not a multiple of timeStep ${showSpan(this.step)}${from}; change one of them`);
    }
    if (this.timeline.unit === "minute" && milliseconds % MINUTE !== 0) throw new NeedsSeconds();
    return milliseconds / UNIT_LENGTH[this.timeline.unit];
  }

  problem(): Problem {
    const { planStart, timeZone, weightsPer, shifts, holidays, jobs, machines, setups, resources, timeStep, ...rest } =
      this.source;
    const problem: Problem = { ...rest, jobs: [] };
    if (this.step !== undefined) problem.timeStep = this.count(this.step);
    if (setups) problem.setups = this.setups(setups);
    if (resources) problem.resources = resources.map(({ shifts: _, ...resource }) => resource);
    if (machines) problem.machines = typeof machines === "number" ? machines : machines.map((one) => this.machine(one));
    problem.jobs = jobs.map((job, index) => this.job(job, index));
    return problem;
  }

  private field<Text, Value>(name: string, text: Text, read: (text: Text) => Value): Value {
    return reading(() => `${this.subject()}: ${name}`, text, read);
  }

  private refuse(name: string, value: unknown, fault: string): never {
    throw new InputError(`${this.subject()}: ${name} is ${show(value)}, ${fault}`);
  }

  private span(name: string, span: SpanText): number {
    let length = this.spans.get(span);
    if (length === undefined) {
      length = this.field(name, span, (text) => this.count(parseSpan(text, this.hasShifts)));
      this.spans.set(span, length);
    }
    return length;
  }

  /** A wait is elapsed time, so a day has 24 hours with shifts too. */
  private wait(name: string, span: SpanText): number {
    return this.field(name, span, (text) => this.count(parseSpan(text)));
  }

  /** Times before `least` mean the same as it does, and so need not be on the grid. */
  private time(name: string, date: string, dayMeans: DayMeans, least = -Infinity): number {
    const { zone, origin } = this.timeline;
    return this.field(name, date, (text) =>
      this.count(Math.max(least, zone.read(text, dayMeans) - origin), " from planStart"),
    );
  }

  private due(name: string, due: NonNullable<DatedDueTerms["due"]>): Due {
    const [first, last] = typeof due === "string" ? [due, due] : due;
    const [from, to] = [this.time(name, first, "beginning"), this.time(name, last, "end")];
    if (from > to) this.refuse(name, due, "a window that ends before it starts; write it as [from, to]");
    return from === to ? from : [from, to];
  }

  private duration(name: string, duration: DatedDuration): Duration {
    if (typeof duration !== "object") return this.span(name, duration);
    // A copy keeps a key such as `__proto__` as its own.
    const lengths: Record<string, SpanText | number> = { ...duration };
    for (const id in duration)
      lengths[id] = this.spans.get(duration[id]) ?? this.span(name + showKey(id), duration[id]);
    return lengths as Duration;
  }

  private setups({ times, initialTimes, ...rest }: DatedSetups): Setups {
    const spans = (field: string, row: SpanText[]): number[] => row.map((text, k) => this.span(`${field}[${k}]`, text));
    const setups: Setups = rest;
    if (times) setups.times = times.map((row, k) => spans(`setups.times[${k}]`, row));
    if (initialTimes) setups.initialTimes = spans("setups.initialTimes", initialTimes);
    return setups;
  }

  private machine({ availableFrom, breaks, setups, ...rest }: DatedMachine): Machine {
    this.subject = () => `machine ${show(rest.id)}`;
    const machine: Machine = rest;
    if (availableFrom !== undefined) machine.availableFrom = this.time("availableFrom", availableFrom, "beginning", 0);
    if (setups) machine.setups = this.setups(setups);
    if (!breaks) return machine;
    machine.breaks = breaks.map((entry, k) => {
      const name = `breaks[${k}]`;
      const [from, to] = [this.time(name, entry[0], "beginning"), this.time(name, entry[1], "end")];
      if (to <= from) this.refuse(name, entry, "which does not end after it starts; write it as [from, to]");
      return [from, to];
    });
    return machine;
  }

  /** `path` leads from the job to the fields, as `operations[2].` does. */
  private waits(path: string, { minWait, maxWait }: DatedWaits, target: Waits): void {
    if (minWait !== undefined) target.minWait = this.wait(`${path}minWait`, minWait);
    if (maxWait !== undefined) target.maxWait = this.wait(`${path}maxWait`, maxWait);
  }

  /** Clocks on the shop floor keep to no grid, so these times need not. A day alone stands for its beginning. */
  private actual(path: string, { start, end, remaining, ...rest }: DatedActual): Actual {
    const { timeline } = this;
    const place = (name: string): string => `${this.subject()}: ${path}actual.${name}`;
    const actual: Actual = rest;
    if (start !== undefined) actual.start = timeline.timeOf(start, place("start"), "beginning");
    if (end !== undefined) actual.end = timeline.timeOf(end, place("end"), "beginning");
    // Work that ended on the day on which it began did not end before it began.
    if (end?.length === 10 && start?.startsWith(end)) actual.end = actual.start;
    if (remaining !== undefined) {
      const length = this.field(`${path}actual.remaining`, remaining, (text) => parseSpan(text, this.hasShifts));
      actual.remaining = length / UNIT_LENGTH[timeline.unit];
    }
    return actual;
  }

  /** A copy in which the times that jobs and operations have in common are numbers. */
  private work(path: string, source: DatedWork): Operation {
    const { duration, setup, due, release, pin, after, actual } = source;
    const work = { ...source } as Operation;
    if (duration !== undefined) work.duration = this.duration(`${path}duration`, duration);
    if (setup !== undefined) work.setup = this.duration(`${path}setup`, setup);
    if (due !== undefined) work.due = this.due(`${path}due`, due);
    if (release !== undefined) work.release = this.time(`${path}release`, release, "beginning", 0);
    if (pin?.start !== undefined) work.pin = { ...pin, start: this.time(`${path}pin.start`, pin.start, "nothing") };
    if (actual) work.actual = this.actual(path, actual);
    this.waits(path, source, work);
    if (!after) return work;
    work.after = after.map((entry, k) => {
      if (typeof entry !== "object") return entry;
      const link = { ...entry } as Link;
      this.waits(`${path}after[${k}].`, entry, link);
      return link;
    });
    return work;
  }

  private job(source: DatedJob, index: number): Job {
    const { operations, due, deadline, costCurve } = source;
    this.subject = () => `job ${show(idOf({ id: source.id }, index))}`;
    if (due !== undefined && this.source.quoteDue) {
      this.refuse("due", due, "but quoteDue picks the date for all jobs; remove one of them");
    }
    const job: Job = this.work("", source);
    if (operations) job.operations = operations.map((operation, k) => this.work(`operations[${k}].`, operation));
    if (deadline !== undefined) job.deadline = this.time("deadline", deadline, "end");
    if (costCurve) {
      job.costCurve = costCurve.map(([date, cost], k) => [this.time(`costCurve[${k}]`, date, "nothing"), cost]);
      const k = job.costCurve.findIndex(([time], k, points) => k > 0 && time <= points[k - 1][0]);
      if (k > 0) this.refuse(`costCurve[${k}]`, costCurve[k], "which is out of order; the dates must rise");
    }
    return job;
  }
}
