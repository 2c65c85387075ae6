// Holds a step where the plan has it. Orders of one product share their routing, so later steps have no cell for a pin.
import { check, InputError, type Job, type Result, timeFormatOf } from "@punctual/solvers";
import type { SavedPlan, Step } from "../shared/plan.ts";
import type { Source } from "../shared/source.ts";
import { carryOver } from "./carrying.ts";
import { drawn } from "./drawing.ts";
import { withPinCells } from "./pin-cells.ts";
import { problemOf, stepFor } from "./pins.ts";
import { type AnyProblem, jobsById, machinesOf, pinOf, stepsOf } from "./problems.ts";
import { withoutBound } from "./proofs.ts";
import { readingOf, type Settled } from "./reading.ts";

interface PinRequest extends Step {
  source: Source;
  plan: SavedPlan;
  isPinned: boolean;
}

export async function pin(request: PinRequest): Promise<Settled & { source: Source }> {
  const { plan, job: id, isPinned } = request;
  const old: Result = JSON.parse(plan.result);
  const ordered: AnyProblem = JSON.parse(plan.problem);
  const job = jobsById(ordered).get(id) as Job;
  const rows = old.schedule.filter((row) => row.job === id);
  const row = rows.find(({ operation = 0 }) => operation === request.operation) ?? rows[0];
  const operation = stepsOf(job).length - rows.length + request.operation;
  if (row.start < (old.replan?.frozenUntil ?? -Infinity)) throw new InputError("it has started or is frozen");
  if (job.operations?.[operation].pin)
    throw new InputError("the orders give this step a pin of its own; change it there");
  const { idle, permutation, factories = 1, quoteDue } = ordered;
  if (operation > 0 && (idle === false || permutation || factories > 1 || quoteDue)) {
    throw new InputError(
      "with factories, one order for all machines, a quoted date or no idle time, only a first step can be pinned",
    );
  }

  const { machine, operationId } = row;
  const start = old.planStart
    ? timeFormatOf(old)
        .showTime(row.start)
        .replace(/^\p{L}+ /u, "")
    : row.start;
  const pins = (plan.pins ?? []).filter((other) => other.job !== id || stepFor(job, other) !== operation);
  if (isPinned && operation > 0)
    pins.push({ job: id, stepsAfter: rows.length - 1 - request.operation, operationId, machine, start });
  const place = { machine: machinesOf(ordered).length > 1 ? machine : undefined, start: start as number };
  const source = operation > 0 ? request.source : await withPinCells(request.source, id, isPinned ? place : undefined);
  const reading = await readingOf(source);
  if (!reading.problem) throw new InputError(reading.error);
  const next = { ...plan, pins, problem: reading.problem };
  const problem = problemOf(next);
  if ((pinOf(jobsById(problem).get(id) as Job, operation) !== undefined) !== isPinned) {
    throw new InputError("its row was not found; give the orders a column of ids");
  }
  // A pin only takes plans away, so a bound still holds; but without idle time, a pin lets its job wait.
  const keepsBound = isPinned && idle !== false;
  const result = keepsBound ? old : withoutBound(old);
  if (!check(problem, result).feasible)
    return { source, reading, plan: await carryOver({ ...plan, pins }, next.problem) };
  return { source, reading, plan: { ...next, ...drawn(problem, result), curve: keepsBound ? plan.curve : [] } };
}
