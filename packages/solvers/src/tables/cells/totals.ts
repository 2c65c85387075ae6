// Finds the rows of totals and subtotals: by their formulas, by their labels, and by adding up the rows above them.
import type { Cell, Row, Sheet } from "../files/sheet.ts";
import type { Intake } from "../intake.ts";
import { plainWords } from "./calendar-words.ts";
import { looksLikeDate } from "./dates.ts";
import { readingsOf } from "./numbers.ts";

const WORD =
  "(?:sub|sous)?tota(?:l|ls|les|is|ux)|sum|(?:zwischen|gesamt|end|teil)?(?:summen?|ergebnis)|(?:ins)?gesamt|suma|somme|soma";
const LABEL = new RegExp(`^(?:(?:grand?|sub|sous)[- ])?(?:${WORD})(?: (?:general|geral|gesamt))?$`);
const MENTION = new RegExp(`(?:^|[ (*])(?:${WORD})(?:$|[ :)*])`);
/** Quick, and true of any mention. */
const HINT = /tota|s[uo]m|gesamt|ergebnis|^\*+$/i;
/** A total may have been rounded otherwise than its parts. */
const TOLERANCE = 0.0051;

interface Layout {
  sheet: Sheet;
  role: string;
  columns: Partial<Record<string, { index: number }>>;
}

/** A label is just a word for a total, or has one among others, as "M1 Total" does. Some systems print stars instead. */
type Label = "whole" | "part" | "stars";

/** `rows` are those below the header. A row that may be either a total or a job is left as a job, with a warning. */
export function totalsAmong(rows: Row[], { sheet, role, columns }: Layout, intake: Intake): Set<Row> {
  const totals = new Set<Row>();
  const sums = new Sums(rows, totals);
  const { id, due, start, status, machine } = columns;
  const cellIn = ({ cells }: Row, column?: { index: number }): Cell | undefined => column && cells[column.index];
  const isNameless = (row: Row): boolean => id !== undefined && cellIn(row, id) === undefined;

  const isTotal = (row: Row, at: number, label?: Label): boolean => {
    const isBare = [due, start, status].every((column) => cellIn(row, column) === undefined);
    if (role === "plan") return isBare && label !== undefined;
    if (row.hasSum) return label !== undefined || isNameless(row) || !hasDate(row);
    // Beside an id of its own, "Total" may be a customer.
    const isSelfNamed = !id || isNameless(row) || labelOf([cellIn(row, id)]) !== undefined;
    if (label === "whole" && isSelfNamed) return isBare || sums.addUp(at, 2, "some");
    if (hasDate(row) || (label === "stars" && role !== "jobs")) return false;
    if (label && isNameless(row)) return true;
    const isSparse = at > 0 && filledCount(row) < filledCount(sums.rowAbove(at));
    return isSparse ? sums.addUp(at, label ? 1 : 2, "some") : sums.addUp(at, 2, "all");
  };
  const doubt = ({ number }: Row, why: string): void => {
    const remedy = "delete it if it is a total, or else give it a due date";
    if (role === "jobs" && due) intake.doubt(sheet, `row ${number} is planned as a job, but ${why}; ${remedy}`);
  };

  let undated: Row | undefined;
  rows.forEach((row, at) => {
    const [first, name] = [row.cells.find(isFilled), cellIn(row, id)];
    if (!row.hasSum && !isNameless(row) && !mayBeLabel(first) && (name === first || !mayBeLabel(name))) return;
    const label = labelOf(isNameless(row) ? row.cells : [first, name]);
    if ((label || row.hasSum || isNameless(row)) && isTotal(row, at, label)) totals.add(row);
    else if (label && cellIn(row, due) === undefined) undated ??= row;
  });
  // Where rows without an id are further steps of the order above, one of them may add up by chance.
  const isStep = (row: Row): boolean =>
    isNameless(row) && isFilled(cellIn(row, machine)) && !row.hasSum && !labelOf(row.cells);
  if (id && totals.size > 0 && rows.some((row) => isStep(row) && !totals.has(row))) {
    for (const row of totals) if (isStep(row)) totals.delete(row);
  }
  const last = rows.at(-1);
  const isOnlyLastUndated = rows.every((row) => totals.has(row) || isFilled(cellIn(row, due)) === (row !== last));
  if (undated) doubt(undated, "is labelled like a total");
  else if (last && isOnlyLastUndated && !totals.has(last) && sums.addUp(rows.length - 1, 2, "all")) {
    doubt(last, "holds the sums of the rows above it");
  }
  return totals;
}

