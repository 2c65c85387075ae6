// Plans that keep their started and frozen work.
import { InputError, type Result, type SolveOptions } from "@punctual/solvers";
import { type Replanning, replan } from "@punctual/solvers/planning";
import type { AnyProblem } from "./problems.ts";

/** The moment of a replanning, as the library takes it. */
export function momentOf({ replan: own, timeUnit }: Result): { now: string | number; freeze: string | number } {
  const { now, nowDate, frozenUntil } = own as Replanning;
  const span = Number((frozenUntil - now).toPrecision(12));
  return { now: nowDate ?? now, freeze: nowDate ? `${span} ${timeUnit === "second" ? "s" : "min"}` : span };
}

/** A later result of the same morning still tells which orders came and went. */
export function continuing(earlier: Result, result: Result): Result {
  const [before, after] = [earlier.replan, result.replan];
  if (!before || !after) return result;
  const both = (list: "added" | "finished" | "cancelled"): string[] => [...new Set([...before[list], ...after[list]])];
  return {
    ...result,
    replan: { ...after, added: both("added"), finished: both("finished"), cancelled: both("cancelled") },
  };
}

/** Throws if there is no plan, as a result without rows would lose what has started. */
export function requirePlan(result: Result): Result {
  if (result.cost === null) throw new InputError(result.reason);
  return result;
}

export async function replanAgain(problem: AnyProblem, plan: Result, options: SolveOptions): Promise<Result> {
  const onSchedule = (latest: () => Result): void => options.onSchedule?.(() => continuing(plan, latest()));
  return continuing(plan, requirePlan(await replan(problem, plan, { ...options, ...momentOf(plan), onSchedule })));
}
