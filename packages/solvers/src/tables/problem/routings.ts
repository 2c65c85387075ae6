// A table of routings: the steps of each order, or of each product that orders name.
import { LIMITS, requireAtMost } from "../../model/limits.ts";
import { Cells } from "../cell-reader.ts";
import { Names } from "../cells/names.ts";
import type { Row, Sheet } from "../files/sheet.ts";
import { ROUTINGS } from "../headers.ts";
import type { Intake } from "../intake.ts";
import { type Column, Table } from "../table.ts";
import { Carrier, carriedColumns, type Details } from "./carrier.ts";
import type { DraftOperation } from "./draft.ts";
import type { Plant } from "./plant.ts";
import { WorkReader } from "./work.ts";

export interface Route {
  operations: DraftOperation[];
  details?: Details;
}

export class Routings {
  readonly names = new Names([], "the routings");
  readonly table: Table<keyof typeof ROUTINGS>;
  private readonly routes = new Map<string, Route>();
  private readonly unmet = new Set<string>();

  constructor(
    sheet: Sheet,
    private readonly intake: Intake,
  ) {
    this.table = new Table(sheet, "routings", ROUTINGS, intake);
  }

  /** `key` is the column that names each row's route. */
  read(key: Column, plant: Plant): void {
    const { table, intake } = this;
    table.bind("route", key);
    const cells = new Cells(intake, table.sheet);
    const work = new WorkReader(table, plant, intake);
    const groups = new Map<string, Row[]>();
    for (const row of table.rows) {
      const name = cells.read(row, cells.needed(row, key, "its order or product"), (cell) =>
        this.names.adopt(String(cell)),
      );
      if (name !== undefined && !groups.get(name)?.push(row)) groups.set(name, [row]);
    }
    const carrier = new Carrier(carriedColumns(table));
    for (const [name, rows] of groups) {
      const steps = work.stepsOf(rows);
      this.routes.set(name, { operations: steps.map(({ operation }) => operation), details: carrier.ofSteps(steps) });
      this.unmet.add(name);
    }
    table.describe("carried through");
  }

  /** Each job gets a copy of its routing, so a small table may stand for a vast problem. `names` has one for each job. */
  requireRoomFor(names: string[]): void {
    const uses = new Map<string | undefined, number>();
    for (const name of names.map((one) => this.names.find(one))) uses.set(name, (uses.get(name) ?? 0) + 1);
    let [steps, cells] = [0, 0];
    for (const [name, { operations, details = {} }] of this.routes) {
      const count = uses.get(name) ?? 0;
      steps += count * operations.length;
      cells += count * Object.keys(details).length;
      for (const { duration } of operations)
        if (typeof duration === "object") cells += count * Object.keys(duration).length;
    }
    requireAtMost(steps, LIMITS.operations, "operations");
    requireAtMost(cells, LIMITS.copies, "choices of machine and carried cells in the routings of all jobs");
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
