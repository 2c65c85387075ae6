// Turns tables and what was said about them into the sheets of one workbook that needs nothing said.
import { InputError } from "../model/input-error.ts";
import { ANSWER_HEADERS, ANSWER_SHEET, QUESTIONS, TAB } from "./files/answer-sheet.ts";
import { type OpenSheet, sheetOf } from "./files/plain-sheets.ts";
import type { Cell, Sheet, SheetAnswers } from "./files/sheet.ts";
import type { OpenFile } from "./inspect.ts";
import type { Intake } from "./intake.ts";
import type { TableOptions } from "./options.ts";
import { intakeFor, readCast } from "./problem/read.ts";
import { type Cast, castOpened } from "./problem/roles.ts";
import { hasSettings, withSettings } from "./problem/settings.ts";
import type { Table } from "./table.ts";

const LONGEST_NAME = 31;

type SpellingAndSettings = Omit<TableOptions, "columns" | "sheets" | "headerRow">;

/**
 * Sheets that read as the same problem without options, on any day: the options and the plan start are in the table of
 * settings, and the sheets' answers in a last sheet. Tables with faults keep them.
 */
export function standaloneSheets(files: OpenFile[], options: SpellingAndSettings = {}): OpenSheet[] {
  const opened = files.map(({ name = "", sheets }) => sheets.map((sheet) => sheetOf(sheet, name)));
  const { cast, intake, planStart } = tryReading(files, opened, options);
  const holdings = new Map<Sheet, SheetAnswers["role"]>(cast?.holdings);
  const given = cast ? cast.settings[0] : opened.flat().find(hasSettings);
  const settings: Sheet = given ?? { name: "Settings", place: "", rows: [{ number: 1, cells: ["Setting", "Value"] }] };
  // A start that the table gives stays as it is written there.
  const start = options.planStart === undefined && intake?.options.planStart !== undefined ? undefined : planStart;
  const settingRows = withSettings(settings, { ...options, planStart: start ?? options.planStart });
  if (!given && settingRows.length > 1) holdings.set(settings, "settings");
  // Tables that add up do so in the order in which they were cast.
  const isJobs = (sheet: Sheet): number => Number(holdings.get(sheet) === "jobs");
  const all = [...new Set([...holdings.keys(), ...opened.flat()])].sort((one, other) => isJobs(other) - isJobs(one));
  const names = namesOf(all);
  const tableOf = (sheet: Sheet): Table<string> | undefined => intake?.tables.find((table) => table.sheet === sheet);
  const answers = all.flatMap((sheet, index) =>
    answersOf(sheet, names[index], holdings.get(sheet)).map((cells) => [names[index], ...cells]),
  );
  const sheets = all.map((sheet, index) => ({
    name: names[index],
    isHidden: sheet.isHidden,
    rows: sheet === settings ? settingRows : withoutSums(sheet, tableOf(sheet)),
  }));
  const rows = [ANSWER_HEADERS, ...answers].map((cells, index) => ({ number: index + 1, cells }));
  return [...sheets, { name: ANSWER_SHEET, rows }];
}

function tryReading(
  files: OpenFile[],
  opened: Sheet[][],
  options: TableOptions,
): { cast?: Cast; intake?: Intake; planStart?: string } {
  let cast: Cast | undefined;
  let intake: Intake | undefined;
  try {
    if (opened.flat().some(({ rows }) => rows.length === 0)) return {};
    cast = castOpened(files, opened, options, []);
    intake = intakeFor(cast, options, []);
    return { cast, intake, planStart: (readCast(cast, intake).problem as { planStart?: string }).planStart };
  } catch (error) {
    if (error instanceof InputError) return { cast, intake };
    throw error;
  }
}

/** A total that only its formula gives away would be taken for a job. */
function withoutSums({ rows }: Sheet, table?: Table<string>): Sheet["rows"] {
  const read = new Set(table?.rows.map(({ number }) => number));
  return rows.filter(({ number, hasSum }) => !table || !hasSum || read.has(number) || number <= table.headerRow.number);
}

function answersOf(sheet: Sheet, name: string, role: SheetAnswers["role"]): Cell[][] {
  const { headerRow, columns = [], delimiter = sheet.delimiter, role: said } = sheet.answers ?? {};
  const fullName = sheet.name || sheet.place;
  const single: [string, Cell | undefined][] = [
    [QUESTIONS.role, role ?? said],
    [QUESTIONS.name, name === withoutEnding(fullName) ? undefined : fullName || undefined],
    [QUESTIONS.headerRow, headerRow],
    [QUESTIONS.delimiter, delimiter === "\t" ? TAB : delimiter],
    [QUESTIONS.epoch, sheet.countsFrom1904 ? 1904 : undefined],
  ];
  return [
    ...single.filter((pair): pair is [string, Cell] => pair[1] !== undefined),
    ...columns.map((pair) => [QUESTIONS.column, ...pair]),
  ];
}

function withoutEnding(name: string): string {
  return name.replace(/\.(csv|tsv|txt)$/i, "");
}

/** Short, unique, and without the signs that a sheet's name may not have. */
function namesOf(sheets: Sheet[]): string[] {
  const taken = new Set([ANSWER_SHEET.toLowerCase()]);
  return sheets.map(({ name, place }) => {
    const stem =
      withoutEnding(name || place)
        .replace(/[[\]:*?/\\']/g, " ")
        .trim() || "Sheet";
    let own = stem.slice(0, LONGEST_NAME).trim();
    for (let copy = 2; taken.has(own.toLowerCase()); copy++) own = `${copy} ${stem}`.slice(0, LONGEST_NAME).trim();
    taken.add(own.toLowerCase());
    return own;
  });
}
