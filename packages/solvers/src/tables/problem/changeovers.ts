// Changeovers, as a matrix with a row for each family that is left, or as a list of pairs.
import { InputError, show, showList } from "../../model/input-error.ts";
import { LIMITS, showCount } from "../../model/limits.ts";
import { Cells, type Time } from "../cell-reader.ts";
import { Names } from "../cells/names.ts";
import { isNumber } from "../cells/numbers.ts";
import type { Row, Sheet } from "../files/sheet.ts";
import { CHANGEOVERS, headingOf, type Unit } from "../headers.ts";
import type { Intake } from "../intake.ts";
import { type Column, columnAt, columnsOf, findHeader, reachedBy, Table } from "../table.ts";
import type { DraftSetups } from "./draft.ts";

const ANY = "*";
/** Stands for the empty machine before its first job. */
const START = "";
const START_WORDS = /^\(?(start|initial|none|empty|idle)\)?$/i;

type Kind = "times" | "costs";

/** The position of the row whose names are mostly those that begin the rows below it. */
export function matrixHeaderOf({ rows }: Sheet): number | undefined {
  const at = rows.slice(0, 20).findIndex(({ cells }, at) => {
    const first = rows[at + 1]?.cells.findIndex((cell) => cell !== undefined) ?? 0;
    // Rows of data may hold the names of other rows by chance, but they are many or begin with a number.
    if (rows.length - at > 2 * cells.length + 2 || isNumber(cells[first] ?? "")) return false;
    const below = new Names(rows.slice(at + 1, at + LIMITS.setupRows).map((row) => String(row.cells[first])));
    const names = cells.slice(first + 1);
    const met = new Set(names.filter((name) => name !== undefined && below.find(String(name))));
    return met.size > 1 && met.size > names.length / 2;
  });
  return at < 0 ? undefined : at;
}

export class Changeovers {
  readonly families = new Names([], "the changeovers");
  /** By kind, from and to. */
  private readonly entries: Partial<Record<Kind, Map<string, Map<string, Time>>>> = {};
  private readonly places: Partial<Record<Kind, string>> = {};
  /** Whether a row with * covers families that are not named. */
  isOpen = false;

  /** `jobUnit` is that of the jobs' durations. */
  constructor(
    private readonly intake: Intake,
    private readonly jobUnit: Unit | undefined,
  ) {}

  read(sheet: Sheet, kind: Kind): void {
    const { fields } = findHeader(sheet, CHANGEOVERS);
    const at = fields.includes("from") && fields.includes("to") ? undefined : matrixHeaderOf(sheet);
    if (at === undefined) this.readList(sheet, kind);
    else this.readMatrix(sheet, at, kind);
  }

  /** Over the families in `used`, so that a gap matters only where a plan could meet it. */
  setupsFor(used: Set<string>): DraftSetups {
    const families = this.families.all.filter((family) => used.has(family));
    if (families.length > LIMITS.setupRows) {
      throw new InputError(
        `the jobs have ${showCount(families.length)} families; the limit is ${showCount(LIMITS.setupRows)}, so group them`,
      );
    }
    const setups: Record<string, unknown> = { families };
    for (const kind of ["times", "costs"] as const) {
      const entries = this.entries[kind];
      if (!entries) continue;
      const zero = kind === "times" && this.intake.isDated ? "0 min" : 0;
      const missing: string[] = [];
      const fromAny = entries.get(ANY);
      const entry = (from: string, to: string): Time => {
        const row = entries.get(from);
        const own = row?.get(to);
        if (own !== undefined || from === to) return own ?? zero;
        const value = row?.get(ANY) ?? (from === START ? zero : (fromAny?.get(to) ?? fromAny?.get(ANY)));
        if (value === undefined && missing.length <= 20) missing.push(`${show(from)} to ${show(to)}`);
        return value ?? zero;
      };
      setups[kind] = families.map((from) => families.map((to) => entry(from, to)));
      if (entries.has(START))
        setups[kind === "times" ? "initialTimes" : "initialCosts"] = families.map((to) => entry(START, to));
      if (missing.length > 0) {
        const pairs = missing.slice(0, 20).join(", ") + (missing.length > 20 ? " and more" : "");
        throw new InputError(
          `${this.places[kind]}: no changeover is given from ${pairs}; add them, with 0 where there is none. In a list, a row from * to * covers all other pairs`,
        );
      }
    }
    return setups;
  }

  private nameOf(text: string): string {
    if (!/^(\*|\(?(any|all|others?)\)?)$/i.test(text)) return this.families.adopt(text);
    this.isOpen = true;
    return ANY;
  }

  /** Makes the row if it is new. */
  private rowOf(kind: Kind, from: string): Map<string, Time> {
    this.entries[kind] ??= new Map();
    const own = this.entries[kind].get(from) ?? new Map();
    this.entries[kind].set(from, own);
    return own;
  }

