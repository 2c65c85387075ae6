// The readers, each with the way in which its cases are drawn.
import { InputError, type Problem, type Result, solve } from "@punctual/solvers";
import { FORMAT_NAMES, isTable, readProblem, readResult } from "@punctual/solvers/formats";
import { exportModel, solutionReader } from "@punctual/solvers/mip";
import {
  misfitOf,
  openTable,
  planFiles,
  profileOf,
  readPlan,
  readProfile,
  readTables,
  type TableOptions,
  template,
  withProfile,
} from "@punctual/solvers/tables";
import type { Dice } from "./dice.ts";
import { mutateJson } from "./mutate-json.ts";
import { mutateDelimited, mutateWorkbook } from "./mutate-table.ts";
import { mutateText, renamed, saved } from "./mutate-text.ts";
import { NASTY } from "./nasty.ts";
import * as samples from "./samples.ts";
import type { Trial } from "./trial.ts";

export interface Case {
  /** By name. Those that the reader gets come first. */
  files: Record<string, Uint8Array>;
  options?: object;
  run(trial: Trial): Promise<void>;
}

const json = (value: unknown): Uint8Array => Buffer.from(JSON.stringify(value));

function problemCase(content: Uint8Array, name: string, options?: object): Case {
  const read = () => {
    isTable(content, name);
    return readProblem(content, options);
  };
  return { files: { [name]: content }, options, run: (trial) => trial.followProblem(read) };
}

function jsonCase(problems: object[], dice: Dice): Case {
  const text = mutateJson(dice.pick(problems), problems, dice);
  const [named] = dice.oneIn(4) ? renamed([text], samples.SAMPLE_NAMES.slice(0, 5), dice, JSON.stringify) : [text];
  return problemCase(saved(named, dice), "problem.json");
}

function benchmarkCase(dice: Dice): Case {
  const [text, own] = dice.pick(samples.BENCHMARKS);
  const number = Number(dice.pick(NASTY.NUMERALS));
  const flag = dice.pick(["instance", "jobs", "machines", "dueFactor"]);
  const options = dice.oneIn(5) ? dice.pick([{ format: dice.pick(FORMAT_NAMES) }, { [flag]: number }]) : {};
  const changed = dice.repeat(text, (current) => mutateText(current, dice));
  return problemCase(saved(changed, dice), "problem.txt", { ...own, ...options });
}

/** The same rows as new jobs: each line but the first begins with another letter. */
const renamedOrders = (content: Uint8Array): string =>
  Buffer.from(content)
    .toString()
    .replace(/\n(?=\w)/g, "\nN");

function tablesCase(files: Case["files"], dice: Dice): Case {
  const choices: TableOptions[] = [
    { planStart: dice.pick(NASTY.DATES) },
    { timeZone: dice.pick(NASTY.ZONES) },
    { machines: Number(dice.pick(NASTY.NUMERALS)) },
    { columns: [[dice.pick(["details", "family", "due", "id"]), dice.pick([...NASTY.NAMES, "Customer", "Order"])]] },
    { durationUnit: "day", dateOrder: "ymd", decimal: "comma", encoding: "windows-1250" },
  ];
  const options = dice.oneIn(8) ? dice.pick(choices) : {};
  const tables = Object.entries(files).map(([name, content]) => ({ name, content }));
  const newJobs = dice.oneIn(6) ? { name: "new.csv", content: renamedOrders(tables[0].content) } : undefined;
  const read = () => {
    isTable(tables[0].content, tables[0].name);
    return readTables(tables, { ...options, newJobs });
  };
  return { files, options, run: (trial) => trial.followProblem(read) };
}

function delimitedCase(dice: Dice): Case {
  const tables = dice.pick(samples.TABLES);
  let texts = Object.values(tables);
  if (dice.oneIn(4)) texts = renamed(texts, samples.SAMPLE_NAMES, dice, (name) => `"${name.replaceAll('"', '""')}"`);
  const chosen = dice.oneIn(3) ? 0 : dice.below(texts.length);
  const contents = texts.map((text, k) =>
    k === chosen ? saved(mutateDelimited(text, dice), dice) : Buffer.from(text),
  );
  return tablesCase(Object.fromEntries(Object.keys(tables).map((name, k) => [name, contents[k]])), dice);
}

let ownTemplate: Promise<Uint8Array> | undefined;

/** The template has every kind of table. */
async function workbookCase(dice: Dice): Promise<Case> {
  ownTemplate ??= template();
  const sample = dice.oneIn(4) ? await ownTemplate : dice.pick(samples.WORKBOOKS);
  return tablesCase({ "orders.xlsx": mutateWorkbook(sample, dice) }, dice);
}

