import { methods } from "@punctual/solvers";
import { formatJson } from "@punctual/solvers/formats";
import type { Command } from "commander";
import { withReadingFlags } from "../flags.ts";
import { blaming, loadProblem, type ReadingFlags } from "../io/input.ts";
import { print, requireOutputs, writeWhole } from "../io/output.ts";
import { showWarnings } from "../io/warnings.ts";

export function addConvert(program: Command): void {
  const command = program
    .command("convert")
    .description("write a problem in any readable format as JSON")
    .argument("<file>", "the problem, or -")
    .option("--out <file>", "a .json file (default: standard output)")
    .option("--json", "print the JSON even with --out")
    .option("--quiet", "no notes");
  withReadingFlags(command).action(run);
}

async function run(file: string, flags: ReadingFlags & { out?: string; json?: boolean }): Promise<void> {
  requireOutputs(flags.out === undefined ? [] : [flags.out], [".json"], file);
  const { problem, warnings } = await loadProblem(file, flags);
  showWarnings(warnings);
  // Asking which methods apply validates the problem in full.
  await blaming(file, () => methods(problem));
  const converted = { format: 1, ...problem };
  if (flags.out !== undefined) writeWhole(flags.out, formatJson(converted));
  if (flags.out === undefined || flags.json) await print(formatJson(converted));
}
