// The rows of the jobs table.

import { TextFault } from "../../model/dated/text.ts";
import { Cells, parseYesNo, type Time } from "../cell-reader.ts";
import { rewriteTime } from "../cells/dates.ts";
import { Names } from "../cells/names.ts";
import type { Cell, Row } from "../files/sheet.ts";
import type { JOBS } from "../headers.ts";
import type { Intake } from "../intake.ts";
import type { Column, Table } from "../table.ts";
import { Carrier, carriedColumns } from "./carrier.ts";
import { type DraftJob, type DraftTerms, defined } from "./draft.ts";
import type { Plant } from "./plant.ts";
import type { Routings } from "./routings.ts";
import { WorkReader } from "./work.ts";

export type JobTable = Table<keyof typeof JOBS>;

export interface Surroundings {
  plant: Plant;
  routings?: Routings;
  familyNamed?: (cell: Cell) => string;
}

/** The row of a job that has a value in a column. */
type RowOf = (column: Column | undefined) => Row;

const OF_THE_WORK = ["id", "step", "machine", "duration"];
const TERMS = ["due", "dueFrom", "earlyWeight", "tardyWeight"];

export class JobReader {
  /** For each job, its own setup time, if the table has a column for that. */
  readonly setups: Time[] = [];
  private readonly cells: Cells;
  private readonly work?: WorkReader;
  private readonly carrier: Carrier;
  private readonly groups = new Map<string, Row[]>();
  private readonly ids: Names;
  /** For a column of days, the column with their times of day. */
  private readonly clocks = new Map<Column | undefined, Column>();

  constructor(
    private readonly table: JobTable,
    intake: Intake,
    private readonly around: Surroundings,
  ) {
    const { columns: c } = table;
    const times = intake.isDated ? [] : [c.release, c.due, c.dueFrom, c.deadline, c.pinStart];
    const numeric = [c.setup, c.earlyWeight, c.tardyWeight, c.completionWeight, c.rejectCost, ...times];
    if (!around.routings || c.duration) this.work = new WorkReader(table, around.plant, intake, numeric);
    this.cells = new Cells(intake, table.sheet, [c.duration, ...(this.work?.perMachine.keys() ?? []), ...numeric]);
    for (const field of intake.isDated ? (["due", "release"] as const) : []) {
      const clock = table.free.find(({ keys }) => keys[0] === `${field}time`);
      if (!clock || !c[field]) continue;
      this.clocks.set(c[field], clock);
      table.use(clock, `the time of ${field}`);
    }
    this.groupRows();
    this.ids = new Names(this.groups.keys(), "the jobs");
    if (this.groups.size === table.rows.length) table.release("step");
    if (c.step) table.release("setup");
    // A product is worth seeing in the plan even though it serves as the route.
    const shown = [c.route].filter((column) => column !== undefined && column !== c.id) as Column[];
    this.carrier = new Carrier([...shown, ...carriedColumns(table)]);
    for (const column of [c.due, c.deadline]) this.cells.findDays(table.rows, column);
  }

  read(): DraftJob[] {
    const { rows, columns } = this.table;
    this.around.routings?.requireRoomFor(rows.map(({ cells }) => String(cells[columns.route?.index ?? -1] ?? "")));
    return Array.from(this.groups, ([id, rows]) => this.jobOf(id, rows));
  }

  private groupRows(): void {
    const { cells, groups, table } = this;
    const { id: column, step } = table.columns;
    for (const [index, row] of table.rows.entries()) {
      const id = column ? cells.text(row, cells.needed(row, column, "an id")) : String(index + 1);
      const earlier = id === undefined ? undefined : groups.get(id);
      if (earlier && step && !this.around.routings) {
        earlier.push(row);
        continue;
      }
      if (earlier) {
        const remedy = 'make each id unique or, if the rows are the steps of one job, number them in a column "Step"';
        cells.fault(row, column as Column, `as in row ${earlier[0].number}; ${remedy}`);
      }
      // A row without a usable id is read all the same, for its other bad cells.
      groups.set(id === undefined || earlier ? `\0${index}` : id, [row]);
    }
  }

  private time(row: Row, column: Column | undefined, least?: number): Time | undefined {
    const time = this.cells.time(row, column, least);
    const clock = this.clocks.get(column);
    if (clock && row.cells[clock.index] !== undefined) {
      if (time === undefined) this.cells.needed(row, column as Column, "a day to go with its time");
      return this.cells.read(row, clock, (cell) => {
        const ofDay = rewriteTime(cell);
        if (time === undefined) return undefined;
        if (["", " 00:00", ` ${ofDay}`].includes(String(time).slice(10)))
          return this.cells.parseDate(`${String(time).slice(0, 10)} ${ofDay}`);
        throw new TextFault("but its date has another time; keep one of them");
      });
    }
    return time;
  }