export function isTotalLabel(cell: Cell | undefined): boolean {
  return labelOf([cell]) === "whole";
}

function isFilled(cell: Cell | undefined): cell is Cell {
  return cell !== undefined;
}

function mayBeLabel(cell: Cell | undefined): cell is string {
  return typeof cell === "string" && HINT.test(cell);
}

function filledCount(row?: Row): number {
  return row?.cells.filter(isFilled).length ?? 0;
}

function hasDate({ cells }: Row): boolean {
  return cells.filter(isFilled).some(looksLikeDate);
}

function labelOf(cells: (Cell | undefined)[]): Label | undefined {
  let label: Label | undefined;
  for (const cell of cells) {
    if (!mayBeLabel(cell)) continue;
    const text = plainWords(cell.slice(0, 200));
    if (LABEL.test(text.replace(/^[* ]+|[:* ]+$/g, ""))) return "whole";
    if (MENTION.test(text)) label = "part";
    else if (/^\*+$/.test(text)) label ??= "stars";
  }
  return label;
}

/** Under the decimal point and under the comma, with `1:30` as hours. NaN where the cell is no such number. */
function amountsOf(cell: Cell | undefined): number[] {
  if (typeof cell !== "string") return [cell ?? NaN, cell ?? NaN];
  const [, hours, minutes, seconds = 0] = /^(\d+):(\d\d)(?::(\d\d))?$/.exec(cell) ?? [];
  if (hours === undefined) return Object.values(readingsOf(cell.replace(/(?<=\d) ?[a-z]+\.?$/i, "")));
  return Array(2).fill(Number(hours) + Number(minutes) / 60 + Number(seconds) / 3600);
}

/** By column, the sums under each decimal mark. */
class Tally {
  count = 0;
  readonly sums: number[][] = [];

  add(amounts: number[][]): void {
    this.count++;
    amounts.forEach((own, index) => {
      this.sums[index] = own.map((amount, k) => (this.sums[index]?.[k] ?? 0) + (amount || 0));
    });
  }
}

/** Running sums of the rows that are no totals. It must be asked in the order of the rows, and adds each row once. */
class Sums {
  private next = 0;
  private readonly all = new Tally();
  private group = new Tally();
  private latest?: Row;

  constructor(
    private readonly rows: Row[],
    private readonly totals: Set<Row>,
  ) {}

  /** The nearest that is no total. */
  rowAbove(at: number): Row | undefined {
    this.reach(at);
    return this.latest;
  }

  /** Whether some or all numbers of a row are the sums of `least` or more rows: of all above, or since the last total. */
  addUp(at: number, least: number, which: "some" | "all"): boolean {
    this.reach(at);
    const own = Array.from(this.rows[at].cells, (cell, index) => ({ amounts: amountsOf(cell), index })).filter(
      ({ amounts }) => amounts.some(Boolean),
    );
    return [this.all, this.group].some(({ count, sums }) => {
      const isSum = ({ amounts, index }: (typeof own)[0]): boolean =>
        amounts.some((amount, k) => Math.abs(amount - sums[index]?.[k]) <= Math.min(TOLERANCE * count, amount / 200));
      return count >= least && own.some(isSum) && (which === "some" || own.every(isSum));
    });
  }

  private reach(at: number): void {
    for (; this.next < at; this.next++) {
      const row = this.rows[this.next];
      if (this.totals.has(row)) this.group = new Tally();
      else {
        const amounts = row.cells.map(amountsOf);
        for (const tally of [this.all, this.group]) tally.add(amounts);
        this.latest = row;
      }
    }
  }
}
