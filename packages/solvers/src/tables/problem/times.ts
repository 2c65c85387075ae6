// Whether the tables are in dates or in plain numbers, and what follows from that.
import type { DatedProblem } from "../../model/dated/problem.ts";
import { InputError, show } from "../../model/input-error.ts";
import { isCompactDate, isSerial, looksLikeDate } from "../cells/dates.ts";
import { isNumber } from "../cells/numbers.ts";
import type { Column } from "../columns.ts";
import type { Cell } from "../files/sheet.ts";
import type { Intake } from "../intake.ts";
import type { DraftJob, DraftTerms } from "./draft.ts";
import type { JobTable } from "./job-rows.ts";
import { unitColumnsOf, type WorkTable } from "./spans.ts";

const PRICES = ["earlyWeight", "tardyWeight", "completionWeight", "waitWeight", "costRate"];

function cellsOf({ rows }: JobTable, columns: (Column | undefined)[]): Cell[] {
  const cells: Cell[] = [];
  for (const column of columns) {
    for (const row of column ? rows.slice(0, 1000) : []) {
      const cell = row.cells[(column as Column).index];
      if (cell !== undefined) cells.push(cell);
    }
  }
  return cells;
}

/** Most of the times decide, so that one stray cell is reported and not all the others. */
export function hasDates(table: JobTable, routings: WorkTable | undefined): boolean {
  const { release, due, dueFrom, deadline, pinStart, duration } = table.columns;
  const times = cellsOf(table, [release, due, dueFrom, deadline, pinStart]);
  const dates = times.filter(looksLikeDate).length;
  if (dates > 0)
    return dates >= times.filter((cell) => isNumber(cell) && !isCompactDate(cell) && !isSerial(cell)).length;
  if (
    times.length > 0 &&
    times.every((cell) => isCompactDate(cell) || (!isNumber(cell) && /20\d\d/.test(String(cell))))
  )
    return true;
  const hasUnits = cellsOf(table, [duration]).some((cell) => /^\d+:\d\d|^[\d.,]+ ?[dhms]/i.test(String(cell)));
  // Without any time to tell, units that have to be converted make the problem a dated one.
  const isConverted = (own: WorkTable): boolean =>
    (own.columns.pieceTime?.unit ?? own.columns.rate?.per) !== undefined || unitColumnsOf(own).size > 0;
  if (times.length === 0 && (isConverted(table) || (routings && isConverted(routings)))) return true;
  return hasUnits && times.every(isSerial);
}

/** Plain numbers are taken as they are, so their headers must not name different units. */
export function checkPlainTimes(table: JobTable, intake: Intake): void {
  const { due } = table.columns;
  const columns = intake.tables.flatMap(({ uses }) => [...uses.keys()]);
  const [first, ...others] = columns.filter(({ unit, per, words }) => per ?? (unit && !words.includes("date")));
  const other = others.find(({ unit, per }) => (unit ?? per) !== (first.unit ?? first.per));
  const dues = cellsOf(table, [due]);
  const mayBeDays = dues.length > 0 && dues.every(isSerial);
  const hint = "if they count a spreadsheet's days, give --plan-start";
  if (other && table.rows.length > 0) {
    const remedy = mayBeDays ? `the due dates are plain numbers, so ${hint}` : "use one unit, or give dates";
    table.refuse(`the columns ${show(first.header)} and ${show(other.header)} count in different units; ${remedy}`);
  }
  if (mayBeDays) intake.note(table.sheet, `the due dates are read as plain numbers; ${hint}`);
}

/** The span that the weights are prices of: as their headers say, else as the settings do. */
export function weightsPerOf(table: JobTable, intake: Intake): DatedProblem["weightsPer"] {
  let per = intake.options.weightsPer;
  for (const column of intake.tables
    .filter(({ isAdded }) => !isAdded)
    .flatMap(({ columns }) => PRICES.map((field) => columns[field]))) {
    if (column?.per === undefined) continue;
    if (column.per === "second" || (per ?? column.per) !== column.per) {
      const rule = per ? `other weights are per ${per}` : "weights are per minute, hour or day";
      table.refuse(`the column ${show(column.header)} is per ${column.per}, but ${rule}; convert it`);
    }
    per = column.per;
  }
  return per;
}

/**
 * Today's midnight. A list whose due dates have all passed is taken to be an old one, and begins on its first day. It is
 * a doubt if work is then likely to be planned for hours that are gone.
 */
export function defaultPlanStart(jobs: DraftJob[], intake: Intake): [date: string, why: string] {
  const { openedOn } = intake.options;
  if (openedOn !== undefined && !/^\d{4}-\d\d-\d\d$/.test(openedOn)) {
    throw new InputError(`openedOn is ${show(openedOn)}, but it must be a day such as "2027-03-01"`);
  }
  const now = Date.now();
  const wall = intake.options.timeZone ? intake.zone.wallAt(now) : now - 60_000 * new Date().getTimezoneOffset();
  const today = openedOn ?? new Date(wall).toISOString().slice(0, 10);
  let [first, lastDue, isPressing] = [today, "", false];
  const see = (date: DraftTerms["due"], isDue = false): void => {
    if (Array.isArray(date)) for (const end of date) see(end, isDue);
    if (typeof date !== "string") return;
    if (date < first) first = date;
    if (isDue && date > lastDue) lastDue = date;
    isPressing ||= isDue && date.slice(0, 10) <= today;
  };
  for (const { release, pin, due, deadline, operations = [] } of jobs) {
    see(release);
    see(pin?.start);
    see(due, true);
    see(deadline, true);
    for (const step of operations) see(step.due, true);
  }
  const isOld = lastDue !== "" && lastDue < today;
  const start = isOld ? first.slice(0, 10) : today;
  if (isPressing) {
    const cause = isOld ? "as all due dates have passed" : "at midnight, although some jobs are due by today";
    intake.doubt(undefined, `the plan starts in the past, on ${start}, ${cause}; give --plan-start`);
  }
  if (isOld) return [start, "the first day in the table, as all due dates have passed"];
  return [start, openedOn === undefined ? "today" : "the day on which the orders were opened"];
}
