/** A name given by the user. A number is read as its text. */
export type Id = string | number;

/** A soft date for an end time, or a window `[from, to]`. */
export type Due = number | [number, number];

/** One number for any machine, or a number for each machine that can do the work. */
export type Duration = number | Record<string, number>;

export type Penalty = "linear" | "squared" | "count";
export type Aggregate = "sum" | "max";

/** Both weights default to 1; if only one is given, the other is 0. */
export interface DueTerms {
  due?: Due;
  earlyWeight?: number;
  tardyWeight?: number;
}

export interface Operation extends DueTerms {
  machine?: Id;
  duration: Duration;
}

export interface Job extends DueTerms {
  /** Defaults to the position in the list, from 1. */
  id?: Id;
  duration?: Duration;
  operations?: Operation[];
  /** Hard earliest start. */
  release?: number;
  /** Hard latest end. */
  deadline?: number;
  completionWeight?: number;
  /** Points `[end time, cost]` of a piecewise linear cost, whose first and last pieces extend. */
  costCurve?: [number, number][];
  /** The price of leaving the job out. Without it the job must run. */
  rejectCost?: number;
  family?: Id;
  /** Jobs that must end before this one starts. */
  after?: Id[];
  pin?: { machine?: Id; start?: number };
  pausable?: boolean;
  /** The user's own data, such as the customer. It has no effect on the plan. */
  details?: Record<string, string | number>;
}

export interface Machine {
  id: Id;
  availableFrom?: number;
  breaks?: [number, number][];
  initialFamily?: Id;
}

/** Matrices are [from][to], over `families` if given, else over the jobs in order. */
export interface Setups {
  families?: Id[];
  times?: number[][];
  costs?: number[][];
  initialTimes?: number[];
  initialCosts?: number[];
}

export interface Problem {
  format?: 1;
  name?: string;
  jobs: Job[];
  machines?: number | Machine[];
  factories?: number;
  permutation?: boolean;
  idle?: boolean;
  penalty?: Penalty;
  aggregate?: Aggregate;
  quoteDue?: { weight: number };
  setups?: Setups;
  timeStep?: number;
}

/** The position of each job by its id. */
export interface JobIndex {
  get(id: string): number | undefined;
}

export const FORMAT = 1;

export function idOf(job: Job, index: number): string {
  return String(job.id ?? index + 1);
}

/** The job as a chain. The due terms of a plain job stay with the job. */
export function operationsOf(job: Job): Operation[] {
  return job.operations ?? [{ duration: job.duration as Duration }];
}

/** The machines as listed, else as named by the jobs, else M1...Mm. */
export function machinesOf(problem: Problem): Machine[] {
  if (Array.isArray(problem.machines)) return problem.machines;
  if (problem.machines === undefined) {
    const named = new Set<string>();
    for (const job of problem.jobs) {
      if (typeof job.duration === "number") continue;
      for (const { machine, duration } of operationsOf(job)) {
        if (machine !== undefined) named.add(String(machine));
        else if (typeof duration === "object") for (const id of Object.keys(duration)) named.add(id);
      }
    }
    if (named.size > 0) return Array.from(named, (id) => ({ id }));
  }
  return Array.from({ length: problem.machines ?? 1 }, (_, index) => ({ id: `M${index + 1}` }));
}
