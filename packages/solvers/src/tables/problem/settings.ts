// The settings table: a name and a value in each row.
import { parseSpan, TextFault } from "../../model/dated/text.ts";
import { Zone } from "../../model/dated/zone.ts";
import { InputError, show } from "../../model/input-error.ts";
import { nearest } from "../../model/nearest.ts";
import type { Problem } from "../../model/problem.ts";
import { Cells, parseYesNo, type Time } from "../cell-reader.ts";
import { zoneNamed } from "../cells/zones.ts";
import { columnAt } from "../columns.ts";
import type { Cell, Row, Sheet } from "../files/sheet.ts";
import { squash, unitNamed } from "../headers.ts";
import type { Intake } from "../intake.ts";
import type { TableOptions } from "../options.ts";

export type Settings = Pick<
  Problem,
  "name" | "factories" | "permutation" | "penalty" | "aggregate" | "makespanWeight"
> & {
  timeStep?: Time;
  /** How the changeovers of several attributes make up one. It is no field of the problem. */
  combineChangeovers?: "sum" | "max";
};

const oneOf =
  (...choices: string[]) =>
  (cell: Cell): string => {
    const word = String(cell).toLowerCase().replace(/^per /, "");
    const choice = choices.find((one) => one === word || one === unitNamed(word));
    if (choice === undefined) throw new TextFault(`but it must be one of ${choices.join(", ")}`);
    return choice;
  };

function count(cell: Cell): number {
  if (/^[1-9]\d{0,4}$/.test(String(cell))) return Number(cell);
  throw new TextFault("but it must be a whole number from 1 to 99,999");
}

type Parser = (cell: Cell, cells: Cells) => unknown;

/** In the order in which they are read, as the plan start depends on the zone and on the order of dates. */
const OPTIONS: Record<string, Parser> = {
  dateOrder: oneOf("dmy", "mdy", "ymd"),
  decimal: oneOf("point", "comma"),
  durationUnit: oneOf("second", "minute", "hour", "day"),
  weightsPer: oneOf("minute", "hour", "day"),
  timeZone: zoneNamed,
  planStart: (cell, cells) => cells.parseDate(cell),
  machines: count,
  idle: parseYesNo,
};

const FIELDS: Record<string, Parser> = {
  name: String,
  factories: count,
  permutation: parseYesNo,
  penalty: oneOf("linear", "squared", "count"),
  aggregate: oneOf("sum", "max"),
  makespanWeight: (cell, cells) => cells.parseAmount(cell),
  combineChangeovers: oneOf("sum", "max"),
  timeStep: (cell, cells) => (/[a-z:]/i.test(String(cell)) ? String(cell) : cells.parseAmount(cell)),
};

const KEYS = [...Object.keys(OPTIONS), ...Object.keys(FIELDS)];
const ALIASES = new Map([
  ["start", "planStart"],
  ["startdate", "planStart"],
  ["timeunit", "durationUnit"],
]);

function keyOf({ cells }: Row): string | undefined {
  const word = squash(String(cells.find((cell) => cell !== undefined)));
  return KEYS.find((key) => key.toLowerCase() === word) ?? ALIASES.get(word);
}

const spaced = (key: string): string => key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

export function hasSettings({ rows }: Sheet): boolean {
  return rows.slice(0, 20).some((row) => ["planStart", "timeZone"].includes(keyOf(row) ?? ""));
}

/** Completes the intake's options from the table, and returns the settings that go straight into the problem. */
export function readSettings(sheet: Sheet | undefined, intake: Intake): Settings {
  const options = intake.options as Record<string, unknown>;
  const settings: Record<string, unknown> = {};
  const cells = new Cells(intake, sheet ?? { name: "", place: "", rows: [] });
  const rows = sheet ? rowsByKey(sheet, cells) : new Map<string, Row>();
  const read: string[] = [];
  for (const [key, parse] of Object.entries({ ...OPTIONS, ...FIELDS })) {
    const row = rows.get(key);
    const column = row && columnAt(row.cells.findIndex((cell) => cell !== undefined) + 1, spaced(key));
    if (key in OPTIONS && options[key] !== undefined) {
      options[key] = fromFlag(key as keyof TableOptions, options[key], (cell) => parse(cell, cells));
      if (row) read.push(`${spaced(key)} overridden by its flag`);
    } else if (row) {
      const value = cells.read(row, column, (cell) => parse(cell, cells));
      if (value !== undefined) {
        (key in OPTIONS ? options : settings)[key] = value;
        read.push(`${spaced(key)} ${show(value)}`);
      }
    }
    if (key === "timeStep" && row && typeof settings[key] === "string") {
      intake.step = cells.read(row, column, (cell) => parseSpan(cell));
    }
    if (key === "timeZone") intake.zone = new Zone(intake.options.timeZone);
  }
  if (sheet) intake.note(sheet, `settings: ${read.join(", ") || "none"}`);
  return settings;
}

/** The rows of a table of settings, in which the given options take the place of its own. */
export function withSettings({ rows }: Sheet, options: TableOptions): Row[] {
  const given = Object.entries(options).filter(([key, value]) => key in OPTIONS && value !== undefined);
  const last = rows.at(-1)?.number ?? 0;
  const added = given.map(([key, value], index) => ({
    number: last + index + 1,
    cells: [key[0].toUpperCase() + spaced(key).slice(1), String(value)],
  }));
  return [...rows.filter((row) => given.every(([key]) => key !== keyOf(row))), ...added];
}

function fromFlag(key: keyof TableOptions, value: unknown, parse: (cell: Cell) => unknown): unknown {
  try {
    return key === "machines" ? value : parse(String(value).trim());
  } catch (error) {
    if (!(error instanceof TextFault)) throw error;
    throw new InputError(`--${spaced(key).replace(" ", "-")} is ${show(value)}, ${error.message}`);
  }
}

function rowsByKey(sheet: Sheet, cells: Cells): Map<string, Row> {
  const rows = new Map<string, Row>();
  for (const row of sheet.rows) {
    const index = row.cells.findIndex((cell) => cell !== undefined);
    const value = row.cells[index + 1];
    const isHeading = rows.size === 0 && (value === undefined || /^values?$/i.test(String(value)));
    if (isHeading) continue;
    const key = keyOf(row);
    if (key === undefined) {
      const meant = spaced(nearest(String(row.cells[index]), KEYS));
      cells.fault(row, columnAt(index), `which is no setting; did you mean "${meant}"?`);
    } else if (rows.has(key)) {
      cells.fault(row, columnAt(index), `which row ${rows.get(key)?.number} sets too; keep one`);
    } else rows.set(key, row);
  }
  return rows;
}
