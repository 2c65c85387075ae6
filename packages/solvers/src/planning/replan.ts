import * as z from "zod";
import { type RunOptions, validateOptions } from "../engine/options.ts";
import { preparing } from "../engine/preparing.ts";
import type { DatedProblem } from "../model/dated/problem.ts";
import { inNumbers, reachOf } from "../model/dated/results.ts";
import type { Timeline } from "../model/dated/timeline.ts";
import type { Reach } from "../model/dated/to-numbers.ts";
import { InputError, show } from "../model/input-error.ts";
import { LIMITS } from "../model/limits.ts";
import type { Problem } from "../model/problem.ts";
import type { ClaimedResult } from "../model/result.ts";
import { requireShape } from "../model/shape.ts";
import { validateClaim } from "../model/validate.ts";
import { Budget } from "./budget.ts";
import type { Moment } from "./old-plan.ts";
import { type ReplanResult, replanOn } from "./replanner.ts";
import { tidy } from "./rows.ts";

export interface ReplanOptions extends RunOptions {
  /** A date and time for a dated problem, else a number. */
  now: string | number;
  /** How far from now the old plan stays as it is: a span such as `8 h` for a dated problem, else a number. */
  freeze?: string | number;
  /** The price of each job that gets another start or machine. Default 0. */
  moveCost?: number;
}

const time = z.union([z.string(), z.number()]);
const ownOptions = z
  .object({
    now: time.describe('the time now: a date such as "2026-03-27 14:30", or a number'),
    freeze: time.describe('a span such as "8 h", or a number').optional(),
    moveCost: z.number().min(0).max(1e12).describe("a number from 0 to 1e12").optional(),
  })
  .describe('an object such as {"now": "2026-03-27 14:30"}');

/** Plans today's orders anew from `now` on, and keeps the work of the old plan that has started or is frozen. */
export async function replan(
  problem: Problem | DatedProblem,
  oldPlan: ClaimedResult,
  options: ReplanOptions,
): Promise<ReplanResult> {
  requireShape(ownOptions, options, () => "the options");
  const { now, freeze = 0, moveCost = 0, ...limits } = options;
  validateOptions("bound", limits);
  const budget = new Budget(limits);
  const claim = validateClaim(oldPlan);
  if (claim.schedule.length === 0 && claim.cost === null) {
    throw new InputError("the old plan has no schedule, so there is nothing to keep; use solve");
  }
  const momentOn = (timeline?: Timeline): Moment => readMoment(timeline, now, freeze);
  const covering: Reach = (timeline) => {
    const [first, last] = reachOf(claim)(timeline);
    const moment = momentOn(timeline);
    return [Math.min(first, timeline.instantOf(moment.now)), Math.max(last, timeline.instantOf(moment.frozenUntil))];
  };
  const prepare = preparing(problem, covering);
  const { timeline } = prepare();
  return replanOn({ prepare, old: inNumbers(claim, timeline), moment: momentOn(timeline), price: moveCost, budget });
}

function readMoment(timeline: Timeline | undefined, now: string | number, freeze: string | number): Moment {
  if (timeline) {
    const time = timeline.timeOf(String(now), "now");
    return { now: time, frozenUntil: time + timeline.lengthOf(freeze, "freeze") };
  }
  const [time, span] = Object.entries({ now, freeze }).map(([name, value]) => {
    const number = /\d/.test(String(value)) ? Number(value) : NaN;
    if (number >= 0 && number <= LIMITS.ticks) return number;
    const range = `a number from 0 to ${LIMITS.ticks.toExponential()}`;
    throw new InputError(`${name} is ${show(value)}; the problem has no planStart, so it must be ${range}`);
  });
  return { now: time, frozenUntil: tidy(time + span) };
}
