import { InputError, type Problem, type Result } from "@punctual/solvers";
import { ganttChart } from "@punctual/solvers/charts";
import { formatJson } from "@punctual/solvers/formats";
import type { PlanFiles } from "@punctual/solvers/tables";
import { EXIT } from "../exit.ts";
import type { OutputFlags } from "../flags.ts";
import { describeResult } from "../terminal/summary.ts";
import { printable } from "../terminal/text.ts";
import { extensionOf, print, writeWhole } from "./output.ts";

type Writer = (
  problem: Problem,
  result: Result,
  files: () => Promise<PlanFiles>,
) => Promise<Iterable<string | Uint8Array>>;

const WRITERS: Record<string, Writer> = {
  ".json": async (_, result) => formatJson(result),
  ".csv": async (_, __, files) => [(await files()).csv()],
  ".xlsx": async (_, __, files) => [await (await files()).xlsx()],
  ".html": async (_, __, files) => [(await files()).html()],
  ".svg": async (problem, result) => [ganttChart(problem, result)],
};

export const RESULT_EXTENSIONS = Object.keys(WRITERS);

/** Writes the result wherever the flags say, and sets the exit status. If a file fails, the result is printed whole. */
export async function deliver(problem: Problem, result: Result, flags: OutputFlags): Promise<void> {
  for (const warning of result.warnings ?? []) process.stderr.write(`warning: ${printable(warning)}\n`);
  process.exitCode = result.cost === null ? EXIT.noSchedule : EXIT.ok;
  let made: Promise<PlanFiles> | undefined;
  const files = (): Promise<PlanFiles> =>
    (made ??= import("@punctual/solvers/tables").then(({ planFiles }) => planFiles(problem, result)));
  try {
    for (const file of flags.out ?? []) writeWhole(file, await WRITERS[extensionOf(file)](problem, result, files));
  } catch (error) {
    await print(formatJson(result));
    throw error instanceof InputError ? new InputError(`${error.message}. The result is on standard output.`) : error;
  }
  await print(flags.json ? formatJson(result) : describeResult(problem, result, process.stdout.isTTY));
}
