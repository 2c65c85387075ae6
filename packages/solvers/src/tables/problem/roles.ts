// Tells what each sheet and file holds: as the user says, else by its name, else by its headers.
import { InputError, show, showList } from "../../model/input-error.ts";
import { openSheets, shownSheets } from "../files/open.ts";
import type { Sheet } from "../files/sheet.ts";
import { findHeader } from "../header-row.ts";
import { squash } from "../headers.ts";
import { castFrepple } from "../layouts/frepple.ts";
import { joinMatrices } from "../layouts/job-shop-matrices.ts";
import { splitResources } from "../layouts/mixed-resources.ts";
import { ROLES, type TableFile, type TableOptions, type TableRole } from "../options.ts";
import type { Vocabulary } from "../recognition.ts";
import { JOBS, ROUTINGS } from "../vocabulary/job-fields.ts";
import { CHANGEOVERS, CREWS, HOLIDAYS, LINKS, MACHINES, SHIFTS, TOOLS } from "../vocabulary/plant-fields.ts";
import { CHOICES, SHEET_NAMES, WEIGHTY_SHEETS } from "../vocabulary/values.ts";
import { matrixHeaderOf } from "./changeover-tables.ts";
import { hasSettings } from "./settings.ts";

export type Cast = Record<TableRole, Sheet[]> & {
  /** What is unsure about the sheets, each with its remedy. */
  doubts: [Sheet, string][];
  /** What each sheet was taken for, in that order. It lacks those of a layout, and those that nothing tells of. */
  holdings: Map<Sheet, TableRole | "nothing">;
};

const LONGEST_NAME = 255;
/** A file of these kinds adds to a sheet of its kind. Any other replaces it. */
const ADDING_UP: TableRole[] = ["shifts", "holidays"];
const SEVERAL: TableRole[] = [...ADDING_UP, "changeovers", "changeover-costs", "tools", "crews"];

export function sheetsOf(cast: Cast): Sheet[] {
  return ROLES.flatMap((role) => cast[role]);
}

function requireRole(role: string): void {
  if ((ROLES as readonly string[]).includes(role)) return;
  throw new InputError(`there is no kind of table ${show(role)}; the kinds are ${ROLES.join(", ")}`);
}

function stemOfName(name: string): string {
  return squash(name.slice(-LONGEST_NAME).replace(/^.*[/\\](?=.*\.\w+$)|\.\w+$/g, ""));
}

/** The name of a sheet or of a text file, squashed. */
export function stemOf({ name, place }: Sheet): string {
  return stemOfName(name || place);
}

function roleByName(name: string): TableRole | undefined {
  const stem = stemOfName(name);
  return SHEET_NAMES.find(([, pattern]) => pattern.test(stem))?.[0];
}

/** For a further table. */
function answeredRole({ answers }: Sheet): TableRole | undefined {
  return answers?.role === "jobs" || answers?.role === "nothing" ? undefined : answers?.role;
}

/** Each of `fields` may list several between bars, of which one will do. */
function has(sheet: Sheet, vocabulary: Vocabulary, ...fields: string[]): boolean {
  const found = findHeader(sheet, vocabulary).fields;
  return fields.every((choice) => choice.split("|").some((field) => found.includes(field)));
}

const RUN = "duration|pieceTime|rate";

function roleByHeaders(sheet: Sheet, isOwnFile: boolean): TableRole | undefined {
  if (has(sheet, JOBS, "due", RUN)) return undefined;
  if (has(sheet, SHIFTS, "days", "from", "to")) return "shifts";
  if (matrixHeaderOf(sheet) !== undefined) return "changeovers";
  if (hasSettings(sheet)) return "settings";
  // The other shapes are too common to go by among sheets that may be about anything.
  if (!isOwnFile) return undefined;
  if (has(sheet, SHIFTS, "date", "from", "to") || has(sheet, SHIFTS, "date|days", "length")) return "shifts";
  if (has(sheet, CHANGEOVERS, "from|attribute", "to|attribute", "duration|cost|forbidden|allowed"))
    return "changeovers";
  if (has(sheet, ROUTINGS, "route", "machine|pieceTime|rate", RUN)) return "routings";
  if (has(sheet, HOLIDAYS, "from")) return "holidays";
  if (has(sheet, JOBS, "machine")) return "machines";
  if (has(sheet, JOBS, "tool") && has(sheet, TOOLS, "name")) return "tools";
  if (has(sheet, JOBS, "crew") && has(sheet, CREWS, "name", "count")) return "crews";
  if (has(sheet, JOBS, "after") && has(sheet, LINKS, "from", "to")) return "links";
  return undefined;
}

