// A kind of export is known by the headers of its orders, and is read by the table reader's profile.
import { InputError } from "@punctual/solvers";
import { profileOf, type TableOptions } from "@punctual/solvers/tables";
import { type ExportKind, placesOf, type SheetRow, type Source, sheetAt } from "../shared/source.ts";
import { MOST_TITLE_ROWS, withOwnAnswers } from "./own-answers.ts";
import { withEncoding } from "./recoding.ts";
import { inspectTables } from "./tables.ts";

/** In any order, and without the letters that depend on the encoding. */
function headersOf({ cells }: SheetRow): string {
  const texts = cells.flatMap((cell) => (cell === undefined ? [] : String(cell).replace(/[^ -~]+/g, "?")));
  // Headers that repeat are told apart by their positions, which then belong to the kind.
  return (new Set(texts).size === cells.length ? texts.sort() : [...texts, cells.length]).join("\t");
}

/** Missing if the orders have an error. */
export function kindOf(source: Source): ExportKind | undefined {
  const readings = inspectTables(source.files, source.options).sheets;
  const columns: [string, string][] = [];
  const said: TableOptions = { ...source.options, encoding: source.original?.choices.encoding, columns, sheets: {} };
  let headers = "";
  for (const place of placesOf(source)) {
    const { name, rows, answers = {} } = sheetAt(source, place);
    const { role, header, fields = [] } = readings[place[0]][place[1]];
    const row = rows.find(({ number }) => number === header);
    if (role && role === answers.role) said.sheets = { [role]: name, ...said.sheets };
    if (row && role === "jobs") [headers, said.headerRow] = [headersOf(row), answers.headerRow];
    for (const [field, column] of row ? (answers.columns ?? []) : []) {
      const scope = role === "changeover-costs" ? "changeovers" : role;
      if ([...fields, "details"].includes(field)) columns.push([`${scope}.${field}`, column]);
    }
  }
  try {
    return headers ? { headers, profile: profileOf(source.files, said) } : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** A workbook that says itself how it is read needs no profile. */
export function asKnownKind(source: Source, kinds: ExportKind[]): Source {
  const sheets = source.files.flatMap((file) => file.sheets);
  if (sheets.some(({ answers }) => answers)) return source;
  for (const row of sheets.flatMap(({ rows }) => rows.slice(0, MOST_TITLE_ROWS))) {
    const own = headersOf(row);
    const kind = kinds.find(({ headers }) => headers === own);
    if (!kind) continue;
    const { profile: _, encoding, headerRow, ...said } = kind.profile;
    // Today's titles may take more rows.
    const options = { ...said, ...source.options, headerRow: headerRow && row.number };
    const decoded = encoding && !source.original?.choices.encoding ? withEncoding({ source, encoding }) : source;
    const notes = [...decoded.notes, "it is read by what you said about the last export with these headers"];
    return withOwnAnswers({ ...decoded, options, notes });
  }
  return source;
}
