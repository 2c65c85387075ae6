import type { Result, ScheduleRow } from "@punctual/solvers";
import { retime } from "@punctual/solvers/planning";
import type { AnyProblem } from "./problems.ts";
import { withoutBound } from "./proofs.ts";
import { continuing } from "./replanning.ts";
import { timeSequence } from "./sequence-timing.ts";

const TIME_LIMIT = 5;

/** The best times for the order of a plan's starts, which is `order`, or why it has none. Nothing is proved of them. */
export async function retimed(problem: AnyProblem, plan: Result, order: ScheduleRow[]): Promise<Result | string> {
  const { factories = 1, quoteDue, permutation } = problem;
  if (!plan.replan && (factories > 1 || quoteDue || permutation)) {
    const timed = await timeSequence(problem, order, plan.rejected, TIME_LIMIT);
    return typeof timed === "string" ? timed : withoutBound(timed);
  }
  const result = await retime(problem, plan, { timeLimit: TIME_LIMIT });
  return result.cost === null ? (result.reason as string) : withoutBound(continuing(plan, result));
}
