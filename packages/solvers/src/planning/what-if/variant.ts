// Variants of a plant as plain data.
import * as z from "zod";
import type { DatedProblem } from "../../model/dated/problem.ts";
import type { Id, Problem } from "../../model/problem.ts";

export type AnyProblem = Problem | DatedProblem;

/** Further working hours. In a dated problem it has `days` or a `date`, and times of day; else two numbers. */
export interface FurtherShift {
  kind: "shift";
  days?: string | string[];
  date?: string;
  from: string | number;
  to: string | number;
  /** Machines, crews and tools. Default: the whole plant. */
  for?: Id[];
}

/** One more machine like this one, or one more of this crew or tool. */
export interface Addition {
  kind: "add";
  id: Id;
}

export interface Breakdown {
  kind: "breakdown";
  id: Id;
  /** Dates in a dated problem, where a day without a time is included whole; else numbers. */
  from: string | number;
  to: string | number;
  /** How many of a crew or tool are missing. Default: all. */
  count?: number;
}

export type PlantChange = FurtherShift | Addition | Breakdown;

export interface Variant {
  name: string;
  /** In place of the problem. The changes then apply to it. */
  problem?: AnyProblem;
  changes?: PlantChange[];
}

const MOST_VARIANTS = 50;
const MOST_CHANGES = 200;

const id = z.union([z.string(), z.number()]).describe("the id of a machine, crew or tool");
const time = z.union([z.string(), z.number()]).describe("a text for a dated problem, else a number");
const kind = z.string();

export const CHANGE_SCHEMAS = {
  shift: z.strictObject({
    kind,
    days: z
      .union([z.string(), z.array(z.string())])
      .describe('weekdays such as "Sat"')
      .optional(),
    date: z.string().describe('a day such as "2026-03-28"').optional(),
    from: time,
    to: time,
    for: z.array(id).min(1).describe("a list of the ids of machines, crews and tools").optional(),
  }),
  add: z.strictObject({ kind, id }),
  breakdown: z.strictObject({
    kind,
    id,
    from: time,
    to: time,
    count: z.number().positive().describe("a number above 0").optional(),
  }),
};

const change = z
  .object({ kind: z.enum(["shift", "add", "breakdown"]).describe('"shift", "add" or "breakdown"') })
  .describe('an object such as {"kind": "add", "id": "M1"}');

export const variantsSchema = z
  .array(
    z
      .strictObject({
        name: z.string().min(1).describe("a text that is not empty"),
        problem: z.unknown().optional(),
        changes: z.array(change).max(MOST_CHANGES).describe(`a list of at most ${MOST_CHANGES} changes`).optional(),
      })
      .describe("an object with a name, and changes or a problem"),
  )
  .min(1)
  .max(MOST_VARIANTS)
  .describe(`a list of 1 to ${MOST_VARIANTS} variants`);
