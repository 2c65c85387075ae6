// The columns that are carried through to the plan as a job's details.

import { type Column, reachedBy, titleOf } from "../columns.ts";
import type { Cell, Row } from "../files/sheet.ts";
import { SHOWN } from "../vocabulary/job-fields.ts";
import type { WorkTable } from "./spans.ts";

export type Details = Record<string, Cell>;

/** The step's own label is carried through, unless it is just its position. */
export function carriedColumns(table: WorkTable): Column[] {
  const { step, family } = table.columns as Partial<Record<string, Column>>;
  const shown = Object.entries(table.columns).flatMap(([field, column]) =>
    column && column !== family && (SHOWN as string[]).includes(field) ? column : [],
  );
  const carried = [...shown, ...table.unused].sort((one, other) => one.index - other.index);
  const isLabel = step && !table.rows.some(({ cells }) => String(cells[step.index]) === "1");
  return isLabel ? [step, ...carried] : carried;
}

export class Carrier {
  private readonly reached: (row: Row) => { index: number; title: string; rank: number }[];

  /** Gives each column a title of its own. */
  constructor(columns: Column[]) {
    // By title, the number of its last copy.
    const taken = new Map([["__proto__", 1]]);
    const titled = columns.map((column, rank) => {
      const wanted = titleOf(column);
      let [title, copy] = [wanted, taken.get(wanted) ?? 1];
      while (taken.has(title)) title = `${wanted} ${++copy}`;
      taken.set(title, 1).set(wanted, copy);
      return { index: column.index, title, rank };
    });
    this.reached = reachedBy(titled);
  }

  ofRow(row: Row): Details | undefined {
    let details: Details | undefined;
    for (const { index, title } of this.reached(row)) {
      const cell = row.cells[index];
      if (cell === undefined) continue;
      details ??= {};
      details[title] = cell;
    }
    return details;
  }

  /** What differs between the steps is kept for each, as in "Tool (step 2)". */
  ofSteps(steps: { rows: Row[] }[]): Details | undefined {
    const columns = new Map<number, { title: string; byStep: Map<number, Set<Cell>> }>();
    for (const [step, { rows }] of steps.entries()) {
      for (const row of rows) {
        for (const { index, title, rank } of this.reached(row)) {
          const cell = row.cells[index];
          if (cell === undefined) continue;
          const column = columns.get(rank) ?? { title, byStep: new Map() };
          columns.set(rank, column);
          column.byStep.set(step, (column.byStep.get(step) ?? new Set()).add(cell));
        }
      }
    }
    const details: Details = {};
    for (const [, { title, byStep }] of [...columns].sort(([first], [second]) => first - second)) {
      const values = [...byStep].map(
        ([step, own]) => [step, own.size > 1 ? [...own].join("; ") : [...own][0]] as const,
      );
      const [[, first]] = values;
      if (values.length === steps.length && values.every(([, value]) => value === first)) details[title] = first;
      else for (const [step, value] of values) details[`${title} (step ${step + 1})`] = value;
    }
    return columns.size > 0 ? details : undefined;
  }
}
