// Reads a plan back, as we wrote it or as a person has left it. Only who starts where and when counts, changeovers too.
import { checkSchedule } from "../../checker/checker.ts";
import { type DatedProblem, isDated } from "../../model/dated/problem.ts";
import { inNumbers, reachOf } from "../../model/dated/results.ts";
import { TextFault } from "../../model/dated/text.ts";
import { InputError, listed, show } from "../../model/input-error.ts";
import type { Problem } from "../../model/problem.ts";
import type { ClaimedResult, ClaimedRow } from "../../model/result.ts";
import { fromTicks } from "../../model/time-grid.ts";
import { type ValidProblem, validate } from "../../model/validate.ts";
import { Cells, parseYesNo } from "../cell-reader.ts";
import { Names } from "../cells/names.ts";
import type { Column } from "../columns.ts";
import { openSheets, shownSheets } from "../files/open.ts";
import { type Cell, fittedToCell, type Row, type Sheet, tidy } from "../files/sheet.ts";
import { findHeader } from "../header-row.ts";
import { PLAN, squash } from "../headers.ts";
import { Intake } from "../intake.ts";
import type { SpellingOptions } from "../options.ts";
import { defined } from "../problem/draft.ts";
import { Table } from "../table.ts";
import { unguarded } from "./csv.ts";
import { withOwnColumns } from "./own-columns.ts";

export interface PlanReading {
  /** It claims no cost. Jobs and machines that the problem lacks are left for the checker to name. */
  result: ClaimedResult;
  /** Lines for the user: what was read, and what is out of date. */
  notes: string[];
}

export interface PlanOptions extends SpellingOptions {
  /** The plan is that of an earlier day's jobs, to be replanned. Its ends are then facts, and are passed on. */
  isOld?: boolean;
}

export function readPlan(
  content: Uint8Array | string,
  problem: Problem | DatedProblem,
  options: PlanOptions = {},
): PlanReading {
  const notes: string[] = [];
  const sheets = withOwnColumns(shownSheets(openSheets(content, "", options.encoding, notes), [], notes));
  const lists = sheets.filter((sheet) =>
    ["id", "start"].every((field) => findHeader(sheet, PLAN).fields.includes(field)),
  );
  const main = lists.find(({ name }) => squash(name) === "plan") ?? lists[0] ?? sheets[0];
  const valid = validated(problem);
  const { dateOrder, decimal } = options;
  const intake = new Intake({ dateOrder, decimal, timeZone: valid.timeline?.zone.name }, sheets, notes);
  intake.isDated = isDated(problem);
  if (valid.timeline) intake.zone = valid.timeline.zone;
  const reader = new PlanReader(main, valid, intake, options.isOld);
  if (valid.timeline && !intake.dateOrder()) {
    // A spreadsheet saves CSV with its own order of day and month. The plan start, which is known, shows it.
    const fitting = (["dmy", "mdy"] as const).filter((order) => {
      intake.options.dateOrder = order;
      return reader.fact("Plan start", sheets) === 0;
    });
    intake.options.dateOrder = fitting.length === 1 ? fitting[0] : undefined;
  }
  const result = reader.read();
  intake.faults.throwIfAny();
  const [start, now, frozenUntil] = ["Plan start", "Replanned at", "Frozen until"].map((label) =>
    reader.fact(label, sheets),
  );
  if (now <= frozenUntil) result.replan = { now, frozenUntil };
  reader.table.describe("not read");
  if (!options.isOld) reader.noteStaleEnds(problem, result);
  // A table without a plan start begins anew each day, which puts yesterday's plan in the past.
  if (valid.timeline && Math.abs(start) > 0) {
    const [its, own] = [start, 0].map((time) => valid.timeline?.showTime(time));
    notes.push(`it was made for the plan start ${its}, but the problem's is ${own} (--plan-start)`);
  }
  reader.noteDifferences(lists.filter((sheet) => sheet !== main));
  return { result, notes: [...notes, ...intake.warnings] };
}

/** A fault of the problem must not look like one of the plan. */
function validated(problem: Problem | DatedProblem): ValidProblem {
  try {
    return validate(problem, undefined, () => true);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`its problem is faulty: ${error.message}`) : error;
  }
}

function position(cell: Cell): number {
  if (/^[1-9]\d{0,8}$/.test(String(cell))) return Number(cell);
  throw new TextFault("but it must be a whole number from 1; correct it");
}

