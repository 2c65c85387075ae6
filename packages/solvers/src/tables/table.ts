// A sheet with its header row found and its columns bound to fields.
import { InputError, listed, show, showList } from "../model/input-error.ts";
import { totalsAmong } from "./cells/totals.ts";
import { type Column, columnAt, isHeaded, positionIn, titleOf } from "./columns.ts";
import { type Cell, columnLetters, type Row, type Sheet } from "./files/sheet.ts";
import { findHeader } from "./header-row.ts";
import { type Heading, headingOf } from "./headers.ts";
import type { Intake } from "./intake.ts";
import { type Fit, fitsAmong, markMoney, markTimes, sampleOf, type Vocabulary } from "./recognition.ts";
import { doubtColumns } from "./suspects.ts";

const UNIT_ROW_WORDS = "time each hourly piece part unit cycle mass measure percent money date".split(" ");

export class Table<Field extends string> {
  readonly columns: Partial<Record<Field, Column>> = {};
  readonly all: Column[];
  readonly headerRow: Row;
  rows: Row[] = [];
  /** What each column in use stands for, in the words of the printed mapping. */
  readonly uses = new Map<Column, string>();
  /** Columns that were bound on weak evidence. */
  readonly guessed = new Set<Column>();
  /** Columns that are known to have no say in the plan, though they look as if they had. */
  readonly excused = new Set<Column | undefined>();
  /** Every way in which a column could be read, the best first. */
  readonly fits: Fit<string, Column>[];
  /** Columns that the user has set aside or mapped. */
  private readonly fixed = new Set<Column>();
  /** The rows that are not read, in words. */
  readonly skipped: string[] = [];

  constructor(
    readonly sheet: Sheet,
    readonly role: string,
    readonly vocabulary: Vocabulary<Field>,
    private readonly intake: Intake,
    /** It holds new jobs beside the first table, to whose rows and columns the options refer by number. */
    readonly isAdded = false,
  ) {
    const mapped = (intake.options.columns ?? []).flatMap((pair) => {
      const [field, own = positionIn(pair[1]) === undefined ? role : "jobs"] = pair[0].split(".").reverse();
      if (isAdded && positionIn(pair[1]) !== undefined) return [];
      return own === role && (field in vocabulary || field === "details") ? { pair, field } : [];
    });
    const answered = (sheet.answers?.columns ?? []).filter(
      ([field]) => field === "details" || Object.hasOwn(vocabulary, field),
    );
    const { at } = findHeader(
      sheet,
      vocabulary,
      [...mapped.map(({ pair }) => pair), ...answered].map(([, header]) => header),
      role === "jobs" && !isAdded ? intake.options.headerRow : undefined,
    );
    intake.tables.push(this);
    this.headerRow = sheet.rows[at];
    this.all = Array.from(this.headerRow.cells, (cell, index) => columnAt(index, String(cell ?? "")));
    if (at > 0)
      this.skipped.push(`${at === 1 ? "the row" : `the ${at} rows`} above the header in row ${sheet.rows[at].number}`);
    const below = sheet.rows.slice(this.takeUnits(sheet.rows[at + 1]) ? at + 2 : at + 1);
    for (const { pair, field } of mapped) {
      const column = this.named(pair[1]);
      if (!column) continue;
      intake.metColumns.add(pair);
      this.fixed.add(column);
      if (field !== "details") this.bind(field as Field, column);
    }
    this.bindAnswers(answered);
    const sample = sampleOf(below);
    markTimes(this.all, sample);
    markMoney(this.all, sample);
    this.fits = fitsAmong(this.free, sample, vocabulary);
    this.bindFits();
    const { machine, workCenter } = this.columns as Partial<Record<string, Column>>;
    // Without a column of machines, the work centres are the machines.
    if (workCenter && (!machine || this.guessed.has(machine))) {
      this.release("workCenter" as Field);
      this.bind("machine" as Field, workCenter);
    }
    this.takeRows(below);
  }

  named(header: string): Column | undefined {
    const exact = this.all.find((column) => column.header === header) ?? this.all[positionIn(header) ?? -1];
    return exact ?? this.all.find((column) => isHeaded(column, header));
  }

  /** The free columns that could give a field too, the best first. */
  rivals(field: Field): Column[] {
    const fits = this.fits.filter((fit) => fit.field === field && !fit.isGuess && !this.uses.has(fit.column));
    return fits.map(({ column }) => column);
  }

  /** The filled cells of a column, in rows from all over the table. */
  sample(column: Column | undefined): Cell[] {
    return column ? sampleOf(this.rows).flatMap(({ cells }) => cells[column.index] ?? []) : [];
  }

  /** Whether a field has its column only by a weak name, such as a bare "Size". */
  isWeak(field: Field): boolean {
    const column = this.columns[field];
    return (
      !this.isFixed(column) && this.fits.some((fit) => fit.field === field && fit.column === column && fit.tier > 1)
    );
  }

  isFixed(column: Column | undefined): boolean {
    return column !== undefined && this.fixed.has(column);
  }

  /** Columns that no field has taken and that the user has not set aside. */
  get free(): Column[] {
    return this.all.filter((column) => column.header && !this.uses.has(column) && !this.fixed.has(column));
  }

  get unused(): Column[] {
    const isFilled = new Uint8Array(this.all.length);
    for (const { cells } of this.all.every(({ header }) => header) ? [] : this.rows) {
      for (let index = 0; index < cells.length; index++) if (cells[index] !== undefined) isFilled[index] = 1;
    }
    return this.all.filter((column) => !this.uses.has(column) && (column.header || isFilled[column.index]));
  }

