// Keeps a plan when the orders are edited.
import { InputError, type Result } from "@punctual/solvers";
import type { Plan, SavedPlan } from "../shared/plan.ts";
import { drawn } from "./drawing.ts";
import { problemOf } from "./pins.ts";
import { type AnyProblem, jobsById, machinesFor, stepsOf } from "./problems.ts";
import { inSequence } from "./sequence.ts";

/** All that has an effect on the plan. */
function essenceOf({ name: _, jobs, ...rest }: AnyProblem): string {
  return JSON.stringify([rest, jobs.map((job) => ({ ...job, details: undefined }))]);
}

/** The earlier plan itself if nothing that matters has changed, else its order with new jobs fitted in, if that is feasible. */
export async function carryOver(earlier: SavedPlan, text: string): Promise<Plan | undefined> {
  const [problem, oldProblem] = [problemOf({ ...earlier, problem: text }), problemOf(earlier)];
  const old: Result = JSON.parse(earlier.result);
  if (text === earlier.problem || essenceOf(problem) === essenceOf(oldProblem)) {
    return { ...earlier, ...drawn(problem, old), problem: text };
  }
  if (old.cost === null) return undefined;
  try {
    const { retimed } = await import("./retiming.ts");
    const result = await retimed(problem, withoutMisplaced(problem, old), inSequence(oldProblem, old));
    if (typeof result === "string") return undefined;
    return { ...earlier, ...drawn(problem, result), problem: text, origin: "retimed", curve: [] };
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** A row on a machine that can no longer take any step of its job is placed anew, unless it is kept work. */
function withoutMisplaced(problem: AnyProblem, plan: Result): Result {
  const jobs = jobsById(problem);
  const schedule = plan.schedule.filter(
    ({ job, machine, start }) =>
      start < (plan.replan?.frozenUntil ?? -Infinity) ||
      stepsOf(jobs.get(job) ?? {}).some((step) => machinesFor(step)?.includes(machine) ?? true),
  );
  return { ...plan, schedule };
}
