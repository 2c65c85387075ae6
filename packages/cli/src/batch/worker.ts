// A process of the pool: it takes one task at a time from its parent.
import { Worker } from "node:worker_threads";
import { InputError, methods, type Problem, solve } from "@punctual/solvers";
import { withWarnings } from "../io/warnings.ts";
import { startWorker } from "../threads.ts";
import { failure, type Identity, type Outcome } from "./run-line.ts";
import { load, type Source, type Survey } from "./source.ts";

export interface Task {
  source: Source;
  /** Without a run, the source is only surveyed. */
  run?: Identity;
  schedules?: boolean;
}

export interface Answer {
  value: Survey | Outcome;
  residentBytes: number;
}

/** On a thread of its own, it ends the process even if that is stuck in a loop when its parent is killed. */
const ORPHAN_GUARD = `
  const { workerData: parent } = require("node:worker_threads");
  setInterval(() => process.ppid === parent || process.kill(process.pid, "SIGKILL"), 250);
`;

/** `parent` comes from the parent itself, which may be gone before this process is ready. */
export function serve(parent: number): void {
  if (!process.send) throw new InputError("this command is a part of `punctual batch`; use that");
  new Worker(ORPHAN_GUARD, { eval: true, workerData: parent }).unref();
  // On Windows the id of the parent outlives it.
  process.on("disconnect", () => process.kill(process.pid, "SIGKILL"));
  process.on("message", async (task: Task) => {
    const value = await perform(task).catch((error: unknown) =>
      error instanceof InputError
        ? failure("error", error.message)
        : failure("crashed", `internal error, please report it with your input: ${error}`),
    );
    process.send?.({ value, residentBytes: process.memoryUsage.rss() } satisfies Answer);
  });
}

async function perform({ source, run, schedules }: Task): Promise<Survey | Outcome> {
  const { problem, ...survey } = await load(source);
  if (!run) return survey;
  if (survey.digest === run.digest) return solveOne(problem, survey.warnings, run, schedules);
  return failure("error", "the problem has changed since the study began; run the same command again");
}

async function solveOne(problem: Problem, ofReading: string[], run: Identity, schedules = false): Promise<Outcome> {
  const { method, parameters, seed, settings } = run;
  const limits = { ...settings, timeLimit: settings.timeLimit ?? Infinity, workLimit: settings.workLimit ?? undefined };
  const before = process.cpuUsage();
  try {
    const result = withWarnings(await solve(problem, { method, parameters, seed, ...limits, startWorker }), ofReading);
    const { user, system } = process.cpuUsage(before);
    const { status, cost, lowerBound, seconds, reason, warnings, stats } = result;
    const figures = { status, cost, lowerBound, seconds, cpuSeconds: Math.round((user + system) / 100) / 10_000 };
    return { ...figures, jobs: problem.jobs.length, reason, warnings, stats, result: schedules ? result : undefined };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // This throws if the fault is in the problem, and not in the choice of the method.
    methods(problem);
    return failure("inapplicable", error.message.replace(/; use one that applies: .*/, ""));
  }
}
