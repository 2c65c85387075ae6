// A pin is written into the orders, where it can be seen and edited like any other cell.
import { check, InputError, type Job, type Result, type ScheduleRow, timeFormatOf } from "@punctual/solvers";
import type { SavedPlan } from "../shared/plan.ts";
import { type Cell, type CellEdit, columnOf, type Source, sheetAt, widthOf, withCells } from "../shared/source.ts";
import { carryOver } from "./carrying.ts";
import { drawn } from "./drawing.ts";
import { cellOf } from "./json-sheets.ts";
import { type AnyProblem, jobsById, machinesOf } from "./problems.ts";
import { type JobRows, readingOf, rowsOfJob, type Settled } from "./reading.ts";

const HEADERS: Record<string, string> = { pin: "pin", pinMachine: "Fixed Machine", pinStart: "Fixed Start" };

interface PinRequest {
  source: Source;
  plan: SavedPlan;
  job: string;
  isPinned: boolean;
}

/** Pins a job where the plan has it, or frees it. */
export async function pin({ source: before, plan, job, isPinned }: PinRequest): Promise<Settled & { source: Source }> {
  const old: Result = JSON.parse(plan.result);
  const planned: AnyProblem = JSON.parse(plan.problem);
  if (jobsById(planned).get(job)?.operations?.[0].pin) {
    throw new InputError("its first operation has a pin of its own; change that in the orders, under operations");
  }
  const place = isPinned ? placeOf(planned, old, job) : undefined;
  const values =
    before.kind === "json" ? { pin: cellOf(place) } : { pinMachine: place?.machine, pinStart: place?.start };
  const rows = rowsOfJob(before, await readingOf(before), job);
  const source = rows ? withCells(before, rows.place, editsFor(before, rows, values)) : before;
  const reading = await readingOf(source);
  if (!reading.problem) throw new InputError(reading.error);
  const problem: AnyProblem = JSON.parse(reading.problem);
  if ((jobsById(problem).get(job)?.pin !== undefined) !== isPinned) {
    throw new InputError("its row was not found; give the orders a column of ids");
  }
  // A pin only takes plans away, so a bound still holds; but without idle time, a pin lets its job wait.
  const keepsBound = isPinned && problem.idle !== false;
  const result: Result = keepsBound ? old : { ...old, status: "feasible", lowerBound: null };
  if (!check(problem, result).feasible) return { source, reading, plan: await carryOver(plan, reading.problem) };
  const curve = keepsBound ? plan.curve : [];
  return { source, reading, plan: { ...plan, ...drawn(problem, result), problem: reading.problem, curve } };
}

function placeOf(problem: AnyProblem, result: Result, id: string): Job["pin"] {
  const { machine, start } = result.schedule.find(({ job, operation }) => job === id && !operation) as ScheduleRow;
  const date =
    result.planStart &&
    timeFormatOf(result)
      .showTime(start)
      .replace(/^\p{L}+ /u, "");
  return { machine: machinesOf(problem).length > 1 ? machine : undefined, start: (date ?? start) as number };
}

/** The job's first row gets the values, in new columns if need be, and its other rows lose theirs. */
function editsFor(source: Source, { place, sheet, rows }: JobRows, values: Record<string, Cell>): CellEdit[] {
  let width = widthOf(sheetAt(source, place));
  return Object.entries(values).flatMap(([field, value]) => {
    const known = columnOf(sheet, field);
    if (known < 0 && value === undefined) return [];
    const column = known < 0 ? width++ : known;
    const edits = rows.map(({ number }, index) => ({ row: number, column, value: index === 0 ? value : undefined }));
    return known < 0 ? [...edits, { row: sheet.header as number, column, value: HEADERS[field] }] : edits;
  });
}
