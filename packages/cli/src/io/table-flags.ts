// Turns the flags into the options of the table readers, and refuses those that would have no effect.
import { InputError } from "@punctual/solvers";
import type { TableOptions, TableRole } from "@punctual/solvers/tables";
import type { ReadingFlags } from "./input.ts";

/** Splits `shifts=hours.csv`. The reader checks the role. */
export function withRole(text: string): { name: string; role?: TableRole } {
  const [, role, name = text] = /^([a-z-]+)=(.+)$/is.exec(text) ?? [];
  return { name, role: role?.toLowerCase() as TableRole | undefined };
}

function refuse(flags: ReadingFlags, names: (keyof ReadingFlags)[], reason: string): void {
  const given = names.find((name) => flags[name] !== undefined);
  if (given === undefined) return;
  throw new InputError(`--${given.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)} ${reason}; leave it out`);
}

export function tableOptionsOf(flags: ReadingFlags): TableOptions {
  refuse(
    flags,
    ["dueFactor", "objective", "shop", "jobs", ...(flags.instance === 1 ? [] : ["instance" as const])],
    "does not apply to a table",
  );
  const sheets = Object.fromEntries((flags.sheet ?? []).map(withRole).map(({ name, role }) => [role ?? "jobs", name]));
  return { ...flags, sheets, columns: flags.column };
}

/** The flags on spelling are spared: they may be meant for a plan in a table. */
export function refuseTableFlags(flags: ReadingFlags): void {
  const names = [
    "table",
    "sheet",
    "column",
    "headerRow",
    "profile",
    "saveProfile",
    "planStart",
    "timeZone",
    "durationUnit",
    "weightsPer",
  ] as const;
  refuse(flags, [...names], "applies only to a problem in CSV, TSV or XLSX");
}

const OF_ONE_TABLE = ["sheet", "column", "headerRow", "profile", "durationUnit"] as const;

/** The flags that say how one table is written, for a table of new orders beside a problem that is no table. */
export function tableSpellingOf(flags: ReadingFlags): ReadingFlags {
  const names = [...OF_ONE_TABLE, "dateOrder", "decimal", "encoding", "strict"] as const;
  return Object.fromEntries(names.map((name) => [name, flags[name]]));
}

export function withoutTableSpelling<Flags extends ReadingFlags>(flags: Flags): Flags {
  return { ...flags, ...Object.fromEntries(OF_ONE_TABLE.map((name) => [name, undefined])) };
}

export function refuseSavingProfile(flags: Pick<ReadingFlags, "saveProfile">): void {
  refuse(flags, ["saveProfile"], "describes one export, so it needs a command that reads just one, such as convert");
}