function showRows(rows: Row[]): string {
  const numbers = rows.map(({ number }) => number);
  return `row${rows.length > 1 ? "s" : ""} ${listed(numbers, 20)}`;
}

class PlanReader {
  readonly table: Table<keyof typeof PLAN>;
  private readonly cells: Cells;
  private readonly jobs: Names;
  private readonly machines: Names;
  /** By job. */
  private readonly operationIds = new Map<string, Names>();
  /** Beside the rows of the result. */
  private readonly scheduled: Row[] = [];
  /** In the plan of these very jobs it is looked at for a note, but has no say. */
  private readonly end?: Column;

  constructor(
    private readonly sheet: Sheet,
    private readonly valid: ValidProblem,
    private readonly intake: Intake,
    private readonly isOld = false,
  ) {
    const table = new Table(sheet, "plan", PLAN, intake);
    const { start, setupStart, end, due, step } = table.columns;
    [this.table, this.end] = [table, end];
    this.cells = new Cells(intake, sheet, intake.isDated ? [] : [start, setupStart, end, due]);
    this.jobs = new Names(valid.jobIds);
    this.machines = new Names(valid.machineIndex.keys());
    if (!isOld) table.release("end");

    const hasSteps = valid.problem.jobs.some(({ operations }) => operations);
    if (step || !hasSteps) table.release("operation");
    const hasIds = valid.problem.jobs.some(({ operations }) => operations?.some(({ id }) => id !== undefined));
    if (!hasIds && !isOld) table.release("operationId");
    if (!valid.problem.quoteDue) table.release("due");
  }

  read(): ClaimedResult {
    const { table, cells } = this;
    const [id, start] = [table.require("id", "Order"), table.require("start", "Start")];
    const { step, operation, factory, machine, setupStart, remount, status, due } = table.columns;
    const result: ClaimedResult = { schedule: [], rejected: [] };
    const [skipped, reversed]: Row[][] = [[], []];
    // A column "Operation" may count from 0, as JSON results do.
    const fromZero = operation && table.rows.some((row) => String(row.cells[operation.index]) === "0");
    for (const row of table.rows) {
      const isBlank = (column?: Column): boolean => !column || row.cells[column.index] === undefined;
      if ([id, start, machine].every(isBlank)) {
        skipped.push(row);
        continue;
      }
      const job = this.nameIn(row, cells.needed(row, id, "an order"), this.jobs) ?? "";
      if (isBlank(start) && /^rejected$/i.test(cells.text(row, status) ?? "")) {
        result.rejected?.push(job);
        continue;
      }
      const time = this.timeIn(row, cells.needed(row, start, 'a start, or the status "rejected"'));
      const number = cells.read(row, step ?? operation, (cell) => position(fromZero ? Number(cell) + 1 : cell));
      const setupTime = this.timeIn(row, setupStart);
      const claimed: ClaimedRow = {
        job,
        operation: number && number - 1,
        operationId: this.operationIdIn(row, job),
        factory: cells.read(row, factory, position),
        machine: this.nameIn(row, machine, this.machines),
        [typeof time === "string" ? "startDate" : "start"]: time,
        [typeof setupTime === "string" ? "setupStartDate" : "setupStart"]: setupTime,
        remount: cells.read(row, remount, parseYesNo) || undefined,
      };
      // Nothing else tells when a job that is no longer among the orders was to end.
      let ended = this.isOld || this.jobs.find(job) === undefined ? this.timeIn(row, this.end) : undefined;
      if (ended !== undefined && time !== undefined && this.numberOf(ended) < this.numberOf(time)) {
        ended = undefined;
        reversed.push(row);
      }
      result.schedule.push(defined({ ...claimed, [typeof ended === "string" ? "endDate" : "end"]: ended }));
      this.scheduled.push(row);
      const isLast =
        (number ?? 1) === (this.valid.problem.jobs[this.valid.jobIndex.get(job) ?? -1]?.operations?.length ?? 1);
      const quoted = isLast ? this.timeIn(row, due) : undefined;
      if (typeof quoted === "string") result.dueDate ??= quoted;
      else if (quoted !== undefined) result.due ??= quoted;
    }
    if (skipped.length > 0) {
      const [names, is] = skipped.length > 1 ? ["name", "are"] : ["names", "is"];
      this.intake.note(this.sheet, `${showRows(skipped)} ${names} no order, machine or start, and ${is} skipped`);
    }
    if (reversed.length > 0)
      this.intake.note(this.sheet, `the end is before the start in ${showRows(reversed)}, and is not read`);
    return result;
  }

