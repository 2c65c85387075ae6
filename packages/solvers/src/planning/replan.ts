import * as z from "zod";
import { type RunOptions, validateOptions } from "../engine/options.ts";
import type { DatedProblem } from "../model/dated/problem.ts";
import { InputError } from "../model/input-error.ts";
import type { Problem } from "../model/problem.ts";
import type { ClaimedResult } from "../model/result.ts";
import { requireShape } from "../model/shape.ts";
import { validateClaim } from "../model/validate.ts";
import { Budget } from "./budget.ts";
import { MOMENT_FIELDS, type MomentOptions, outsetOf } from "./moments.ts";
import { type Moment, type ReplanResult, replanOn } from "./replanner.ts";

export interface ReplanOptions extends RunOptions, MomentOptions {
  /** The price of each job that gets another start or machine. Default 0. */
  moveCost?: number;
  /** Called with each better plan, the first being the old one mended. `result` checks it and writes it out. */
  onSchedule?: (result: () => ReplanResult) => void;
}

const ownOptions = z
  .object({
    ...MOMENT_FIELDS,
    moveCost: z.number().min(0).max(1e12).describe("a number from 0 to 1e12").optional(),
    onSchedule: z
      .custom((value) => typeof value === "function")
      .describe("a function")
      .optional(),
  })
  .describe('an object such as {"now": "2026-03-27 14:30"}');

/** Plans today's orders anew from `now` on, and keeps the work that has started or is frozen. */
export async function replan(
  problem: Problem | DatedProblem,
  oldPlan: ClaimedResult,
  options: ReplanOptions,
): Promise<ReplanResult> {
  requireShape(ownOptions, options, () => "the options");
  const { now, freeze, moveCost = 0, onSchedule, ...limits } = options;
  validateOptions("bound", limits);
  const budget = new Budget(limits);
  const claim = validateClaim(oldPlan);
  if (claim.schedule.length === 0 && claim.cost === null) {
    throw new InputError("the old plan has no schedule, so there is nothing to keep; use solve");
  }
  const { prepare, old, moment } = outsetOf(problem, claim, { now, freeze });
  return replanOn({ prepare, old, moment: moment as Moment, price: moveCost, budget, onSchedule });
}
