// A second table of jobs must fit in with the first, and change nothing about it.
import { show, showList } from "../../model/input-error.ts";
import { Cells } from "../cell-reader.ts";
import { openSheets, shownSheets } from "../files/open.ts";
import type { Sheet } from "../files/sheet.ts";
import { UNITS } from "../headers.ts";
import type { Intake } from "../intake.ts";
import type { TableFile, TableOptions } from "../options.ts";
import type { DraftJob, DraftOperation } from "./draft.ts";
import type { JobRows, JobTable } from "./job-rows.ts";
import { type Cast, isWeighty, jobsAmong } from "./roles.ts";
import type { Settings } from "./settings.ts";

/** The sheet of the new jobs. The plant is that of the other files, so further sheets are not read. */
export function sheetOfNewJobs(
  { content, name = "the new jobs" }: TableFile,
  cast: Cast,
  options: TableOptions,
  notes: string[],
): Sheet {
  const sheets = shownSheets(openSheets(content, name, options.encoding, notes), [], notes);
  const jobs = jobsAmong(sheets, name, "keep only that one");
  for (const sheet of sheets.filter((other) => other !== jobs)) {
    const fault = "it is not used, as only the jobs are read from this file";
    if (isWeighty(sheet)) cast.doubts.push([sheet, `${fault}; add its rows to the first tables, or hide it`]);
    else notes.push(`${sheet.place}: ${fault}`);
  }
  return jobs;
}

export function requireNewIds(table: JobTable, { groups }: JobRows, first: JobRows, intake: Intake): void {
  const cells = new Cells(intake, table.sheet);
  for (const [id, [row]] of groups) {
    const known = first.ids.find(id);
    if (known === undefined) continue;
    cells.fault(
      row,
      table.require("id", "Order"),
      `but the job ${show(known)} is in the first table already; give the new one another id`,
    );
  }
}

/** A misspelt machine would be one that is always free. */
export function doubtNewMachines(table: JobTable, machines: string[], intake: Intake): void {
  if (machines.length === 0) return;
  intake.doubt(
    table.sheet,
    `only the new jobs name ${showList(machines, 10)}; correct that, or list all machines in a table`,
  );
}

/** Converts the weights whose headers name another span than the problem's. */
export function reprice(
  table: JobTable,
  jobs: DraftJob[],
  per: keyof typeof UNITS,
  { penalty = "linear" }: Settings,
): void {
  const power = { count: 0, linear: 1, squared: 2 }[penalty];
  const powers = { earlyWeight: power, tardyWeight: power, completionWeight: 1, waitWeight: 1 };
  const priced: Partial<DraftJob & DraftOperation>[] = jobs.flatMap((job) => [job, ...(job.operations ?? [])]);
  for (const field of Object.keys(powers) as (keyof typeof powers)[]) {
    const own = table.columns[field]?.per ?? per;
    for (const work of own === per ? [] : priced) {
      const weight = work[field];
      if (weight !== undefined) work[field] = weight * (UNITS[per] / UNITS[own]) ** powers[field];
    }
  }
}
