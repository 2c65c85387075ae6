// Times an order in which each operation's machine is given. `time` would choose machines and factories itself, so it
// gets a problem that leaves no choice: each operation has one machine, and each factory has machines of its own.
import { check, type Job, type Operation, type Result, type ScheduleRow, time } from "@punctual/solvers";
import type { Step } from "../shared/plan.ts";
import { type AnyProblem, awaitedBy, jobsById, machinesFor, machinesOf, pinOf, stepsOf } from "./problems.ts";

const TIME_LIMIT = 5;

export interface Placed extends Step {
  /** If it cannot take the operation, the first that can does. */
  machine?: string;
  factory?: number;
}

export function placedOf({ job, operation = 0, machine, factory }: ScheduleRow): Placed {
  return { job, operation, machine, factory };
}

/**
 * The rows in an order that each machine and each job keeps. Under a common job order a job's rows stand together, and
 * jobs that only some machines see are sorted by the machines that they share.
 */
export function inSequence(problem: AnyProblem, { schedule }: Result): ScheduleRow[] {
  const rows = schedule.toSorted(
    (a, b) => a.start - b.start || a.end - b.end || (a.operation ?? 0) - (b.operation ?? 0),
  );
  if (!problem.permutation) return rows;
  const byId = jobsById(problem);
  const jobs = new Map<string, { rows: ScheduleRow[]; follows: string[]; visits: number }>();
  const lastOnLane = new Map<string, string>();
  for (const row of rows) {
    const lane = `${row.factory}/${row.machine}`;
    const job = jobs.get(row.job) ?? { rows: [], follows: awaitedBy(byId.get(row.job) as Job), visits: 0 };
    jobs.set(row.job, job);
    job.rows.push(row);
    job.follows.push(lastOnLane.get(lane) ?? row.job);
    lastOnLane.set(lane, row.job);
  }
  const sorted: ScheduleRow[] = [];
  const pending = [...jobs.values()].reverse();
  for (let job = pending.pop(); job; job = pending.pop()) {
    if (job.visits === 1) sorted.push(...job.rows);
    if (job.visits++ > 0) continue;
    const others = job.follows.flatMap((id) => jobs.get(id) ?? []);
    pending.push(job, ...others.filter(({ visits }) => visits === 0));
  }
  return sorted;
}

/** A checked result of `problem` without a bound, or why the order has none. Jobs that it lacks are left out. */
export async function retime(problem: AnyProblem, order: Placed[]): Promise<Result | string> {
  const hasFactories = (problem.factories ?? 1) > 1;
  const sequence = order.map(({ job }) => job);
  const timed = await time(withoutChoices(problem, order), { sequence, timeLimit: TIME_LIMIT });
  if (timed.cost === null) return timed.reason ?? "no timing of this order was found in time";
  const schedule = timed.schedule.map((row) => {
    const [factory, ...machine] = row.machine.split("/");
    return hasFactories ? { ...row, factory: Number(factory), machine: machine.join("/") } : row;
  });
  const result: Result = { ...timed, schedule, status: "feasible", lowerBound: null };
  return check(problem, result).fault ?? result;
}

function withoutChoices(problem: AnyProblem, order: Placed[]): AnyProblem {
  const { factories = 1, shifts } = problem;
  const machines = machinesOf(problem);
  if (machines.length * factories === 1) return problem;
  const ids = machines.map(({ id }) => String(id));
  const nameOf = (machine: string | number, factory = 1): string =>
    factories > 1 ? `${factory}/${machine}` : `${machine}`;
  const copiesOf = (machine: string | number): string[] =>
    Array.from({ length: factories }, (_, index) => nameOf(machine, index + 1));
  const places = new Map(order.map((placed) => [`${placed.operation}/${placed.job}`, placed]));

  const jobs = Array.from(jobsById(problem), ([id, job]): Job => {
    const factory = Math.min(factories, places.get(`0/${id}`)?.factory ?? 1);
    const steps = stepsOf(job).map((step, operation) => {
      const able = machinesFor(step) ?? ids;
      const wished = pinOf(job, operation)?.machine ?? places.get(`${operation}/${id}`)?.machine;
      const machine = able.includes(String(wished)) ? String(wished) : able[0];
      const duration = typeof step.duration === "object" ? step.duration[machine] : step.duration;
      return { machine: nameOf(machine, factory), duration };
    });
    const pin = job.pin?.start === undefined ? undefined : { start: job.pin.start };
    if (!job.operations) return { ...job, pin, duration: { [steps[0].machine]: steps[0].duration } };
    return { ...job, pin, operations: job.operations.map((step, index): Operation => ({ ...step, ...steps[index] })) };
  });
  const fixed: AnyProblem = {
    ...problem,
    jobs,
    machines: machines.flatMap((machine) => copiesOf(machine.id).map((id) => ({ ...machine, id }))),
  };
  if (shifts) fixed.shifts = shifts.map((shift) => ({ ...shift, machines: shift.machines?.flatMap(copiesOf) }));
  // The sequence itself keeps a common job order.
  return factories > 1 ? { ...fixed, factories: 1, permutation: false } : fixed;
}
