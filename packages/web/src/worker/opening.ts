// From files and examples to a source.
import { InputError, methods } from "@punctual/solvers";
import { type Example, PLANNER_EXAMPLES } from "../shared/examples.ts";
import type { FileChoices, InputFile, Reading, Source } from "../shared/source.ts";
import { fileOf } from "./json-sheets.ts";
import { readingOf } from "./reading.ts";

export interface Opened {
  source: Source;
  reading: Reading;
}

const CASES: Record<string, () => Promise<{ default: InputFile[] }>> = {
  "paint-line": () => import("./examples/paint-line.ts"),
  presses: () => import("./examples/presses.ts"),
  "job-shop": () => import("./examples/job-shop.ts"),
};

export async function openExample({ id, title, parameters }: Example): Promise<Opened> {
  let source: Source;
  if (PLANNER_EXAMPLES.some((example) => example.id === id)) {
    const [{ sourceOfTables }, files] = await Promise.all([import("./tables.ts"), CASES[id]()]);
    source = sourceOfTables(files.default);
  } else {
    const { generate } = await import("@punctual/solvers/generators");
    const problem = generate(id, parameters);
    const notes = [`drawn at random: ${problem.name}`];
    source = { kind: "json", title, files: [fileOf(title, { ...problem, name: title })], options: {}, notes };
  }
  return { source: { ...source, isExample: true }, reading: await readingOf(source) };
}

/** Throws if the files cannot be shown as cells. Faults in the cells are the reading's. */
export async function openFiles({ inputs, choices }: { inputs: InputFile[]; choices: FileChoices }): Promise<Opened> {
  const { isTable, readProblem } = await import("./formats.ts");
  const { encoding, ...options } = choices;
  const other = inputs.find(({ content, name }) =>
    options.format ? options.format !== "table" : !isTable(content, name),
  );
  if (!other) {
    const source = (await import("./tables.ts")).sourceOfTables(inputs, encoding);
    if (encoding || source.notes.length > 0) source.original = { inputs, choices };
    return { source, reading: await readingOf(source) };
  }
  const { name, content } = other;
  try {
    if (inputs.length > 1) throw new InputError("it is no table, and only tables go together; open it by itself");
    const { problem, note } = readProblem(content, { ...options, fileName: name });
    // Cells do not tell "4" from 4, so the file is held to the format as it is.
    methods(problem);
    const source: Source = { kind: "json", title: name, files: [fileOf(name, problem)], options: {}, notes: [] };
    if (note) Object.assign(source, { notes: [note], original: { inputs, choices } });
    return { source, reading: await readingOf(source) };
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${name}: ${error.message}`) : error;
  }
}
