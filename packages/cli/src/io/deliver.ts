import { InputError, type Problem, type Result } from "@punctual/solvers";
import { ganttChart } from "@punctual/solvers/charts";
import { formatJson } from "@punctual/solvers/formats";
import { EXIT } from "../exit.ts";
import type { OutputFlags } from "../flags.ts";
import { describeResult } from "../terminal/summary.ts";
import { printable } from "../terminal/text.ts";
import { extensionOf, print, writeWhole } from "./output.ts";

const WRITERS: Record<string, (problem: Problem, result: Result) => Iterable<string>> = {
  ".json": (_, result) => formatJson(result),
  ".svg": (problem, result) => [ganttChart(problem, result)],
};

export const RESULT_EXTENSIONS = Object.keys(WRITERS);

/** Writes the result wherever the flags say, and sets the exit status. If a file fails, the result is printed whole. */
export async function deliver(problem: Problem, result: Result, flags: OutputFlags): Promise<void> {
  for (const warning of result.warnings ?? []) process.stderr.write(`warning: ${printable(warning)}\n`);
  process.exitCode = result.cost === null ? EXIT.noSchedule : EXIT.ok;
  try {
    for (const file of flags.out ?? []) writeWhole(file, WRITERS[extensionOf(file)](problem, result));
  } catch (error) {
    await print(formatJson(result));
    throw error instanceof InputError ? new InputError(`${error.message}. The result is on standard output.`) : error;
  }
  await print(flags.json ? formatJson(result) : describeResult(problem, result, process.stdout.isTTY));
}
