import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { InputError } from "@punctual/solvers";
import { formatJson } from "@punctual/solvers/formats";
import { EXIT } from "../../exit.ts";
import { extensionOf, print, requireOtherThan, requireOutputs, writeWhole } from "../../io/output.ts";
import { counted, warn } from "../messages.ts";
import type { SummaryFlags } from "../options.ts";
import type { RunLine } from "../run-line.ts";
import { type Missing, summaryOf } from "./figures.ts";
import { gridOf } from "./grid.ts";
import { profilesOf } from "./profile.ts";
import { profileChart } from "./profile-chart.ts";
import { describeSummary } from "./text.ts";

/** Refuses, before any work, an --out that could not be written or would replace one of the `inputs`. */
export function requireReportFiles({ out = [] }: SummaryFlags, inputs: string[]): void {
  for (const file of out) {
    if (extensionOf(file) === ".jsonl") throw new InputError(`--out ${file}: the log is named with --log; use that`);
    requireOutputs([file], [".svg", ".json"], "-");
    if (!existsSync(dirname(file))) throw new InputError(`--out ${file}: its folder does not exist; check the path`);
    if (inputs.includes(file)) throw new InputError(`--out ${file}: the batch reads that file; choose another name`);
    for (const input of inputs) requireOtherThan(input, file);
  }
}

/** Prints the summary of distinct runs, writes its files and sets the exit status. */
export async function report(lines: RunLine[], missing: Missing, flags: SummaryFlags): Promise<void> {
  const grid = gridOf(lines);
  const summary = summaryOf(grid, missing);
  const { contradictions } = summary;
  const isSound = missing.runs === 0 && contradictions.length === 0 && lines.every(({ cost }) => cost !== null);
  process.exitCode = isSound ? EXIT.ok : EXIT.noSchedule;
  try {
    for (const file of flags.out ?? []) {
      const isChart = extensionOf(file) === ".svg";
      writeWhole(file, isChart ? [profileChart(grid.methods, profilesOf(grid))] : formatJson(summary));
    }
  } finally {
    await print(flags.json ? formatJson(summary) : describeSummary(summary));
  }
  const versions = [...new Set(lines.map(({ version }) => version))].sort();
  if (versions.length > 1) warn(`the runs are from several versions of Punctual: ${versions.join(", ")}`);
  if (contradictions.length > 0) {
    warn(`CONTRADICTION in ${counted(contradictions.length, "run")}, such as ${contradictions[0]}`);
  }
}
