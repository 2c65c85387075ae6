// A profile and the page's first form have the answers about sheets and columns as options, which bear on all sheets.
// The page keeps each with its sheet.
import type { OpenSheet, SheetReading, TableOptions } from "@punctual/solvers/tables";
import { columnNamed, type SheetAnswers } from "../shared/answers.ts";
import type { SheetRow, Source } from "../shared/source.ts";
import { inspectTables } from "./tables.ts";

export const MOST_TITLE_ROWS = 50;

const isNamed = (sheet: OpenSheet, name: string): boolean =>
  sheet.name.trim().toLowerCase() === name.trim().toLowerCase();

/** Answers about sheets and columns that are not there are dropped. */
export function withOwnAnswers(source: Source): Source {
  const { columns = [], sheets = {}, headerRow, ...options } = source.options;
  const all = source.files.flatMap((file) => file.sheets);
  const named = Object.entries(sheets).filter(([, name]) => all.some((sheet) => isNamed(sheet, name)));
  if (columns.length + named.length === 0 && headerRow === undefined) return { ...source, options };
  const said = { ...source.options, sheets: Object.fromEntries(named) };
  const readings = inspectTables(source.files, said).sheets;
  const files = source.files.map((file, at) => ({
    ...file,
    sheets: file.sheets.map((sheet, index) => ({ ...sheet, answers: answersOf(sheet, readings[at][index], said) })),
  }));
  return { ...source, files, options };
}

function answersOf(sheet: OpenSheet, { role, header, fields }: SheetReading, said: TableOptions): SheetAnswers {
  // A reading that ends at a fault has not come to every sheet.
  const mayBeHeader = ({ number }: SheetRow, at: number): boolean =>
    header ? number === header : at < MOST_TITLE_ROWS;
  const rows = sheet.rows.filter(mayBeHeader);
  const columns = (said.columns ?? []).flatMap(([given, name]): [string, string][] => {
    const [field, scope = name.startsWith("@") ? "jobs" : role] = given.split(".").reverse();
    const isOwn = scope === role && (field === "details" || (fields?.includes(field) ?? true));
    return isOwn && rows.some(({ cells }) => columnNamed(cells, name) >= 0) ? [[field, name]] : [];
  });
  const named = Object.entries(said.sheets ?? {}).find(([, name]) => isNamed(sheet, name))?.[0];
  return { role: named as SheetAnswers["role"], headerRow: role === "jobs" ? said.headerRow : undefined, columns };
}
