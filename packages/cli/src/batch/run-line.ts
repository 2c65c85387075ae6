// A line of the log. The format is public: fields may be added, but none may change.
import { createHash } from "node:crypto";
import type { ParameterValue, Result, Status } from "@punctual/solvers";

export const RESULT_STATUSES = ["optimal", "feasible", "infeasible", "unknown"] as const satisfies Status[];
export const FAILURES = ["inapplicable", "error", "crashed", "hung"] as const;

export interface Settings {
  timeLimit: number | null;
  workLimit: number | null;
  memoryLimit: number;
  gap: number;
  threads: number;
}

export interface MethodChoice {
  method: string;
  /** Only those that were given, sorted by name. */
  parameters: Record<string, ParameterValue>;
}

/** What makes two runs the same. It holds no path, so a study may move to another folder or machine. */
export interface Identity extends MethodChoice {
  instance: string;
  digest: string;
  seed: number;
  settings: Settings;
}

export interface Outcome extends Partial<Pick<Result, "reason" | "warnings" | "stats">> {
  status: Status | (typeof FAILURES)[number];
  cost: number | null;
  lowerBound: number | null;
  seconds: number | null;
  cpuSeconds?: number;
  jobs?: number;
  result?: Result;
}

export interface Known {
  best: number;
  proven: boolean;
}

export interface RunLine extends Identity, Outcome, Partial<Known> {
  format: 1;
  run: string;
  file?: string;
  /** The runs of the whole study, in all its shards. */
  planned: number;
  shard?: [part: number, parts: number];
  version: string;
  host: string;
  finished: string;
}

export function digestOf(...parts: (string | Uint8Array)[]): string {
  const hash = createHash("sha256");
  for (const part of parts) hash.update(part);
  return hash.digest("hex").slice(0, 16);
}

/** As it is typed: `gvns:triesPerJob=5`. */
export function withParameters(name: string, parameters: Record<string, unknown>): string {
  const names = Object.keys(parameters).sort();
  return [name, ...names.map((key) => `${key}=${parameters[key]}`)].join(":");
}

export function settingsKey({ timeLimit, workLimit, memoryLimit, gap, threads }: Settings): string {
  return JSON.stringify([timeLimit, workLimit, memoryLimit, gap, threads]);
}

export function methodName({ method, parameters }: MethodChoice): string {
  return withParameters(method, parameters);
}

export function instanceKey({ instance, digest }: Pick<Identity, "instance" | "digest">): string {
  return `${instance} ${digest}`;
}

export function runId(run: Identity): string {
  return digestOf(JSON.stringify([instanceKey(run), methodName(run), run.seed, settingsKey(run.settings)]));
}

export function describeRun(run: Pick<Identity, "instance" | "method" | "parameters" | "seed">): string {
  return `${run.instance}, ${methodName(run)}, seed ${run.seed}`;
}

export function failure(status: (typeof FAILURES)[number], reason: string): Outcome {
  return { status, cost: null, lowerBound: null, seconds: null, reason };
}

export function hasFailed({ status }: Pick<Outcome, "status">): boolean {
  return (FAILURES as readonly string[]).includes(status);
}

/** Failures of one cause are told once. A method's refusals name jobs, and so differ in their words. */
export function causeOf({ status, method, reason }: Pick<RunLine, "status" | "method" | "reason">): string {
  return status === "inapplicable" ? method : `${reason}`;
}

/** One line for each run: a result beats a failure, and otherwise the later line stands. */
export function distinctRuns(lines: RunLine[]): Map<string, RunLine> {
  const rankOf = (line: RunLine): string => `${Number(!hasFailed(line))} ${line.finished} ${line.host}`;
  const runs = new Map<string, RunLine>();
  for (const line of lines) {
    const other = runs.get(line.run);
    if (!other || rankOf(line) >= rankOf(other)) runs.set(line.run, line);
  }
  return runs;
}