/** A changed profile with its table, or the profile of a changed table. What is saved must be readable. */
function profileCase(dice: Dice): Case {
  const [text, own] = samples.PROFILED_TABLE;
  const changesTable = dice.oneIn(2);
  const content = changesTable ? saved(mutateDelimited(text, dice), dice) : Buffer.from(text);
  const profileFile = changesTable ? json(own) : saved(mutateJson(own, [samples.PROFILE_FIELDS], dice), dice);
  const read = () => {
    const profile = readProfile(profileFile);
    const opened = [openTable({ content }, profile.encoding)];
    const misfit = misfitOf(profile, opened);
    if (misfit) throw new InputError(misfit);
    const again = json(profileOf(opened, withProfile(profile)));
    try {
      return readTables([{ content }], withProfile(readProfile(again)));
    } catch (error) {
      throw new Error(`a saved profile does not read its own table: ${error}`);
    }
  };
  return { files: { "orders.csv": content, "profile.json": profileFile }, run: (trial) => trial.followProblem(read) };
}

const PLANNED = [...samples.PROBLEMS, ...samples.DATED_PROBLEMS] as Problem[];
const plans = new Map<Problem, { result: Result; csv: string; xlsx: Uint8Array }>();

async function anyPlan(dice: Dice): Promise<{ problem: Problem; result: Result; csv: string; xlsx: Uint8Array }> {
  const problem = dice.pick(PLANNED);
  let plan = plans.get(problem);
  if (!plan) {
    const result = { ...(await solve(problem, { workLimit: 5 })), seconds: 0, stats: {} };
    const files = await planFiles(problem, result);
    plan = { result, csv: files.csv(), xlsx: await files.xlsx() };
    plans.set(problem, plan);
  }
  return { problem, ...plan };
}

const OPTIONAL_FIELDS = {
  due: 3,
  timeUnit: "second",
  planStart: "2027-03-01",
  replan: { now: 2, frozenUntil: 4 },
  schedule: [{ operation: 0, factory: 1, startDate: "2027-03-01 06:00" }],
};

async function resultCase(dice: Dice): Promise<Case> {
  const { problem, result } = await anyPlan(dice);
  // A start that is changed seldom agrees with its end and its date.
  const schedule = result.schedule.map(({ job, operation, factory, machine, start, startDate }) => {
    return { job, operation, factory, machine, ...(startDate && dice.oneIn(2) ? { startDate } : { start }) };
  });
  const sample = dice.oneIn(3) ? result : { schedule, rejected: result.rejected, due: result.due };
  const content = saved(mutateJson(sample, [OPTIONAL_FIELDS], dice), dice);
  return {
    files: { "result.json": content, "problem.json": json(problem) },
    run: (trial) => trial.followPlan(problem, () => ({ result: readResult(content) })),
  };
}

async function planCase(dice: Dice): Promise<Case> {
  const { problem, csv, xlsx } = await anyPlan(dice);
  const isWorkbook = dice.oneIn(3);
  const content = isWorkbook ? mutateWorkbook(xlsx, dice) : saved(mutateDelimited(csv, dice), dice);
  return {
    files: { [isWorkbook ? "plan.xlsx" : "plan.csv"]: content, "problem.json": json(problem) },
    run: (trial) => trial.followPlan(problem, () => readPlan(content, problem)),
  };
}

const SOLUTIONS: Record<string, Record<string, number>> = {
  manne: { "finish(A)": 2, "finish(B)": 5, "before(A,B)": 1 },
  br: { "x(A,0)": 1, "x(B,2)": 1 },
};

function solutionCase(dice: Dice): Case {
  const [problem, model] = [samples.SOLVED_PROBLEM, dice.pick(Object.keys(SOLUTIONS))];
  const columns = /^COLUMNS$([\s\S]*)^RHS$/m.exec([...exportModel(problem, model, "mps")].join(""))?.[1] ?? "";
  const names = [...new Set(columns.match(/(?<=^ +)\S+(?!.*'MARKER')(?= )/gm))];
  const text = dice.pick(samples.solutionFiles(names.map((name) => [name, SOLUTIONS[model][name] ?? 0])));
  const changed = dice.repeat(text, (current) => mutateText(current, dice));
  const [content, retime] = [saved(changed, dice), dice.oneIn(3)];
  return {
    files: { "solution.sol": content, "problem.json": json(problem) },
    options: { model, retime },
    run: (trial) => trial.followPlan(problem, () => ({ result: solutionReader(problem, model)(content, { retime }) })),
  };
}

export const TARGETS: Record<string, (dice: Dice) => Case | Promise<Case>> = {
  json: (dice) => jsonCase(samples.PROBLEMS, dice),
  dates: (dice) => jsonCase(samples.DATED_PROBLEMS, dice),
  results: resultCase,
  csv: delimitedCase,
  xlsx: workbookCase,
  profiles: profileCase,
  plans: planCase,
  benchmarks: benchmarkCase,
  solutions: solutionCase,
};
