import { createReadStream, existsSync, readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { type ClaimedResult, InputError, type Problem } from "@punctual/solvers";
import {
  isTable,
  MOST_FILE_BYTES,
  type Reading,
  type ReadOptions,
  readProblem,
  readResult,
} from "@punctual/solvers/formats";
import type { SolutionOptions } from "@punctual/solvers/mip";
import type { TableFile } from "@punctual/solvers/tables";
import type { TableFlags } from "../flags.ts";
import { printable } from "../terminal/text.ts";
import { describeFileError } from "./file-error.ts";
import { extensionOf, requireOtherThan } from "./output.ts";
import { shopNear } from "./shop-file.ts";
import type { Profiles } from "./table-files.ts";
import { refuseTableFlags, tableOptionsOf, withRole } from "./table-flags.ts";

export type ReadingFlags = ReadOptions & TableFlags & { shop?: string; quiet?: boolean };

function nameOf(file: string): string {
  return file === "-" ? "standard input" : file;
}

/** Runs `action`, and puts the file's name before any complaint about the input. */
export async function blaming<Value>(file: string, action: () => Value | Promise<Value>): Promise<Value> {
  try {
    return await action();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${nameOf(file)}: ${error.message}`) : error;
  }
}

function showNotes(notes: string[], { quiet }: ReadingFlags): void {
  for (const note of quiet ? [] : notes) process.stderr.write(`${printable(note)}\n`);
}

export interface ProblemFile extends Omit<Reading, "note"> {
  /** How the file was understood. */
  notes: string[];
  /** What may have been misread. Each command shows them beside its outcome. */
  warnings: string[];
  content: Uint8Array;
}

export async function loadProblem(
  file: string,
  flags: ReadingFlags & { out?: string | string[] },
): Promise<ProblemFile> {
  const loaded = await readProblemFile(file, flags);
  showNotes(loaded.notes, flags);
  return loaded;
}

export async function readProblemFile(
  file: string,
  flags: ReadingFlags & { out?: string | string[] },
): Promise<ProblemFile> {
  const content = await blaming(file, () => readBytes(file));
  if (flags.format === undefined ? isTable(content, file) : flags.format === "table") {
    return loadTables(file, content, flags);
  }
  const shop = await givenShop(file, flags);
  const { note, ...reading } = await blaming(file, () => {
    refuseTableFlags(flags);
    const read = readProblem(content, { ...flags, fileName: file, shopNamed: (base) => shop ?? shopNear(file, base) });
    if (!shop || read.benchmark?.format === "shop-due-dates") return read;
    throw new InputError("--shop applies only to a file of due dates, with base, due and weights; leave it out");
  });
  return { ...reading, notes: note ? [`${nameOf(file)}: ${note}`] : [], warnings: [], content };
}

async function givenShop(
  file: string,
  { shop, out = [] }: ReadingFlags & { out?: string | string[] },
): Promise<{ name: string; content: Uint8Array } | undefined> {
  if (shop === undefined) return undefined;
  requireOneStandardInput(file, shop);
  for (const output of [out].flat()) requireOtherThan(shop, output);
  return { name: nameOf(shop), content: await blaming(shop, () => readBytes(shop)) };
}

async function loadTables(
  file: string,
  content: Uint8Array,
  flags: ReadingFlags & { out?: string | string[] },
): Promise<ProblemFile> {
  const further = (flags.table ?? []).map((text) =>
    existsSync(text) ? { name: text, role: undefined } : withRole(text),
  );
  requireOneStandardInput(file, flags.profile, ...further.map(({ name }) => name));
  const files: TableFile[] = [{ name: nameOf(file), content }];
  for (const { name, role } of further) {
    for (const output of [flags.out ?? []].flat()) requireOtherThan(name, output);
    files.push({ name: nameOf(name), role, content: await blaming(name, () => readBytes(name)) });
  }
  for (const output of [flags.out ?? []].flat()) {
    if (![flags.profile, flags.saveProfile].some((name) => name && resolve(name) === resolve(output))) continue;
    throw new InputError(`--out ${output}: that would overwrite the profile; choose another name`);
  }
  const { readWithProfiles } = await import("./table-files.ts");
  const profiles = { given: await givenProfile(flags), saveAs: flags.saveProfile };
  const { problem, ...said } = readWithProfiles(files, tableOptionsOf(flags), profiles);
  return { problem: problem as Problem, ...said, content };
}

async function givenProfile({ profile: file }: ReadingFlags): Promise<Profiles["given"]> {
  if (file === undefined) return undefined;
  const { readProfile } = await import("@punctual/solvers/tables");
  return { name: nameOf(file), profile: await blaming(file, async () => readProfile(await readBytes(file))) };
}

/** A saved result, or a plan of `problem` in a table. */
export function loadResult(file: string, problem: Problem, flags: ReadingFlags): Promise<ClaimedResult> {
  return blaming(file, async () => {
    const content = await readBytes(file);
    if (extensionOf(file) !== ".sol" && isTable(content, file)) {
      const { readPlan } = await import("@punctual/solvers/tables");
      const { result, notes } = readPlan(content, problem, flags);
      showNotes(
        notes.map((note) => `${nameOf(file)}: ${note}`),
        flags,
      );
      return result;
    }
    try {
      return readResult(content);
    } catch (error) {
      if (!(error instanceof InputError) || extensionOf(file) !== ".sol") throw error;
      throw new InputError(`${error.message}. If it is a solver's solution, name its formulation with --model`);
    }
  });
}

/** A solver's solution of the model that `export` writes for the problem. */
export async function loadSolution(
  file: string,
  source: { file: string; problem: Problem; model: string },
  options?: SolutionOptions,
): Promise<ClaimedResult> {
  const { modelName, solutionReader } = await import("@punctual/solvers/mip");
  const model = modelName(source.model);
  const read = await blaming(source.file, () => solutionReader(source.problem, model));
  return blaming(file, async () => read(await readBytes(file), options));
}

export function requireOneStandardInput(...files: (string | undefined)[]): void {
  if (files.filter((file) => file === "-").length < 2) return;
  throw new InputError("standard input can be read only once; give a file for one of the two");
}

function requireWithinLimit(bytes: number): void {
  if (bytes <= MOST_FILE_BYTES) return;
  throw new InputError(`it is larger than the limit of ${MOST_FILE_BYTES / 1e6} MB; split the problem`);
}

export async function readBytes(file: string): Promise<Uint8Array> {
  try {
    const status = file === "-" ? undefined : statSync(file);
    if (status?.isFile()) {
      requireWithinLimit(status.size);
      return readFileSync(file);
    }
    const chunks: Buffer[] = [];
    let bytes = 0;
    for await (const chunk of file === "-" ? process.stdin : createReadStream(file)) {
      bytes += chunk.length;
      requireWithinLimit(bytes);
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(`it cannot be read: ${describeFileError(error)}`);
  }
}
