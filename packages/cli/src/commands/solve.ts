import { solve } from "@punctual/solvers";
import type { Command } from "commander";
import {
  type LimitFlags,
  numberFrom,
  type OutputFlags,
  withLimitFlags,
  withOutputFlags,
  withReadingFlags,
} from "../flags.ts";
import { deliver, RESULT_EXTENSIONS } from "../io/deliver.ts";
import { blaming, loadProblem, loadResult, type ReadingFlags, requireOneStandardInput } from "../io/input.ts";
import { requireOutputs } from "../io/output.ts";
import { limitedRun } from "../limited-run.ts";

interface SolveFlags extends LimitFlags, OutputFlags, ReadingFlags {
  target?: number;
  start?: string;
}

export function addSolve(program: Command): void {
  const command = program
    .command("solve")
    .description("find the best schedule")
    .argument("<file>", "the problem, or -");
  withLimitFlags(command)
    .option("--target <cost>", "stop on reaching this cost", numberFrom(-Infinity))
    .option("--start <result>", "a saved result to start from");
  withReadingFlags(withOutputFlags(command)).action(run);
}

async function run(file: string, flags: SolveFlags): Promise<void> {
  requireOutputs(flags.out ?? [], RESULT_EXTENSIONS, file);
  requireOneStandardInput(file, flags.start);
  const problem = await loadProblem(file, flags);
  const start = flags.start === undefined ? undefined : await loadResult(flags.start);
  const result = await blaming(file, () =>
    limitedRun(flags, (options) => solve(problem, { ...options, target: flags.target, start })),
  );
  await deliver(problem, result, flags);
}
