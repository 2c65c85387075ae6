// How a kind of export is read, as plain data that can be saved and given again.
import { parseJson } from "../../formats/json.ts";
import { decodeText } from "../../formats/text.ts";
import { reading } from "../../model/dated/text.ts";
import { InputError, show } from "../../model/input-error.ts";
import { LIMITS, showCount } from "../../model/limits.ts";
import { nearest } from "../../model/nearest.ts";
import { zoneNamed } from "../cells/zones.ts";
import { squash } from "../headers.ts";
import { ROLES, type TableOptions } from "../options.ts";

/** The options that hold from one export to the next. The plan start does not, and `strict` is a choice of each run. */
export interface TableProfile extends Omit<TableOptions, "planStart" | "openedOn" | "strict" | "allowAbsent"> {
  /** The version of this form. */
  profile: 1;
}

type Setting = Exclude<keyof TableProfile, "profile">;

interface Rule {
  fits(value: unknown): boolean;
  /** Completes "it must be". */
  must: string;
}

const isText = (value: unknown): boolean => typeof value === "string" && value.trim() !== "";
const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const oneOf = (...choices: unknown[]): Rule => ({
  fits: (value) => choices.includes(value),
  must: `one of ${choices.map(show).join(", ")}`,
});

const wholeUpTo = (most: number): Rule => ({
  fits: (value) => Number.isInteger(value) && Number(value) >= 1 && Number(value) <= most,
  must: `a whole number from 1 to ${showCount(most)}`,
});

/** The rows of a spreadsheet. */
const LAST_HEADER_ROW = 1_048_576;

const RULES: Record<Setting, Rule> = {
  headerRow: wholeUpTo(LAST_HEADER_ROW),
  sheets: {
    fits: (value) =>
      isObject(value) &&
      Object.entries(value).every(([role, name]) => ROLES.some((one) => one === role) && isText(name)),
    must: `names of sheets by kind, as in {"jobs": "Open orders"}; the kinds are ${ROLES.join(", ")}`,
  },
  columns: {
    fits: (value) =>
      Array.isArray(value) && value.every((pair) => Array.isArray(pair) && pair.length === 2 && pair.every(isText)),
    must: 'a list of fields with their headers, as in [["due", "Ship by"]]',
  },
  encoding: { fits: isText, must: 'a name such as "windows-1250"' },
  dateOrder: oneOf("dmy", "mdy", "ymd"),
  decimal: oneOf("point", "comma"),
  durationUnit: oneOf("second", "minute", "hour", "day"),
  weightsPer: oneOf("minute", "hour", "day"),
  timeZone: { fits: isText, must: 'a name such as "Europe/Berlin"' },
  machines: wholeUpTo(LIMITS.machines),
  idle: oneOf(true, false),
};

const SETTINGS = Object.keys(RULES) as Setting[];

/** Reads a profile's JSON. Throws an InputError that names the first bad field. */
export function readProfile(content: Uint8Array | string): TableProfile {
  const value = parseJson(decodeText(content));
  if (!isObject(value) || value.profile === undefined) {
    throw new InputError('it is no profile, which is an object with "profile": 1; write one with --save-profile');
  }
  const { profile, ...settings } = value;
  if (profile !== 1) {
    const remedy = Number.isInteger(profile) && Number(profile) > 1 ? "upgrade Punctual" : "correct it";
    throw new InputError(`profile is ${show(profile)}, but this version reads only 1; ${remedy}`);
  }
  for (const [name, setting] of Object.entries(settings)) if (setting !== null) requireSetting(name, setting);
  return profileFrom(settings);
}

function requireSetting(name: string, value: unknown): void {
  if (name === "planStart") {
    throw new InputError("a profile has no planStart, which would be wrong tomorrow; remove it, and give --plan-start");
  }
  if (!Object.hasOwn(RULES, name)) {
    throw new InputError(`a profile has no field ${show(name)}; did you mean "${nearest(name, SETTINGS)}"?`);
  }
  const { fits, must } = RULES[name as Setting];
  if (!fits(value)) throw new InputError(`${name} is ${show(value)}, but it must be ${must}`);
  if (name === "timeZone") reading(() => name, value as string, zoneNamed);
}

/** Takes from any options those that a profile holds, unless they are empty. */
export function profileFrom(options: TableOptions): TableProfile {
  const isSet = (value: unknown): boolean =>
    value !== undefined && value !== null && (typeof value !== "object" || Object.keys(value).length > 0);
  const settings = SETTINGS.filter((name) => isSet(options[name])).map((name) => [name, options[name]]);
  return { profile: 1, ...Object.fromEntries(settings) };
}

/** The options to read with. Those given override the profile's: for columns, those of the same field or header. */
export function withProfile({ profile: _, ...saved }: TableProfile, options: TableOptions = {}): TableOptions {
  const { columns = [], sheets = {} } = options;
  const isOverridden = ([field, header]: [string, string]): boolean =>
    columns.some((own) => (field !== "details" && squash(own[0]) === squash(field)) || isSameHeader(own[1], header));
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  return {
    ...saved,
    ...Object.fromEntries(given),
    columns: [...(saved.columns ?? []).filter((pair) => !isOverridden(pair)), ...columns],
    sheets: { ...saved.sheets, ...sheets },
  };
}

function isSameHeader(first: string, second: string): boolean {
  return first === second || (squash(first) !== "" && squash(first) === squash(second));
}
