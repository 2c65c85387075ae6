// The dates of a job, and what it costs to miss them.
import { TextFault } from "../../model/dated/text.ts";
import { show } from "../../model/input-error.ts";
import { type Cells, parseYesNo, type Time } from "../cell-reader.ts";
import { plainWords } from "../cells/calendar-words.ts";
import { rewriteTime } from "../cells/dates.ts";
import type { Column } from "../columns.ts";
import type { Cell, Row } from "../files/sheet.ts";
import { headingOf } from "../headers.ts";
import type { Intake } from "../intake.ts";
import { holds } from "../recognition.ts";
import { doubtReading, flagFor } from "../suspects.ts";
import type { Table } from "../table.ts";
import { PRIORITIES, USUAL_PRIORITY } from "../vocabulary/values.ts";
import type { DraftTerms } from "./draft.ts";
import type { JobTable } from "./job-rows.ts";

/** The row of a job that has a value in a column. */
export type RowOf = (column: Column | undefined) => Row;

/** Up to this many levels of priority, each counts twice as much as the next. Beyond, each counts 1 more. */
const MOST_DOUBLINGS = 6;

/** "Weight" may be a mass, and "Earliness" and "Tardiness" the outcome of an earlier plan. */
export function settleWeights(table: JobTable, intake: Intake): void {
  const bare = (field: "earlyWeight" | "tardyWeight", ...keys: string[]): Column | undefined => {
    const column = table.columns[field];
    return column &&
      !table.isFixed(column) &&
      !column.per &&
      keys.includes(column.keys[1]) &&
      !column.words.includes("money")
      ? column
      : undefined;
  };
  const weight = bare("tardyWeight", "weight");
  const isMass = (cell: Cell): boolean =>
    typeof cell === "string" &&
    cell.length < 12 &&
    /^(?:mass|g|t)$/.test(headingOf(cell.replace(/^[\d.,]+/, "")).words.join());
  const units = table.free.filter(
    ({ words, index }) => words.includes("weight") || index === (weight?.index ?? NaN) + 1,
  );
  if (weight && [weight, ...units].some((column) => table.sample(column).some(isMass))) table.excuse("tardyWeight");
  else if (weight && intake.isDated)
    doubtReading(table, weight, "tardyWeight", "is taken for the price of lateness, not for a mass", intake);

  const [early, late] = [bare("earlyWeight", "earliness"), bare("tardyWeight", "tardiness")];
  const outcomes = table.all.filter(
    ({ words }) => words.some((word) => word === "start" || word === "end") && !words.includes("due"),
  );
  const isAbove = ({ cells }: Row, { index }: Column): boolean => /[1-9]/.test(String(cells[index] ?? ""));
  const areExclusive =
    early && late && table.rows.length > 1 && !table.rows.some((row) => isAbove(row, early) && isAbove(row, late));
  if (
    (early ?? late) &&
    (areExclusive ||
      (early ?? late)?.unit ||
      outcomes.some((column) => !table.uses.has(column) || column.words.includes("actual")))
  ) {
    if (early) table.excuse("earlyWeight");
    if (late) table.excuse("tardyWeight");
    for (const column of outcomes) table.excused.add(column);
    const headers = [early, late].flatMap((column) => (column ? show(column.header) : [])).join(" and ");
    intake.note(table.sheet, `${headers}: read as the outcome of an earlier plan, and not as prices (--column)`);
  } else if (late && !early) doubtReading(table, late, "tardyWeight", "is taken for the price of lateness", intake);
}

const cellsOf = ({ rows }: Table<string>, column?: Column): (Cell | undefined)[] =>
  column ? rows.map(({ cells }) => cells[column.index]) : [];

/**
 * The price of lateness for each cell of the column of priorities, the empty one included. Undefined if they are no ranks.
 * New jobs take the prices that the first table's levels have, so that they change none.
 */
