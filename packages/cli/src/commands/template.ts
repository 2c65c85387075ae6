import { existsSync } from "node:fs";
import { InputError } from "@punctual/solvers";
import type { Command } from "commander";
import { print, requireOutputs, writeWhole } from "../io/output.ts";
import { printable } from "../terminal/text.ts";

export function addTemplate(program: Command): void {
  program
    .command("template")
    .description("write a filled example workbook to start from")
    .argument("[file]", "a new .xlsx file", "template.xlsx")
    .option("--out <file>", "the same as the argument")
    .option("--quiet", "print nothing")
    .action((file: string, { out = file, quiet }: { out?: string; quiet?: boolean }) => run(out, quiet));
}

async function run(file: string, quiet = false): Promise<void> {
  requireOutputs([file], [".xlsx"], "-");
  if (existsSync(file)) throw new InputError(`${file}: it exists, and may hold your orders; choose another name`);
  const { template } = await import("@punctual/solvers/tables");
  writeWhole(file, [await template()]);
  if (!quiet) await print([printable(`wrote ${file}; try: punctual solve ${file} --out plan.xlsx`), "\n"]);
}
