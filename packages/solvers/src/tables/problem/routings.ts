// A table of routings: the steps of each order, or of each product that orders name.
import { LIMITS, requireAtMost } from "../../model/limits.ts";
import { Names } from "../cells/names.ts";
import type { Column } from "../columns.ts";
import type { Row } from "../files/sheet.ts";
import type { Intake } from "../intake.ts";
import type { Table } from "../table.ts";
import type { ROUTINGS } from "../vocabulary/job-fields.ts";
import { CHOICES } from "../vocabulary/values.ts";
import { Carrier, carriedColumns, type Details } from "./carrier.ts";
import { columnHolding, type JobTable } from "./job-rows.ts";
import { PROGRESS_FIELDS, readProgress } from "./progress.ts";
import { stemOf } from "./roles.ts";
import type { Starts } from "./starts.ts";
import type { Shop } from "./step-rules.ts";
import { preferStepNumbers, type Step, WorkReader } from "./work.ts";

export type RoutingTable = Table<keyof typeof ROUTINGS>;

export interface Route {
  /** Empty if all are finished. */
  steps: Step[];
  details?: Details;
}

/** The routings and the jobs are joined by a column that both have, or else by the job's id. */
export function joinRoutings(own: RoutingTable, jobs: JobTable): void {
  const { id } = jobs.columns;
  const ids = new Names(id ? jobs.rows.map(({ cells }) => String(cells[id.index])) : []);
  const isAlike = (column: Column): boolean => column.header !== "" && column.keys[0] === id?.keys[0];
  const byOrder = own.all.find(isAlike) ?? columnHolding(own, [own.columns.route, ...own.rivals("route")], ids);
  const key = (own.isFixed(own.columns.route) ? undefined : byOrder) ?? own.require("route", "Order");
  for (const [field, column] of Object.entries(own.columns)) if (column === key) own.release(field as "route");
  own.bind("route", key);
  // Times that are given for each mould ask for it too.
  if (key.words.includes("tool")) own.bind("tool", key);
  findRoute(own, jobs);
  jobs.require("route", key.header);
}

/** Binds the column of the jobs that names their routings, and returns these names. */
function findRoute(own: RoutingTable, jobs: JobTable): Names {
  const key = own.columns.route as Column;
  const names = new Names(own.rows.map(({ cells }) => String(cells[key.index])));
  const column =
    jobs.columns.route ?? jobs.named(key.header) ?? columnHolding(jobs, [jobs.columns.id, ...jobs.free], names);
  if (column && !jobs.columns.route) jobs.bind("route", column);
  return names;
}

/** Joins a further table of jobs, unless its rows have times of their own and none has a routing. Returns whether it did. */
export function joinFurther(own: RoutingTable, jobs: JobTable): boolean {
  const names = findRoute(own, jobs);
  const { route, duration, pieceTime, rate } = jobs.columns;
  const isRouted = route !== undefined && jobs.rows.some(({ cells }) => names.find(String(cells[route.index])));
  if (!isRouted && (duration ?? pieceTime ?? rate)) return false;
  jobs.require("route", (own.columns.route as Column).header);
  return true;
}

export class Routings {
  readonly names = new Names([], "the routings");
  readonly work: WorkReader;
  /** Steps may have gone since an earlier export, so they need names that stay. */
  readonly hasIds: boolean;
  readonly starts?: Starts;
  /** The finished rows, by the name of their routing. */
  readonly finished = new Map<string, Row[]>();
  private readonly routes = new Map<string, Route>();
  private readonly unmet = new Set<string>();

  /** `isByOrder` says that each routing is that of one order, and not of a product. */
  constructor(
    readonly table: RoutingTable,
    isByOrder: boolean,
    shop: Shop,
    intake: Intake,
  ) {
    const key = table.columns.route as Column;
    preferStepNumbers(table);
    // A product's routing cannot tell what has become of an order, nor how large it is.
    if (!isByOrder)
      for (const field of [...PROGRESS_FIELDS, "quantity" as const])
        if (!table.isFixed(table.columns[field])) table.release(field);
    const { finished, starts } = readProgress(table, key, intake);
    this.starts = starts;
    this.hasIds =
      finished.length > 0 ||
      starts !== undefined ||
      PROGRESS_FIELDS.some((field) => field !== "status" && table.columns[field]);
    this.work = new WorkReader(table, shop, intake);
    const { cells } = this.work;
    const groups = new Map<string, Row[]>();
    for (const row of table.rows) {
      const name = cells.read(row, cells.needed(row, key, "its order or product"), (cell) =>
        this.names.adopt(String(cell)),
      );
      if (name !== undefined && !groups.get(name)?.push(row)) groups.set(name, [row]);
    }
    for (const row of finished) {
      const name = this.names.adopt(String(row.cells[key.index]));
      this.routes.set(name, { steps: [] });
      if (!this.finished.get(name)?.push(row)) this.finished.set(name, [row]);
    }
    const isUnnumbered = !table.columns.step && groups.size < table.rows.length;
    const areChoices = isUnnumbered && CHOICES.test(stemOf(table.sheet));
    if (isUnnumbered && !areChoices && this.work.isComputed) {
      const remedy = 'number them in a column "Step", with the same number for machines to choose from';
      intake.doubt(table.sheet, `the rows of one routing are read as steps that follow each other; ${remedy}`);
    }
    const carrier = new Carrier(carriedColumns(table));
    for (const [name, rows] of groups) {
      const steps = this.work.stepsOf(rows, areChoices);
      this.routes.set(name, { steps, details: carrier.ofSteps(steps) });
      this.unmet.add(name);
    }
    table.describe("carried through");
  }

  get hasSingleSteps(): boolean {
    return [...this.routes.values()].every(({ steps }) => steps.length <= 1);
  }

  /** Each job gets a copy of its routing, so a small table may stand for a vast problem. `names` has one for each job. */
  requireRoomFor(names: string[]): void {
    const uses = new Map<string | undefined, number>();
    for (const name of names.map((one) => this.names.find(one))) uses.set(name, (uses.get(name) ?? 0) + 1);
    let [operations, cells] = [0, 0];
    for (const [name, { steps, details = {} }] of this.routes) {
      const count = uses.get(name) ?? 0;
      operations += count * steps.length;
      cells += count * Object.keys(details).length;
      for (const { choices } of steps) {
        const machines = choices.reduce((sum, choice) => sum + (choice.machines?.length ?? 0), 0);
        if (machines > 1) cells += count * machines;
      }
    }
    requireAtMost(operations, LIMITS.operations, "operations");
    requireAtMost(cells, LIMITS.copies, "choices of machine and carried cells in the routings of all jobs");
  }

  lastStepOf(name: string): Step | undefined {
    return this.routes.get(this.names.find(name) ?? "")?.steps.at(-1);
  }

  routeNamed(name: string): Route {
    const known = this.names.require(name);
    this.unmet.delete(known);
    return this.routes.get(known) as Route;
  }

  get unused(): string[] {
    return [...this.unmet];
  }
}
