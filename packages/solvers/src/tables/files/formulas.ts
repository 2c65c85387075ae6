// What a sheet's formulas tell beside their saved values.
import { columnLetters, type Row, UNCALCULATED } from "./sheet.ts";

const SUM = /^\+?(?:SUM\(|SUBTOTAL\(\d+,|(?:_xlfn\.)?AGGREGATE\(\d+,\d+,)([^()]*|\w*\[[^@]*\])\)$/i;
const LONGEST = 2000;

/** Whether a formula in this column adds up other rows of it, or a whole column of a table. */
export function sumsColumn(formula: string, column: number): boolean {
  const [, range] =
    (formula.length < LONGEST && formula.includes("(") && SUM.exec(formula.replace(/[$\s]/g, ""))) || [];
  if (range === undefined) return false;
  if (range.includes("[")) return /^\w*\[[^[\]@]+\]$/.test(range);
  const own = columnLetters(column);
  return /[:,]/.test(range) && range.split(/[:,]/).every((address) => address.replace(/\d+$/, "") === own);
}

/**
 * A program that cannot calculate saves 0 for each formula, and asks the spreadsheet to calculate on opening. In such a
 * workbook a column's formulas count as calculated only if one of them has another value.
 */
export class Placeholders {
  private readonly zeros = new Map<number, Row[]>();
  private readonly calculated = new Set<number>();

  see(row: Row, column: number, value: string): void {
    if (Number(value) !== 0) this.calculated.add(column);
    else if (value !== "" && !this.zeros.get(column)?.push(row)) this.zeros.set(column, [row]);
  }

  mark(): void {
    for (const [column, rows] of this.zeros) {
      if (!this.calculated.has(column)) for (const { cells } of rows) cells[column] = UNCALCULATED;
    }
  }
}
