// The machines with their shifts, holidays and stops.
import type { DatedProblem, Shift } from "../../model/dated/problem.ts";
import { parseDate } from "../../model/dated/text.ts";
import { InputError, show } from "../../model/input-error.ts";
import { LIMITS, requireAtMost, showCount } from "../../model/limits.ts";
import { Cells, type Time } from "../cell-reader.ts";
import { rewriteTime } from "../cells/dates.ts";
import { Names } from "../cells/names.ts";
import { weekdaysParser } from "../cells/weekdays.ts";
import type { Cell, Sheet } from "../files/sheet.ts";
import { HOLIDAYS, MACHINES, type SHIFTS } from "../headers.ts";
import type { Intake } from "../intake.ts";
import { Table } from "../table.ts";
import { type DraftMachine, defined } from "./draft.ts";

function isDay(time: Time): boolean {
  return typeof time === "string" && !parseDate(time).hasTime;
}

/** A day without a time lasts to its end. */
function endsAfter(to: Time, from: Time): boolean {
  return isDay(to) ? String(to) >= String(from).slice(0, 10) : to > from;
}

export class Plant {
  readonly names: Names;
  readonly shifts: Shift[] = [];
  readonly holidays: NonNullable<DatedProblem["holidays"]> = [];
  private readonly details = new Map<string, Omit<DraftMachine, "id">>();
  /** Without machines, a stop is for all of them. */
  private readonly stops: { machines?: string[]; span: [Time, Time] }[] = [];
  /** Whether the machines are listed or counted. If not, they are those that any table names. */
  private isClosed: boolean;

  constructor(private readonly intake: Intake) {
    const count = intake.options.machines ?? 0;
    if (!Number.isInteger(count) || count < 0 || count > LIMITS.machines) {
      throw new InputError(
        `--machines is ${show(count)}, but it must be a whole number from 1 to ${showCount(LIMITS.machines)}`,
      );
    }
    const ids = Array.from({ length: count }, (_, index) => `M${index + 1}`);
    this.names = new Names(
      ids,
      count > 0 ? `the machines M1 to M${count} that were asked for` : "the table of machines",
    );
    this.isClosed = count > 0;
  }

  readonly machineNamed = (cell: Cell): string =>
    this.isClosed ? this.names.require(String(cell)) : this.names.adopt(String(cell));

  /** Undefined for any machine. */
  readonly machinesNamed = (cell: Cell): string[] | undefined => {
    const text = String(cell);
    if (/^(all|any|\*|-)$/i.test(text) && this.names.find(text) === undefined) return undefined;
    const names = this.names.split(text).map(this.machineNamed);
    return names.length > 0 ? names : undefined;
  };

  get initialFamilies(): string[] {
    return [...this.details.values()].flatMap(({ initialFamily }) => initialFamily ?? []);
  }

  /** `familyNamed` is undefined if there are no changeovers. */
  readMachines(sheet: Sheet, familyNamed?: (cell: Cell) => string): void {
    if (this.isClosed) {
      throw new InputError(`${sheet.place} lists the machines, but their number is given too; leave one of them out`);
    }
    const table = new Table(sheet, "machines", MACHINES, this.intake);
    if (!familyNamed) table.release("initialFamily");
    const column = table.require("machine", "Machine");
    const { availableFrom, initialFamily } = table.columns;
    const cells = new Cells(this.intake, sheet, [availableFrom]);
    for (const row of table.rows) {
      const name = cells.text(row, cells.needed(row, column, "a machine"));
      if (name === undefined) continue;
      const id = this.names.adopt(name);
      if (this.details.has(id)) cells.fault(row, column, "which an earlier row lists too; keep one");
      this.details.set(id, {
        availableFrom: cells.time(row, availableFrom, 0),
        initialFamily: familyNamed && cells.read(row, initialFamily, familyNamed),
      });
    }
    this.isClosed = table.rows.length > 0;
    table.describe();
  }

  readShifts(table: Table<keyof typeof SHIFTS>): void {
    const columns = [table.require("days", "Days"), table.require("from", "From"), table.require("to", "To")];
    const cells = new Cells(this.intake, table.sheet);
    const parseDays = weekdaysParser(table.rows.map((row) => row.cells[columns[0].index]));
    for (const row of table.rows) {
      const [days, from, to] = columns.map((column, k) =>
        cells.read(row, cells.needed(row, column, "days, a start and an end"), k === 0 ? parseDays : rewriteTime),
      );
      const machines = cells.read(row, table.columns.machine, this.machinesNamed);
      if (days && from && to) this.shifts.push(defined({ days, from, to, machines }));
    }
    table.describe();
  }

  /** Whole days for all machines are holidays. Anything else is a break. */
  readHolidays(sheet: Sheet): void {
    const table = new Table(sheet, "holidays", HOLIDAYS, this.intake);
    const first = table.require("from", "Date");
    const { to: last, machine } = table.columns;
    const cells = new Cells(this.intake, sheet, [first, last]);
    if (last) cells.findDays(table.rows, first, last);
    for (const row of table.rows) {
      let [from, to] = [cells.time(row, cells.needed(row, first, "a date")), cells.time(row, last)];
      const machines = cells.read(row, machine, this.machinesNamed);
      if (from === undefined || (to === undefined && last && row.cells[last.index] !== undefined)) continue;
      if (to === undefined && typeof from === "string") from = from.replace(/ 00:00$/, "");
      to ??= from;
      if (!endsAfter(to, from)) {
        cells.fault(row, last ?? first, 'but a stop must end after it starts; give its end under "To"');
      } else if (!machines && isDay(from) && isDay(to))
        this.holidays.push(from === to ? `${from}` : [`${from}`, `${to}`]);
      else this.stops.push({ machines, span: [from, to] });
    }
    table.describe();
  }

  /** Undefined for one machine about which nothing is said. */
  machines(): number | DraftMachine[] | undefined {
    const ids = this.names.all;
    if (this.stops.length === 0 && (ids.length === 0 || this.intake.options.machines))
      return this.intake.options.machines;
    const all = ids.length > 0 ? ids : ["M1"];
    const count = this.stops.reduce((sum, { machines = all }) => sum + machines.length, 0);
    requireAtMost(count, LIMITS.copies, "stops over all machines");
    const breaks = new Map<string, [Time, Time][]>();
    for (const { machines, span } of this.stops) {
      for (const id of machines ? new Set(machines) : all) if (!breaks.get(id)?.push(span)) breaks.set(id, [span]);
    }
    return all.map((id) => defined({ id, ...this.details.get(id), breaks: breaks.get(id) }));
  }
}
