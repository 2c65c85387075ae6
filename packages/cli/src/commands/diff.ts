import { formatJson } from "@punctual/solvers/formats";
import type { Command } from "commander";
import { withReadingFlags } from "../flags.ts";
import { blaming, loadProblem, loadResult, type ReadingFlags, requireOneStandardInput } from "../io/input.ts";
import { print } from "../io/output.ts";
import { showWarnings, withWarnings } from "../io/warnings.ts";
import { describeDiff } from "../terminal/comparison.ts";

export function addDiff(program: Command): void {
  const command = program
    .command("diff")
    .description("compare two plans: late orders, cost and what moved")
    .argument("<file>", "the problem, whose due dates count, or -")
    .argument("<first>", "a plan, or -")
    .argument("<second>", "another plan, or -")
    .option("--json", "print the differences as JSON")
    .option("--quiet", "no notes");
  withReadingFlags(command).action(run);
}

async function run(
  file: string,
  first: string,
  second: string,
  flags: ReadingFlags & { json?: boolean },
): Promise<void> {
  requireOneStandardInput(file, first, second);
  const { diff } = await import("@punctual/solvers/planning");
  const { problem, warnings } = await loadProblem(file, flags, { allowAbsent: true });
  const plans = [await loadResult(first, problem, flags), await loadResult(second, problem, flags)] as const;
  const found = withWarnings(await blaming(file, () => diff(problem, ...plans)), warnings);
  showWarnings(found.warnings);
  await print(flags.json ? formatJson(found) : describeDiff(found, process.stdout.isTTY));
}
