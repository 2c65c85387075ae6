// How the cells of a sheet become values.
import { DAY, parseDate, parseSpan, TextFault } from "../model/dated/text.ts";
import { show } from "../model/input-error.ts";
import { plainWords } from "./cells/calendar-words.ts";
import { dayBeginningAt, hasDottedDates, holdsDaysWithoutYear } from "./cells/column-signs.ts";
import { isNoDate, lacksYear, NO_YEAR, rewriteDate } from "./cells/dates.ts";
import { formatNamedBy, type HeaderFormat, withMarks } from "./cells/header-formats.ts";
import { type Decimal, decimalsShownIn, isNumber, parseNumber } from "./cells/numbers.ts";
import { asMinutes, lengthOfSimple, onGrid, rewriteSpan, spanText } from "./cells/spans.ts";
import type { Column } from "./columns.ts";
import { SERIAL_OF_1904, SERIAL_OF_1970 } from "./files/number-formats.ts";
import { type Cell, type Row, type Sheet, UNCALCULATED } from "./files/sheet.ts";
import { UNITS, type Unit } from "./headers.ts";
import type { Intake } from "./intake.ts";

/** A number in a plain problem, text in a dated one. */
export type Time = number | string;

const MOST_REMEMBERED = 10_000;
const LONGEST_SPAN = 1000 * 365 * DAY;
const ERROR_VALUE = /^#(?:N\/A|NV|N\/D|[¡¿]?[A-ZÚ/0]+[!?]|#+)$/;
const OFFSET = / .*(?:Z|[-+][\d:]+)$/;
const MICROSECONDS = /(?<=:\d\d:\d\d|\.\d\d\.\d\d)[.,](?!\d{3}0*(?!\d))\d{4,}/;
const ASK_ZONE = "give the plant's time zone, as in --time-zone Europe/Berlin";

/** Reads the cells of one sheet. Each method gives undefined for an empty cell, and for a bad one, which it records. */
export class Cells {
  /** By the position of the column. */
  private readonly known: Map<Cell, unknown>[] = [];
  private readonly formats = new Map<Column | undefined, HeaderFormat>();
  /** Columns in which every time is midnight. */
  private readonly ofDays = new Set<Column>();
  private readonly yearless = new Map<Column, boolean>();
  private readonly said = new Set<string>();
  private shownDecimals?: Decimal[];
  private mayGroupByPoints?: boolean;

  /** `numeric` are the columns whose numbers can show the decimal mark. */
  constructor(
    private readonly intake: Intake,
    private readonly sheet: Sheet,
    private readonly numeric: (Column | undefined)[] = [],
  ) {}

  fault(row: Row, column: Column, cause: string): undefined {
    this.intake.faults.add(this.sheet, row, column, cause);
  }

  doubt(text: string): void {
    this.intake.doubt(this.sheet, text);
  }

