// A problem in dates and units. It has the fields of `Problem` with text in place of times, and a calendar.
import type { Id, Job, Machine, Problem, Setups } from "../problem.ts";

/** `2026-03-27`, `2026-03-27 14:30` or `2026-03-27T14:30:00+01:00`. Without an offset it is local to `timeZone`. */
export type DateText = string;

/** `90 min`, `1.5 h`, `1 h 30 min` or `1:30`. The only number that needs no unit is 0. */
export type SpanText = string | 0;

export interface DatedDueTerms {
  /** A day without a time is the window of that whole day. */
  due?: DateText | [DateText, DateText];
  earlyWeight?: number;
  tardyWeight?: number;
}

export interface DatedOperation extends DatedDueTerms {
  machine?: Id;
  duration: SpanText | Record<string, SpanText>;
}

export interface DatedJob
  extends DatedDueTerms,
    Omit<Job, "due" | "duration" | "operations" | "release" | "deadline" | "costCurve" | "pin"> {
  duration?: DatedOperation["duration"];
  operations?: DatedOperation[];
  /** A day without a time means its beginning. */
  release?: DateText;
  /** A day without a time means its end. */
  deadline?: DateText;
  costCurve?: [DateText, number][];
  pin?: { machine?: Id; start?: DateText };
}

export interface DatedMachine extends Omit<Machine, "availableFrom" | "breaks"> {
  availableFrom?: DateText;
  /** Beside the time outside its shifts. Days without a time are included whole. */
  breaks?: [DateText, DateText][];
}

export interface DatedSetups extends Omit<Setups, "times" | "initialTimes"> {
  times?: SpanText[][];
  initialTimes?: SpanText[];
}

/** Weekly working hours. A shift belongs to the day on which it begins. */
export interface Shift {
  /** English weekdays and ranges of them: `Mon-Fri`, `Saturday`, `Mon, Wed-Fri`, or a list of such. */
  days: string | string[];
  /** A time of day such as `06:00`. */
  from: string;
  /** Up to `24:00`. If it is not after `from`, it is on the next day. */
  to: string;
  /** Default: all. */
  machines?: Id[];
}

export interface DatedProblem extends Omit<Problem, "jobs" | "machines" | "setups" | "timeStep"> {
  /** Time 0. This field is what makes a problem dated. */
  planStart: DateText;
  /** An IANA name such as `Europe/Berlin`. Default `UTC`. */
  timeZone?: string;
  /** The span of time that weights are prices of. Default `hour`. */
  weightsPer?: "minute" | "hour" | "day";
  /** Without any, machines work round the clock. With some, each machine needs one. */
  shifts?: Shift[];
  /** Days, or ranges `[first, last]`, on which no shift begins. */
  holidays?: (DateText | [DateText, DateText])[];
  jobs: DatedJob[];
  machines?: number | DatedMachine[];
  setups?: DatedSetups;
  timeStep?: string;
}

export function isDated(problem: unknown): problem is DatedProblem {
  return (problem as Partial<DatedProblem> | null | undefined)?.planStart !== undefined;
}
