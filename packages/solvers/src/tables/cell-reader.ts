// How the cells of a sheet become values.
import { HOUR, MINUTE, parseDate, parseSpan, SECOND, TextFault } from "../model/dated/text.ts";
import { isNearlyWhole } from "../model/decimals.ts";
import { rewriteDate } from "./cells/dates.ts";
import { type Decimal, decimalShownBy, isNumber, parseNumber } from "./cells/numbers.ts";
import { type Cell, type Row, type Sheet, UNCALCULATED } from "./files/sheet.ts";
import { UNITS, type Unit } from "./headers.ts";
import type { Intake } from "./intake.ts";
import { type Column, reachedBy } from "./table.ts";

/** A number in a plain problem, text in a dated one. */
export type Time = number | string;

const MOST_REMEMBERED = 10_000;
const ERROR_VALUE = /^#(?:N\/A|NV|[A-Z/0]+[!?]|#+)$/;

/** Reads the cells of one sheet. Each method gives undefined for an empty cell, and for a bad one, which it records. */
export class Cells {
  private readonly known = new Map<Column, Map<Cell, unknown>>();
  private shownDecimals?: Set<Decimal | undefined>;

  /** `numeric` are the columns whose numbers can show the decimal mark. */
  constructor(
    private readonly intake: Intake,
    private readonly sheet: Sheet,
    private readonly numeric: (Column | undefined)[] = [],
  ) {}

  fault(row: Row, column: Column, cause: string): undefined {
    this.intake.faults.add(this.sheet, row, column, cause);
  }

  /** Records a fault if the cell is empty. Returns the column, to be read. */
  needed(row: Row, column: Column, what: string): Column {
    if (row.cells[column.index] === undefined)
      this.fault(row, column, `but each row needs ${what}; fill it in, or delete the row`);
    return column;
  }

  read<Value>(row: Row, column: Column | undefined, parse: (cell: Cell, column: Column) => Value): Value | undefined {
    const cell = column && row.cells[column.index];
    if (column === undefined || cell === undefined) return undefined;
    if (cell === UNCALCULATED) {
      return this.fault(row, column, "a formula without a saved value; open the workbook in a spreadsheet and save it");
    }
    if (typeof cell === "string" && cell[0] === "#" && ERROR_VALUE.test(cell)) {
      return this.fault(row, column, "a spreadsheet's error value; mend its formula, or type the value");
    }
    try {
      return parse(cell, column);
    } catch (error) {
      if (error instanceof TextFault) return this.fault(row, column, error.message);
      throw error;
    }
  }

  /** As `read`, for a column that is always parsed alike. Long tables repeat a few values. */
  remembered<Value>(
    row: Row,
    column: Column | undefined,
    parse: (cell: Cell, column: Column) => Value,
  ): Value | undefined {
    const cell = column && row.cells[column.index];
    if (column === undefined || cell === undefined) return undefined;
    const known = this.known.get(column) ?? new Map<Cell, unknown>();
    if (known.size === 0) this.known.set(column, known);
    const earlier = known.get(cell) as Value | undefined;
    if (earlier !== undefined) return earlier;
    const value = this.read(row, column, parse);
    if (known.size < MOST_REMEMBERED) known.set(cell, value);
    return value;
  }

  text(row: Row, column: Column | undefined): string | undefined {
    return this.read(row, column, String);
  }

  amount(row: Row, column: Column | undefined): number | undefined {
    return this.remembered(row, column, this.parseAmount);
  }

  /** `unit` is that of bare numbers under a header that names none. */
  span(row: Row, column: Column | undefined, unit?: Unit): Time | undefined {
    return this.remembered(row, column, (cell, own) => this.parseSpan(cell, own.unit ?? unit));
  }

  time(row: Row, column: Column | undefined, least = -Infinity): Time | undefined {
    return this.remembered(row, column, (cell) => {
      if (this.intake.isDated) return this.parseDate(cell);
      return least === 0 ? this.parseAmount(cell) : this.parseNumber(cell);
    });
  }

  readonly parseNumber = (cell: Cell): number => parseNumber(cell, this.decimalFor);

  readonly parseAmount = (cell: Cell): number => {
    const value = this.parseNumber(cell);
    if (value < 0) throw new TextFault("but it must be 0 or more; correct it");
    return value;
  };

  readonly parseDate = (cell: Cell): string => {
    const text = rewriteDate(cell, this.intake.dateOrder);
    if (text < "1970") throw new TextFault("a day before 1970; correct it, or empty the cell");
    if (this.intake.zone.name === "UTC") parseDate(text);
    else this.intake.zone.read(text, "beginning");
    return text;
  };

  parseSpan(cell: Cell, ownUnit?: Unit): Time {
    const { isDated, hasShifts, options } = this.intake;
    if (!isDated) {
      if (isNumber(cell) || !/^[\d.,]+ ?[a-z]|^\d+:\d/i.test(String(cell))) return this.parseAmount(cell);
      throw new TextFault("but the due dates are plain numbers; write a plain number here, or dates there");
    }
    if (!isNumber(cell)) {
      const text = String(cell).replace(/\d[\d.,'’]{0,30}(?:\s\d{3}\b[\d.,]{0,30}){0,4}(?=\s*[a-z])/gi, (part) =>
        String(this.parseNumber(part)),
      );
      return spanText(parseSpan(text.replace(/(?<=[a-z])\.$/i, ""), hasShifts));
    }
    const amount = this.parseAmount(cell);
    const unit = ownUnit ?? options.durationUnit;
    if (amount === 0) return "0 min";
    if (unit === undefined) {
      throw new TextFault(
        'which has no unit; add "(min)" or "(h)" to the header, or give --duration-unit minute or hour',
      );
    }
    if (unit === "day" && hasShifts) parseSpan("1 d", hasShifts);
    const span = amount * UNITS[unit];
    if (isNearlyWhole(span) || Math.abs(span - Math.round(span)) < 1e-14 * span) return spanText(Math.round(span));
    throw new TextFault("which is finer than a millisecond; round it, as with =ROUND(..., 2)");
  }

  /** As given, else as the sheet's other numbers show it. Only a file with semicolons is likely to write 1.234 for 1234. */
  private readonly decimalFor = (text: string): Decimal | undefined => {
    if (this.intake.options.decimal) return this.intake.options.decimal;
    if (!this.shownDecimals) {
      this.shownDecimals = new Set();
      const reached = reachedBy(this.numeric.filter((column) => column !== undefined));
      for (const row of this.sheet.rows) {
        for (const { index } of reached(row)) this.shownDecimals.add(decimalShownBy(row.cells[index]));
      }
      this.shownDecimals.delete(undefined);
    }
    if (this.shownDecimals.size === 1) return [...this.shownDecimals][0];
    return this.shownDecimals.size === 0 && text.includes(".") && this.sheet.delimiter !== ";" ? "point" : undefined;
  };
}

function spanText(span: number): string {
  if (span > 0 && span % HOUR === 0) return `${span / HOUR} h`;
  return span % MINUTE === 0 ? `${span / MINUTE} min` : `${span / SECOND} s`;
}

export function parseYesNo(cell: Cell): boolean {
  if (/^(yes|y|true|1|x)$/i.test(String(cell))) return true;
  if (/^(no|n|false|0)$/i.test(String(cell))) return false;
  throw new TextFault('which is neither yes nor no; write "yes" or "no"');
}
