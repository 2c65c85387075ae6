// What waits for what, beside the column of predecessors: parents for their parts, and a table of links with lags.
import { show, showList } from "../../model/input-error.ts";
import { Cells, type Time } from "../cell-reader.ts";
import { spanText } from "../cells/spans.ts";
import type { Column } from "../columns.ts";
import type { Row } from "../files/sheet.ts";
import type { Intake } from "../intake.ts";
import { flagFor } from "../suspects.ts";
import type { Table } from "../table.ts";
import type { LINKS } from "../vocabulary/plant-fields.ts";
import { type DraftJob, defined } from "./draft.ts";
import type { JobNames } from "./job-names.ts";
import type { JobRows, JobTable } from "./job-rows.ts";
import { elapsedIn } from "./spans.ts";

type Jobs = Map<string, DraftJob>;
type Link = NonNullable<DraftJob["after"]>[number];

const jobOf = (link: Link): string => (typeof link === "string" ? link : link.job);

/** It takes the place of an earlier link to the same job. */
function link(job: DraftJob | undefined, entry: Link): void {
  if (!job) return;
  job.after ??= [];
  const at = typeof entry === "string" ? -1 : job.after.findIndex((other) => jobOf(other) === entry.job);
  if (at < 0) job.after.push(entry);
  else job.after[at] = entry;
}

export function linkParents(table: JobTable, { groups }: JobRows, names: JobNames, jobs: Jobs, intake: Intake): void {
  const { parent: column } = table.columns;
  if (!column) return;
  const { ids } = names;
  const absent = new Set<string>();
  for (const [id, own] of groups) {
    const cell = own.find(({ cells }) => cells[column.index] !== undefined)?.cells[column.index];
    const parent = cell === undefined ? undefined : ids.find(String(cell));
    if (parent === undefined && !/^(?:[-–—]|0|none)$/i.test(String(cell ?? "-"))) absent.add(String(cell));
    if (parent !== undefined && parent !== id) link(jobs.get(parent), id);
  }
  if (absent.size === 0) return;
  const remedy = `add them, or give ${flagFor(table, column, "details")}`;
  intake.doubt(
    table.sheet,
    `${show(column.header)} names ${showList([...absent], 10)}, which are not in the jobs and wait for nothing; ${remedy}`,
  );
}

export function readLinks(table: Table<keyof typeof LINKS>, names: JobNames, jobs: Jobs, intake: Intake): void {
  const ends = [table.require("from", "Predecessor"), table.require("to", "Successor")];
  const { minWait, maxWait, waitWeight } = table.columns;
  const cells = new Cells(intake, table.sheet, [minWait, maxWait, waitWeight]);
  const wait = (row: Row, column: Column | undefined): Time | undefined =>
    cells.read(row, column, (cell, { unit }) => {
      const length = elapsedIn(cell, unit ?? intake.options.durationUnit, cells, intake);
      return intake.isDated ? spanText(length) : length;
    });
  for (const row of table.rows) {
    const [from, to] = ends.map((column) => cells.read(row, cells.needed(row, column, "two jobs"), names.listedIn));
    const lags = defined({
      minWait: wait(row, minWait),
      maxWait: wait(row, maxWait),
      waitWeight: cells.weight(row, waitWeight),
    });
    for (const next of to ?? [])
      for (const job of from ?? []) link(jobs.get(next), Object.keys(lags).length > 0 ? { job, ...lags } : job);
  }
  table.describe();
}

/** Nothing waits for a job that is finished, unless the problem still has it for its end. */
export function dropFinishedLinks(jobs: Jobs, { absent }: JobNames): void {
  const drop = (work: Pick<DraftJob, "after">): void => {
    if (!work.after) return;
    work.after = [...new Set(work.after)].filter((entry) => jobs.has(jobOf(entry)) || absent.has(jobOf(entry)));
    if (work.after.length === 0) delete work.after;
  };
  for (const job of jobs.values()) {
    drop(job);
    job.operations?.forEach(drop);
  }
}
