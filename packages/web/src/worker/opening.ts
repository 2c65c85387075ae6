// From files and examples to a source.
import { InputError, methods } from "@punctual/solvers";
import type { TableRole } from "@punctual/solvers/tables";
import { type Example, PLANNER_EXAMPLES } from "../shared/examples.ts";
import {
  columnOf,
  type ExportKind,
  type FileChoices,
  type InputFile,
  type Reading,
  type Source,
} from "../shared/source.ts";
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
  moulding: () => import("./examples/moulding.ts"),
  bakery: () => import("./examples/bakery.ts"),
  "gear-works": () => import("./examples/gear-works.ts"),
};

export async function openExample({ id, title, parameters }: Example): Promise<Opened> {
  let source: Source;
  if (PLANNER_EXAMPLES.some((example) => example.id === id)) {
    const [{ sourceOfTables }, { default: inputs }] = await Promise.all([import("./tables.ts"), CASES[id]()]);
    source = inputs[0].name.endsWith(".json")
      ? (await openFiles({ inputs, choices: {} })).source
      : sourceOfTables(inputs);
  } else {
    const { generate } = await import("@punctual/solvers/generators");
    const problem = generate(id, parameters);
    const notes = [`drawn at random: ${problem.name}`];
    source = { kind: "json", title, files: [fileOf(title, { ...problem, name: title })], options: {}, notes };
  }
  return { source: { ...source, isExample: true }, reading: await readingOf(source) };
}

interface Dropped {
  inputs: InputFile[];
  choices: FileChoices;
  /** The exports that the user has answered for. */
  kinds?: ExportKind[];
}

export interface OpenedFiles extends Opened {
  /** What the files would hold as further tables of other orders, if they may be that. */
  furtherRoles?: TableRole[];
  /** A profile has said how to read them. */
  isKnown?: boolean;
}

async function openTables({ inputs, choices, kinds = [] }: Dropped): Promise<OpenedFiles> {
  const { rolesBesideOrders, sourceOfTables } = await import("./tables.ts");
  const plain = sourceOfTables(inputs, choices.encoding);
  if (choices.encoding || plain.notes.length > 0) plain.original = { inputs, choices };
  const source = kinds.length > 0 ? (await import("./export-kinds.ts")).asKnownKind(plain, kinds) : plain;
  const reading = await readingOf(source);
  const gives = (...fields: string[]): boolean =>
    reading.sheets.flat().some((sheet) => sheet.role === "jobs" && fields.some((field) => columnOf(sheet, field) >= 0));
  const roles = gives("due") ? undefined : rolesBesideOrders(plain);
  // Any table that names machines could list them.
  const areOrders = roles?.includes("machines") && gives("duration", "pieceTime", "quantity", "status");
  return { source, reading, isKnown: source !== plain, furtherRoles: areOrders ? undefined : roles };
}

/** Throws if the files cannot be shown as cells. Faults in the cells are the reading's. */
export async function openFiles({ inputs, choices, kinds }: Dropped): Promise<OpenedFiles> {
  const { isTable, readProblem } = await import("./formats.ts");
  const { encoding, ...options } = choices;
  const other = inputs.find(({ content, name }) =>
    options.format ? options.format !== "table" : !isTable(content, name),
  );
  if (!other) return openTables({ inputs, choices, kinds });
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
