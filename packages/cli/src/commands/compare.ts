import { InputError, methods, type Problem } from "@punctual/solvers";
import { formatJson } from "@punctual/solvers/formats";
import type { Comparison, MethodFigures } from "@punctual/solvers/mip";
import type { Command } from "commander";
import { type LimitFlags, numberFrom, wholeFrom, withParameter, withReadingFlags } from "../flags.ts";
import { blaming, loadProblem, type ReadingFlags, requireOneStandardInput } from "../io/input.ts";
import { print } from "../io/output.ts";
import { refuseSavingProfile } from "../io/table-flags.ts";
import { showWarnings, withWarnings } from "../io/warnings.ts";
import { limitedRun } from "../limited-run.ts";
import { type Column, printable, table } from "../terminal/text.ts";

interface CompareFlags extends LimitFlags, ReadingFlags {
  generate?: string;
  with?: Record<string, string>;
  count?: number;
  models?: string[];
  lpOnly?: boolean;
  json?: boolean;
}

const DEFAULT_TIME_LIMIT = 5;
const DEFAULT_COUNT = 3;

export function addCompare(program: Command): void {
  const command = program
    .command("compare")
    .description("compare the integer programs with each other and with auto")
    .argument("[files...]", "problems, or -")
    .option("--generate <name>", "instead of files, instances of a generator; see `punctual generate`")
    .option("--with <name=value>", "a parameter of the generator, as in jobs=6; may be repeated", withParameter)
    .option(
      "--count <N>",
      `generated instances, with consecutive seeds (default: ${DEFAULT_COUNT})`,
      wholeFrom(1, 1000),
    )
    .option("--models <names>", "formulations, with commas between them (default: all)", (text) =>
      text.split(/\s*,\s*/),
    )
    .option("--lp-only", "solve only the LPs")
    .option("--param <name=value>", "a parameter of the integer programs, as in start=false", withParameter)
    .option(
      "--time-limit <S>",
      `seconds for each run (default: ${DEFAULT_TIME_LIMIT}, or none with --work-limit)`,
      numberFrom(0),
    )
    .option("--work-limit <N>", "counted work for each run; repeatable on any machine", numberFrom(0))
    .option("--memory-limit <MB>", "memory for each run (default: 1024)", numberFrom(1, 3000))
    .option("--seed <K>", "seed of the methods' random choices (default: 1)", wholeFrom(0, 0xffffffff))
    .option("--json", "print the comparison as JSON")
    .option("--quiet", "no progress and no notes");
  withReadingFlags(command).action(run);
}

async function problemsOf(files: string[], flags: CompareFlags): Promise<{ problems: Problem[]; warnings: string[] }> {
  if (files.length > 0 === (flags.generate !== undefined)) {
    throw new InputError("compare takes either files or --generate with a generator's name; give one of the two");
  }
  if (flags.generate !== undefined) {
    const { generate } = await import("@punctual/solvers/generators");
    const { generate: name, with: settings = {}, count = DEFAULT_COUNT } = flags;
    const seedOf = (index: number): string | number =>
      index > 0 ? Number(settings.seed ?? 1) + index : (settings.seed ?? 1);
    const problems = Array.from({ length: count }, (_, index) => generate(name, { ...settings, seed: seedOf(index) }));
    return { problems, warnings: [] };
  }
  if (flags.with || flags.count) throw new InputError("--with and --count belong to --generate; leave them out");
  requireOneStandardInput(...files);
  if (files.length > 1) refuseSavingProfile(flags);
  const problems: Problem[] = [];
  const warnings: string[] = [];
  for (const file of files) {
    const { problem, warnings: own } = await loadProblem(file, flags);
    warnings.push(...own);
    // Asking which methods apply validates the problem in full.
    await blaming(file, () => methods(problem));
    problems.push({ name: file, ...problem });
  }
  return { problems, warnings };
}

async function run(files: string[], flags: CompareFlags): Promise<void> {
  const { compareModels } = await import("@punctual/solvers/mip");
  const { problems, warnings } = await problemsOf(files, flags);
  const { models, lpOnly, workLimit, timeLimit = workLimit === undefined ? DEFAULT_TIME_LIMIT : Infinity } = flags;
  const live = process.stderr.isTTY && !flags.quiet;
  const showTurn = (text: string): unknown => live && process.stderr.write(`\r\x1b[K${text}`);
  const onTurn = (instance: number, method: string): unknown =>
    showTurn(`${instance + 1} of ${problems.length}: ${method}`);
  const comparison = await limitedRun(
    { ...flags, quiet: true },
    ({ parameters, memoryLimit, seed, signal, startWorker }) => {
      const limits = { timeLimit, workLimit, memoryLimit, seed, signal, startWorker };
      return compareModels(problems, { ...limits, parameters, models, lpOnly, onTurn });
    },
  ).finally(() => showTurn(""));
  showWarnings(warnings);
  await print(flags.json ? formatJson(withWarnings(comparison, warnings)) : describe(comparison, lpOnly));
}

function* describe({ methods, instances }: Comparison, lpOnly = false): Generator<string> {
  const shown = (key: keyof MethodFigures, places: number) => (row: MethodFigures) =>
    row[key] === null ? "-" : String(Number(Number(row[key]).toFixed(places)));
  const fixed = (key: keyof MethodFigures, places: number) => (row: MethodFigures) =>
    row[key] === null ? "-" : Number(row[key]).toFixed(places);
  const isCutShort = (row: MethodFigures): boolean => row.lpBound !== null && row.lpSolved < row.taken;
  const columns: Column<MethodFigures>[] = [
    { title: "method", cell: ({ method }) => method, alignLeft: true },
    { title: "rows", cell: shown("rows", 0) },
    { title: "columns", cell: shown("columns", 0) },
    { title: "LP bound", cell: (row) => `${isCutShort(row) ? ">=" : ""}${shown("lpBound", 3)(row)}` },
    { title: "LP gap %", cell: fixed("lpGap", 1) },
    { title: "LP s", cell: fixed("lpSeconds", 2) },
    { title: "cost", cell: shown("cost", 6) },
    { title: "gap %", cell: fixed("gap", 1) },
    { title: "proved", cell: (row) => (row.seconds === null ? "-" : `${row.proved} of ${row.taken}`) },
    { title: "nodes", cell: shown("nodes", 0) },
    { title: "seconds", cell: fixed("seconds", 2) },
  ];
  if (instances.length > 1) yield `means over ${instances.length} instances\n`;
  const taken = methods.filter((row) => row.taken > 0);
  yield* table(lpOnly ? columns.slice(0, 7) : columns, taken);
  for (const { method, refusal } of methods) if (refusal) yield `${method} ${printable(refusal)}\n`;
}
