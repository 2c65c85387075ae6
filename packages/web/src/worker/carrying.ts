// Keeps a plan when the orders are edited.
import { InputError, type Result } from "@punctual/solvers";
import type { Plan, SavedPlan } from "../shared/plan.ts";
import { drawn } from "./drawing.ts";
import { type AnyProblem, jobsById, stepsOf } from "./problems.ts";
import { inSequence, type Placed, placedOf, retime } from "./retiming.ts";

/** All that has an effect on the plan. */
function essenceOf({ name: _, jobs, ...rest }: AnyProblem): string {
  return JSON.stringify([rest, jobs.map((job) => ({ ...job, details: undefined }))]);
}

/** The earlier plan itself if nothing that matters has changed, else its order with new jobs last, if that is feasible. */
export async function carryOver(earlier: SavedPlan, text: string): Promise<Plan | undefined> {
  const problem: AnyProblem = JSON.parse(text);
  const oldProblem: AnyProblem = JSON.parse(earlier.problem);
  const old: Result = JSON.parse(earlier.result);
  if (text === earlier.problem || essenceOf(problem) === essenceOf(oldProblem)) {
    return { ...earlier, ...drawn(problem, old), problem: text };
  }
  if (old.cost === null) return undefined;
  try {
    const result = await retime(problem, orderFor(problem, inSequence(oldProblem, old).map(placedOf), old.rejected));
    if (typeof result === "string") return undefined;
    return { ...drawn(problem, result), problem: text, origin: "retimed", curve: [] };
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function orderFor(problem: AnyProblem, oldOrder: Placed[], rejected: string[]): Placed[] {
  const jobs = jobsById(problem);
  const stepCounts = new Map(Array.from(jobs, ([id, job]) => [id, stepsOf(job).length]));
  const order = oldOrder.filter(({ job, operation }) => operation < (stepCounts.get(job) ?? 0));
  const placed = new Map(order.map(({ job, operation }) => [job, operation + 1]));
  const leftOut = new Set(rejected.filter((id) => jobs.get(id)?.rejectCost !== undefined));
  for (const [job, count] of stepCounts) {
    if (leftOut.has(job)) continue;
    for (let operation = placed.get(job) ?? 0; operation < count; operation++) order.push({ job, operation });
  }
  return order;
}
