// Which rows of the jobs table make up each job.
import { show } from "../../model/input-error.ts";
import { Cells } from "../cell-reader.ts";
import { Names } from "../cells/names.ts";
import { type Column, reachedBy } from "../columns.ts";
import type { Row } from "../files/sheet.ts";
import { isKnownWord } from "../headers.ts";
import type { Intake } from "../intake.ts";
import { holds } from "../recognition.ts";
import type { Table } from "../table.ts";
import { type JOBS, WORK } from "../vocabulary/job-fields.ts";
import { PROGRESS_FIELDS, readProgress } from "./progress.ts";
import type { Starts } from "./starts.ts";
import { preferStepNumbers } from "./work.ts";

export type JobTable = Table<keyof typeof JOBS>;

export interface JobRows {
  /** By id, without what is finished. */
  groups: Map<string, Row[]>;
  /** The finished rows, by id. */
  finished: Map<string, Row[]>;
  starts?: Starts;
  /** Those of finished jobs too. */
  readonly ids: Names;
  /** Each row is a step. */
  hasSteps: boolean;
  /** Steps may have gone since an earlier export, so they need names that stay. */
  hasIds: boolean;
}

const OF_AN_ID = ["no", "order", "job", "ticket", "task", "reference", "work", "production"];
const ROWS_SEEN = 1000;
const OF_THE_ORDER: string[] = ["status", "isDone", "quantity", "quantityLeft"];

/** The column that holds the most of `names`, if it holds them in most rows. */
export function columnHolding(
  table: Table<string>,
  candidates: (Column | undefined)[],
  names: Names,
): Column | undefined {
  const rows = table.rows.slice(0, ROWS_SEEN);
  const counts = new Map<number, number>();
  const reached = reachedBy([...new Set(candidates)].filter((column) => column !== undefined));
  for (const row of rows) {
    for (const { index } of reached(row)) {
      const cell = row.cells[index];
      if (cell !== undefined && names.find(String(cell))) counts.set(index, (counts.get(index) ?? 0) + 1);
    }
  }
  const shares = candidates.map((column) => counts.get(column?.index ?? -1) ?? 0);
  const most = shares.reduce((best, share) => Math.max(best, share), 0);
  return most > rows.length / 2 ? candidates[shares.indexOf(most)] : undefined;
}

function isUnique({ rows }: JobTable, { index }: Column, mayBeBlank = false): boolean {
  const filled = rows.flatMap(({ cells }) => cells[index] ?? []);
  return new Set(filled).size === (mayBeBlank ? filled : rows).length;
}

/**
 * Without a header for the id, it is a first column of codes such as "T-104" that all differ. And of two columns that
 * name an order, as a sales order and its work orders do, it is the one that tells the rows apart, unless they are steps.
 */
export function findId(table: JobTable): void {
  const { id, step } = table.columns;
  if (id) {
    // Rows that leave the id blank are further steps, however well another column tells them apart.
    const isSettled = step || table.isFixed(id) || table.rivals("id").length === 0;
    const other =
      isSettled || isUnique(table, id, table.rows[0]?.cells[id.index] !== undefined)
        ? undefined
        : table.rivals("id").find((one) => isUnique(table, one));
    if (other) table.bind("id", other);
    return;
  }
  const first = table.all.find((column) => column.header || table.sample(column).length > 0);
  if (!first || table.isFixed(first) || (table.uses.has(first) && first !== step)) return;
  const cells = table.sample(first);
  // In Portuguese, OP is the production order.
  const isOrder = first.keys[0] === "op" || first.words.some((word) => OF_AN_ID.includes(word));
  const hasDigits = cells.every((cell) => /\d/.test(String(cell)));
  const areCodes = isOrder
    ? hasDigits && !holds(cells, "date")
    : holds(cells, "text") && (first.header === "" || hasDigits);
  const isNamed = first.keys[0] === "op" || first.words.every((word) => OF_AN_ID.includes(word) || !isKnownWord(word));
  if (cells.length === 0 || !areCodes || !isNamed || !isUnique(table, first)) return;
  if (first === step) table.release("step");
  table.bind("id", first);
}

/**
 * Some systems write an order once, and its further steps in rows whose cells of the order are blank. Fills those in,
 * and returns whether there were any.
 */
function fillDown(table: JobTable, intake: Intake): boolean {
  const { id, step } = table.columns;
  const further = id ? table.rows.filter(({ cells }) => cells[id.index] === undefined) : [];
  if (!id || further.length === 0 || further[0] === table.rows[0]) return false;
  const filled = new Set(
    further.flatMap(({ cells }) => cells.flatMap((cell, index) => (cell === undefined ? [] : index))),
  );
  const bound = Object.entries(table.columns).flatMap(([field, column]) => (column ? { field, column } : []));
  if (bound.some(({ field, column }) => !(field in WORK) && filled.has(column.index))) return false;
  const ofSteps = bound
    .filter(({ field }) => field in WORK && !OF_THE_ORDER.includes(field))
    .map(({ column }) => column);
  const blank = table.all.filter(
    (column) => !filled.has(column.index) && !ofSteps.includes(column) && table.sample(column).length > 0,
  );
  if (!step && blank.length < 2) return false;
  let head = table.rows[0];
  table.rows = table.rows.map((row) => {
    if (row.cells[id.index] !== undefined) head = row;
    const cells = [...row.cells];
    for (const { index } of blank) if (head.cells[index] !== undefined) cells[index] = head.cells[index];
    return { ...row, cells };
  });
  intake.note(table.sheet, `rows without ${show(id.header)} are further steps of the order above them`);
  return true;
}

/** With `hasRoutings` the steps are in another table. */
export function groupRows(table: JobTable, hasRoutings: boolean, intake: Intake): JobRows {
  preferStepNumbers(table);
  const isContinued = !hasRoutings && fillDown(table, intake);
  const { id: column, step } = table.columns;
  const cells = new Cells(intake, table.sheet);
  const all = table.rows;
  const { finished, starts } = readProgress(table, column, intake);
  const isFinished = new Set(finished);
  const positionOf = (index: number): string => `${table.isAdded ? "new " : ""}${index + 1}`;
  const groups = new Map<string, Row[]>();
  const closed = new Map<string, Row[]>();
  for (let index = 0; index < all.length; index++) {
    const row = all[index];
    if (finished.length > 0 && isFinished.has(row)) {
      const id = column ? String(row.cells[column.index]) : positionOf(index);
      if (!closed.get(id)?.push(row)) closed.set(id, [row]);
      continue;
    }
    const id = column ? cells.text(row, cells.needed(row, column, "an id")) : positionOf(index);
    const earlier = id === undefined ? undefined : groups.get(id);
    if (earlier && (step || isContinued) && !hasRoutings) {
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
  const isPartlyDone = [...closed.keys()].some((id) => groups.has(id));
  const hasIds =
    isPartlyDone || starts !== undefined || PROGRESS_FIELDS.some((field) => field !== "status" && table.columns[field]);
  // The only step that is left of each order still needs its name.
  const isNamed = hasIds && column !== undefined && table.sample(step).length > 0;
  const hasSteps = !hasRoutings && (groups.size < table.rows.length || isNamed || (isPartlyDone && isContinued));
  if (!hasSteps) table.release("step");
  let ids: Names | undefined;
  return {
    groups,
    finished: closed,
    starts,
    hasSteps,
    hasIds,
    // Most tables never refer to a job.
    get ids() {
      ids ??= new Names([...groups.keys(), ...closed.keys()], "the jobs");
      return ids;
    },
  };
}
