// Warns of columns that were only guessed at, and of those that are not used but look as if they would change the plan.
import { show } from "../model/input-error.ts";
import { statusOf } from "./cells/statuses.ts";
import { type Column, titleOf } from "./columns.ts";
import { type Cell, columnLetters } from "./files/sheet.ts";
import type { Intake } from "./intake.ts";
import { fitsAmong, holds, kindOf } from "./recognition.ts";
import type { Table } from "./table.ts";
import { HARMLESS_WORDS, SUSPECT_WORDS } from "./vocabulary/values.ts";

const MOST_WARNINGS = 20;
const CELLS_SEEN = 20;
/** A further column for one of these changes nothing. */
const LABELS = ["id", "step", "route", "family", "stepFamily", "size", "alias", "name", "attribute"];
const NAMED = ["tool", "crewSize", "machine", "after", "parent", "status", "priority"];
const HARMLESS = HARMLESS_WORDS.split(" ").map((entry) => entry.split("+"));
const OF_A_CODE = ["part", "product", "material", "no", "name", "reference"];

/** The flag that reads a column as a field. A header that repeats, or is missing, is named by its position. */
export function flagFor(table: Table<string>, column: Column, field: string): string {
  const isUnique = column.header !== "" && table.all.filter(({ header }) => header === column.header).length === 1;
  const scope = table.role === "jobs" ? "" : `${table.role}.`;
  return `--column ${show(`${scope}${field}=${isUnique ? column.header : `@${columnLetters(column.index)}`}`)}`;
}

/** Says that a column was read as `field` without proof. */
export function doubtReading(table: Table<string>, column: Column, field: string, what: string, intake: Intake): void {
  const [keep, drop] = [field, "details"].map((one) => flagFor(table, column, one));
  if (table.isFixed(column)) return;
  intake.doubt(
    table.sheet,
    `the column ${show(titleOf(column))} ${what}; give ${keep} if that is right, or else ${drop}`,
  );
}

/** The field that an unused column may be meant for. */
function suspectedField(table: Table<string>, column: Column, cells: Cell[]): string | undefined {
  const { words } = column;
  const { due, machine } = table.columns;
  const fit = table.fits.find((one) => one.column === column && !one.isGuess)?.field;
  if (fit && LABELS.includes(fit)) return undefined;
  // Beside a machine in every row, its name or its work centre adds nothing.
  const isOfMachine = ["machine", "workCenter"].includes(fit ?? "") && !words.includes("eligible");
  if (isOfMachine && machine && table.rows.every((row) => row.cells[machine.index] !== undefined)) return undefined;
  if (fit) return fit;
  if (HARMLESS.some((entry) => entry.every((word) => words.includes(word)))) return undefined;
  if (words.length > 0 && words.every((word) => OF_A_CODE.includes(word))) return undefined;
  if (holds(cells, "date")) {
    const isOrderDate = words.includes("order") && words.every((word) => ["sales", "order", "date"].includes(word));
    if (isOrderDate && due) return undefined;
    return words.includes("start") || (due && !words.includes("due") && !words.includes("end")) ? "release" : "due";
  }
  const isFigure = holds(cells, "span");
  const named = SUSPECT_WORDS.find(
    ([list, field]) => (isFigure || NAMED.includes(field)) && list.split(" ").some((word) => words.includes(word)),
  );
  // The header names a field, but the cells are not of its kind.
  const meant = fitsAmong([column], [], table.vocabulary).find(
    ({ tier, field }) => tier === 0 && !LABELS.includes(field),
  );
  return named?.[1] ?? meant?.field ?? fieldShownBy(table, cells);
}

/** Under a header that tells nothing, the cells may: they are spans, states of work, or the ids of other rows. */
function fieldShownBy(table: Table<string>, cells: Cell[]): string | undefined {
  if (cells.every((cell) => kindOf(cell) === "span")) return "duration";
  const statuses = "status" in table.vocabulary ? cells.map(statusOf) : [];
  if (statuses.includes("closed") && !statuses.includes(undefined)) return "status";
  const { id } = table.columns;
  if (!id || cells.some((cell) => String(cell).length < 2 || /^\d{1,3}$/.test(String(cell)))) return undefined;
  const missing = new Set(cells);
  for (const row of table.rows) {
    const own = row.cells[id.index] as Cell;
    if (missing.has(own) && row.cells.indexOf(own) === row.cells.lastIndexOf(own)) missing.delete(own);
  }
  return missing.size === 0 ? "parent" : undefined;
}

export function doubtColumns(table: Table<string>, unused: Column[], intake: Intake): void {
  for (const [field, column] of Object.entries(table.columns)) {
    if (column && table.guessed.has(column)) doubtReading(table, column, field, `is taken for the ${field}`, intake);
  }
  const open = new Set(unused.filter((column) => !table.isFixed(column) && !table.excused.has(column)));
  const filled = new Map<Column, Cell[]>();
  for (const { cells } of table.rows) {
    for (let index = 0; index < cells.length; index++) {
      const [column, cell] = [table.all[index], cells[index]];
      if (cell === undefined || !open.has(column) || /^(?:0+(?:[.,:]0+)*|-)$/.test(String(cell))) continue;
      const own = filled.get(column) ?? [];
      filled.set(column, own);
      if (own.push(cell) === CELLS_SEEN) open.delete(column);
    }
    if (open.size === 0) break;
  }
  let count = 0;
  for (const [column, cells] of [...filled].sort(([one], [other]) => one.index - other.index)) {
    const field = suspectedField(table, column, cells);
    if (field === undefined || count++ >= MOST_WARNINGS) continue;
    const use = field in table.vocabulary ? `${flagFor(table, column, field)} or another field to use it, or ` : "";
    intake.doubt(
      table.sheet,
      `the column ${show(titleOf(column))} is not used, but may bear on the plan; give ${use}${flagFor(table, column, "details")} to set it aside`,
    );
  }
  if (count > MOST_WARNINGS) intake.doubt(table.sheet, `so may ${count - MOST_WARNINGS} more columns; see the notes`);
}