  private get delimiter(): string | undefined {
    return this.sheet.delimiter ?? this.sheet.answers?.delimiter;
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
    this.known[column.index] ??= new Map();
    const known = this.known[column.index];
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

  /** An amount for which a dash is 0, as accountants write it. Elsewhere a dash may mean "none", which is not 0. */
  weight(row: Row, column: Column | undefined): number | undefined {
    return this.remembered(row, column, this.parseWeight);
  }

  /** `unit` is that of bare numbers under a header that names none. */
  span(row: Row, column: Column | undefined, unit?: Unit): Time | undefined {
    return this.remembered(row, column, (cell, own) => this.parseSpan(cell, own.unit ?? unit, own));
  }

  time(row: Row, column: Column | undefined, least = -Infinity): Time | undefined {
    return this.remembered(row, column, (cell, own) => {
      if (isNoDate(cell) && (this.intake.isDated || !isNumber(cell))) return undefined;
      if (this.intake.isDated) return this.parseDate(cell, own);
      if (this.isYearless(own)) throw new TextFault(`${NO_YEAR}, or give --decimal point if it is a number`);
      if (!isNumber(cell) && lacksYear(cell)) throw new TextFault(NO_YEAR);
      return least === 0 ? this.parseAmount(cell) : this.parseNumber(cell);
    });
  }

  /** Exports write a day as its midnight. If all times in these columns are that, they are read as whole days. */
  findDays(rows: Row[], ...given: (Column | undefined)[]): void {
    const columns = this.intake.isDated ? given.filter((column) => column !== undefined) : [];
    const seen = new Set<Cell>();
    for (const column of columns) {
      for (const { cells } of rows) {
        const cell = cells[column.index];
        if (typeof cell !== "string" || seen.has(cell) || /^[\d./-]*$/.test(cell)) continue;
        try {
          const date = this.rewritten(cell, column);
          if (dayBeginningAt(date, this.intake.zone) === undefined) return;
          if (date.length > 10) seen.add(cell);
        } catch (error) {
          if (!(error instanceof TextFault)) throw error;
        }
      }
    }
    if (seen.size === 0) return;
    for (const column of columns) this.ofDays.add(column);
    const headers = columns.map(({ header }) => show(header)).join(" and ");
    const remedy = "write 24:00 for the very end of a day";
    this.intake.note(this.sheet, `all times in ${headers} are 00:00, so they stand for whole days; ${remedy}`);
  }

  readonly parseNumber = (cell: Cell): number => parseNumber(cell, this.decimalFor);

  private readonly parseWeight = (cell: Cell): number => (/^[-–—]$/.test(String(cell)) ? 0 : this.parseAmount(cell));

  readonly parseAmount = (cell: Cell): number => {
    const value = this.parseNumber(cell);
    if (value < 0) throw new TextFault("but it must be 0 or more; correct it");
    return value;
  };

  /** As `parseAmount`, but between commas the `12,000` of a count is twelve thousand, with a warning. */
  parseCount(cell: Cell): number {
    const { intake, sheet } = this;
    const byDefault = (text: string): Decimal | undefined => {
      if (this.delimiter !== "," || this.shownDecimals?.length) return undefined;
      const remedy = "give --decimal point if that is right, or else --decimal comma";
      if (this.said.size < this.said.add("comma").size)
        intake.doubt(sheet, `the comma in numbers such as ${show(text)} is read as marking thousands; ${remedy}`);
      return "point";
    };
    return this.parseAmount(parseNumber(cell, (text) => this.decimalFor(text) ?? byDefault(text)));
  }

  readonly parseDate = (cell: Cell, column?: Column): string => {
    const { zone, options, hasShifts } = this.intake;
    const date = this.rewritten(cell, column);
    const text = (column && this.ofDays.has(column) && dayBeginningAt(date, zone)) || date;
    if (text < "1970") throw new TextFault("a day before 1970; correct it, or empty the cell");
    if (zone.name === "UTC") parseDate(text);
    else zone.read(text, "beginning");
    if (options.timeZone !== undefined || text.length <= 16 || !OFFSET.test(text)) return text;
    if (hasShifts) throw new TextFault(`which has an offset from UTC, while the shifts are in local time; ${ASK_ZONE}`);
    if (parseDate(text).offset) {
      this.intake.doubt(this.sheet, `some times have an offset, but all others and the plan are in UTC; ${ASK_ZONE}`);
    }
    return text;
  };

  parseSpan(cell: Cell, ownUnit?: Unit, column?: Column): Time {
    if (!this.intake.isDated) {
      if (isNumber(cell) || !/^[\d.,]+ ?[a-z]|^\d+:\d/i.test(String(cell))) return this.parseAmount(cell);
      throw new TextFault("but the due dates are plain numbers; write a plain number here, or dates there");
    }
    const length = this.exactSpan(cell, ownUnit, column);
    if (length > LONGEST_SPAN) throw new TextFault("which is more than 1,000 years; correct it");
    const { span, rounding } = length === 0 ? { span: 0 } : onGrid(length, this.intake.step);
    if (rounding) this.noteRounding(rounding, cell, column);
    return spanText(span);
  }

  /** In milliseconds, not rounded. */
  exactSpan(cell: Cell, ownUnit?: Unit, column?: Column): number {
    const { hasShifts, options } = this.intake;
    if (!isNumber(cell)) {
      const written = this.formatOf(column).isMinutes ? asMinutes(String(cell)) : String(cell);
      const text = rewriteSpan(written, this.parseNumber);
      return lengthOfSimple(text) ?? parseSpan(text, hasShifts);
    }
    const amount = this.parseAmount(cell);
    const unit = ownUnit ?? options.durationUnit;
    if (amount === 0) return 0;
    if (unit === undefined) {
      throw new TextFault(
        'which has no unit; add "(min)" or "(h)" to the header, or give --duration-unit minute or hour',
      );
    }
    if (unit === "day" && hasShifts) parseSpan("1 d", hasShifts);
    return amount * UNITS[unit];
  }

  /** Once for each column and way of rounding. */
  private noteRounding(rounding: string, cell: Cell, column?: Column): void {
    const where = column?.header ? ` in ${show(column.header)}` : "";
    if (this.said.size === this.said.add(where + rounding).size) return;
    this.intake.note(
      this.sheet,
      `times${where} that are finer than a millisecond, such as ${show(cell)}, are rounded ${rounding}`,
    );
  }

  private formatOf(column?: Column): HeaderFormat {
    if (!this.formats.has(column)) this.formats.set(column, formatNamedBy(column?.header ?? ""));
    return this.formats.get(column) as HeaderFormat;
  }

  private rewritten(cell: Cell, column?: Column): string {
    const { order, widths } = this.formatOf(column);
    let own = widths ? withMarks(String(cell), widths) : cell;
    if (typeof own === "number" && this.sheet.countsFrom1904 && own < 3 * SERIAL_OF_1970) own += SERIAL_OF_1904;
    if (typeof own === "string" && own.length > 20 && MICROSECONDS.test(own)) {
      this.noteRounding("down to whole seconds", cell, column);
      own = own.replace(MICROSECONDS, "");
    }
    const { options, dateOrder } = this.intake;
    return rewriteDate(own, order && (widths || !options.dateOrder) ? () => order : dateOrder);
  }

  private isYearless(column: Column): boolean {
    if (!this.yearless.has(column)) {
      const expectsDates = /dat[eua]|fecha|termin/i.test(column.header) || this.numeric.some((one) => one?.unit);
      const isOpen = !column.unit && !this.intake.options.decimal;
      this.yearless.set(column, isOpen && holdsDaysWithoutYear(this.sheet.rows, column.index, expectsDates));
    }
    return this.yearless.get(column) as boolean;
  }

  /**
   * As given, else as the sheet's other numbers show it. Without any such sign 1.234 is a decimal between commas, is
   * refused beside semicolons or dates with points, and is a decimal with a warning anywhere else.
   */
  private readonly decimalFor = (text: string): Decimal | undefined => {
    const { intake, sheet } = this;
    if (intake.options.decimal) return intake.options.decimal;
    this.shownDecimals ??= decimalsShownIn(sheet.rows, this.numeric);
    if (this.shownDecimals.length === 1) return this.shownDecimals[0];
    if (this.shownDecimals.length > 1 || !text.includes(".") || this.delimiter === ";") return undefined;
    this.mayGroupByPoints ??= hasDottedDates(sheet.rows);
    if (this.delimiter === "," && !this.mayGroupByPoints) return "point";
    if (this.delimiter !== "," && this.mayGroupByPoints) return undefined;
    if (this.said.size < this.said.add("point").size) {
      const remedy = "give --decimal comma if it marks thousands, or else --decimal point";
      intake.doubt(sheet, `the point in numbers such as ${show(text)} is read as a decimal point; ${remedy}`);
    }
    return "point";
  };
}

export function isYes(cell: Cell): boolean {
  return /^(yes|y|true|1|x|ja|j|wahr|si|verdadero|oui|vrai|sim|verdadeiro)$/.test(plainWords(String(cell)));
}

export function parseYesNo(cell: Cell): boolean {
  if (isYes(cell)) return true;
  if (/^(no|n|false|0|nein|falsch|falso|non|faux|nao)$/.test(plainWords(String(cell)))) return false;
  throw new TextFault('which is neither yes nor no; write "yes" or "no"');
}
