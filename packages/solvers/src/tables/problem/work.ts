// The work of a job: its machines and durations, in one row or in a row for each step.
import { isNumber } from "../cells/numbers.ts";
import type { Row } from "../files/sheet.ts";
import { headingOf } from "../headers.ts";
import { Cells, type Intake, type Time } from "../intake.ts";
import { type Column, type Table, titleOf } from "../table.ts";
import type { DraftOperation } from "./draft.ts";
import type { Plant } from "./plant.ts";

export type Details = Record<string, string | number>;

export interface Step {
  /** Several rows are alternatives. */
  rows: Row[];
  operation: DraftOperation;
}

type WorkTable = Pick<
  Table<"step" | "machine" | "duration">,
  "columns" | "sheet" | "free" | "use" | "require" | "release"
>;

const ON_MACHINE = /^(?:(?:duration|processing time|run time|time) on |(?:duration|processing time) ?: ?)(.+)$/i;

export class WorkReader {
  /** Columns that each give the duration on one machine. */
  readonly perMachine = new Map<Column, string>();
  private readonly cells: Cells;

  /** `numeric` are the table's other columns of numbers. */
  constructor(
    private readonly table: WorkTable,
    private readonly plant: Plant,
    intake: Intake,
    numeric: (Column | undefined)[] = [],
  ) {
    const inUnit = (column: Column): string => {
      const unit = column.unit ?? intake.options.durationUnit;
      return unit && intake.isDated ? ` in ${unit}s` : "";
    };
    for (const column of table.columns.duration ? [] : table.free) {
      const title = headingOf(column.header).unit ? column.header.replace(/\s*[([][^([]*$/, "") : column.header;
      const name = ON_MACHINE.exec(title)?.[1];
      const machine = name === undefined ? plant.names.find(title) : plant.names.adopt(name);
      if (machine === undefined) continue;
      this.perMachine.set(column, machine);
      table.use(column, `duration on ${machine}${inUnit(column)}`);
    }
    if (this.perMachine.size > 0) table.release("machine");
    else {
      const duration = table.require("duration", "Duration");
      table.use(duration, `duration${inUnit(duration)}`);
    }
    this.cells = new Cells(intake, table.sheet, [table.columns.duration, ...this.perMachine.keys(), ...numeric]);
  }

  durationOf(row: Row): DraftOperation["duration"] {
    const { cells, perMachine } = this;
    const { duration, machine } = this.table.columns;
    if (duration) {
      const span = cells.span(row, cells.needed(row, duration, "a duration")) ?? 0;
      const machines = cells.remembered(row, machine, this.plant.machinesNamed);
      return machines ? Object.fromEntries(machines.map((id) => [id, span])) : span;
    }
    const filled = [...perMachine].filter(([{ index }]) => !/^[-–—]$/.test(String(row.cells[index] ?? "-")));
    if (filled.length === 0)
      cells.fault(row, [...perMachine.keys()][0], "and no other machine has a duration; give one");
    return Object.fromEntries(filled.map(([column, id]) => [id, cells.span(row, column) ?? 0]));
  }

  /** In the order of their numbers, or of the rows if steps are named or there is no column for them. */
  stepsOf(rows: Row[]): Step[] {
    const { cells } = this;
    const { step, machine } = this.table.columns;
    const groups = new Map<string | number, Row[]>();
    for (const row of rows) {
      const label =
        step && rows.length > 1
          ? cells.read(row, cells.needed(row, step, "a step"), (cell) =>
              isNumber(cell) ? cells.parseNumber(cell) : cell,
            )
          : undefined;
      const key = label ?? `row ${row.number}`;
      if (!groups.get(key)?.push(row)) groups.set(key, [row]);
    }
    const entries = [...groups];
    if (entries.every(([label]) => typeof label === "number")) entries.sort(([a], [b]) => Number(a) - Number(b));
    return entries.map(([label, own]) => {
      const [first, ...others] = own.map((row) => this.durationOf(row));
      let duration = first;
      others.forEach((other, k) => {
        const isChoice = typeof label === "number" && typeof duration === "object" && typeof other === "object";
        if (isChoice && Object.keys(other).every((id) => !Object.hasOwn(duration as object, id))) {
          duration = { ...(duration as Record<string, Time>), ...other };
        } else {
          const cause = `as in row ${own[0].number}; number the steps, and repeat a number only for another machine`;
          cells.fault(own[k + 1], (step ?? machine) as Column, cause);
        }
      });
      const choices = typeof duration === "object" ? Object.entries(duration) : [];
      const operation = choices.length === 1 ? { machine: choices[0][0], duration: choices[0][1] } : { duration };
      return { rows: own, operation };
    });
  }
}

/** Gives each column a title of its own, and reads the cells that are carried through. */
export class Carrier {
  private readonly columns: [index: number, title: string][] = [];

  constructor(columns: Column[]) {
    const taken = new Set(["__proto__"]);
    for (const column of columns) {
      let title = titleOf(column);
      for (let copy = 2; taken.has(title); copy++) title = `${titleOf(column)} ${copy}`;
      taken.add(title);
      this.columns.push([column.index, title]);
    }
  }

  ofRow({ cells }: Row): Details | undefined {
    let details: Details | undefined;
    for (const [index, title] of this.columns) {
      const cell = cells[index];
      if (cell === undefined) continue;
      details ??= {};
      details[title] = cell;
    }
    return details;
  }

  /** What differs between the steps is kept for each, as in "Tool (step 2)". */
  ofSteps(steps: Step[]): Details | undefined {
    const details: Details = {};
    for (const [index, title] of this.columns) {
      const values = steps.map(({ rows }) => {
        const own = [...new Set(rows.flatMap(({ cells }) => cells[index] ?? []))];
        return own.length > 1 ? own.join("; ") : own[0];
      });
      if (values[0] !== undefined && values.every((value) => value === values[0])) details[title] = values[0];
      else
        for (const [k, value] of values.entries()) if (value !== undefined) details[`${title} (step ${k + 1})`] = value;
    }
    return Object.keys(details).length > 0 ? details : undefined;
  }
}
