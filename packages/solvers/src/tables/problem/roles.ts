// Tells what each sheet and file holds: as the user says, else by its name, else by its headers.
import { InputError, show, showList } from "../../model/input-error.ts";
import { openSheets, shownSheets } from "../files/open.ts";
import type { Sheet } from "../files/sheet.ts";
import { CHANGEOVERS, HOLIDAYS, JOBS, MACHINES, ROUTINGS, SHIFTS, squash, type Vocabulary } from "../headers.ts";
import { ROLES, type TableFile, type TableOptions, type TableRole } from "../options.ts";
import { findHeader } from "../table.ts";
import { matrixHeaderOf } from "./changeovers.ts";
import { hasSettings } from "./settings.ts";

export type Cast = Record<TableRole, Sheet[]>;

/** The first that fits counts, so that "Machine shifts" are shifts. */
const NAMES: [TableRole, RegExp][] = [
  ["changeover-costs", /(changeover|setup)costs?/],
  ["changeovers", /changeover|setup(s|time|matrix)|^setup$/],
  ["holidays", /holiday|downtime|maintenance|closures|breaks$/],
  ["shifts", /shift|workinghours/],
  ["routings", /routing|routes?$|operations$/],
  ["settings", /settings|parameters$|options$/],
  ["jobs", /(orders?|jobs?|tasks)(list|book)?$/],
  ["machines", /machines?$|resources$|workcent(er|re)s$/],
];
const LONGEST_NAME = 255;
const SEVERAL: TableRole[] = ["shifts", "holidays"];

function requireRole(role: string): void {
  if ((ROLES as readonly string[]).includes(role)) return;
  throw new InputError(`there is no kind of table ${show(role)}; the kinds are ${ROLES.join(", ")}`);
}

function roleByName(name: string): TableRole | undefined {
  const stem = squash(name.slice(-LONGEST_NAME).replace(/^.*[/\\](?=.*\.\w+$)|\.\w+$/g, ""));
  return NAMES.find(([, pattern]) => pattern.test(stem))?.[0];
}

function has(sheet: Sheet, vocabulary: Vocabulary, ...fields: string[]): boolean {
  const found = findHeader(sheet, vocabulary).fields;
  return fields.every((field) => found.includes(field));
}

function roleByHeaders(sheet: Sheet, isOwnFile: boolean): TableRole | undefined {
  if (has(sheet, JOBS, "due", "duration")) return undefined;
  if (has(sheet, SHIFTS, "days", "from", "to")) return "shifts";
  if (matrixHeaderOf(sheet) !== undefined) return "changeovers";
  if (hasSettings(sheet)) return "settings";
  // The other shapes are too common to go by among sheets that may be about anything.
  if (!isOwnFile) return undefined;
  if (["duration", "cost"].some((field) => has(sheet, CHANGEOVERS, "from", "to", field))) return "changeovers";
  if (has(sheet, ROUTINGS, "route", "machine", "duration")) return "routings";
  if (has(sheet, HOLIDAYS, "from")) return "holidays";
  return has(sheet, MACHINES, "machine") ? "machines" : undefined;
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
  const cast = Object.fromEntries(ROLES.map((role) => [role, []])) as unknown as Cast;
  const left = new Set(opened.flat());
  const give = (role: TableRole, sheet: Sheet): void => {
    cast[role].push(sheet);
    left.delete(sheet);
  };
  for (const [role, name] of Object.entries(options.sheets ?? {})) {
    requireRole(role);
    const sheet = [...left].find((one) => one.name.trim().toLowerCase() === name.trim().toLowerCase());
    const names = showList([...left].map((one) => one.name).filter(Boolean), 30);
    if (!sheet) throw new InputError(`--sheet: no sheet ${show(name)} holds anything; those that do are ${names}`);
    give(role as TableRole, sheet);
  }
  // A file of its own goes before a sheet of the first workbook.
  for (const [index, { name = "", role }] of [...files.entries()].slice(1)) {
    if (role !== undefined) requireRole(role);
    const sheets = opened[index].filter((sheet) => left.has(sheet));
    for (const sheet of sheets) {
      const isAlone = sheets.length === 1;
      const named = roleByName(sheet.name) ?? (isAlone ? roleByName(name) : undefined);
      const own =
        (isAlone ? role : undefined) ?? (named === "jobs" ? undefined : named) ?? roleByHeaders(sheet, isAlone);
      if (own !== undefined && (role ?? own) === own) give(own, sheet);
    }
    if (opened[index].every((sheet) => left.has(sheet))) {
      const remedy = opened[index].length > 1 ? "--sheet shifts=NAME" : `--table shifts=${name}`;
      throw new InputError(
        `${name}: neither names nor headers tell what it holds; say so as in ${remedy}, with one of ${ROLES.slice(1).join(", ")}`,
      );
    }
  }
  const given = ROLES.filter((role) => cast[role].length > 0);
  const own = opened[0].filter((sheet) => left.has(sheet));
  if (cast.jobs.length === 0) give("jobs", jobsAmong(own, files[0].name ?? ""));
  for (const sheet of own.filter((one) => left.has(one))) {
    const role = roleByName(sheet.name) ?? roleByHeaders(sheet, false);
    if (role && role !== "jobs" && (SEVERAL.includes(role) || !given.includes(role))) give(role, sheet);
  }
  for (const sheet of left) {
    if (sheet.name !== "Help") notes.push(`${sheet.place}: not used (--sheet KIND=NAME says what a sheet holds)`);
  }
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

function jobsAmong(sheets: Sheet[], file: string): Sheet {
  if (sheets.length === 1) return sheets[0];
  const named = sheets.filter(({ name }) => roleByName(name) === "jobs");
  const open = named.length > 0 ? named : sheets.filter(({ name }) => roleByName(name) === undefined);
  const fitting =
    open.length > 1 ? open.filter((sheet) => ["due", "duration"].some((field) => has(sheet, JOBS, field))) : open;
  if (fitting.length === 0) fitting.push(...sheets.filter((sheet) => has(sheet, JOBS, "due", "duration")));
  if (fitting.length === 1) return fitting[0];
  const names = showList(
    (fitting.length > 0 ? fitting : sheets).map(({ name }) => name),
    30,
  );
  throw new InputError(
    `${file && `${file}: `}it is not clear which of the sheets ${names} holds the jobs; name it with --sheet NAME`,
  );
}
