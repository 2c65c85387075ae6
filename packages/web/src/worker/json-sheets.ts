// A JSON problem as two sheets, and back. A value that is neither text nor a number stands in its cell as JSON.
import type { Setups } from "@punctual/solvers";
import type { OpenFile, OpenSheet, SheetReading, TableInspection } from "@punctual/solvers/tables";
import type { Cell, SheetRow } from "../shared/source.ts";
import type { AnyProblem } from "./problems.ts";

const USUAL_FIELDS = ["id", "duration", "release", "due", "earlyWeight", "tardyWeight"];
const TEXT_FIELDS = ["id", "family", "name"];
const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const FIRST_JOB_ROW = 2;

export function cellOf(value: unknown): Cell {
  return value === undefined || typeof value === "string" || typeof value === "number" ? value : JSON.stringify(value);
}

function sheetOf(name: string, rows: unknown[][]): OpenSheet {
  return { name, rows: rows.map((values, index) => ({ number: index + 1, cells: values.map(cellOf) })) };
}

/** Ids are written out, so that deleting a row renames no job. */
export function fileOf(name: string, { jobs, ...rest }: AnyProblem): OpenFile {
  const named = jobs.map((job, index): Record<string, unknown> => ({ id: String(index + 1), ...job }));
  const given = new Set(named.flatMap(Object.keys));
  const fields = [...new Set([...USUAL_FIELDS.filter((field) => given.has(field) || jobs.length === 0), ...given])];
  const rows = named.map((job) => fields.map((field) => (Object.hasOwn(job, field) ? job[field] : undefined)));
  return {
    name,
    sheets: [sheetOf("Jobs", [fields, ...rows]), sheetOf("Problem", [["Field", "Value"], ...Object.entries(rest)])],
  };
}

export function inspectJson({ sheets: [jobSheet, fieldSheet] }: OpenFile): TableInspection {
  const [header, ...jobRows] = jobSheet.rows;
  const uses = Array.from(header.cells, (cell) => cell?.toString());
  const ofJobs: SheetReading = { role: "jobs", header: header.number, uses, faults: [] };
  const ofFields: SheetReading = { role: "settings", header: 1, faults: [] };
  const filled = jobRows.filter(({ cells }) => cells.some((cell) => cell !== undefined));
  const jobs = filled.map((row) => {
    const places = Array.from(row.cells.keys(), (column) => ({ row, column, field: uses[column] }));
    return objectOf(places, ofJobs);
  });
  const fieldPlaces = fieldSheet.rows
    .slice(1)
    .flatMap((row) =>
      row.cells.slice(1).map((_, index) => ({ row, column: index + 1, field: row.cells[0]?.toString() })),
    );
  const problem = { ...objectOf(fieldPlaces, ofFields), jobs } as AnyProblem;
  const sheets = [[ofJobs, ofFields]];
  const [fault] = [...ofJobs.faults, ...ofFields.faults];
  if (fault) return { error: `a cell in row ${fault.row} ${fault.message}`, notes: [], warnings: [], sheets };
  const kept = filled.map(({ number }) => number - FIRST_JOB_ROW);
  if (jobRows.length > 0) for (const owner of withSetupsByJob(problem)) owner.setups = setupsOf(owner.setups, kept);
  return { problem, notes: [], warnings: [], sheets };
}

function objectOf(places: { row: SheetRow; column: number; field?: string }[], { faults }: SheetReading): object {
  const entries = new Map<string, unknown>();
  for (const { row, column, field } of places) {
    const cell = row.cells[column];
    const refuse = (message: string): number => faults.push({ row: row.number, column, message });
    if (cell === undefined) continue;
    if (field === undefined) refuse("is the value of no field; name the field, or empty the cell");
    else if (entries.has(field)) refuse(`is a second value of ${field}; keep one`);
    else {
      try {
        entries.set(field, parsed(cell, field));
      } catch {
        refuse('is not valid JSON; write a list as [8, 12], and names as in {"M1": 4}');
      }
    }
  }
  return Object.fromEntries(entries);
}

function parsed(cell: string | number, field: string): unknown {
  if (typeof cell === "number" || TEXT_FIELDS.includes(field)) return cell;
  if (NUMBER.test(cell)) return Number(cell);
  return /^[[{]|^(true|false|null)$/.test(cell) ? JSON.parse(cell) : cell;
}

/** Those of the problem and its machines whose table has a row for each job. The problem need not be valid. */
export function withSetupsByJob(problem: AnyProblem): { setups: Setups }[] {
  return [problem, ...(Array.isArray(problem.machines) ? problem.machines : [])].filter(
    (owner) => owner?.setups && !owner.setups.families && Object.keys(owner.setups).length > 0,
  ) as { setups: Setups }[];
}

/** Setups that go by job lose the rows and columns of deleted jobs. What is no such list is left to the validation. */
function setupsOf(setups: Setups, kept: number[]): Setups {
  const narrowed = (list: unknown): unknown =>
    Array.isArray(list) && list.length > (kept.at(-1) ?? -1) ? kept.map((job) => narrowed(list[job])) : list;
  return Object.fromEntries(Object.entries(setups).map(([field, list]) => [field, narrowed(list)]));
}
