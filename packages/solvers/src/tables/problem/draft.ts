// A problem while it is read. Its times are all numbers or all text, which makes it a Problem or a DatedProblem.
import type { Job } from "../../model/problem.ts";
import type { Time } from "../cell-reader.ts";

export interface DraftTerms {
  due?: Time | [Time, Time];
  earlyWeight?: number;
  tardyWeight?: number;
}

export interface DraftOperation extends DraftTerms {
  machine?: string;
  duration: Time | Record<string, Time>;
}

export interface DraftJob extends DraftTerms, Pick<Job, "completionWeight" | "rejectCost" | "pausable" | "details"> {
  id?: string;
  duration?: DraftOperation["duration"];
  operations?: DraftOperation[];
  release?: Time;
  deadline?: Time;
  family?: string;
  after?: string[];
  pin?: { machine?: string; start?: Time };
}

export interface DraftMachine {
  id: string;
  availableFrom?: Time;
  initialFamily?: string;
  breaks?: [Time, Time][];
}

export interface DraftSetups {
  families?: string[];
  times?: Time[][];
  initialTimes?: Time[];
}

/** Without the fields that are undefined. */
export function defined<Fields extends object>(fields: Fields): Fields {
  const kept = {} as Fields;
  for (const key in fields) if (fields[key] !== undefined) kept[key] = fields[key];
  return kept;
}
