// A table of routings: the steps of each order, or of each product that orders name.
import { Names } from "../cells/names.ts";
import type { Row, Sheet } from "../files/sheet.ts";
import { ROUTINGS } from "../headers.ts";
import { Cells, type Intake } from "../intake.ts";
import { type Column, Table } from "../table.ts";
import type { DraftOperation } from "./draft.ts";
import type { Plant } from "./plant.ts";
import { Carrier, type Details, WorkReader } from "./work.ts";

export interface Route {
  operations: DraftOperation[];
  details?: Details;
}

/** The step's own label is carried through, unless it is just its position. */
export function carriedColumns(table: Pick<Table<"step">, "columns" | "unused" | "rows">): Column[] {
  const { step } = table.columns;
  const isLabel = step && !table.rows.some(({ cells }) => String(cells[step.index]) === "1");
  return isLabel ? [step, ...table.unused] : table.unused;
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

  routeNamed(name: string): Route {
    const known = this.names.require(name);
    this.unmet.delete(known);
    return this.routes.get(known) as Route;
  }

  get unused(): string[] {
    return [...this.unmet];
  }
}