  private put(
    kind: Kind,
    from: string,
    to: string,
    value: Time | undefined,
    cells: Cells,
    row: Row,
    column: Column,
  ): void {
    const own = this.rowOf(kind, from);
    if (value === undefined) return;
    if ((own.get(to) ?? value) === value) own.set(to, value);
    else
      cells.fault(
        row,
        column,
        `but this pair has ${show(own.get(to))} already; keep one, as changeovers are the same on all machines`,
      );
  }

  /** Jobs in hours often go with changeovers in minutes, so only minutes are taken over from the jobs. */
  private unitOf(sheet: Sheet, labels: unknown[]): Unit | undefined {
    const named = [...labels, sheet.name].map((label) => headingOf(String(label ?? "")).unit).find(Boolean);
    return named ?? this.intake.options.durationUnit ?? (this.jobUnit === "minute" ? "minute" : undefined);
  }

  private readMatrix(sheet: Sheet, at: number, kind: Kind): void {
    const rows = sheet.rows.slice(at + 1);
    const first = rows[0].cells.findIndex((cell) => cell !== undefined);
    const named = columnsOf(sheet.rows[at]).filter(({ index }) => index > first);
    const left = new Names(rows.map(({ cells }) => String(cells[first])));
    const numeric = new Set<number>();
    for (const { cells } of rows) {
      for (const [index, cell] of cells.entries()) if (/^\d/.test(String(cell))) numeric.add(index);
    }
    const isRemark = ({ header, index }: Column): boolean => !left.find(header) && !numeric.has(index);
    const remarks = named.filter(isRemark);
    const columns = named
      .filter((column) => !isRemark(column))
      .map((column) => ({ ...column, family: this.nameOf(column.header) }));
    const reached = reachedBy(columns);
    const headed = new Set([first, ...named.map(({ index }) => index)]);
    const unit = this.unitOf(sheet, [
      sheet.rows[at].cells[first],
      ...sheet.rows.slice(0, at).flatMap(({ cells }) => cells),
    ]);
    const cells = new Cells(this.intake, sheet, columns);
    for (const row of rows) {
      const name = cells.text(row, cells.needed(row, columnAt(first), "the family that is left"));
      const stray = row.cells.findIndex((cell, index) => cell !== undefined && !headed.has(index));
      if (stray >= 0) cells.fault(row, columnAt(stray), "under no family; head its column with one, or empty it");
      if (name === undefined) continue;
      const from = START_WORDS.test(name) && !this.families.find(name) ? START : this.nameOf(name);
      this.rowOf(kind, from);
      for (const column of reached(row)) {
        const value = cells.read(row, column, (cell) => {
          const entry =
            /^[-–—]$/.test(String(cell)) || (from === column.family && /^x$/i.test(String(cell))) ? 0 : cell;
          return kind === "times" ? cells.parseSpan(entry, unit) : cells.parseAmount(entry);
        });
        this.put(kind, from, column.family, value, cells, row, column);
      }
    }
    this.places[kind] = sheet.place;
    const isBare = rows.some((row) => reached(row).some(({ index }) => isNumber(row.cells[index] ?? "")));
    const within = kind === "times" && this.intake.isDated && unit && isBare ? ` in ${unit}s` : "";
    const unused = remarks.length > 0 ? `; not used: ${showList(remarks.map(({ header }) => header))}` : "";
    const title = at > 0 ? `; skipped: what is above row ${sheet.rows[at].number}` : "";
    this.intake.note(
      sheet,
      `changeover ${kind}${within}, from the family of each row to those of ${columns.length} columns${unused}${title}`,
    );
  }

  private readList(sheet: Sheet, kind: Kind): void {
    const table = new Table(sheet, "changeovers", CHANGEOVERS, this.intake);
    if (!table.columns.from && !table.columns.to) {
      table.refuse(
        'the changeovers are neither a list with the columns "From" and "To", nor a matrix with the same families in its header and in its first column; make them one of the two',
      );
    }
    const [from, to] = [table.require("from", "From"), table.require("to", "To")];
    if (kind === "costs") table.require("cost", "Cost");
    else if (!table.columns.cost) table.require("duration", "Time (min)");
    const { duration, cost } = table.columns;
    const cells = new Cells(this.intake, sheet, [duration, cost]);
    const unit = duration?.unit ?? this.unitOf(sheet, []);
    if (duration && unit && this.intake.isDated) table.use(duration, `duration in ${unit}s`);
    const targets = new Names(table.rows.map((row) => String(row.cells[to.index])));
    for (const row of table.rows) {
      const [left, next] = [from, to].map((column) => cells.text(row, cells.needed(row, column, "two families")));
      if (left === undefined || next === undefined) continue;
      const pair = [
        START_WORDS.test(left) && !targets.find(left) ? START : this.nameOf(left),
        this.nameOf(next),
      ] as const;
      if (duration)
        this.put("times", ...pair, cells.span(row, cells.needed(row, duration, "a time"), unit), cells, row, duration);
      if (cost) this.put("costs", ...pair, cells.amount(row, cost) ?? 0, cells, row, cost);
    }
    if (duration) this.places.times = sheet.place;
    if (cost) this.places.costs = sheet.place;
    table.describe();
  }
}