  private termsOf(at: RowOf): DraftTerms {
    const { cells } = this;
    const { due, dueFrom, earlyWeight, tardyWeight } = this.table.columns;
    const [from, to] = [this.time(at(dueFrom), dueFrom), this.time(at(due), due)];
    if (from !== undefined && due) cells.needed(at(due), due, "the end of its due window");
    if (typeof from === "number" && typeof to === "number" && from > to) {
      cells.fault(at(dueFrom), dueFrom as Column, "which is after the due date; correct one of them");
    }
    return {
      due: from === undefined || to === undefined ? to : [from, to],
      earlyWeight: cells.weight(at(earlyWeight), earlyWeight),
      tardyWeight: cells.weight(at(tardyWeight), tardyWeight),
    };
  }

  /** The rows of a job's steps must agree on what they say about the job. */
  private agreed(rows: Row[], except: string[]): RowOf {
    for (const [field, column] of Object.entries(this.table.columns)) {
      if (!column || OF_THE_WORK.includes(field) || except.includes(field)) continue;
      const [first, ...others] = rows.filter(({ cells }) => cells[column.index] !== undefined);
      for (const row of others.filter(({ cells }) => cells[column.index] !== first.cells[column.index])) {
        this.cells.fault(row, column, `but row ${first.number} gives the same job another ${field}; make them agree`);
      }
    }
    return (column) => (column && rows.find(({ cells }) => cells[column.index] !== undefined)) ?? rows[0];
  }

  private jobOf(id: string, rows: Row[]): DraftJob {
    const { cells, around } = this;
    const { columns: c } = this.table;
    const dues = rows.length > 1 && new Set(rows.flatMap((row) => (c.due ? (row.cells[c.due.index] ?? []) : [])));
    const hasStepDues = dues && dues.size > 1;
    const at = rows.length > 1 ? this.agreed(rows, hasStepDues ? TERMS : []) : () => rows[0];
    const { details, ...work } = this.workOf(rows, hasStepDues);
    const pin = defined({
      machine: cells.read(at(c.pinMachine), c.pinMachine, around.plant.machineNamed),
      start: this.time(at(c.pinStart), c.pinStart, 0),
    });
    if (c.setup)
      this.setups.push(
        cells.span(rows[0], c.setup, c.duration?.unit === "minute" ? "minute" : undefined) ?? cells.parseSpan(0),
      );
    const family = c.family && cells.needed(at(c.family), c.family, "a family for the changeovers");
    return defined({
      id: c.id && id,
      ...work,
      release: this.time(at(c.release), c.release, 0),
      deadline: this.time(at(c.deadline), c.deadline, 0),
      ...(hasStepDues ? {} : this.termsOf(at)),
      completionWeight: cells.amount(at(c.completionWeight), c.completionWeight),
      rejectCost: cells.amount(at(c.rejectCost), c.rejectCost),
      family: around.familyNamed && cells.read(at(family), family, around.familyNamed),
      after: cells.read(at(c.after), c.after, (cell) => this.jobsNamed(String(cell))),
      pin: pin.machine === undefined && pin.start === undefined ? undefined : pin,
      pausable: cells.read(at(c.pausable), c.pausable, parseYesNo),
      details,
    });
  }

  private jobsNamed(text: string): string[] | undefined {
    if (/^([-–—]|none)$/i.test(text) && this.ids.find(text) === undefined) return undefined;
    return this.ids.split(text).map((name) => this.ids.require(name));
  }

  private workOf(rows: Row[], hasStepDues: boolean): Pick<DraftJob, "duration" | "operations" | "details"> {
    const { cells, carrier } = this;
    const { routings } = this.around;
    const { route, duration, step } = this.table.columns;
    const work = this.work as WorkReader;
    const [row] = rows;
    if (step) {
      const steps = work.stepsOf(rows);
      const operations = steps.map(({ operation, rows: [own] }) =>
        hasStepDues ? defined({ ...operation, ...this.termsOf(() => own) }) : operation,
      );
      return { operations, details: carrier.ofSteps(steps) };
    }
    const hasOwnWork = duration && row.cells[duration.index] !== undefined;
    if (!routings || !route || (hasOwnWork && routings.names.find(String(row.cells[route.index])) === undefined)) {
      return { duration: work.durationOf(row), details: carrier.ofRow(row) };
    }
    if (hasOwnWork)
      cells.fault(
        row,
        duration,
        'but the job has a routing too; empty the cell, or set the column aside with --column "details=HEADER"',
      );
    const found = cells.read(row, cells.needed(row, route, "a routing"), (cell) => routings.routeNamed(String(cell)));
    const details = { ...found?.details, ...carrier.ofRow(row) };
    return {
      operations: found?.operations.map((step) => ({ ...step })),
      details: Object.keys(details).length > 0 ? details : undefined,
    };
  }
}
