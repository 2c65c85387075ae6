// The rows of the jobs table.
import { Cells, parseYesNo } from "../cell-reader.ts";
import type { Column } from "../columns.ts";
import type { Row } from "../files/sheet.ts";
import type { Intake } from "../intake.ts";
import { WORK } from "../vocabulary/job-fields.ts";
import { Carrier, carriedColumns, type Details } from "./carrier.ts";
import { type DraftJob, defined } from "./draft.ts";
import type { JobRows, JobTable } from "./job-rows.ts";
import { type RowOf, TermsReader } from "./job-terms.ts";
import { type Lot, lotReader } from "./lots.ts";
import { durationOfJob, isPlainWork, OperationMaker, type Order, type Work } from "./operations.ts";
import { PROGRESS_FIELDS } from "./progress.ts";
import type { Routings } from "./routings.ts";
import { doubtWholeTimes } from "./run-times.ts";
import { lengthOf, type WorkTable } from "./spans.ts";
import type { Shop } from "./step-rules.ts";
import { type Step, WorkReader } from "./work.ts";

export interface Surroundings extends Shop {
  routings?: Routings;
  /** Missing unless the jobs' families have a say. */
  familyOf?: (at: RowOf, cells: Cells) => string | undefined;
}

/** A job with the rows and steps that it was made from. */
export interface ReadJob {
  id: string;
  job: DraftJob;
  rows: Row[];
  work: Work;
  /** Its steps are those of a routing. */
  isRouted: boolean;
  hasFinishedSteps: boolean;
}

const TERMS = ["due", "dueFrom", "earlyWeight", "tardyWeight"];
/** What an order says of itself, although its steps are in the routings. */
const OF_THE_LOT: string[] = ["quantity", ...PROGRESS_FIELDS.filter((field) => field !== "timeLeft")];

export class JobReader {
  /** Each row holds all the steps of a job, in columns. */
  readonly hasStages: boolean;
  readonly work?: WorkReader;
  readonly routings?: Routings;
  /** Empty unless the tables say something of progress. */
  readonly read: ReadJob[] = [];
  private readonly hasProgress: boolean;
  private readonly cells: Cells;
  private readonly terms: TermsReader;
  private readonly maker: OperationMaker;
  private readonly carrier: Carrier;
  private readonly lotIn?: (row: Row) => Lot;
  /** The order's own machine is one of those that its routing of a single step allows. */
  private readonly picksMachine: boolean = false;
  private readonly ownOrder: Order = { lacksQuantity: ({ rows }) => this.lacksQuantity(rows[0]) };

  constructor(
    readonly table: JobTable,
    readonly rows: JobRows,
    private readonly around: Surroundings,
    private readonly intake: Intake,
  ) {
    const { columns: c } = table;
    const { routings } = around;
    this.routings = routings;
    this.hasProgress = rows.hasIds || rows.finished.size > 0 || (routings?.hasIds ?? false);
    const times = intake.isDated ? [] : [c.release, c.due, c.dueFrom, c.deadline, c.pinStart];
    const numeric = [c.quantity, c.earlyWeight, c.tardyWeight, c.completionWeight, c.rejectCost, ...times];
    if (!routings || (c.duration && !table.guessed.has(c.duration)))
      this.work = new WorkReader(table, around, intake, numeric);
    else {
      this.picksMachine = routings.work.isComputed && routings.hasSingleSteps;
      const isKept = (field: string): boolean =>
        OF_THE_LOT.includes(field) || (this.picksMachine && field === "machine");
      for (const field of Object.keys(WORK)) if (!isKept(field)) table.release(field as keyof typeof WORK);
    }
    this.hasStages = this.work?.hasStages ?? false;
    this.cells = this.work?.cells ?? new Cells(intake, table.sheet, numeric);
    this.terms = new TermsReader(table, this.cells, intake);
    this.maker = new OperationMaker(around.plant);
    this.settleQuantity();
    if (routings) this.lotIn = lotReader(table, this.cells);
    // A product is worth seeing in the plan even though it serves as the route.
    const shown = [c.route].filter((column) => column !== undefined && column !== c.id) as Column[];
    this.carrier = new Carrier([...shown, ...carriedColumns(table)]);
  }

  cellsOf(table: WorkTable): Cells {
    return this.routings?.table === table ? this.routings.work.cells : this.cells;
  }

