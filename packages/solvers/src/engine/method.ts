import type { Feature } from "../model/features.ts";
import type { Instance, Schedule } from "../model/instance.ts";

export type MethodKind = "solve" | "time" | "bound";

/**
 * A method's run. Each `yield` ends a step of about a millisecond and gives the work done in it, in units of about a
 * millisecond, counted from the input alone. The driver may stop a run at any `yield`.
 */
export type Steps<Outcome = void> = Generator<number, Outcome, void>;

/** Why there is no schedule: these jobs cannot all keep their deadlines, or the given order breaks their link. */
export interface Conflict {
  kind: "deadlines" | "order" | "link";
  jobs: number[];
}

/** What a running method knows and how it reports. Costs and times are in the instance's units. */
export interface RunContext {
  readonly instance: Instance;
  readonly seed: number;
  /** A parallel method runs once in each of `laneCount` lanes, which share the incumbent and the bound. */
  readonly lane: number;
  readonly laneCount: number;
  readonly memoryBytes: number;
  /** For a `time` method: the operations in their given order. */
  readonly sequence: Int32Array;

  /** The best schedule known, from any lane or the start. It can change at each `yield`. */
  readonly incumbent: Schedule | null;
  /** The incumbent's cost, or Infinity. */
  readonly upperBound: number;
  readonly lowerBound: number;
  readonly conflict: Conflict | null;

  /** The schedule must be feasible. It is kept if it beats the incumbent. */
  offer(schedule: Schedule): void;
  /** A proof that no schedule costs less than both `value` and the incumbent. It must be safe from rounding error. */
  raiseBound(value: number): void;
  /** A proof that there is no schedule. The method may go on and name fewer jobs. */
  proveInfeasible(conflict: Conflict): void;
  count(statistic: string, amount?: number): void;
  /** How much of the time or work limit is used, from 0 to 1. */
  spentShare(): number;
  /** About how much work this lane can still do; Infinity without a limit. */
  workLeft(): number;
}

export interface Method {
  name: string;
  kind: MethodKind;
  /** Given time and memory, it proves its answer. */
  exact: boolean;
  /** The paper, or "Punctual". */
  source: string;
  summary: string;
  /** The problems that it takes, in a few words. */
  needs: string;
  /** A problem with any other feature is refused. */
  supports: readonly Feature[];
  mostJobs?: number;
  /** The most lanes that it gains from. Without this, one. */
  mostLanes?(instance: Instance): number;
  run(context: RunContext): Steps;
}
