// Finds the instances of a set: those that a folder's best.csv lists, or those of a file of cases.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join, relative, resolve } from "node:path";
import { InputError, type Problem } from "@punctual/solvers";
import { type ReadOptions, readProblem } from "@punctual/solvers/formats";
import Papa from "papaparse";

export interface Case {
  name: string;
  load(): Problem;
  /** The lowest cost known, and whether it is proved optimal. */
  best?: number;
  proven?: boolean;
  peerSeconds?: number;
  /** The cost of dispatching by due date. */
  ruleCost?: number;
}

interface BestRow {
  instance: string;
  best: number;
  proven: number;
  peerSeconds?: number | null;
  ruleCost?: number | null;
}

/** The file's name without its ending, and what the instance's name adds to it. */
function parseName(name: string): [string, ReadOptions] {
  const tardiness = /^(wt\d+)-(\d+)$/.exec(name);
  if (tardiness) return [tardiness[1], { instance: Number(tardiness[2]) }];
  const common = /^(sch\d+)-k(\d+)-h([\d.]+)(?:-([\d.]+))?$/.exec(name);
  if (!common) return [name, {}];
  const [, file, instance, from, to] = common;
  return [file, { instance: Number(instance), dueFactor: to ? [Number(from), Number(to)] : Number(from) }];
}

/** A JSON list of `{ name, problem, optimum }`. */
function casesOfFile(file: string): Case[] {
  let cases: { name?: string; problem?: Problem; optimum?: number | null }[] | undefined;
  try {
    cases = JSON.parse(readFileSync(file, "utf8"));
  } catch (error) {
    throw new InputError(`${file} cannot be read: ${(error as Error).message}`);
  }
  if (!Array.isArray(cases) || !cases.every((entry) => entry?.problem)) {
    throw new InputError(`${file} must hold a list of { name, problem, optimum }`);
  }
  return cases.map(({ name, problem, optimum }, index) => ({
    name: String(name ?? index + 1),
    load: () => problem as Problem,
    best: optimum ?? undefined,
    proven: typeof optimum === "number",
  }));
}

export function casesOf(source: string): Case[] {
  return source.endsWith(".json") ? casesOfFile(source) : casesOfFolder(source);
}

function casesOfFolder(folder: string): Case[] {
  if (!existsSync(join(folder, "best.csv"))) {
    throw new InputError(
      `${folder} is neither a folder with a best.csv, a JSON file of cases nor family:jobs:instances`,
    );
  }
  // A classic shop's file does not say what to minimise.
  const objective = basename(resolve(folder)).endsWith("-makespan") ? "makespan" : undefined;
  // The set of common due windows has no files of its own.
  const folders = [folder, join(folder, "..", "orlib-cdd")].filter(existsSync).reverse();
  const paths = folders.flatMap((root) =>
    readdirSync(root, { recursive: true, encoding: "utf8" }).map((file) => join(root, file)),
  );
  const stemOf = (path: string): string => path.replace(/\.\w+$/, "");
  const files = new Map(
    paths.flatMap((path) => [basename(path), relative(folder, path)].map((name) => [stemOf(name), path])),
  );
  const table = readFileSync(join(folder, "best.csv"), "utf8");
  const { data } = Papa.parse<BestRow>(table, { header: true, dynamicTyping: true, skipEmptyLines: true });
  const fileNamed = (stem: string): { name: string; content: Uint8Array } => {
    const name = files.get(stem);
    if (!name) throw new Error(`${folder} has no file for ${stem}`);
    return { name, content: readFileSync(name) };
  };
  return data.map(({ instance, best, proven, peerSeconds, ruleCost }) => {
    const [stem, options] = parseName(String(instance));
    const load = (): Problem => {
      const { name, content } = fileNamed(stem);
      return readProblem(content, { ...options, objective, fileName: name, shopNamed: fileNamed }).problem;
    };
    const known = {
      best,
      proven: proven === 1,
      peerSeconds: peerSeconds ?? undefined,
      ruleCost: ruleCost ?? undefined,
    };
    return { name: String(instance), load, ...known };
  });
}
