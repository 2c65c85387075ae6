// The five public functions: plain data in, plain data out.
import { checkSchedule, type Verdict } from "./checker/checker.ts";
import { drive, type Outcome } from "./engine/driver.ts";
import { operationsOfSequence, scheduleOfStart } from "./engine/inputs.ts";
import { now } from "./engine/lane.ts";
import type { MethodCard, MethodKind } from "./engine/method.ts";
import {
  DEFAULT_MEMORY_LIMIT,
  defaultTimeLimit,
  type RunOptions,
  type SolveOptions,
  type TimeOptions,
  validateOptions,
} from "./engine/options.ts";
import { findMethod, requireApplicable } from "./engine/registry.ts";
import { reasonFor, resultOf, standingOf } from "./engine/report.ts";
import { obstacle } from "./engine/scope.ts";
import { METHODS } from "./methods/index.ts";
import { compile } from "./model/compile.ts";
import type { DatedProblem } from "./model/dated/problem.ts";
import { inNumbers, reachOf, withDates } from "./model/dated/results.ts";
import type { Instance } from "./model/instance.ts";
import { type Parameters, resolveParameters } from "./model/parameters.ts";
import type { Problem } from "./model/problem.ts";
import type { ClaimedResult, Result } from "./model/result.ts";
import { type ValidProblem, validate, validateClaim } from "./model/validate.ts";

export interface BoundResult {
  format: 1;
  /** No schedule costs less. Null if there is no schedule, and then `reason` says why. */
  lowerBound: number | null;
  method: string;
  seconds: number;
  reason?: string;
  stats: Record<string, number>;
  warnings?: string[];
}

export interface MethodInfo
  extends Pick<MethodCard, "name" | "kind" | "exact" | "source" | "page" | "summary" | "needs"> {
  /** Only for a method that has some. */
  parameters?: Parameters;
}

const PROGRESS_MILLISECONDS = 100;

/** Finds the best schedule that the limits allow, with a lower bound. */
export async function solve(problem: Problem | DatedProblem, options: SolveOptions = {}): Promise<Result> {
  return resultOfRun(await run("solve", problem, options));
}

/** Times the jobs optimally in a given order. The result claims nothing about other orders. */
export async function time(problem: Problem | DatedProblem, options: TimeOptions = {}): Promise<Result> {
  return resultOfRun(await run("time", problem, options));
}

/** A lower bound alone. */
export async function bound(problem: Problem | DatedProblem, options: RunOptions = {}): Promise<BoundResult> {
  const { valid, instance, method, outcome, startTime } = await run("bound", problem, options);
  const { conflict } = outcome.ledger;
  const { lowerBound } = standingOf(instance, outcome.ledger);
  const ids = conflict?.jobs.map((job) => valid.jobIds[job]) ?? [];
  const reason = conflict ? { reason: reasonFor(conflict, ids) } : {};
  const { stats, warnings } = outcome;
  const seconds = secondsSince(startTime);
  return { format: 1, lowerBound, method, seconds, ...reason, stats, ...(warnings.length > 0 && { warnings }) };
}

/** Checks anybody's schedule against the problem and recounts its cost. */
export function check(problem: Problem | DatedProblem, result: ClaimedResult): Verdict {
  const valid = validate(problem, reachOf(validateClaim(result)));
  const [verdict] = checkSchedule(valid, inNumbers(result, valid.timeline));
  return verdict;
}

/** Every method, or those that apply to `problem`. */
export function methods(problem?: Problem | DatedProblem): MethodInfo[] {
  const instance = problem === undefined ? undefined : compile(validate(problem));
  const applicable = METHODS.filter((method) => !instance || !obstacle(method, instance));
  return applicable.map(({ name, kind, exact, source, page, summary, needs, parameters }) => ({
    name,
    kind,
    exact,
    source,
    summary,
    needs,
    ...(page && { page }),
    ...(parameters && { parameters: structuredClone(parameters) }),
  }));
}

interface Run {
  valid: ValidProblem;
  instance: Instance;
  method: string;
  outcome: Outcome;
  startTime: number;
}

function secondsSince(startTime: number): number {
  return Math.round((now() - startTime) * 10) / 10_000;
}

function resultOfRun({ valid, instance, method, outcome, startTime }: Run): Result {
  const result = resultOf(valid, instance, method, outcome);
  result.seconds = secondsSince(startTime);
  return valid.timeline ? withDates(result, valid.timeline) : result;
}

async function run(
  kind: MethodKind,
  problem: Problem | DatedProblem,
  options: SolveOptions & TimeOptions,
): Promise<Run> {
  const startTime = now();
  validateOptions(kind, options);
  const method = findMethod(kind, options.method ?? "auto");
  const parameters = resolveParameters(
    method.parameters ?? {},
    options.parameters ?? {},
    `the method "${method.name}"`,
  );
  const valid = validate(problem);
  const instance = compile(valid);
  requireApplicable(method, instance, valid.jobIds);
  const start = options.start === undefined ? null : scheduleOfStart(valid, instance, options.start);

  const { workLimit = Infinity, target = -Infinity } = options;
  const timeLimit = options.timeLimit ?? defaultTimeLimit(kind, options);
  let lastProgress = { time: -Infinity, cost: Infinity };
  const outcome = await drive(method, {
    setup: {
      instance,
      sequence: kind === "time" ? operationsOfSequence(valid, instance, options.sequence) : new Int32Array(0),
      seed: options.seed ?? 1,
      laneCount: options.threads ?? 1,
      memoryBytes: (options.memoryLimit ?? DEFAULT_MEMORY_LIMIT) * 2 ** 20,
      parameters,
      goal: { target, gap: (options.gap ?? 0) / 100 },
      workLimit,
      // Writing out and checking the schedule takes a few microseconds a job.
      stopTime: startTime + 1000 * timeLimit - 0.004 * instance.jobCount,
    },
    start: typeof start === "string" ? null : start,
    signal: options.signal,
    startWorker: options.startWorker,
    onRound: (ledger) => {
      if (ledger.upperBound === lastProgress.cost && now() < lastProgress.time + PROGRESS_MILLISECONDS) return;
      lastProgress = { time: now(), cost: ledger.upperBound };
      options.onProgress?.({ seconds: secondsSince(startTime), ...standingOf(instance, ledger) });
    },
  });
  if (typeof start === "string") outcome.warnings.push(start);
  return { valid, instance, method: method.name, outcome, startTime };
}