/** The columns without which a sheet that only its name puts into a role is taken to be about something else. */
function fitsRole(sheet: Sheet, role: TableRole): boolean {
  if (role === "tools" || role === "crews") return has(sheet, role === "tools" ? TOOLS : CREWS, "name");
  if (role === "links") return has(sheet, LINKS, "from", "to");
  return role !== "routings" || !CHOICES.test(stemOf(sheet)) || has(sheet, ROUTINGS, "route", RUN);
}

/** Whether a sheet that is not used looks as if it would change the plan. */
export function isWeighty(sheet: Sheet): boolean {
  if (sheet.rows.length < 2 || roleByName(sheet.name) === "jobs" || has(sheet, JOBS, "due")) return false;
  return WEIGHTY_SHEETS.test(stemOf(sheet)) || (roleByName(sheet.name) ?? roleByHeaders(sheet, true)) !== undefined;
}

/** The first file holds the jobs. */
export function castSheets(files: TableFile[], options: TableOptions, notes: string[]): Cast {
  const opened = files.map(({ content, name }, index) =>
    openSheets(content, name ?? (index === 0 ? "" : `file ${index + 1}`), options.encoding, notes),
  );
  return castOpened(files, opened, options, notes);
}

/** `all` has the sheets of each file. */
export function castOpened(
  files: Omit<TableFile, "content">[],
  all: Sheet[][],
  options: TableOptions,
  notes: string[],
): Cast {
  const opened = all.map((sheets) => shownSheets(sheets, Object.values(options.sheets ?? {}), notes));
  const cast = Object.fromEntries([...ROLES, "doubts"].map((role) => [role, []])) as unknown as Cast;
  cast.holdings = new Map();
  const left = new Set(opened.flat());
  const give = (role: TableRole, sheet: Sheet): void => {
    cast[role].push(sheet);
    cast.holdings.set(sheet, role);
    left.delete(sheet);
  };
  for (const [role, name] of Object.entries(options.sheets ?? {})) {
    requireRole(role);
    const sheet = [...left].find((one) => one.name.trim().toLowerCase() === name.trim().toLowerCase());
    const names = showList([...left].map((one) => one.name).filter(Boolean), 30);
    if (!sheet) throw new InputError(`--sheet: no sheet ${show(name)} holds anything; those that do are ${names}`);
    give(role as TableRole, sheet);
  }
  for (const sheet of left) {
    if (sheet.answers?.role === "jobs" && cast.jobs.length === 0) give("jobs", sheet);
    if (sheet.answers?.role !== "nothing") continue;
    left.delete(sheet);
    notes.push(`${sheet.place}: set aside`);
  }
  let isLaidOut = false;
  if (cast.jobs.length === 0) {
    const unassigned = opened
      .flatMap((sheets, index) => (index > 0 && files[index].role ? [] : sheets))
      .filter((sheet) => !answeredRole(sheet));
    const layout =
      castFrepple(
        unassigned.filter((sheet) => left.has(sheet)),
        stemOf,
      ) ??
      joinMatrices(
        unassigned.filter((sheet) => left.has(sheet)),
        stemOf,
      );
    for (const [role, sheet] of layout?.roles ?? []) {
      give(role, sheet);
      cast.holdings.delete(sheet);
    }
    for (const sheet of layout?.taken ?? []) left.delete(sheet);
    isLaidOut = layout !== undefined;
    cast.doubts.push(...(layout?.doubts ?? []));
  }
  // A file of its own goes before a sheet of the first workbook.
  for (const [index, { name = "", role }] of [...files.entries()].slice(1)) {
    if (role !== undefined) requireRole(role);
    const sheets = opened[index].filter((sheet) => left.has(sheet));
    for (const sheet of sheets) {
      const isAlone = sheets.length === 1;
      const named = answeredRole(sheet) ?? roleByName(sheet.name) ?? (isAlone ? roleByName(name) : undefined);
      const own =
        (isAlone ? role : undefined) ??
        (named === "jobs" ? undefined : named) ??
        roleByHeaders(sheet, isAlone) ??
        (isAlone && has(sheet, MACHINES, "machine") ? "machines" : undefined);
      if (own !== undefined && (role ?? own) === own) give(own, sheet);
      if (own === "shifts" && !role && !named && !has(sheet, SHIFTS, "days")) {
        cast.doubts.push([
          sheet,
          `it is read as working hours, not as stops; say which with --table shifts=${name} or --table holidays=${name}`,
        ]);
      }
    }
    if (opened[index].every((sheet) => left.has(sheet)) && !isLaidOut) {
      const remedy = opened[index].length > 1 ? "--sheet shifts=NAME" : `--table shifts=${name}`;
      throw new InputError(
        `${name}: neither names nor headers tell what it holds; say so as in ${remedy}, with one of ${ROLES.slice(1).join(", ")}`,
      );
    }
  }
  const given = ROLES.filter((role) => cast[role].length > 0);
  const replaced = new Set<Sheet>();
  const own = opened[0].filter((sheet) => left.has(sheet));
  const unanswered = own.filter((sheet) => !answeredRole(sheet));
  if (cast.jobs.length === 0) give("jobs", jobsAmong(unanswered, files[0].name ?? ""));
  const answered = own.map(answeredRole).filter((role) => role && !SEVERAL.includes(role));
  for (const sheet of own.filter((one) => left.has(one))) {
    const said = answeredRole(sheet);
    const role = said ?? roleByName(sheet.name) ?? roleByHeaders(sheet, false);
    if (!role || role === "jobs" || !(said || fitsRole(sheet, role))) continue;
    if (ADDING_UP.includes(role) || !(given.includes(role) || (!said && answered.includes(role)))) give(role, sheet);
    else replaced.add(sheet);
  }
  for (const sheet of replaced) cast.holdings.set(sheet, "nothing");
  for (const sheet of left) {
    if (sheet.name !== "Help") notes.push(`${sheet.place}: not used (--sheet KIND=NAME says what a sheet holds)`);
    if (sheet.name !== "Help" && !replaced.has(sheet) && isWeighty(sheet)) {
      cast.doubts.push([
        sheet,
        `it is not used, but may bear on the plan; give --sheet ${show(`KIND=${sheet.name}`)} to use it, or hide it`,
      ]);
    }
  }
  // A table of moulds with their cycle times is the routing of the orders that name them.
  if (cast.routings.length === 0 && cast.tools.length === 1 && has(cast.tools[0], ROUTINGS, "pieceTime|rate")) {
    cast.routings = cast.tools.splice(0);
  }
  const kinds = cast.machines.length === 1 ? splitResources(cast.machines[0]) : undefined;
  if (kinds) cast.machines = [];
  for (const [role, sheet] of kinds ?? []) cast[role].push(sheet);
  const doubled = ROLES.find((role) => cast[role].length > 1 && !SEVERAL.includes(role));
  if (doubled) {
    const places = cast[doubled]
      .slice(0, 2)
      .map(({ place }) => place || "the first file")
      .join(" and ");
    throw new InputError(`${places} each hold the ${doubled}; keep one, or choose with --sheet ${doubled}=NAME`);
  }
  return cast;
}

export function jobsAmong(sheets: Sheet[], file: string, remedy = "name it with --sheet NAME"): Sheet {
  if (sheets.length === 0) throw new InputError(`no sheet is left to hold the jobs; ${remedy}`);
  if (sheets.length === 1) return sheets[0];
  const named = sheets.filter(({ name }) => roleByName(name) === "jobs");
  const open = named.length > 0 ? named : sheets.filter(({ name }) => roleByName(name) === undefined);
  const fitting = open.length > 1 ? open.filter((sheet) => has(sheet, JOBS, `due|${RUN}`)) : open;
  if (fitting.length === 0) fitting.push(...sheets.filter((sheet) => has(sheet, JOBS, "due", RUN)));
  if (fitting.length === 1) return fitting[0];
  const dated = fitting.filter((sheet) => has(sheet, JOBS, "due"));
  if (dated.length === 1) return dated[0];
  const names = showList(
    (fitting.length > 0 ? fitting : sheets).map(({ name }) => name),
    30,
  );
  throw new InputError(`${file && `${file}: `}it is not clear which of the sheets ${names} holds the jobs; ${remedy}`);
}
