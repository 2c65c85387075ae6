// A change by hand: one operation goes to another place in the order, and all are timed again.
import { InputError, type Job, type Result } from "@punctual/solvers";
import type { Move, Plan, SavedPlan, Step } from "../shared/plan.ts";
import { drawn } from "./drawing.ts";
import { type AnyProblem, jobsById, machinesFor, pinOf, stepsOf } from "./problems.ts";
import { inSequence, type Placed, placedOf, retime } from "./retiming.ts";

/** Throws an InputError that says why, if the move leaves no feasible plan. */
export async function move({ plan, move: wish }: { plan: SavedPlan; move: Move }): Promise<Plan> {
  const problem: AnyProblem = JSON.parse(plan.problem);
  const old: Result = JSON.parse(plan.result);
  const job = jobsById(problem).get(wish.job) as Job;
  const able = machinesFor(stepsOf(job)[wish.operation]);
  if (able && !able.includes(wish.machine)) throw new InputError(`it can only run on ${able.join(" or ")}`);
  const { start, machine = wish.machine } = pinOf(job, wish.operation) ?? {};
  if (start !== undefined || String(machine) !== wish.machine) throw new InputError("it is pinned; unpin it first");

  const order = inSequence(problem, old).map(placedOf);
  const result = await retime(problem, reordered(order, wish, problem.permutation ?? false));
  if (typeof result === "string") throw new InputError(result);
  // The problem is the same, so what has been proved of it still holds.
  const isBest = old.status === "optimal" && result.cost === old.cost;
  const lowerBound = old.lowerBound === null ? null : Math.min(old.lowerBound, result.cost as number);
  return {
    ...plan,
    ...drawn(problem, { ...result, lowerBound, status: isBest ? "optimal" : "feasible" }),
    origin: "moved",
  };
}

/**
 * Of the places in the sequence that are between its new neighbours, the operation takes the nearest to its old one, so
 * that other machines see the least change. Steps of its job that it would pass go along; under a common job order, all.
 */
function reordered(order: Placed[], wish: Move, movesWholeJob: boolean): Placed[] {
  const indexOf = (step: Step): number =>
    order.findIndex(({ job, operation }) => job === step.job && operation === step.operation);
  const from = indexOf(wish);
  const next = wish.before ? indexOf(wish.before) : order.length;
  const previous = order.findLastIndex(
    ({ machine, factory }, index) =>
      index < next && index !== from && machine === wish.machine && factory === wish.factory,
  );
  let key = Math.min(next - 0.5, Math.max(previous + 0.5, from));
  if (movesWholeJob && key !== from) {
    key =
      key < from
        ? order.findIndex(({ job }) => job === order[next].job) - 0.5
        : order.findLastIndex(({ job }) => job === order[previous].job) + 0.5;
  }
  const keyed = order.map((placed, index) => {
    if (placed.job !== wish.job) return { placed, key: index };
    const side = movesWholeJob ? 0 : placed.operation - wish.operation;
    const machine = placed.operation === wish.operation ? wish.machine : placed.machine;
    return {
      placed: { ...placed, machine, factory: wish.factory },
      key: side < 0 ? Math.min(index, key) : side > 0 ? Math.max(index, key) : key,
    };
  });
  return keyed.sort((first, second) => first.key - second.key).map(({ placed }) => placed);
}