  noteStaleEnds(problem: Problem | DatedProblem, result: ClaimedResult): void {
    const { end } = this;
    if (!end) return;
    const valid = this.valid.timeline ? validate(problem, reachOf(result), () => true) : this.valid;
    const [, placements] = checkSchedule(valid, inNumbers(result, valid.timeline));
    const ends = new Map(
      placements.map((one) => [`${one.operation} ${valid.jobIds[one.job]}`, fromTicks(valid.grid, one.end)]),
    );
    const stale = this.scheduled.filter((row, k) => {
      const { job, operation = 0 } = result.schedule[k];
      const [time, cell] = [ends.get(`${operation} ${job}`), row.cells[end.index]];
      return time !== undefined && cell !== undefined && !(Math.abs(this.numberOf(cell) - time) < 1e-6);
    });
    const which = stale.length > 0 ? `${show(end.header)} is out of date in ${showRows(stale)}; ` : "";
    this.intake.note(this.sheet, `${which}ends and costs are worked out again from the starts`);
  }

  /** A time of the summary, which is a sheet of a workbook and a few columns of a CSV file. NaN if there is none. */
  fact(label: string, sheets: Sheet[]): number {
    const { table } = this;
    const column = table.named(label);
    const row = sheets.find(({ name }) => name === "Summary")?.rows.find(({ cells }) => cells[0] === label);
    const cell =
      row?.cells[1] ??
      (column && table.rows.find(({ cells }) => cells[column.index] !== undefined)?.cells[column.index]);
    if (column) table.use(column, "summary");
    return cell === undefined ? NaN : this.numberOf(cell);
  }

  /** Edits in a dispatch list must not be lost in silence. */
  noteDifferences(sheets: Sheet[]): void {
    const keysOf = ({ columns, rows }: Table<keyof typeof PLAN>): string[] =>
      rows.map(({ cells }) =>
        [columns.id, columns.step, columns.start, columns.setupStart, columns.remount]
          .map((column) => column && cells[column.index])
          .join("\n"),
      );
    const known = new Set(sheets.length > 0 ? keysOf(this.table) : []);
    for (const sheet of sheets) {
      const other = new Table(sheet, "plan", PLAN, new Intake({}, [], []));
      const keys = keysOf(other);
      const changed = other.rows.filter((_, k) => !known.has(keys[k]));
      if (changed.length === 0) continue;
      this.intake.note(sheet, `it differs in ${showRows(changed)} from ${this.sheet.place}, which alone counts`);
    }
  }

  private operationIdIn(row: Row, job: string): string | undefined {
    const { operationId: column } = this.table.columns;
    if (!column) return undefined;
    const { operations = [] } = this.valid.problem.jobs[this.valid.jobIndex.get(job) ?? -1] ?? {};
    const ids = this.operationIds.get(job) ?? new Names(operations.flatMap(({ id }) => id?.toString() ?? []));
    this.operationIds.set(job, ids);
    return this.nameIn(row, column, ids);
  }

  private nameIn(row: Row, column: Column | undefined, names: Names): string | undefined {
    const cell = column && row.cells[column.index];
    if (cell === undefined) return undefined;
    const text = this.sheet.delimiter === undefined ? String(cell) : unguarded(String(cell));
    const known = names.find(text) ?? names.find(String(cell)) ?? names.find(unguarded(text));
    const uncut =
      known === undefined && text.endsWith("…") ? names.all.filter((name) => tidy(fittedToCell(name)) === text) : [];
    return known ?? (uncut.length === 1 ? uncut[0] : text);
  }

  /** A spreadsheet saves a start at midnight as a bare day. */
  private timeIn(row: Row, column: Column | undefined): string | number | undefined {
    const { cells } = this;
    const time = this.intake.isDated ? cells.time(row, column) : cells.read(row, column, cells.parseNumber);
    return typeof time === "string" && time.length === 10 ? `${time} 00:00` : time;
  }

  /** NaN for a cell that is no time. */
  private numberOf(cell: Cell): number {
    const { timeline } = this.valid;
    try {
      return timeline ? timeline.timeOf(this.cells.parseDate(cell), "", "beginning") : this.cells.parseNumber(cell);
    } catch (error) {
      if (error instanceof TextFault || error instanceof InputError) return NaN;
      throw error;
    }
  }
}
