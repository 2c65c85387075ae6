// A job shop as two matrices of one shape: the times of each job's operations in order, and their machines.
import { InputError, show } from "../../model/input-error.ts";
import { isTotalLabel } from "../cells/totals.ts";
import type { Cell, Row, Sheet } from "../files/sheet.ts";
import { headingOf } from "../headers.ts";
import { kindOf } from "../recognition.ts";
import type { Layout } from "./layout.ts";

const OF_MACHINES = /machine|maschine|maquina|sequence|routing|route|reihenfolge|secuencia/;
const OF_TIMES = /time|duration|processing|zeit|dauer|tiempo|temps|tempo|dure/;
const OPERATION = /^(?:[a-z]{0,10}[ _.-]?)(\d+)(?: ?[([].*)?$/i;

/** The row that numbers the operations, from the second column on. Further columns may follow them. */
function headerOf({ rows }: Sheet): { at: number; count: number } | undefined {
  for (const [at, { cells }] of rows.slice(0, 5).entries()) {
    const numbers = Array.from(cells.slice(1), (cell) => Number(OPERATION.exec(String(cell ?? ""))?.[1]));
    const end = numbers.findIndex((number, k) => !(k === 0 ? number <= 1 : number === numbers[0] + k));
    const count = end < 0 ? numbers.length : end;
    if (count > 1 && kindOf(cells[0] ?? "") === "text" && rows.length > at + 1) return { at, count };
  }
  return undefined;
}

/** Without the empty columns to the left of its cells. */
function flushLeft(sheet: Sheet): Sheet {
  const firsts = sheet.rows.map(({ cells }) => cells.findIndex((cell) => cell !== undefined));
  const margin = firsts.reduce((least, first) => Math.min(least, first), Infinity);
  return margin > 0 ? { ...sheet, rows: sheet.rows.map((row) => ({ ...row, cells: row.cells.slice(margin) })) } : sheet;
}

/** The sheet of the times, with those of the machines to its right: "Time 1, Time 2, Machine 1, Machine 2". */
export function joinMatrices(sheets: Sheet[], stemOf: (sheet: Sheet) => string): Layout | undefined {
  if (sheets.length < 2) return undefined;
  const flush = sheets.map(flushLeft);
  const matrices = flush.filter((sheet) => !/setup|changeover/.test(stemOf(sheet)) && headerOf(sheet));
  const times = matrices.find((sheet) => OF_TIMES.test(stemOf(sheet)) || stemOf(sheet) === "");
  const machines = matrices.find((sheet) => sheet !== times && OF_MACHINES.test(stemOf(sheet)));
  const [own, other] = [times, machines].map((sheet) => sheet && headerOf(sheet));
  if (!times || !machines || !own || !other || own.count !== other.count) return undefined;
  const width = times.rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const joined = (left: Row["cells"], right: Row["cells"]): Row["cells"] => {
    const cells = [...Array.from({ length: width }, (_, index) => left[index]), ...right];
    return cells.slice(0, cells.findLastIndex((cell) => cell !== undefined) + 1);
  };
  const byJob = new Map(
    machines.rows.slice(other.at + 1).map(({ cells }) => [String(cells[0]), cells.slice(1, own.count + 1)]),
  );
  const rows = times.rows.slice(own.at + 1).map((row) => {
    const route = byJob.get(String(row.cells[0]));
    const gap = Array.from({ length: own.count }).findIndex(
      (_, k) => row.cells[k + 1] !== undefined && route?.[k] === undefined,
    );
    if (gap < 0 || (!route && isTotalLabel(row.cells[0]))) return { ...row, cells: joined(row.cells, route ?? []) };
    throw new InputError(
      `${machines.place}: operation ${gap + 1} of the job ${show(row.cells[0] ?? "")} has a time but no machine; give it one`,
    );
  });
  const header = times.rows[own.at];
  const unit = [header.cells[1], header.cells[0], times.name]
    .map((text) => headingOf(String(text ?? "")).unit)
    .find(Boolean);
  const numbered = (name: string, end = ""): Cell[] =>
    Array.from({ length: own.count }, (_, k) => `${name} ${k + 1}${end}`);
  const headers = ["Job", ...numbered("Time", unit && ` (${unit})`), ...header.cells.slice(own.count + 1)];
  const sheet = {
    ...times,
    widthOf: undefined,
    rows: [{ ...header, cells: joined(headers, numbered("Machine")) }, ...rows],
  };
  return { roles: [["jobs", sheet]], taken: [times, machines].map((one) => sheets[flush.indexOf(one)]), doubts: [] };
}
