import type { ParameterValue } from "@punctual/solvers";
import { formatJson } from "@punctual/solvers/formats";
import type { GeneratorInfo } from "@punctual/solvers/generators";
import { Command } from "commander";
import { print, requireOutputs, writeWhole } from "../io/output.ts";
import { type Column, table } from "../terminal/text.ts";

/** The generators are loaded only for this command, so their flags are parsed by a second program. */
export function addGenerate(program: Command): void {
  program
    .command("generate")
    .description("draw a random instance as a paper does; without a name, list the generators")
    .usage("[generator] [options]")
    .helpOption(false)
    .allowUnknownOption()
    .argument("[words...]")
    .action(run);
}

const COLUMNS: Column<GeneratorInfo>[] = [
  { title: "generator", cell: ({ name }) => name, alignLeft: true },
  { title: "source", cell: ({ source }) => source, alignLeft: true },
  { title: "instances", cell: ({ summary }) => summary, alignLeft: true },
];

async function run(words: string[]): Promise<void> {
  const { generate, generators } = await import("@punctual/solvers/generators");
  const program = new Command("punctual generate").exitOverride();
  if (words.every((word) => word === "--json")) {
    return print(words.length > 0 ? [`${JSON.stringify(generators(), null, 2)}\n`] : table(COLUMNS, generators()));
  }
  // The library's message for an unknown name suggests the nearest.
  if (!words[0].startsWith("-") && generators().every(({ name }) => name !== words[0])) generate(words[0]);
  for (const generator of generators()) {
    withParameterFlags(program.command(generator.name), generator)
      .option("--out <file>", "a .json file (default: standard output)")
      .option("--json", "print the JSON even with --out")
      .option("--quiet", "no notes")
      .action(async ({ out, json, quiet: _, ...parameters }: Flags) => {
        requireOutputs(out === undefined ? [] : [out], [".json"], "-");
        const problem = generate(generator.name, parameters);
        if (out !== undefined) writeWhole(out, formatJson(problem));
        if (out === undefined || json) await print(formatJson(problem));
      });
  }
  await program.parseAsync(words, { from: "user" });
}

type Flags = Record<string, ParameterValue> & { out?: string; json?: boolean; quiet?: boolean };

function withParameterFlags(command: Command, { summary, parameters }: GeneratorInfo): Command {
  for (const [name, parameter] of Object.entries(parameters)) {
    const flag = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    const value =
      "choices" in parameter ? parameter.choices.join("|") : parameter.kind === "switch" ? "true|false" : "N";
    command.option(`--${flag} <${value}>`, `${parameter.about} (default: ${parameter.default})`);
  }
  return command.description(summary);
}