  /** By id. A job of which nothing is left to do is missing. */
  jobs(): Map<string, DraftJob> {
    const { table, intake } = this;
    const { route } = table.columns;
    this.around.routings?.requireRoomFor(table.rows.map(({ cells }) => String(cells[route?.index ?? -1] ?? "")));
    const jobs = new Map<string, DraftJob>();
    for (const [id, rows] of this.rows.groups) {
      const job = this.jobOf(id, rows);
      if (job) jobs.set(id, job);
    }
    const done = this.rows.groups.size - jobs.size;
    if (done > 0) intake.note(table.sheet, `left out, as all steps are finished: ${done} of the orders`);
    const { dropped, kept } = this.maker.betweenSteps;
    const unmet = "a longest wait, a price on waiting or an overlap has no effect on the last step of a job";
    if (dropped > 0 && kept > 0) intake.note(undefined, unmet);
    else if (dropped > 0)
      intake.doubt(undefined, `${unmet}; give it in the row of the step before, or in a table of links`);
    return jobs;
  }

  /** A quantity has a say only where a time, an overlap or the work left depends on it. */
  private settleQuantity(): void {
    const { table, work, intake } = this;
    const { routings } = this.around;
    const { quantity, quantityDone, quantityLeft, size, route, id } = table.columns;
    const tables = routings ? [table, routings.table] : [table];
    const isComputed = work?.isComputed || routings?.work.isComputed;
    const isCounted = tables.some(({ columns: c }) => c.transferQuantity ?? c.quantityDone ?? c.quantityLeft);
    if (!quantity) {
      const hasOwn = routings?.table.columns.quantity ?? routings?.table.columns.quantityLeft;
      if (isComputed && !quantityLeft && !hasOwn && !table.columns.duration) table.require("quantity", "Quantity");
      if (quantityDone && !quantityLeft) table.release("quantityDone");
      return;
    }
    if (isComputed) return;
    if (work) doubtWholeTimes(table, work.spans, quantity, intake);
    const isShared = route !== id && new Set(table.sample(quantity)).size > 1;
    if (routings) doubtWholeTimes(routings.table, routings.work.spans, quantity, intake, isShared);
    if (!isCounted && quantity !== size) table.excuse("quantity");
    for (const column of table.rivals("quantity")) table.excused.add(column);
  }

  private lacksQuantity(row: Row): void {
    const column = this.table.columns.quantityLeft ?? this.table.require("quantity", "Quantity");
    this.cells.needed(row, this.table.columns.quantity ?? column, "a quantity");
  }

  /** The rows of a job's steps must agree on what they say about the job. */
  private agreed(rows: Row[], except: string[]): RowOf {
    for (const [field, column] of Object.entries(this.table.columns)) {
      if (!column || field === "id" || field in WORK || except.includes(field)) continue;
      const [first, ...others] = rows.filter(({ cells }) => cells[column.index] !== undefined);
      for (const row of others.filter(({ cells }) => cells[column.index] !== first.cells[column.index])) {
        this.cells.fault(row, column, `but row ${first.number} gives the same job another ${field}; make them agree`);
      }
    }
    return (column) => (column && rows.find(({ cells }) => cells[column.index] !== undefined)) ?? rows[0];
  }

  private jobOf(id: string, rows: Row[]): DraftJob | undefined {
    const { cells, around, terms } = this;
    const { columns: c } = this.table;
    const dues = rows.length > 1 && new Set(rows.flatMap((row) => (c.due ? (row.cells[c.due.index] ?? []) : [])));
    const hasStepDues = dues && dues.size > 1;
    const at = rows.length > 1 ? this.agreed(rows, hasStepDues ? TERMS : []) : () => rows[0];
    const { work, details, hasSteps, isRouted = false } = this.workOf(rows);
    if (work?.operations.length === 0) return undefined;
    if (work && hasStepDues) {
      work.operations = work.operations.map((one, k) =>
        defined({ ...one, ...terms.termsOf(() => work.steps[k].rows[0]) }),
      );
    }
    const machine = cells.read(at(c.pinMachine), c.pinMachine, around.plant.machineNamed);
    const start = terms.time(at(c.pinStart), c.pinStart, 0);
    const after = cells.read(at(c.after), c.after, around.jobsNamed);
    const lags = work?.before && Object.keys(work.before).length > 0 ? work.before : undefined;
    const only = work && !hasSteps && isPlainWork(work.operations[0]) ? work.operations[0] : undefined;
    const dueTerms = hasStepDues ? undefined : terms.termsOf(at);
    // The fields are spelt out, as spreading objects would take a fifth of the time for a long table.
    const job = defined({
      // The position among the jobs is the id by default, but it is not that of the row once some are left out.
      id: c.id || this.rows.finished.size > 0 || this.table.isAdded ? id : undefined,
      duration: only && durationOfJob(only),
      operations: only ? undefined : work?.operations,
      setup: only?.setup,
      uses: only?.uses,
      setupUses: only?.setupUses,
      minWait: only?.minWait,
      size: only?.size,
      release: terms.time(at(c.release), c.release, 0),
      deadline: terms.time(at(c.deadline), c.deadline, 0),
      due: dueTerms?.due,
      earlyWeight: dueTerms?.earlyWeight,
      tardyWeight: dueTerms?.tardyWeight,
      completionWeight: cells.amount(at(c.completionWeight), c.completionWeight),
      rejectCost: cells.amount(at(c.rejectCost), c.rejectCost),
      family: around.familyOf?.(at, cells),
      after: lags ? after?.map((job) => ({ job, ...lags })) : after,
      pin: machine === undefined && start === undefined ? undefined : defined({ machine, start }),
      pausable: cells.read(at(c.pausable), c.pausable, parseYesNo),
      details,
    });
    if (work && this.hasProgress) {
      const { routings } = this;
      const hasFinishedSteps =
        this.rows.finished.has(id) || (routings?.finished.has(routings.names.find(id) ?? "") ?? false);
      this.read.push({ id, job, rows, work, isRouted, hasFinishedSteps });
    }
    return job;
  }

