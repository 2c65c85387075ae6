// A JSON file of due dates and tardy weights for a classic shop, which it names as its `base`.
import { InputError, show } from "../../model/input-error.ts";
import type { Problem } from "../../model/problem.ts";

/** The first is its name; the others name sets in this format. */
export const DUE_DATE_NAMES: readonly string[] = ["shop-due-dates", "lawrence-twt", "schwemin-sdd"];

/** What a file may say of itself. Any other value asks for rules that would be lost. */
const KINDS = { problem: "jobshop", objective: "total weighted tardiness" };

export interface ShopDueDates {
  base: string;
  due: number[];
  weights: number[];
}

function fieldsOf(value: unknown): Record<string, unknown> {
  return typeof value === "object" && value !== null ? (value as Record<string, unknown>) : {};
}

export function holdsDueDates(value: unknown): boolean {
  const fields = fieldsOf(value);
  return !("jobs" in fields) && ["base", "due", "weights"].filter((name) => name in fields).length >= 2;
}

function wrongField(name: string, value: unknown, wanted: string): InputError {
  return new InputError(`${name} is ${value === undefined ? "missing" : show(value)}; it must be ${wanted}`);
}

function listOf(name: string, list: unknown, least: number): number[] {
  if (!Array.isArray(list)) throw wrongField(name, list, "a list with a number for each job");
  const job = list.findIndex((entry) => !Number.isFinite(entry) || entry < least);
  if (job < 0) return list;
  throw wrongField(`${name}[${job}], of job ${job + 1},`, list[job], least === 0 ? "a number, 0 or more" : "a number");
}

export function dueDatesOf(value: unknown): ShopDueDates {
  const fields = fieldsOf(value);
  const { base, due, weights } = fields;
  if (typeof base !== "string" || !/^[^\\/\p{Cc}]+$/u.test(base)) {
    throw wrongField("base", base, 'the name of a shop without a folder, such as "la01"');
  }
  for (const [name, kind] of Object.entries(KINDS)) {
    if ((fields[name] ?? kind) !== kind) throw wrongField(name, fields[name], `"${kind}", as no other is read`);
  }
  return { base, due: listOf("due", due, -Infinity), weights: listOf("weights", weights, 0) };
}

export function withDueDates({ aggregate: _, jobs, ...shop }: Problem, dates: ShopDueDates): Problem {
  for (const name of ["due", "weights"] as const) {
    if (dates[name].length === jobs.length) continue;
    const counts = `${name} has ${dates[name].length} numbers, but the shop has ${jobs.length} jobs`;
    throw new InputError(`${counts}; give one for each job`);
  }
  return {
    ...shop,
    jobs: jobs.map(({ operations }, job) => ({ operations, due: dates.due[job], tardyWeight: dates.weights[job] })),
  };
}
