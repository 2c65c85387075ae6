import { type Command, Option } from "commander";
import { withReadingFlags } from "../flags.ts";
import { blaming, loadProblem, type ReadingFlags } from "../io/input.ts";
import { extensionOf, print, requireOutputs, writeWhole } from "../io/output.ts";
import { showWarnings } from "../io/warnings.ts";

interface ExportFlags extends ReadingFlags {
  model: string;
  out?: string;
  as?: "lp" | "mps";
}

export function addExport(program: Command): void {
  const command = program
    .command("export")
    .description("write an integer program of the problem for another solver")
    .argument("<file>", "the problem, or -")
    .requiredOption("--model <name>", "the formulation: a mip- method of `punctual methods`, with or without mip-")
    .option("--out <file>", "an .lp or .mps file (default: standard output)")
    .addOption(
      new Option("--as <format>", "the format of standard output (default: lp)")
        .choices(["lp", "mps"])
        .conflicts("out"),
    )
    .option("--quiet", "no notes");
  withReadingFlags(command).action(run);
}

async function run(file: string, flags: ExportFlags): Promise<void> {
  const { out } = flags;
  requireOutputs(out === undefined ? [] : [out], [".lp", ".mps"], file);
  const { exportModel, modelName } = await import("@punctual/solvers/mip");
  const model = modelName(flags.model);
  const { problem, warnings } = await loadProblem(file, flags);
  showWarnings(warnings);
  const format = out === undefined ? flags.as : extensionOf(out) === ".mps" ? "mps" : "lp";
  const text = await blaming(file, () => exportModel(problem, model, format));
  if (out === undefined) await print(text);
  else writeWhole(out, text);
}
