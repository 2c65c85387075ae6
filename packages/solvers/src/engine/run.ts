// One run of a method, from the user's problem to the result.
import { compile } from "../model/compile.ts";
import { inNumbers, reachOf, withDates } from "../model/dated/results.ts";
import type { Reach } from "../model/dated/to-numbers.ts";
import { repriced } from "../model/dated/weights.ts";
import { InputError } from "../model/input-error.ts";
import type { Instance } from "../model/instance.ts";
import { Lineup } from "../model/lineup.ts";
import { resolveParameters } from "../model/parameters.ts";
import { machinesOf } from "../model/problem.ts";
import type { ClaimedResult, Result } from "../model/result.ts";
import { floorOf } from "../model/shop-floor.ts";
import { fromTicks } from "../model/time-grid.ts";
import { type ValidProblem, validateClaim } from "../model/validate.ts";
import { drive, type Outcome } from "./driver.ts";
import { operationsOfSequence, scheduleOfStart } from "./inputs.ts";
import { Ledger } from "./ledger.ts";
import { claimOfSlots, follow, slotsOf, wishOf } from "./mending.ts";
import type { MethodKind } from "./method.ts";
import {
  DEFAULT_MEMORY_LIMIT,
  defaultTimeLimit,
  type SolveOptions,
  type TimeOptions,
  validateOptions,
} from "./options.ts";
import { findMethod, requireApplicable } from "./registry.ts";
import { resultOf, standingOf } from "./report.ts";
import { now } from "./runner.ts";

/** Gives the problem, with its shifts laid out at least as far as `reach`. */
export type Prepare = (reach?: Reach) => ValidProblem;

export interface Run {
  valid: ValidProblem;
  instance: Instance;
  method: string;
  outcome: Outcome;
  startTime: number;
}

const PROGRESS_MILLISECONDS = 100;

export function secondsSince(startTime: number): number {
  return Math.round((now() - startTime) * 10) / 10_000;
}

/** A price per hour is no decimal per minute, so a dated problem is compiled in a smaller unit of cost if that fits. */
export function instanceOf(valid: ValidProblem): Instance {
  const factor = valid.dating?.costFactor ?? 1;
  const plain = compile(valid);
  if (factor === 1 || plain.wholeCosts) return plain;
  const scaled = (cost: number): number => Number((cost * factor).toPrecision(15));
  try {
    const problem = repriced(valid.problem, { deviation: scaled, linear: scaled, fixed: scaled });
    const instance = compile({ ...valid, problem, machines: machinesOf(problem) });
    return instance.wholeCosts ? { ...instance, costScale: instance.costScale * factor } : plain;
  } catch (error) {
    if (error instanceof InputError) return plain;
    throw error;
  }
}

/** Runs a method that gives a schedule. If that passes the last shift laid out, it runs again on a longer calendar. */
export async function schedule(
  kind: MethodKind,
  prepare: Prepare,
  options: SolveOptions & TimeOptions,
): Promise<Result> {
  let last = await run(kind, prepare, options);
  const { startTime } = last;
  let { workLimit } = options;
  while (true) {
    const { valid, instance, method, outcome } = last;
    const result = resultOf(valid, instance, method, outcome);
    if (!passesCalendar(valid, outcome.ledger)) return finished(valid, result, secondsSince(startTime));
    const longer = prepare(reachOf(result));
    const wishes = result.schedule.map((row) => wishOf(longer, row));
    const slots = slotsOf(follow(new Lineup(floorOf(longer)), wishes));
    const start: ClaimedResult = { ...claimOfSlots(longer, slots), due: result.due };
    workLimit &&= Math.max(0, workLimit - outcome.stats.work);
    last = await run(kind, () => longer, { ...options, workLimit }, { startTime, start });
  }
}

function passesCalendar({ dating, grid }: ValidProblem, { incumbent }: Ledger): boolean {
  const until = dating?.until ?? Infinity;
  return until < Infinity && incumbent !== null && incumbent.ends.some((end) => fromTicks(grid, end) > until);
}

function finished({ timeline }: ValidProblem, result: Result, seconds: number): Result {
  result.seconds = seconds;
  return timeline ? withDates(result, timeline) : result;
}

/** `again` continues an earlier run, from a schedule that need not be feasible. */
export async function run(
  kind: MethodKind,
  prepare: Prepare,
  options: SolveOptions & TimeOptions,
  again?: { startTime: number; start: ClaimedResult },
): Promise<Run> {
  const startTime = again?.startTime ?? now();
  validateOptions(kind, options);
  const method = findMethod(kind, options.method ?? "auto");
  const parameters = resolveParameters(
    method.parameters ?? {},
    options.parameters ?? {},
    `the method "${method.name}"`,
  );
  const claim = options.start === undefined ? undefined : validateClaim(options.start);
  const valid = prepare(claim && reachOf(claim));
  const instance = instanceOf(valid);
  requireApplicable(method, instance, valid.jobIds);
  const [given, mended] = [claim, kind === "solve" ? again?.start : undefined].map(
    (start) => start && scheduleOfStart(valid, instance, inNumbers(start, valid.timeline)),
  );
  const starts = [given, mended].filter((start) => typeof start === "object");

  const { workLimit = Infinity, target = -Infinity } = options;
  const timeLimit = options.timeLimit ?? defaultTimeLimit(kind, options);
  const goal = { target, gap: (options.gap ?? 0) / 100 };
  const lazyResult = (current: Ledger): (() => Result) => {
    const [ledger, seconds] = [new Ledger(instance, goal), secondsSince(startTime)];
    ledger.absorb(current);
    return () => finished(valid, resultOf(valid, instance, method.name, { ledger, stats: {}, warnings: [] }), seconds);
  };
  let lastProgress = { time: -Infinity, cost: Infinity };
  const outcome = await drive(method, {
    setup: {
      instance,
      sequence: kind === "time" ? operationsOfSequence(valid, instance, options.sequence) : new Int32Array(0),
      seed: options.seed ?? 1,
      threadCount: options.threads ?? 1,
      memoryBytes: (options.memoryLimit ?? DEFAULT_MEMORY_LIMIT) * 2 ** 20,
      parameters,
      goal,
      workLimit,
      // Writing out and checking the schedule takes a few microseconds a job.
      stopTime: startTime + 1000 * timeLimit - 0.004 * instance.jobCount,
    },
    start: starts.sort((first, second) => first.cost - second.cost)[0] ?? null,
    signal: options.signal,
    startWorker: options.startWorker,
    onRound: (ledger) => {
      if (ledger.upperBound === lastProgress.cost && now() < lastProgress.time + PROGRESS_MILLISECONDS) return;
      if (options.onSchedule && ledger.upperBound < lastProgress.cost && !passesCalendar(valid, ledger)) {
        options.onSchedule(lazyResult(ledger));
      }
      lastProgress = { time: now(), cost: ledger.upperBound };
      options.onProgress?.({ seconds: secondsSince(startTime), ...standingOf(instance, ledger) });
    },
  });
  if (typeof given === "string") outcome.warnings.push(given);
  return { valid, instance, method: method.name, outcome, startTime };
}
