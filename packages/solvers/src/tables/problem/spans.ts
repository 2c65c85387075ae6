// The lengths of time in a table of work, in the unit of their header or of a column beside them.
import { MINUTE, parseSpan, TextFault } from "../../model/dated/text.ts";
import { show } from "../../model/input-error.ts";
import type { Cells, Time } from "../cell-reader.ts";
import { isNumber } from "../cells/numbers.ts";
import { rewriteSpan, spanText } from "../cells/spans.ts";
import type { Column } from "../columns.ts";
import type { Cell, Row } from "../files/sheet.ts";
import type { Heading, Unit } from "../headers.ts";
import type { Intake } from "../intake.ts";
import { ratioIn, unitIn } from "../recognition.ts";
import type { Table } from "../table.ts";
import type { WORK } from "../vocabulary/job-fields.ts";

export type WorkTable = Table<keyof typeof WORK>;

export const TIME_FIELDS = [
  "duration",
  "pieceTime",
  "rate",
  "fixedTime",
  "timeLeft",
  "setup",
  "minWait",
  "maxWait",
  "outsideTime",
] as const;

/** The grid of times that are worked out, in a problem of plain numbers without a time step. */
const PLAIN_STEP = 0.01;
/** In steps of the grid. Less than this is the noise of binary arithmetic. */
const NOISE = 1e-7;

/**
 * For each column of times, the one that names its unit. That is the one whose header shares a word with it, as in
 * "Setup Unit", else the next to its right, else the only one.
 */
export function unitColumnsOf(table: WorkTable): Map<Column, Column> {
  const timed = TIME_FIELDS.flatMap((field) => table.columns[field] ?? []).filter(({ unit, per }) => !(unit ?? per));
  const units = (timed.length > 0 ? table.free : []).filter((column) => {
    const isNamed = column.words.some((word) => ["unit", "format", "base"].includes(word));
    const cells = isNamed || timed.some(({ index }) => index + 1 === column.index) ? table.sample(column) : [];
    return (
      cells.length > 0 &&
      cells.filter(unitIn).length > (isNamed ? cells.length / 2 : cells.length - 1) &&
      (isNamed || cells.some((cell) => String(cell).length > 1))
    );
  });
  const topicOf = ({ words }: Column): string[] => words.filter((word) => !["time", "unit", "measure"].includes(word));
  const pairs = timed.flatMap((column): [Column, Column][] => {
    const own =
      units.find((unit) => topicOf(unit).some((word) => column.words.includes(word))) ??
      units.find(({ index }) => index === column.index + 1) ??
      (units.length === 1 && topicOf(units[0]).length === 0 ? units[0] : undefined);
    return own ? [[column, own]] : [];
  });
  return new Map(pairs);
}

/** A length is in milliseconds, or is the plain number itself. */
export class Spans {
  private readonly units: Map<Column, Column>;
  /** Columns whose cells may each have their unit, as in `45 s/pc`. */
  private readonly ofRatios: Set<Column>;
  private readonly lengths = new Map<Column, Map<Cell, number>>();
  private readonly step: number;
  private hasRounded = false;

  constructor(
    private readonly table: WorkTable,
    private readonly cells: Cells,
    private readonly intake: Intake,
  ) {
    const { isDated, step } = intake;
    this.units = isDated ? unitColumnsOf(table) : new Map();
    for (const [column, unit] of this.units) table.use(unit, `the unit of ${show(column.header)}`);
    const { duration, pieceTime, rate } = table.columns;
    const runs = isDated ? [duration, pieceTime, rate].filter((column) => column !== undefined) : [];
    this.ofRatios = new Set(runs.filter((column) => table.sample(column).some(ratioIn)));
    this.step = step || (isDated ? MINUTE : PLAIN_STEP);
  }

  /** What gives the unit of a cell. */
  headingAt(row: Row, column: Column): Heading {
    const ratio = this.ofRatios.has(column) && ratioIn(row.cells[column.index]);
    if (ratio) return ratio.heading;
    const heading = this.cells.remembered(row, this.units.get(column), (cell) => {
      const own = unitIn(cell);
      if (!own) throw new TextFault('which is no unit of time; write one such as "min", "h", "s/pc" or "pcs/h"');
      return own;
    });
    return heading ?? column;
  }

  hasUnitsByRow(column: Column | undefined): boolean {
    return column !== undefined && (this.units.has(column) || this.ofRatios.has(column));
  }

  /** A cell without the unit that `headingAt` gives. */
  amountIn(cell: Cell, column: Column): Cell {
    return (this.ofRatios.has(column) && ratioIn(cell)?.amount) || cell;
  }

  /** Working time as it is given. `unit` is that of bare numbers if nothing else names one. */
  given(row: Row, column: Column | undefined, unit?: Unit): Time | undefined {
    if (!column || !this.units.has(column)) return this.cells.span(row, column, unit);
    const own = this.headingAt(row, column).unit ?? unit;
    return this.cells.read(row, column, (cell) => this.cells.parseSpan(cell, own, column));
  }

  /** Working time, not rounded. */
  length(row: Row, column: Column | undefined): number | undefined {
    const { cells, intake } = this;
    return cells.read(row, column, (cell, own) => {
      const unit = this.headingAt(row, own).unit ?? intake.options.durationUnit;
      const known = this.lengths.get(own) ?? new Map<Cell, number>();
      this.lengths.set(own, known);
      const length =
        known.get(cell) ??
        (intake.isDated ? cells.exactSpan(this.amountIn(cell, own), unit, own) : lengthOf(cells.parseSpan(cell)));
      if (!this.units.has(own)) known.set(cell, length);
      return length;
    });
  }

  /** Elapsed time, in which a day has 24 hours whatever the shifts are. */
  elapsed(row: Row, column: Column | undefined, unit?: Unit): number | undefined {
    const { cells, intake } = this;
    return cells.read(row, column, (cell, own) => {
      const named = this.headingAt(row, own).unit ?? intake.options.durationUnit ?? unit;
      return /^[-–—]$/.test(String(cell)) ? undefined : elapsedIn(cell, named, cells, intake);
    });
  }

  exactly(length: number): Time {
    return this.intake.isDated ? spanText(length) : Number(length.toPrecision(12));
  }

  /** A time that was worked out, rounded up to the grid. */
  rounded(length: number): Time {
    const steps = Math.ceil(length / this.step - NOISE) || 0;
    if (!this.hasRounded && steps - length / this.step > NOISE) {
      this.hasRounded = true;
      const grid = this.exactly(this.step);
      this.intake.note(
        this.table.sheet,
        `times that are worked out are rounded up to steps of ${grid} (the setting Time step)`,
      );
    }
    return this.exactly(steps * this.step);
  }
}

export function lengthOf(time: Time): number {
  return typeof time === "number" ? time : parseSpan(time);
}

export function elapsedIn(cell: Cell, unit: Unit | undefined, cells: Cells, { isDated }: Intake): number {
  if (isDated && isNumber(cell) && unit === "day")
    return lengthOf(cells.parseSpan(24 * cells.parseAmount(cell), "hour"));
  const text = isDated && !isNumber(cell) ? rewriteSpan(String(cell), cells.parseNumber) : "";
  return text.includes("d") ? parseSpan(text) : lengthOf(cells.parseSpan(cell, unit));
}