  bind(field: Field, column: Column): void {
    this.release(field);
    this.columns[field] = column;
    this.use(column, this.uses.has(column) ? `${this.uses.get(column)} and ${field}` : field);
  }

  use(column: Column, meaning: string): void {
    this.uses.set(column, meaning);
  }

  release(field: Field): void {
    const column = this.columns[field];
    this.columns[field] = undefined;
    if (!column) return;
    const others = Object.keys(this.columns).filter((other) => this.columns[other as Field] === column);
    if (others.length > 0) this.use(column, others.join(" and "));
    else this.uses.delete(column);
  }

  /** Releases fields that have no say here, so that their columns raise no doubt either. */
  excuse(...fields: Field[]): void {
    for (const field of fields) {
      this.excused.add(this.columns[field]);
      this.release(field);
    }
  }

  require(field: Field, example: string): Column {
    const column = this.columns[field];
    if (column) return column;
    const headers = showList(this.all.map(({ header }) => header).filter(Boolean), 30);
    const flag = this.role === "plan" ? "" : `, or give --column "${field}=HEADER"`;
    return this.refuse(
      `no column gives the ${field} of the ${this.role}; the headers are ${headers}. Head one "${example}"${flag}`,
    );
  }

  refuse(fault: string): never {
    throw new InputError(`${this.sheet.place && `${this.sheet.place}: `}${fault}`);
  }

  /** Tells the user how the table was read. `fate` is what becomes of the unused columns. */
  describe(fate = "not used"): void {
    const used = this.all.filter((column) => this.uses.has(column));
    const mapping = listed(
      used.map((column) => `${show(column.header)} as ${this.uses.get(column)}`),
      100,
    );
    const { unused, rows, skipped } = this;
    const parts = [`${this.role}, ${rows.length} row${rows.length === 1 ? "" : "s"}: ${mapping}`];
    if (unused.length > 0) parts.push(`${fate}: ${showList(unused.map(titleOf), 100)}`);
    if (skipped.length > 0) parts.push(`skipped: ${listed(skipped, 20)}`);
    this.intake.note(this.sheet, parts.join("; "));
    if (this.role !== "plan") doubtColumns(this, unused, this.intake);
  }

  private bindAnswers(pairs: [string, string][]): void {
    const byOptions = new Set(this.fixed);
    for (const [field, header] of pairs) {
      while (this.all.length <= (positionIn(header) ?? -1)) this.all.push(columnAt(this.all.length));
      const column = this.named(header);
      if (this.columns[field as Field] || (column && byOptions.has(column))) continue;
      if (column) this.fixed.add(column);
      if (field === "details") continue;
      if (column) this.bind(field as Field, column);
      else {
        const flag = `--column "${this.role}.${field}=HEADER"`;
        this.intake.doubt(
          this.sheet,
          `the column ${show(header)} is gone; give ${flag} for the column that takes its place`,
        );
      }
    }
  }

  private bindFits(): void {
    const taken = new Map<Field, Fit<string, Column>>();
    for (const fit of this.fits) {
      const [field, column] = [fit.field as Field, fit.column];
      const first = taken.get(field);
      if (this.uses.has(column)) continue;
      if (!this.columns[field]) {
        this.bind(field, column);
        taken.set(field, fit);
        if (fit.isGuess) this.guessed.add(column);
      } else if (first?.isPlain && fit.isPlain && first.rank === fit.rank) {
        const cause = `but column ${columnLetters(first.column.index)} gives the ${field} too; rename one of them`;
        this.intake.faults.add(this.sheet, this.headerRow, { index: column.index, header: "" }, cause);
        taken.delete(field);
      }
    }
  }

  private takeRows(below: Row[]): void {
    const { sheet, all, headerRow: header } = this;
    const width = sheet.widthOf?.(header) ?? Infinity;
    const first = header.cells.findIndex((cell) => cell !== undefined);
    const headerText = header.cells.join();
    const totals = totalsAmong(below, this, this.intake);
    for (const row of below) {
      const { cells, number } = row;
      if (cells[first] === header.cells[first] && cells.length > 1 && cells.join() === headerText) {
        this.skipped.push(`the repeated header in row ${number}`);
      } else if (totals.has(row)) {
        this.skipped.push(`the total in row ${number}`);
      } else if (cells.length > width) {
        const cause = `beyond the last header; put quotes round a value that holds ${show(sheet.delimiter)}, or add a header`;
        this.intake.faults.add(sheet, row, columnAt(cells.length - 1), cause);
      } else {
        while (all.length < cells.length) all.push(columnAt(all.length));
        this.rows.push(row);
      }
    }
  }

  /** A row of units below the header counts as part of it. */
  private takeUnits(row: Row | undefined): boolean {
    const texts = Array.from(row?.cells ?? [], (cell) => String(cell ?? "").replace(/^[([](.*)[)\]]$/, "$1"));
    const headings = texts.map((text) => headingOf(`(${text})`));
    const isUnit = ({ words }: Heading): boolean => words.every((word) => UNIT_ROW_WORDS.includes(word));
    // In the first column, "M" or "h" is more likely a name.
    const hasUnit = headings.some(
      ({ unit, per, words }, index) => index > 0 && (unit ?? per ?? words.includes("money")),
    );
    if (!row || !hasUnit || !headings.every(isUnit)) return false;
    for (const column of this.all) {
      if (!column.header || !texts[column.index]) continue;
      Object.assign(column, headingOf(`${column.header} (${texts[column.index]})`), { keys: column.keys });
    }
    this.intake.note(this.sheet, `row ${row.number} gives the units of the columns`);
    return true;
  }
}
