// A change by hand: one operation goes to another place in the order, and all are timed again.
import { InputError, type Job, type Result, type ScheduleRow } from "@punctual/solvers";
import { type Move, type Plan, proofOf, type SavedPlan, type Step } from "../shared/plan.ts";
import { drawn } from "./drawing.ts";
import { problemOf } from "./pins.ts";
import { jobsById, machinesFor, machinesOf, pinOf, stepsOf } from "./problems.ts";
import { withBound } from "./proofs.ts";
import { retimed } from "./retiming.ts";
import { inSequence } from "./sequence.ts";

const isStep = (step: Step | undefined) => (row: ScheduleRow) =>
  row.job === step?.job && (row.operation ?? 0) === step.operation;

/** Throws an InputError that says why, if the move leaves no feasible plan. */
export async function move({ plan, move: wish }: { plan: SavedPlan; move: Move }): Promise<Plan> {
  const problem = problemOf(plan);
  const old: Result = JSON.parse(plan.result);
  const job = jobsById(problem).get(wish.job) as Job;
  const step = stepsOf(job).length - old.schedule.filter((row) => row.job === wish.job).length + wish.operation;
  const able = machinesFor(stepsOf(job)[step]);
  if (able && !able.includes(wish.machine)) throw new InputError(`it can only run on ${able.join(" or ")}`);
  const { start, machine = wish.machine } = pinOf(job, step) ?? {};
  if (start !== undefined || String(machine) !== wish.machine) throw new InputError("it is pinned; unpin it first");
  const cut = old.replan?.frozenUntil ?? -Infinity;
  const isKept = (one?: Step): boolean => (old.schedule.find(isStep(one))?.start ?? Infinity) < cut;
  if (isKept(wish)) throw new InputError("it has started or is frozen");
  if (isKept(wish.before)) throw new InputError("the work there has started or is frozen");

  const order = reordered(inSequence(problem, old), wish, problem.permutation ?? false);
  const result = await retimed(problem, { ...old, schedule: startingInOrder(order, wish.job, cut) }, order);
  if (typeof result === "string") throw new InputError(result);
  const [own, next] = [wish, wish.before].map((one) => result.schedule.find(isStep(one)));
  const hasOrder = !machinesOf(problem).find(({ id }) => String(id) === wish.machine)?.unlimited;
  if (hasOrder && own && next && own.start > next.start)
    throw new InputError(`it must come after ${JSON.stringify(next.job)}`);
  // The problem is the same, so what has been proved of it still holds.
  return { ...plan, ...drawn(problem, withBound(result, proofOf(old).lowerBound)), origin: "moved" };
}

/**
 * The library reads an order from the starts. Each row keeps its own as far as the order allows, and rows of other jobs
 * that started together still do, as they may be a batch. Work before `cut` stays.
 */
function startingInOrder(order: ScheduleRow[], moved: string, cut: number): ScheduleRow[] {
  const times = [...new Set(order.flatMap(({ start, end }) => [start, end]))].sort((first, second) => first - second);
  // Two times of a plan are at least one step of its grid apart.
  const gap = times.slice(1).reduce((least, time, index) => Math.min(least, time - times[index]), Infinity);
  const lasts = new Map<string, { row: ScheduleRow; start: number }>();
  let latest = cut;
  return order.map((row) => {
    const [onMachine, ofJob] = [lasts.get(`m${row.machine}`), lasts.get(`j${row.job}`)];
    const isMate = onMachine?.row.start === row.start && ![row.job, onMachine.row.job].includes(moved);
    const after = [onMachine && onMachine.start + (isMate ? 0 : gap), ofJob && ofJob.start + gap];
    const wished = row.job === moved ? Math.max(latest, cut, times[0]) : row.start;
    const start = row.start < cut ? row.start : Math.max(wished, ...after.filter((time) => time !== undefined));
    for (const key of [`m${row.machine}`, `j${row.job}`]) lasts.set(key, { row, start });
    latest = start;
    if (start === row.start && (row.job !== moved || start < cut)) return row;
    const { job, operation, operationId, factory, machine } = row;
    return { job, operation, operationId, factory, machine, start } as ScheduleRow;
  });
}

/**
 * Of the places in the sequence that are between its new neighbours, the operation takes the nearest to its old one, so
 * that other machines see the least change. Steps of its job that it would pass go along; under a common job order, all.
 */
function reordered(order: ScheduleRow[], wish: Move, movesWholeJob: boolean): ScheduleRow[] {
  const indexOf = (step: Step): number =>
    order.findIndex(({ job, operation = 0 }) => job === step.job && operation === step.operation);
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
    const side = movesWholeJob ? 0 : (placed.operation ?? 0) - wish.operation;
    const machine = (placed.operation ?? 0) === wish.operation ? wish.machine : placed.machine;
    return {
      placed: { ...placed, machine, factory: wish.factory },
      key: side < 0 ? Math.min(index, key) : side > 0 ? Math.max(index, key) : key,
    };
  });
  return keyed.sort((first, second) => first.key - second.key).map(({ placed }) => placed);
}
