import { type MethodInfo, methods } from "@punctual/solvers";
import type { Command } from "commander";
import { withReadingFlags } from "../flags.ts";
import { blaming, loadProblem, type ReadingFlags } from "../io/input.ts";
import { print } from "../io/output.ts";
import { showWarnings } from "../io/warnings.ts";
import { type Column, table } from "../terminal/text.ts";

export function addMethods(program: Command): void {
  const command = program
    .command("methods")
    .description("list every method, or those that apply to a problem")
    .argument("[file]", "the problem, or -")
    .option("--json", "print the list as JSON")
    .option("--quiet", "no notes");
  withReadingFlags(command).action(run);
}

const COLUMNS: Column<MethodInfo>[] = [
  { title: "command", cell: ({ kind }) => kind, alignLeft: true },
  { title: "method", cell: ({ name }) => name, alignLeft: true },
  { title: "exact", cell: ({ exact }) => (exact ? "yes" : "no"), alignLeft: true },
  { title: "source", cell: ({ source }) => source, alignLeft: true },
  { title: "needs", cell: ({ needs }) => needs, alignLeft: true },
];

async function run(file: string | undefined, flags: ReadingFlags & { json?: boolean }): Promise<void> {
  const loaded = file === undefined ? undefined : await loadProblem(file, flags);
  showWarnings(loaded?.warnings);
  const list = await blaming(file ?? "", () => methods(loaded?.problem));
  if (flags.json) await print([`${JSON.stringify(list, null, 2)}\n`]);
  else await print(list.length > 0 ? table(COLUMNS, list) : ["no method of this version applies to this problem\n"]);
}
