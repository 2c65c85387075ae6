// Times a plan of the kinds that `retime` refuses. `time` would choose machines and factories itself, so it gets a
// problem that leaves no choice: each operation has one machine, and each factory has machines of its own.
import { check, type Job, type Operation, type Result, type ScheduleRow, time } from "@punctual/solvers";
import { type AnyProblem, jobsById, machinesFor, machinesOf, pinOf, stepsOf } from "./problems.ts";

type Placed = Pick<ScheduleRow, "job" | "operation" | "factory"> & { machine?: string };

/** A checked result, or why the order has none. Steps that the rows lack go last, unless their job stays rejected. */
export async function timeSequence(
  problem: AnyProblem,
  rows: ScheduleRow[],
  rejected: string[],
  timeLimit: number,
): Promise<Result | string> {
  const order = completed(problem, rows, rejected);
  const hasFactories = (problem.factories ?? 1) > 1;
  const sequence = order.map(({ job }) => job);
  const timed = await time(withoutChoices(problem, order), { sequence, timeLimit });
  if (timed.cost === null) return timed.reason ?? "no timing of this order was found in time";
  const schedule = timed.schedule.map((row) => {
    const [factory, ...machine] = row.machine.split("/");
    return hasFactories ? { ...row, factory: Number(factory), machine: machine.join("/") } : row;
  });
  const result: Result = { ...timed, schedule, lowerBound: null };
  return check(problem, result).fault ?? result;
}

function completed(problem: AnyProblem, rows: ScheduleRow[], rejected: string[]): Placed[] {
  const jobs = jobsById(problem);
  const stepCounts = new Map(Array.from(jobs, ([id, job]) => [id, stepsOf(job).length]));
  const order: Placed[] = rows.filter(({ job, operation = 0 }) => operation < (stepCounts.get(job) ?? 0));
  const placed = new Map(order.map(({ job, operation = 0 }) => [job, operation + 1]));
  const leftOut = new Set(rejected.filter((id) => jobs.get(id)?.rejectCost !== undefined));
  for (const [job, count] of stepCounts) {
    if (leftOut.has(job)) continue;
    for (let operation = placed.get(job) ?? 0; operation < count; operation++) order.push({ job, operation });
  }
  return order;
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
  const places = new Map(order.map((placed) => [`${placed.operation ?? 0}/${placed.job}`, placed]));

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
