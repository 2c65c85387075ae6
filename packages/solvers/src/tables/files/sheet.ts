import type { TableRole } from "../options.ts";

/** Text is trimmed. A workbook's dates and times arrive as text: `2026-03-27 14:30`, `1:30`. */
export type Cell = string | number;

export interface Row {
  /** As a spreadsheet shows it, from 1. */
  number: number;
  /** An empty cell is undefined, and the last one is not empty. */
  cells: (Cell | undefined)[];
  /** A formula in it adds up other rows of its own column. */
  hasSum?: boolean;
}

/** What has been said about one sheet alone. Options go before it. */
export interface SheetAnswers {
  role?: TableRole | "nothing";
  headerRow?: number;
  /** Pairs of a field and its column's header or position, as in `TableOptions`. A field of another role has no say. */
  columns?: [field: string, header: string][];
  /** That of the text file which the sheet was made from. It tells how numbers are spelt. */
  delimiter?: string;
}

/** A sheet of a workbook, or a whole text file. */
export interface Sheet {
  name: string;
  /** How messages name it; empty if the file's name, which the caller adds, says all. */
  place: string;
  /** Without the empty ones. */
  rows: Row[];
  /** Only for a text file. */
  delimiter?: string;
  /** The workbook does not show it. */
  isHidden?: boolean;
  /** A bare number that stands for a date counts the days from 1904, and not from 1900. */
  countsFrom1904?: boolean;
  answers?: SheetAnswers;
  /** The columns that a text file's row has, empty ones included. */
  widthOf?(row: Row): number;
}

/** Stands for a formula whose value the workbook does not hold. */
export const UNCALCULATED = "#FORMULA!";

/** Excel takes a workbook with a longer text for damaged. */
export const LONGEST_TEXT = 32_767;

/** As much of a text as a workbook's cell holds. */
export function fittedToCell(text: string): string {
  return text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT - 1).replace(/[\uD800-\uDBFF]$/, "")}…` : text;
}

const INVISIBLE_ENDS = /^[\s\u200b]+|(?<![\s\u200b])[\s\u200b]+$/g;

export function tidy(text: string): string | undefined {
  return (text.includes("\u200b") ? text.replace(INVISIBLE_ENDS, "") : text.trim()) || undefined;
}

/** A, B, ..., Z, AA. */
export function columnLetters(index: number): string {
  return (index >= 26 ? columnLetters(Math.floor(index / 26) - 1) : "") + String.fromCharCode(65 + (index % 26));
}
