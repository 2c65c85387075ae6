// The work of a job: its machines and durations, in one row or in a row for each step.

import { Cells } from "../cell-reader.ts";
import { isNumber } from "../cells/numbers.ts";
import type { Row } from "../files/sheet.ts";
import { headingOf } from "../headers.ts";
import type { Intake } from "../intake.ts";
import { type Column, reachedBy, type Table } from "../table.ts";
import type { DraftOperation } from "./draft.ts";
import type { Plant } from "./plant.ts";

export interface Step {
  /** Several rows are alternatives. */
  rows: Row[];
  operation: DraftOperation;
}

type WorkTable = Pick<
  Table<"step" | "machine" | "duration">,
  "columns" | "sheet" | "free" | "use" | "require" | "release"
>;

/** In the notes. */
const LONGEST_NAME = 60;
const ON_MACHINE = /^(?:(?:duration|processing time|run time|time) on |(?:duration|processing time) ?: ?)(.+)$/i;

export class WorkReader {
  /** Columns that each give the duration on one machine. */
  readonly perMachine = new Map<Column, string>();
  private readonly cells: Cells;
  private readonly reached: (row: Row) => Column[];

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
      const title = headingOf(column.header).unit ? column.header.replace(/[([][^([]*$/, "").trimEnd() : column.header;
      const name = ON_MACHINE.exec(title)?.[1];
      const machine = name === undefined ? plant.names.find(title) : plant.names.adopt(name);
      if (machine === undefined) continue;
      this.perMachine.set(column, machine);
      table.use(column, `duration on ${machine.slice(0, LONGEST_NAME)}${inUnit(column)}`);
    }
    this.reached = reachedBy([...this.perMachine.keys()]);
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
    const filled = this.reached(row).filter(({ index }) => !/^[-–—]$/.test(String(row.cells[index] ?? "-")));
    const [first] = perMachine.keys();
    if (filled.length === 0) cells.fault(row, first, "and no other machine has a duration; give one");
    return Object.fromEntries(filled.map((column) => [perMachine.get(column), cells.span(row, column) ?? 0]));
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
      const choices = new Map(typeof first === "object" ? Object.entries(first) : []);
      others.forEach((other, k) => {
        const isChoice = typeof label === "number" && typeof first === "object" && typeof other === "object";
        if (isChoice && Object.keys(other).every((id) => !choices.has(id))) {
          for (const [id, time] of Object.entries(other)) choices.set(id, time);
        } else {
          const cause = `as in row ${own[0].number}; number the steps, and repeat a number only for another machine`;
          cells.fault(own[k + 1], (step ?? machine) as Column, cause);
        }
      });
      const [only] = choices;
      const duration = choices.size > 1 ? Object.fromEntries(choices) : first;
      const operation = choices.size === 1 ? { machine: only[0], duration: only[1] } : { duration };
      return { rows: own, operation };
    });
  }
}
