// The shape of format 1. Each description completes "it must be ...", and so doubles as the remedy in an error.
import * as z from "zod";
import { LIMITS } from "./limits.ts";
import type { Job, Problem } from "./problem.ts";
import type { ClaimedResult } from "./result.ts";

const id = z.union([z.string().min(1), z.number().min(-1e15).max(1e15)]).describe("non-empty text or a number");
const number = z.number().describe("a number");
const amount = z.number().min(0).describe("a number, 0 or more");
const flag = z.boolean().describe("true or false");
const count = z.int().min(1).max(LIMITS.machines).describe(`a whole number from 1 to ${LIMITS.machines}`);
const amounts = z.array(amount).describe("a list of numbers, each 0 or more");
const matrix = z.array(amounts).describe("a list of rows of numbers");

const duration = z
  .union([amount, z.record(z.string(), amount)])
  .describe('a number, 0 or more, or one for each machine as in {"M1": 4}');

const dueTerms = {
  due: z
    .union([number, z.tuple([number, number])])
    .describe("a number or a window [from, to]")
    .optional(),
  earlyWeight: amount.optional(),
  tardyWeight: amount.optional(),
};

const operation = z
  .strictObject({ machine: id.optional(), duration, ...dueTerms })
  .describe('an object such as {"machine": "M1", "duration": 4}');

export const jobSchema = z
  .strictObject({
    id: id.optional(),
    duration: duration.optional(),
    operations: z.array(operation).min(1).describe("a list of one or more operations").optional(),
    release: amount.optional(),
    deadline: amount.optional(),
    ...dueTerms,
    completionWeight: amount.optional(),
    costCurve: z
      .array(z.tuple([number, number]).describe("a point [time, cost]"))
      .min(2)
      .describe("a list of two or more points [time, cost]")
      .optional(),
    rejectCost: amount.optional(),
    family: id.optional(),
    after: z.array(id).describe("a list of job ids").optional(),
    pin: z
      .strictObject({ machine: id.optional(), start: amount.optional() })
      .describe('an object such as {"machine": "M1", "start": 0}')
      .optional(),
    pausable: flag.optional(),
  })
  .describe('an object such as {"duration": 4, "due": 10}') satisfies z.ZodType<Job>;

const machine = z
  .strictObject({
    id,
    availableFrom: amount.optional(),
    breaks: z
      .array(z.tuple([number, number]).describe("a pair [from, to]"))
      .describe("a list of pairs [from, to]")
      .optional(),
    initialFamily: id.optional(),
  })
  .describe('an object such as {"id": "M1"}');

export const problemSchema = z
  .strictObject({
    format: z.literal(1).describe("1").optional(),
    name: z.string().describe("text").optional(),
    jobs: z.array(jobSchema).describe("a list of jobs"),
    machines: z
      .union([count, z.array(machine).min(1).max(LIMITS.machines)])
      .describe(`a count from 1 to ${LIMITS.machines}, or a list of as many machines`)
      .optional(),
    factories: count.optional(),
    permutation: flag.optional(),
    idle: flag.optional(),
    penalty: z.enum(["linear", "squared", "count"]).describe('"linear", "squared" or "count"').optional(),
    aggregate: z.enum(["sum", "max"]).describe('"sum" or "max"').optional(),
    quoteDue: z.strictObject({ weight: amount }).describe('an object such as {"weight": 1}').optional(),
    setups: z
      .strictObject({
        families: z.array(id).min(1).describe("a list of one or more family names").optional(),
        times: matrix.optional(),
        costs: matrix.optional(),
        initialTimes: amounts.optional(),
        initialCosts: amounts.optional(),
      })
      .describe('an object such as {"families": ["red"], "times": [[0]]}')
      .optional(),
    timeStep: z.number().positive().describe("a number above 0").optional(),
  })
  .describe('an object such as {"jobs": [{"duration": 4, "due": 10}]}') satisfies z.ZodType<Problem>;

// Results may carry further fields, ours or another solver's: only what the checker reads is held to a shape.
export const claimedResultSchema = z
  .object({
    format: z.literal(1).describe("1").optional(),
    cost: z.number().nullable().describe("a number or null").optional(),
    lowerBound: z.number().nullable().describe("a number or null").optional(),
    due: number.optional(),
    schedule: z
      .array(
        z
          .object({
            job: id,
            operation: z.int().min(0).describe("a whole number from 0").optional(),
            factory: z.int().describe("a whole number from 1").optional(),
            machine: id.optional(),
            start: number,
            end: number.optional(),
          })
          .describe('an object such as {"job": "A", "start": 0}'),
      )
      .describe("a list of rows"),
    rejected: z.array(id).describe("a list of job ids").optional(),
  })
  .describe('an object such as {"schedule": [{"job": "A", "start": 0}]}') satisfies z.ZodType<ClaimedResult>;
