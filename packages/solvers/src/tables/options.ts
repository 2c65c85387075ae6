import type { DateOrder } from "./cells/dates.ts";
import type { Decimal } from "./cells/numbers.ts";
import type { Unit } from "./headers.ts";

export const ROLES = [
  "jobs",
  "routings",
  "machines",
  "changeovers",
  "changeover-costs",
  "shifts",
  "holidays",
  "tools",
  "crews",
  "links",
  "settings",
] as const;

/** What a table holds. */
export type TableRole = (typeof ROLES)[number];

export interface TableFile {
  /** CSV, TSV or XLSX. */
  content: Uint8Array | string;
  /** For messages, and a hint at the role. */
  name?: string;
  /** By default its name or its headers tell. */
  role?: TableRole;
}

/** How cells are spelt, where the cells themselves do not tell. */
export interface SpellingOptions {
  dateOrder?: DateOrder;
  decimal?: Decimal;
  /** A label that TextDecoder knows. */
  encoding?: string;
}

/** These override the settings table. */
export interface TableOptions extends SpellingOptions {
  /** Pairs of a field and the header of its column. The field `details` only carries a column through. */
  columns?: [field: string, header: string][];
  /** The name of the sheet for each role. */
  sheets?: Partial<Record<TableRole, string>>;
  /** The row of the jobs table that holds its headers, from 1. By default the cells tell. */
  headerRow?: number;
  /** Refuses tables about which there would be a warning. */
  strict?: boolean;
  /** Predecessors that are not among the jobs stay in `after`, as they may be finished and gone. By default they are bad cells. */
  allowAbsent?: boolean;
  planStart?: string;
  /** The day that the default plan start takes for today, as in `2027-03-01`, so that it is the same on a later one. */
  openedOn?: string;
  timeZone?: string;
  /** Of durations that are bare numbers, in a table with dates. */
  durationUnit?: Unit;
  weightsPer?: Exclude<Unit, "second">;
  /** A number of identical machines. */
  machines?: number;
  idle?: boolean;
}
