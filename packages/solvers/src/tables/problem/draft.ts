// A problem while it is read. Its times are all numbers or all text, which makes it a Problem or a DatedProblem.
import type { Actual, Job, Machine, Uses } from "../../model/problem.ts";
import type { Time } from "../cell-reader.ts";

export interface DraftTerms {
  due?: Time | [Time, Time];
  earlyWeight?: number;
  tardyWeight?: number;
}

export type DraftDuration = Time | Record<string, Time>;

export interface DraftWaits {
  minWait?: Time;
  maxWait?: Time;
  waitWeight?: number;
}

export interface DraftActual extends Omit<Actual, "start" | "end" | "remaining"> {
  start?: Time;
  end?: Time;
  remaining?: Time;
}

/** What a job of one step states as an operation does. */
interface DraftWork extends DraftTerms, Uses {
  setup?: DraftDuration;
  minWait?: Time;
  size?: number;
  family?: string;
  release?: Time;
  pin?: { machine?: string; start?: Time };
  after?: (string | ({ job: string } & DraftWaits))[];
  pausable?: boolean;
  actual?: DraftActual;
}

export interface DraftOperation extends DraftWork, DraftWaits {
  id?: string;
  machine?: string;
  duration: DraftDuration;
  transferShare?: number;
}

export interface DraftJob extends DraftWork, Pick<Job, "completionWeight" | "rejectCost" | "details"> {
  id?: string;
  duration?: DraftDuration;
  operations?: DraftOperation[];
  deadline?: Time;
}

export interface DraftMachine extends Uses, Pick<Machine, "unlimited" | "batchCapacity" | "costRate"> {
  id: string;
  availableFrom?: Time;
  initialFamily?: string;
  breaks?: [Time, Time][];
  setups?: DraftSetups;
}

export interface DraftSetups {
  families?: string[];
  times?: Time[][];
  initialTimes?: Time[];
  forbidden?: [string, string][];
}

/** The operations of a job, which is its own only one if it has no steps. */
export function workOf(job: DraftJob): (DraftJob | DraftOperation)[] {
  return job.operations ?? [job];
}

/** Undefined for any machine. */
export function machinesFor(work: DraftJob | DraftOperation): string[] | undefined {
  if ("machine" in work && work.machine !== undefined) return [work.machine];
  return typeof work.duration === "object" ? Object.keys(work.duration) : undefined;
}

export function isZero(time: Time | undefined): boolean {
  return time === 0 || time === "0 min";
}

/** Without the fields that are undefined. */
export function defined<Fields extends object>(fields: Fields): Fields {
  const kept = {} as Fields;
  for (const key in fields) if (fields[key] !== undefined) kept[key] = fields[key];
  return kept;
}
