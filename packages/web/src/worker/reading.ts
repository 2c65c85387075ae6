// From a source to a valid problem, or to its faults at their cells.
import { InputError, methods } from "@punctual/solvers";
import type { SheetReading } from "@punctual/solvers/tables";
import type { Plan, SavedPlan } from "../shared/plan.ts";
import {
  columnOf,
  placesOf,
  type Reading,
  type SheetPlace,
  type SheetRow,
  type Source,
  sheetAt,
} from "../shared/source.ts";
import { inspectJson, withSetupsByJob } from "./json-sheets.ts";
import type { AnyProblem } from "./problems.ts";

export interface Settled {
  reading: Reading;
  /** Missing if the earlier plan cannot be carried over. */
  plan?: Plan;
}

export async function read({ source, earlier }: { source: Source; earlier?: SavedPlan }): Promise<Settled> {
  const reading = await readingOf(source);
  if (!earlier || !reading.problem) return { reading };
  const { carryOver } = await import("./carrying.ts");
  return { reading, plan: await carryOver(earlier, reading.problem) };
}

export async function readingOf(source: Source): Promise<Reading> {
  const { problem, notes, ...rest } =
    source.kind === "json"
      ? inspectJson(source.files[0])
      : (await import("./tables.ts")).inspectTables(source.files, source.options);
  const reading: Reading = { ...rest, notes: [...source.notes, ...notes], jobCount: 0, methods: [] };
  if (!problem) return reading;
  const { name, jobs } = problem as AnyProblem;
  reading.hasSetupsByJob = source.kind === "json" && withSetupsByJob(problem as AnyProblem).length > 0;
  try {
    const applicable = methods(problem).filter(({ kind }) => kind === "solve");
    return { ...reading, problem: JSON.stringify(problem), name, jobCount: jobs.length, methods: applicable };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    markCell(source, reading, error.message);
    return { ...reading, error: error.message };
  }
}

export interface JobRows {
  place: SheetPlace;
  sheet: SheetReading;
  rows: SheetRow[];
}

/** The rows of a job's steps. Without a column of ids, a job is named by its position. */
export function rowsOfJob(source: Source, { sheets }: Reading, id: string): JobRows | undefined {
  const place = placesOf(source).find(([file, sheet]) => sheets[file][sheet].role === "jobs");
  if (!place) return undefined;
  const sheet = sheets[place[0]][place[1]];
  const column = columnOf(sheet, "id");
  const rows = sheetAt(source, place)
    .rows.filter(({ number, cells }) => number > (sheet.header ?? 0) && cells.some((cell) => cell !== undefined))
    .filter(({ cells }, index) => String(cells[column] ?? index + 1) === id);
  return rows.length > 0 ? { place, sheet, rows } : undefined;
}

/** The validation's messages begin with the job, and name the field soon after. */
function markCell(source: Source, reading: Reading, error: string): void {
  const [, id, cause] = /^job ("(?:[^"\\]|\\.)*"|[\d.]+):? (.*)/s.exec(error) ?? [];
  const found = id && rowsOfJob(source, reading, String(JSON.parse(id)));
  if (!found) return;
  const { sheet, rows } = found;
  const columns = (cause.match(/[a-z]+/gi) ?? []).map((word) => columnOf(sheet, word));
  const column = columns.find((index) => index >= 0) ?? Math.max(0, columnOf(sheet, "id"));
  sheet.faults.push({ row: rows[0].number, column, message: cause });
}
