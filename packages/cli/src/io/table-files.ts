// Reads tables as the flags and a profile say, and saves the profile.
import { existsSync, readFileSync, statSync } from "node:fs";
import { InputError } from "@punctual/solvers";
import { formatJson } from "@punctual/solvers/formats";
import {
  misfitOf,
  openTable,
  profileOf,
  type ReadingOptions,
  readProfile,
  readTables,
  type TableFile,
  type TableOptions,
  type TableProfile,
  type TableReading,
  withProfile,
} from "@punctual/solvers/tables";
import { writeWhole } from "./output.ts";

export interface Profiles {
  given?: { name: string; profile: TableProfile };
  saveAs?: string;
}

export function readWithProfiles(
  files: TableFile[],
  { newJobs, ...flags }: ReadingOptions,
  { given, saveAs }: Profiles,
): TableReading {
  if (saveAs !== undefined) requireRoomForProfile(saveAs);
  const options = given ? withProfile(given.profile, flags) : flags;
  const opened = () => files.map((file) => openTable(file, options.encoding));
  let reading: TableReading;
  try {
    reading = readTables(files, { ...options, newJobs });
  } catch (error) {
    if (!given || !(error instanceof InputError)) throw error;
    const misfit = misfitOf(inForce(given.profile, options), opened());
    if (misfit === undefined)
      throw new InputError(error.message.replace(/^--(\S+?):? /, blamingProfile(given.name, flags)));
    const remedy = "Override it with --column, --sheet or --header-row, or save a new profile";
    throw new InputError(`the profile ${given.name} does not fit ${files[0].name}: ${misfit}. ${remedy}`);
  }
  if (saveAs === undefined) return reading;
  writeWhole(saveAs, formatJson(profileOf(opened(), options)), "--save-profile");
  const but = flags.planStart === undefined ? "" : ", without the plan start";
  return { ...reading, notes: [...reading.notes, `saved the profile ${saveAs}${but}; give it with --profile`] };
}

/** Without what the flags have overridden. */
function inForce(profile: TableProfile, { columns = [], sheets = {}, headerRow }: TableOptions): TableProfile {
  const kept = Object.entries(profile.sheets ?? {}).filter(([role, name]) => sheets[role as "jobs"] === name);
  return {
    profile: 1,
    columns: profile.columns?.filter((pair) => columns.includes(pair)),
    sheets: Object.fromEntries(kept),
    headerRow: headerRow === profile.headerRow ? headerRow : undefined,
  };
}

/** The readers name an option by its flag. If no such flag was given, the option came from the profile. */
function blamingProfile(name: string, flags: TableOptions): (whole: string, flag: string) => string {
  const given: Record<string, unknown> = {
    column: flags.columns,
    encoding: flags.encoding,
    "header-row": flags.headerRow,
  };
  return (whole, flag) => (flag in given && given[flag] === undefined ? `the profile ${name}, as ${whole}` : whole);
}

/** A slip of the hand must not replace the orders or a plan. */
function requireRoomForProfile(file: string): void {
  if (!existsSync(file) || !statSync(file).isFile() || statSync(file).size === 0) return;
  try {
    readProfile(readFileSync(file));
  } catch {
    throw new InputError(`--save-profile ${file}: that would overwrite a file that is no profile; choose another name`);
  }
}