function priorityWeights(table: JobTable, column: Column, intake: Intake): Map<Cell | undefined, number> | undefined {
  const first = intake.tables.find(({ role }) => role === "jobs") as Table<string>;
  const scale = new Set(first.columns.priority ? cellsOf(first, first.columns.priority) : [undefined]);
  const cells = [...new Set([...scale, ...cellsOf(table, column)])];
  const texts = cells.map((cell) => plainWords(String(cell ?? "")));
  const filled = texts.filter(Boolean);
  const levelOf = (text: string): number =>
    PRIORITIES.findIndex((words) => words.test(text.replace(/^\W*(?:p?\d+|[a-e]\b)?\W*| priority$/g, "")));
  const numberIn = (text: string): number => Number(/^(?:p|prio )?(\d+)(?:[.,]0+)?(?:$| ?[-:(])/.exec(text)?.[1]);
  let ranks: number[];
  let rule: string;
  if (filled.every((text) => levelOf(text) >= 0))
    [ranks, rule] = [texts.map((text) => (text ? levelOf(text) : USUAL_PRIORITY)), "by their words"];
  else if (holds(filled, "flag") && (column.words.includes("rush") || filled.some((text) => /\D/.test(text)))) {
    [ranks, rule] = [texts.map((text) => (/^\w/.test(text) && parseYesNo(text) ? 0 : 1)), "yes first"];
  } else if (filled.every((text) => /^[a-z]$/.test(text))) {
    const order =
      filled.includes("l") && filled.every((text) => "hmnl".includes(text)) ? "hmnl" : "abcdefghijklmnopqrstuvwxyz";
    [ranks, rule] = [texts.map((text) => (text ? order.indexOf(text) : Infinity)), `${order[0].toUpperCase()} first`];
  } else if (filled.every((text) => numberIn(text) >= 0)) {
    [ranks, rule] = [texts.map((text) => (text ? numberIn(text) : Infinity)), "the lowest number first"];
    if (filled.length > 1 && filled.some((text) => numberIn(text) === 0 || numberIn(text) > 9)) {
      doubtReading(
        table,
        column,
        "priority",
        `puts ${rule} (${flagFor(table, column, "tardyWeight")} puts the highest first)`,
        intake,
      );
    }
  } else return undefined;
  const levels = [...new Set(ranks.slice(0, scale.size))].sort((one, other) => other - one);
  const heights = new Map(
    levels.map((rank, height) => [rank, levels.length > MOST_DOUBLINGS ? height + 1 : 2 ** height]),
  );
  const top = levels.at(-1) as number;
  const heightOf = (rank: number): number =>
    (rank < top ? 2 : 1) * (heights.get(levels.findLast((level) => level >= rank) as number) ?? 1);
  const most = ranks.reduce((height, rank) => Math.max(height, heights.get(rank) ?? heightOf(rank)), 1);
  table.use(column, `priority (${rule}, as prices of lateness from 1 to ${most})`);
  return new Map(cells.map((cell, k) => [cell, heights.get(ranks[k]) ?? heightOf(ranks[k])]));
}

export class TermsReader {
  /** For a column of days, the column with their times of day. */
  private readonly clocks = new Map<Column | undefined, Column>();
  private readonly priorities?: Map<Cell | undefined, number>;

  constructor(
    private readonly table: JobTable,
    private readonly cells: Cells,
    intake: Intake,
  ) {
    const { columns: c } = table;
    for (const field of intake.isDated ? (["due", "release"] as const) : []) {
      const topic = c[field]?.words.filter((word) => word !== "date").join();
      const isClock = ({ keys, words, unit }: Column): boolean =>
        keys[0] === `${field}time` ||
        (!unit && words.includes("time") && words.filter((word) => word !== "time").join() === topic);
      const clock = table.free.find(isClock);
      if (!clock || !c[field]) continue;
      this.clocks.set(c[field], clock);
      table.use(clock, `the time of ${field}`);
    }
    for (const column of [c.due, c.deadline]) cells.findDays(table.rows, column);
    if (c.tardyWeight && c.tardyWeight.keys[1] !== "weight") table.excuse("priority");
    const weights = c.priority && c.due && !c.tardyWeight ? priorityWeights(table, c.priority, intake) : undefined;
    if (!weights) table.release("priority");
    else if (new Set(weights.values()).size > 1) this.priorities = weights;
  }

  time(row: Row, column: Column | undefined, least?: number): Time | undefined {
    if (!column) return undefined;
    const time = this.cells.time(row, column, least);
    const clock = this.clocks.get(column);
    if (!clock || row.cells[clock.index] === undefined) return time;
    if (time === undefined) this.cells.needed(row, column, "a day to go with its time");
    return this.cells.read(row, clock, (cell) => {
      const ofDay = rewriteTime(cell);
      if (time === undefined) return undefined;
      if (["", " 00:00", ` ${ofDay}`].includes(String(time).slice(10)))
        return this.cells.parseDate(`${String(time).slice(0, 10)} ${ofDay}`);
      throw new TextFault("but its date has another time; keep one of them");
    });
  }

  termsOf(at: RowOf): DraftTerms {
    const { cells } = this;
    const { due, dueFrom, earlyWeight, tardyWeight, priority } = this.table.columns;
    const from = this.time(at(dueFrom), dueFrom);
    const to = this.time(at(due), due);
    if (from !== undefined && due) cells.needed(at(due), due, "the end of its due window");
    if (typeof from === "number" && typeof to === "number" && from > to) {
      cells.fault(at(dueFrom), dueFrom as Column, "which is after the due date; correct one of them");
    }
    const urgency = to === undefined ? undefined : this.priorities?.get(at(priority).cells[(priority as Column).index]);
    return {
      due: from === undefined || to === undefined ? to : [from, to],
      earlyWeight: cells.weight(at(earlyWeight), earlyWeight) ?? (urgency && 1),
      tardyWeight: urgency ?? cells.weight(at(tardyWeight), tardyWeight),
    };
  }
}