  /** There is no `work` if a cell is bad. */
  private workOf(rows: Row[]): { work?: Work; details?: Details; hasSteps: boolean; isRouted?: boolean } {
    const { cells, carrier, maker, work } = this;
    const { routings } = this.around;
    const { route, duration } = this.table.columns;
    const [row] = rows;
    if (work && this.rows.hasSteps) {
      const steps = work.stepsOf(rows);
      // The quantity may stand in only one row of the order.
      const quantity = steps.find(({ lot }) => lot?.quantity !== undefined)?.lot?.quantity;
      const order = quantity === undefined ? this.ownOrder : { ...this.ownOrder, lot: { quantity } };
      return { work: maker.workOf(steps, order, this.rows.hasIds), details: carrier.ofSteps(steps), hasSteps: true };
    }
    const hasOwnWork = routings && work?.hasWork(row);
    if (!routings || !route || (hasOwnWork && routings.names.find(String(row.cells[route.index])) === undefined)) {
      const steps = work?.stepsIn(row) ?? [];
      const own = steps.length > 0 ? maker.workOf(steps, this.ownOrder) : undefined;
      return { work: own, details: carrier.ofRow(row), hasSteps: this.hasStages };
    }
    const found = cells.read(row, cells.needed(row, route, "a routing"), (cell) => routings.routeNamed(String(cell)));
    const details = { ...found?.details, ...carrier.ofRow(row) };
    const order = { lot: this.lotIn?.(row), lacksQuantity: () => this.lacksQuantity(row) };
    const steps = this.picksMachine ? found?.steps.map((step) => this.onOwnMachine(step, row)) : found?.steps;
    const routed = steps && maker.workOf(steps, order, routings.hasIds);
    if (hasOwnWork && routed && !this.isTotalOf(routed, row)) {
      const remedy = 'empty the cell, or set the column aside with --column "details=HEADER"';
      cells.fault(row, duration as Column, `but the job has a routing too, which takes another time; ${remedy}`);
    }
    return {
      work: routed,
      details: Object.keys(details).length > 0 ? details : undefined,
      hasSteps: true,
      isRouted: true,
    };
  }

  /** An order may repeat the sum of its steps' durations, as long as it names no machine beside them. */
  private isTotalOf({ operations }: Work, row: Row): boolean {
    const [own] = this.maker.workOf(this.work?.stepsIn(row) ?? [], this.ownOrder).operations;
    if (!own || Object.keys(own).length > 1 || typeof own.duration === "object") return false;
    const lengths = operations.map(({ duration }) =>
      lengthOf(typeof duration === "object" ? Object.values(duration)[0] : duration),
    );
    return Math.abs(lengths.reduce((sum, length) => sum + length, 0) - lengthOf(own.duration)) < 1e-9;
  }

  private onOwnMachine(step: Step, row: Row): Step {
    const { machine } = this.table.columns;
    const own = this.cells.remembered(row, machine, this.around.plant.machinesNamed);
    if (!own) return step;
    const choices = step.choices
      .map((choice) => ({ ...choice, machines: choice.machines?.filter((id) => own.includes(id)) ?? own }))
      .filter(({ machines }) => machines.length > 0);
    if (choices.length === 0)
      this.cells.fault(row, machine as Column, "for which its routing has no time; add a row there, or empty the cell");
    return { ...step, choices };
  }
}
