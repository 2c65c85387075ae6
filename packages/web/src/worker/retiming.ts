import type { ClaimedResult, Result, ScheduleRow } from "@punctual/solvers";
import { retime } from "@punctual/solvers/planning";
import type { AnyProblem } from "./problems.ts";
import { withoutBound } from "./proofs.ts";
import { continuing } from "./replanning.ts";

const TIME_LIMIT = 5;

/** The best times for the order of a plan's starts, which is `order`, or why it has none. Nothing is proved of them. */
export async function retimed(problem: AnyProblem, plan: Result, order: ScheduleRow[]): Promise<Result | string> {
  // A job that skips the first machine may start before those that it follows, so ranks stand in for the starts.
  const ranked = (): ClaimedResult => ({
    rejected: plan.rejected,
    schedule: order.map(({ job, operation, factory, machine }, start) => ({ job, operation, factory, machine, start })),
  });
  const result = await retime(problem, problem.permutation && !plan.replan ? ranked() : plan, {
    timeLimit: TIME_LIMIT,
  });
  return result.cost === null ? (result.reason as string) : withoutBound(continuing(plan, result));
}
