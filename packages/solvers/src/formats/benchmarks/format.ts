import { InputError } from "../../model/input-error.ts";
import type { Problem } from "../../model/problem.ts";
import type { Line } from "./lines.ts";

export const OBJECTIVES = ["makespan", "weighted-tardiness", "earliness-tardiness"] as const;

export type Objective = (typeof OBJECTIVES)[number];

/** What a benchmark file cannot say about itself. */
export interface Choices {
  /** Which of the file's instances, from 1. */
  instance?: number;
  idle?: boolean;
  /** Due dates as a multiple of all work, or in a shop of the job's own; two for a window. */
  dueFactor?: number | [number, number];
  /** What to minimise in a classic shop, whose file holds only routes. */
  objective?: Objective;
  /** The number of jobs in an instance, for a file without a header. */
  jobs?: number;
  /** The number of identical machines, for a file that does not give it. */
  machines?: number;
  /** Some sets give the number of machines only here. */
  fileName?: string;
}

export interface BenchmarkFormat {
  /** The first is its name; any other names a set in the same format. */
  names: string[];
  /** The choices that it takes, beyond `instance` and `idle`. */
  takes?: (keyof Choices)[];
  /** Whether the file looks like this format. It need not be free of faults. */
  recognises(lines: Line[]): boolean;
  /** `reading` tells the user how the numbers were understood, and `name` which of `names` fits. */
  read(lines: Line[], choices: Choices): { problem: Problem; reading: string; name?: string; instanceCount?: number };
}

/** The chosen instance, from 0. */
export function chosenInstance({ instance = 1 }: Choices, count: number): number {
  if (Number.isInteger(instance) && instance >= 1 && instance <= count) return instance - 1;
  const range = count === 1 ? "just one instance" : `the instances 1 to ${count}`;
  throw new InputError(`--instance is ${instance}, but the file holds ${range}`);
}
