import { InputError, show } from "../../model/input-error.ts";

/** A line that is not blank, with its number in the file. */
export interface Line {
  number: number;
  text: string;
}

export function linesOf(text: string): Line[] {
  const lines: Line[] = [];
  text.split(/\r\n|\r|\n/).forEach((line, index) => {
    if (/\S/.test(line)) lines.push({ number: index + 1, text: line.trim() });
  });
  return lines;
}

export function wordCount(line: Line | undefined): number {
  return line ? line.text.split(/\s+/).length : 0;
}

export function isCount({ text }: Line): boolean {
  return /^\d+$/.test(text);
}

export function numbersOf({ number, text }: Line): number[] {
  return text.split(/\s+/).map((word) => {
    if (!/^[+-]?\d+(\.\d*)?(e[+-]?\d+)?$/i.test(word)) {
      throw new InputError(
        `line ${number}: ${show(word)} is not a number; write numbers as in 12 or 0.5, between spaces`,
      );
    }
    const value = Number(word);
    if (Number.isFinite(value)) return value;
    throw new InputError(`line ${number}: ${show(word)} is too large a number; use a coarser unit`);
  });
}

/** The line's numbers, which must be `count` many. `meaning` says what they are. */
export function rowOf(line: Line | undefined, count: number, meaning: string): number[] {
  if (!line) throw new InputError(`the file ends where ${meaning} must come; is it cut short?`);
  const numbers = numbersOf(line);
  if (numbers.length === count) return numbers;
  throw new InputError(
    `line ${line.number}: there are ${numbers.length} numbers, but it must hold ${count}: ${meaning}`,
  );
}

export function countOf(line: Line | undefined, meaning: string): number {
  const [count] = rowOf(line, 1, meaning);
  if (Number.isInteger(count) && count >= 0) return count;
  throw new InputError(`line ${line?.number}: ${meaning} is ${count}; it must be a whole number, 0 or more`);
}

/** `count` rows of the named columns, from `lines[from]` on. */
export function rowsOf(lines: Line[], from: number, count: number, columns: string[]): number[][] {
  if (from + count > lines.length) {
    const header = `line ${lines[from - 1].number} announces ${count} jobs`;
    throw new InputError(`${header}, but only ${lines.length - from} lines follow; is the file cut short?`);
  }
  const meaning = columns.join(", ");
  return lines.slice(from, from + count).map((line) => rowOf(line, columns.length, meaning));
}

export function requireEnd(lines: Line[], used: number): void {
  if (used >= lines.length) return;
  throw new InputError(`line ${lines[used].number}: the file goes on after its last job; correct its count of jobs`);
}
