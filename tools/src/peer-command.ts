// Runs any solver that reads a problem and prints a result in Punctual's JSON, and checks its plan.
import { spawnSync } from "node:child_process";
import { check, InputError, type Problem } from "@punctual/solvers";
import { readResult } from "@punctual/solvers/formats";
import { scratchFile } from "./command.ts";

/** For starting and for building a model, which a peer's own limit may not cover. */
const GRACE_SECONDS = 60;

export interface PeerAnswer {
  /** By our recount. Only of a feasible plan. */
  cost?: number;
  failure?: "refused" | "no plan" | "invalid";
  remark?: string;
  /** Of the whole process. */
  seconds: number;
}

/** No shell takes part: spaces part the words, and quotes hold one together. */
function wordsOf(command: string, values: Record<string, string | number>): string[] {
  return (command.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? []).map((word) =>
    word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2").replace(/\{(\w+)\}/g, (whole, name) => String(values[name] ?? whole)),
  );
}

function hasNoPlan(output: string): boolean {
  try {
    const { status, cost, schedule } = JSON.parse(output);
    return !schedule?.length && (cost === null || status === "unknown" || status === "infeasible");
  } catch {
    return false;
  }
}

function judged(problem: Problem, output: string): Omit<PeerAnswer, "seconds"> {
  try {
    const { feasible, cost, fault } = check(problem, readResult(output));
    return feasible && cost !== null ? { cost, remark: fault } : { failure: "invalid", remark: fault };
  } catch (error) {
    if (error instanceof InputError) return { failure: "invalid", remark: error.message };
    throw error;
  }
}

export function runPeerCommand(
  command: string,
  problem: Problem,
  { timeLimit, threads, seed }: { timeLimit: number; threads: number; seed: number },
): PeerAnswer {
  const file = scratchFile("peer-problem.json", JSON.stringify(problem));
  const [program, ...args] = wordsOf(command, { problem: file, seconds: timeLimit, threads, seed });
  const start = performance.now();
  const { stdout, stderr, status, signal, error } = spawnSync(program, args, {
    encoding: "utf8",
    maxBuffer: 2 ** 29,
    timeout: Math.ceil(1000 * (2 * timeLimit + GRACE_SECONDS)),
    killSignal: "SIGKILL",
  });
  const seconds = (performance.now() - start) / 1000;
  if (signal) return { failure: "no plan", remark: `ended by ${signal} after ${seconds.toFixed(0)} s`, seconds };
  if (error) throw new InputError(`--peer-command cannot be run: ${error.message}`);
  if (hasNoPlan(stdout)) return { failure: "no plan", seconds };
  if (status === 0 || stdout.includes('"schedule"')) return { ...judged(problem, stdout), seconds };
  return { failure: "refused", remark: stderr.trim().split("\n").at(-1) || `exit status ${status}`, seconds };
}
