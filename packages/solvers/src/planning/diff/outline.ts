// What a plan does with each order, as far as that can be known of a plan that may not fit the problem.
import { Fault, type Placement, Placements } from "../../checker/placements.ts";
import { checked, type Prepare } from "../../engine/preparing.ts";
import { type Due, type Operation, operationsOf } from "../../model/problem.ts";
import type { ClaimedResult, NumericClaim, NumericRow } from "../../model/result.ts";
import { exactTicks, fromTicks } from "../../model/time-grid.ts";
import type { ValidProblem } from "../../model/validate.ts";

export interface Step {
  operation?: number;
  id?: string;
  factory?: number;
  machine?: string;
  start: number;
  end?: number;
}

export interface Order {
  /** None if it is rejected. */
  steps: Step[];
  /** The sum over its due dates. Undefined if it is rejected, not in the problem, or without a known end. */
  lateness?: number;
}

/** Times count as the problem's do. */
export interface Outline {
  valid: ValidProblem;
  claim: NumericClaim;
  /** Null, with the fault, if the plan is not feasible. */
  cost: number | null;
  fault?: string;
  orders: Map<string, Order>;
}

/** O(rows log rows + size of the problem). */
export function outlineOf(prepare: Prepare, plan: ClaimedResult): Outline {
  const { valid, claim, verdict, rows } = checked(prepare, plan);
  const orders = new Map<string, Order>(claim.rejected?.map((id) => [String(id), { steps: [] }]));
  const placements = verdict.feasible ? rows : placedAlone(prepare, claim);
  const ends = new Map(
    placements.map(({ job, operation, end }) => [`${job} ${operation}`, fromTicks(valid.grid, end)]),
  );
  for (const row of withStepsAligned(valid, claim)) {
    const id = String(row.job);
    const job = valid.jobIndex.get(id);
    const [operation, terms] = operationOf(valid, row);
    const order = orders.get(id) ?? { steps: [] };
    orders.set(id, order);
    order.steps.push({
      operation: terms && !valid.problem.jobs[job as number].operations ? undefined : operation,
      id: (row.operationId ?? terms?.id)?.toString(),
      factory: row.factory,
      machine: machineOf(valid, row),
      start: row.start,
      end: row.end ?? ends.get(`${job} ${operation ?? 0}`),
    });
  }
  for (const [id, order] of orders) order.lateness = latenessOf(valid, id, order.steps, claim.due);
  return { valid, claim, cost: verdict.cost, fault: verdict.feasible ? undefined : verdict.fault, orders };
}

/**
 * Steps leave the orders from the front as they are finished. So where rows have no ids, those of a plan of another day are
 * counted from the job's end.
 */
function withStepsAligned({ problem, jobIndex }: ValidProblem, { schedule, replan }: NumericClaim): NumericRow[] {
  const counts = new Map<string, number>();
  for (const { job } of schedule) counts.set(String(job), 1 + (counts.get(String(job)) ?? 0));
  return schedule.flatMap((row) => {
    const job = problem.jobs[jobIndex.get(String(row.job)) ?? -1];
    if (!job || row.operation === undefined || row.operationId !== undefined) return row;
    const surplus = (counts.get(String(row.job)) as number) - operationsOf(job).length;
    if (surplus === 0 || (surplus < 0 && !replan)) return row;
    return row.operation < surplus ? [] : { ...row, operation: row.operation - surplus };
  });
}

/** The row's position in its job, and the problem's operation there if it has one. */
function operationOf({ problem, jobIndex }: ValidProblem, row: NumericRow): [number | undefined, Operation?] {
  const job = problem.jobs[jobIndex.get(String(row.job)) ?? -1];
  if (!job) return [row.operation];
  const steps = operationsOf(job);
  const isNamed = row.operationId !== undefined && steps.some(({ id }) => id !== undefined);
  const position = isNamed ? steps.findIndex(({ id }) => String(id) === String(row.operationId)) : (row.operation ?? 0);
  return position in steps ? [position, steps[position]] : [row.operation];
}

/** A row need not name a machine where there is no choice. */
export function machineOf(valid: ValidProblem, row: NumericRow): string | undefined {
  const only = valid.machines.length === 1 ? valid.machines[0].id : undefined;
  return (row.machine ?? operationOf(valid, row)[1]?.machine ?? only)?.toString();
}

/** The ends of the rows that state none, each from its start alone. None if a row is wrong by itself. */
function placedAlone(prepare: Prepare, claim: NumericClaim): Placement[] {
  const valid = prepare();
  const schedule = claim.schedule.flatMap((row) => {
    const [[operation, terms], machine = ""] = [operationOf(valid, row), machineOf(valid, row)];
    if (row.end !== undefined || !terms || !valid.machineIndex.has(machine)) return [];
    const canRun = typeof terms.duration === "number" || Object.hasOwn(terms.duration, machine);
    const { job, factory, start } = row;
    return canRun && String(terms.machine ?? machine) === machine ? { job, operation, factory, machine, start } : [];
  });
  try {
    const rest = { schedule, replan: claim.replan };
    return new Placements(checked(prepare, rest).valid, rest).inOrder;
  } catch (error) {
    if (error instanceof Fault) return [];
    throw error;
  }
}

/** As in a result, the job's due date goes before that of its last operation. */
function latenessOf(valid: ValidProblem, id: string, steps: Step[], quoted?: number): number | undefined {
  const { problem, jobIndex, grid } = valid;
  const job = problem.jobs[jobIndex.get(id) ?? -1];
  if (!job || steps.length === 0) return undefined;
  const ends = new Map(steps.map(({ operation = 0, end }) => [operation, end]));
  const beyond = (due: Due, time: number): number =>
    Math.max(0, exactTicks(grid, time) - exactTicks(grid, typeof due === "number" ? due : due[1]));
  const jobDue = job.due ?? quoted;
  let ticks = 0;
  for (const [position, { due, minWait = 0 }] of operationsOf(job).entries()) {
    const isJobDue = jobDue !== undefined && position === (job.operations?.length ?? 1) - 1;
    const [date, end] = [isJobDue ? jobDue : due, ends.get(position)];
    if (date === undefined) continue;
    if (end === undefined) return undefined;
    ticks += beyond(date, end + (isJobDue ? minWait : 0));
  }
  return fromTicks(grid, Number(ticks.toFixed(6)));
}
