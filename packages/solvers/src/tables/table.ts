// A sheet with its header row found and its columns bound to fields.
import { InputError, listed, show, showList } from "../model/input-error.ts";
import { totalsAmong } from "./cells/totals.ts";
import { columnLetters, type Row, type Sheet } from "./files/sheet.ts";
import { type Heading, headingOf, rankOf, squash, type Vocabulary } from "./headers.ts";
import type { Intake } from "./intake.ts";

const MOST_TITLE_ROWS = 50;

export interface Column extends Heading {
  index: number;
  /** Empty for a column without one. */
  header: string;
}

export function columnAt(index: number, header = ""): Column {
  return header ? { index, header, ...headingOf(header) } : { index, header, keys: ["", ""] };
}

/** Only those with a header. */
export function columnsOf({ cells }: Row): Column[] {
  return cells.flatMap((cell, index) => (cell === undefined ? [] : columnAt(index, String(cell))));
}

/**
 * Gives, for a row, those of `columns` that it reaches. A loop over them takes time by the row's own length, where one
 * over all columns would make a wide header over short rows quadratic.
 */
export function reachedBy<Own extends { index: number }>(columns: Own[]): (row: Row) => Own[] {
  const byLength = new Map<number, Own[]>();
  return ({ cells: { length } }) => {
    const reached = byLength.get(length) ?? columns.filter(({ index }) => index < length);
    byLength.set(length, reached);
    return reached;
  };
}

export function isHeaded(column: Column, header: string): boolean {
  const key = squash(header);
  return column.header === header || (key !== "" && [squash(column.header), ...column.keys].includes(key));
}

/** The position of the row that names the most fields, and those fields. `extra` are headers that the user has mapped. */
export function findHeader(
  sheet: Sheet,
  vocabulary: Vocabulary,
  extra: string[] = [],
): { at: number; fields: string[] } {
  let best = { at: 0, fields: [] as string[], score: 0 };
  for (const [at, row] of sheet.rows.slice(0, MOST_TITLE_ROWS).entries()) {
    const columns = columnsOf(row);
    const fields = Object.keys(vocabulary).filter((field) =>
      columns.some((one) => rankOf(one, vocabulary[field]) >= 0),
    );
    const score = fields.length + extra.filter((header) => columns.some((one) => isHeaded(one, header))).length;
    // A title such as "Machines" gives way to the header right below it.
    const followsTitle = score > 0 && at === best.at + 1 && sheet.rows[best.at].cells.length === 1;
    if (score > best.score || (score === best.score && followsTitle && columns[0].keys[0].length > 1)) {
      best = { at, fields, score };
    }
    // Data such as the jobs "A" and "B" must not outdo a header that is plainly one.
    if (best.score > 2 && at > best.at + 2) break;
  }
  return best;
}

export class Table<Field extends string> {
  readonly columns: Partial<Record<Field, Column>> = {};
  readonly all: Column[];
  readonly headerRow: Row;
  readonly rows: Row[] = [];
  /** What each column in use stands for, in the words of the printed mapping. */
  readonly uses = new Map<Column, string>();
  /** Columns that the user has set aside or mapped. */
  private readonly fixed = new Set<Column>();
  private readonly skipped: string[] = [];

  constructor(
    readonly sheet: Sheet,
    readonly role: string,
    readonly vocabulary: Vocabulary<Field>,
    private readonly intake: Intake,
  ) {
    const mapped = (intake.options.columns ?? []).filter(([field]) => field in vocabulary || field === "details");
    const { at } = findHeader(
      sheet,
      vocabulary,
      mapped.map(([, header]) => header),
    );
    intake.tables.push(this);
    this.headerRow = sheet.rows[at];
    this.all = Array.from(this.headerRow.cells, (cell, index) => columnAt(index, String(cell ?? "")));
    if (at > 0)
      this.skipped.push(`${at === 1 ? "the row" : `the ${at} rows`} above the header in row ${sheet.rows[at].number}`);
    for (const pair of mapped) {
      const column = this.named(pair[1]);
      if (!column) continue;
      intake.metColumns.add(pair);
      this.fixed.add(column);
      if (pair[0] !== "details") this.bind(pair[0] as Field, column);
    }
    for (const field of Object.keys(vocabulary) as Field[]) this.bindByName(field, vocabulary[field], sheet.rows[at]);
    this.takeRows(at);
  }

  named(header: string): Column | undefined {
    return this.all.find((column) => column.header === header) ?? this.all.find((column) => isHeaded(column, header));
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
    for (const { cells } of this.rows) {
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
    if (column) this.uses.delete(column);
    this.columns[field] = undefined;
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
  }

  private bindByName(field: Field, names: string, headerRow: Row): void {
    if (this.columns[field]) return;
    const ranked = this.free.map((column) => ({ column, rank: rankOf(column, names) })).filter(({ rank }) => rank >= 0);
    const [first, second] = ranked.sort((one, other) => one.rank - other.rank);
    if (!first) return;
    this.bind(field, first.column);
    if (second?.rank !== first.rank) return;
    const cause = `but column ${columnLetters(first.column.index)} gives the ${field} too; rename one of them`;
    this.intake.faults.add(this.sheet, headerRow, { index: second.column.index, header: "" }, cause);
  }

  private takeRows(at: number): void {
    const { sheet, all } = this;
    const header = sheet.rows[at];
    const width = sheet.widthOf?.(header) ?? Infinity;
    const first = header.cells.findIndex((cell) => cell !== undefined);
    const headerText = header.cells.join();
    const below = sheet.rows.slice(this.takeUnits(sheet.rows[at + 1]) ? at + 2 : at + 1);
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
    const headings = texts.map((text) => headingOf(text.length === 1 ? `(${text})` : text));
    const isUnit = ({ keys }: Heading): boolean => ["", "date", "pcs", "kg"].includes(keys[1]);
    // In the first column, "M" or "h" is more likely a name.
    const hasUnit = headings.some(({ unit, per }, index) => index > 0 && (unit ?? per ?? /[€$£¥]/.test(texts[index])));
    if (!row || !hasUnit || !headings.every(isUnit)) return false;
    for (const column of this.all) {
      column.unit ??= headings[column.index]?.unit;
      column.per ??= headings[column.index]?.per;
    }
    this.intake.note(this.sheet, `row ${row.number} gives the units of the columns`);
    return true;
  }
}

export function titleOf({ header, index }: Column): string {
  return header || `Column ${columnLetters(index)}`;
}
