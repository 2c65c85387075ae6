// The first look at a problem or a result: its format, its fields and their types, and its size.
import { type DatedProblem, isDated } from "./dated/problem.ts";
import { InputError, show } from "./input-error.ts";
import { LIMITS, requireAtMost } from "./limits.ts";
import { FORMAT, type Problem, type Setups } from "./problem.ts";
import type { ClaimedResult } from "./result.ts";
import { claimedResultSchema, datedSchemas, numericSchemas, type ProblemSchemas } from "./schema.ts";
import { requireShape } from "./shape.ts";

/** Jobs are parsed one at a time, so that a million bad ones cost one error and a million good ones no copy. */
export function requireProblemShape(input: unknown): Problem | DatedProblem {
  const schemas = isDated(input) ? datedSchemas() : numericSchemas;
  refuseLaterFormat(input, "problem");
  const { jobs, setups, machines } = (input ?? {}) as Partial<Problem>;
  requireSmallTable(setups);
  if (Array.isArray(machines)) {
    requireAtMost(machines.length, LIMITS.machines, "machines");
    for (const machine of machines) requireSmallTable(machine?.setups);
  }
  const hold = (schema: ProblemSchemas["job"], value: unknown, subject: () => string): void => {
    try {
      requireShape(schema, value, subject);
    } catch (error) {
      throw (!isDated(input) && lackOfPlanStart(value, subject())) || error;
    }
  };
  hold(schemas.problem, Array.isArray(jobs) ? { ...(input as Problem), jobs: [] } : input, () => "the problem");
  const problem = input as Problem;
  requireAtMost(problem.jobs.length, LIMITS.jobs, "jobs");
  let operationCount = 0;
  for (const [index, job] of problem.jobs.entries()) {
    hold(schemas.job, job, () => `job ${show(job?.id === undefined || job.id === "" ? index + 1 : job.id)}`);
    operationCount += job.operations?.length ?? 1;
  }
  requireAtMost(operationCount, LIMITS.operations, "operations");
  return problem;
}

/** The table may be of any shape yet. Forbidden pairs become a matrix over the families. */
function requireSmallTable(setups: Setups | undefined): void {
  for (const rows of [setups?.times, setups?.costs, setups?.forbidden && setups.families]) {
    if (Array.isArray(rows)) requireAtMost(rows.length, LIMITS.setupRows, "rows in a setup matrix");
  }
}

/** The fault of a problem or job that has a calendar, a date or a span of time, although it is not dated. */
function lackOfPlanStart(value: unknown, subject: string): InputError | undefined {
  const found = Object.entries(typeof value === "object" && value && !Array.isArray(value) ? value : {}).find(
    ([field, entry]) =>
      ["duration", "due", "release", "deadline", "setup", "minWait"].includes(field)
        ? typeof entry === "string" && /^\s*(\d{4}-\d+-\d|\d+:\d\d|[\d.,]+\s*(h|min))/i.test(entry)
        : ["timeZone", "weightsPer", "shifts", "holidays"].includes(field) && subject === "the problem",
  );
  if (!found) return undefined;
  const remedy = 'give the problem one, as in "planStart": "2026-03-27 06:00"';
  return new InputError(
    `${subject}: ${found[0]} is ${show(found[1])}, but dates and units need a plan start; ${remedy}`,
  );
}

export function validateClaim(input: unknown): ClaimedResult {
  refuseLaterFormat(input, "result");
  requireShape(claimedResultSchema, input, () => "the result");
  const claim = input as ClaimedResult;
  const row = claim.schedule.findIndex(({ start, startDate }) => start === undefined && startDate === undefined);
  if (row < 0) return claim;
  throw new InputError(`the result: schedule[${row}].start is missing; it must be a number, or give startDate`);
}

function refuseLaterFormat(input: unknown, kind: string): void {
  const format = (input as { format?: unknown } | null)?.format;
  if (typeof format === "number" && format > FORMAT) {
    throw new InputError(`the ${kind} has format ${format}, but this version reads format ${FORMAT}; upgrade Punctual`);
  }
}
