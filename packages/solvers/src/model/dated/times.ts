// Rewrites every time of a dated problem as a number, and leaves its weights and its calendar as they are.
import { InputError, show, showKey } from "../input-error.ts";
import { type Due, type Duration, idOf, type Job, type Machine, type Problem } from "../problem.ts";
import type { DatedDueTerms, DatedJob, DatedMachine, DatedOperation, DatedProblem, SpanText } from "./problem.ts";
import { MINUTE, parseSpan, reading, showSpan, TextFault } from "./text.ts";
import { type Timeline, UNIT_LENGTH } from "./timeline.ts";
import type { DayMeans } from "./zone.ts";

/** Thrown at a time that is no whole number of minutes, so that the problem is read again in seconds. */
export class NeedsSeconds extends Error {}

export class TimeReader {
  /** In milliseconds. */
  private readonly step?: number;
  private readonly spans = new Map<SpanText, number>();
  private subject = (): string => "the problem";

  constructor(
    private readonly source: DatedProblem,
    private readonly timeline: Timeline,
  ) {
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
    const { planStart, timeZone, weightsPer, shifts, holidays, jobs, machines, setups, timeStep, ...rest } =
      this.source;
    const problem: Problem = { ...rest, jobs: [] };
    if (this.step !== undefined) problem.timeStep = this.count(this.step);
    if (setups) {
      const { times, initialTimes, ...others } = setups;
      const spans = (field: string, row: SpanText[]): number[] =>
        row.map((text, k) => this.span(`${field}[${k}]`, text));
      problem.setups = others;
      if (times) problem.setups.times = times.map((row, k) => spans(`setups.times[${k}]`, row));
      if (initialTimes) problem.setups.initialTimes = spans("setups.initialTimes", initialTimes);
    }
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
      length = this.field(name, span, (text) => this.count(parseSpan(text, Boolean(this.source.shifts?.length))));
      this.spans.set(span, length);
    }
    return length;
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

  private duration(name: string, duration: DatedOperation["duration"]): Duration {
    if (typeof duration !== "object") return this.span(name, duration);
    return Object.fromEntries(Object.entries(duration).map(([id, text]) => [id, this.span(name + showKey(id), text)]));
  }

  private machine({ availableFrom, breaks, ...rest }: DatedMachine): Machine {
    this.subject = () => `machine ${show(rest.id)}`;
    const machine: Machine = rest;
    if (availableFrom !== undefined) machine.availableFrom = this.time("availableFrom", availableFrom, "beginning", 0);
    if (!breaks) return machine;
    machine.breaks = breaks.map((entry, k) => {
      const name = `breaks[${k}]`;
      const [from, to] = [this.time(name, entry[0], "beginning"), this.time(name, entry[1], "end")];
      if (to <= from) this.refuse(name, entry, "which does not end after it starts; write it as [from, to]");
      return [from, to];
    });
    return machine;
  }

  private job(source: DatedJob, index: number): Job {
    const { duration, operations, due, release, deadline, costCurve, pin, ...rest } = source;
    this.subject = () => `job ${show(idOf(rest, index))}`;
    const job: Job = rest;
    if (duration !== undefined) job.duration = this.duration("duration", duration);
    if (operations) {
      job.operations = operations.map(({ duration, due, ...others }, k) => ({
        ...others,
        duration: this.duration(`operations[${k}].duration`, duration),
        ...(due !== undefined && { due: this.due(`operations[${k}].due`, due) }),
      }));
    }
    if (due !== undefined && this.source.quoteDue) {
      this.refuse("due", due, "but quoteDue picks the date for all jobs; remove one of them");
    }
    if (due !== undefined) job.due = this.due("due", due);
    if (release !== undefined) job.release = this.time("release", release, "beginning", 0);
    if (deadline !== undefined) job.deadline = this.time("deadline", deadline, "end");
    if (costCurve) {
      job.costCurve = costCurve.map(([date, cost], k) => [this.time(`costCurve[${k}]`, date, "nothing"), cost]);
      const k = job.costCurve.findIndex(([time], k, points) => k > 0 && time <= points[k - 1][0]);
      if (k > 0) this.refuse(`costCurve[${k}]`, costCurve[k], "which is out of order; the dates must rise");
    }
    if (pin) {
      const { start, ...place } = pin;
      job.pin = place;
      if (start !== undefined) job.pin.start = this.time("pin.start", start, "nothing");
    }
    return job;
  }
}
