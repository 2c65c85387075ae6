import { readdirSync } from "node:fs";
import { basename } from "node:path";
import type { Experiment, ExperimentFlags } from "./experiment.ts";
import { rewriteSection } from "./manual.ts";

/** Each file of papers/ is an experiment, named like its page in docs/papers. */
export function paperNames(): string[] {
  return readdirSync(new URL("papers", import.meta.url))
    .filter((file) => file.endsWith(".js"))
    .map((file) => basename(file, ".js"));
}

export async function runPaper(name: string, flags: ExperimentFlags & { write?: boolean }): Promise<void> {
  if (!paperNames().includes(name))
    throw new Error(`there is no experiment "${name}"; there are: ${paperNames().join(", ")}`);
  const experiment: Experiment = (await import(`./papers/${name}.js`)).default;
  const lines: string[] = [];
  for await (const line of experiment(flags)) {
    console.log(line);
    lines.push(line);
  }
  if (flags.write) rewriteSection(`papers/${name}.md`, "measured", lines.join("\n"));
}
