// Where an instance comes from, and how a pool process gets it.
import type { ParameterValue, Problem } from "@punctual/solvers";
import { type ReadingFlags, readProblemFile } from "../io/input.ts";
import { digestOf } from "./run-line.ts";

export interface Drawing {
  generator: string;
  parameters: Record<string, ParameterValue>;
}

export type Source = Drawing | { file: string; reading: ReadingFlags };

export interface Survey {
  /** Of the problem. The instances of one file share a digest, and their names tell them apart. */
  digest: string;
  instanceCount: number;
  /** Only of a benchmark file. */
  format?: string;
  notes: string[];
  warnings: string[];
}

export async function load(source: Source): Promise<Survey & { problem: Problem }> {
  if ("generator" in source) {
    const { generate } = await import("@punctual/solvers/generators");
    const problem = generate(source.generator, source.parameters);
    return { problem, digest: digestOf(JSON.stringify(problem)), instanceCount: 1, notes: [], warnings: [] };
  }
  const { problem, notes, warnings, content, benchmark } = await readProblemFile(source.file, source.reading);
  const { format, instances: instanceCount = 1 } = benchmark ?? {};
  const { objective = "" } = source.reading;
  const digest =
    instanceCount > 1 ? digestOf(`${format} ${instanceCount}${objective}`, content) : digestOf(JSON.stringify(problem));
  return { problem, digest, instanceCount, format, notes, warnings };
}
