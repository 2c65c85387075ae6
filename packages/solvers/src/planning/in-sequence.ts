// Times a plan of the kinds that cannot be replanned. `time` would choose machines and factories itself, so it gets a
// problem that leaves no choice: each operation has one machine, and each factory has machines of its own.
import type { TimeOptions } from "../engine/options.ts";
import { changing, checked, type Prepare } from "../engine/preparing.ts";
import { schedule } from "../engine/run.ts";
import { InputError, show } from "../model/input-error.ts";
import { type Job, type Operation, operationsOf } from "../model/problem.ts";
import type { NumericClaim, Result } from "../model/result.ts";
import { derived, type ValidProblem } from "../model/validate.ts";

interface Place {
  job: number;
  operation: number;
  factory?: number;
  machine?: string;
}

export async function timeInSequence(prepare: Prepare, plan: NumericClaim, options: TimeOptions): Promise<Result> {
  const { problem, jobIds } = prepare();
  const byStart = placesOf(prepare(), plan);
  const firsts = new Map(byStart.map(({ job }, rank): [number, number] => [job, rank]).reverse());
  const rankOf = ({ job }: Place): number => firsts.get(job) as number;
  const places = problem.permutation ? byStart.toSorted((first, second) => rankOf(first) - rankOf(second)) : byStart;
  const fixed = changing(prepare, (valid) => withoutChoices(valid, places));
  const result = await schedule("time", fixed, { ...options, sequence: places.map(({ job }) => jobIds[job]) });
  if (result.cost === null || (problem.factories ?? 1) === 1) return result;
  const rows = result.schedule.map((row) => {
    const [factory, ...machine] = row.machine.split("/");
    return { ...row, factory: Number(factory), machine: machine.join("/") };
  });
  const { fault } = checked(prepare, { ...result, schedule: rows }).verdict;
  if (fault) throw new Error(`retiming gave a wrong answer: ${fault}`);
  return { ...result, schedule: rows };
}

/** By start. Operations that the plan lacks go last, unless their job stays rejected. */
function placesOf(
  { problem, jobIds, jobIndex }: ValidProblem,
  { schedule: rows, rejected = [] }: NumericClaim,
): Place[] {
  const open = problem.jobs.map((job) => new Set(operationsOf(job).keys()));
  const places: Place[] = [];
  for (const row of rows.toSorted((first, second) => first.start - second.start)) {
    const [job = -1, { operation = 0, factory, machine }] = [jobIndex.get(String(row.job)), row];
    if (open[job]?.delete(operation)) places.push({ job, operation, factory, machine: machine?.toString() });
  }
  const leftOut = new Set(rejected.map(String));
  open.forEach((operations, job) => {
    if (leftOut.has(jobIds[job]) && problem.jobs[job].rejectCost !== undefined) return;
    for (const operation of operations) places.push({ job, operation });
  });
  return places;
}

function withoutChoices(valid: ValidProblem, places: Place[]): ValidProblem {
  const { problem, machines, jobIds } = valid;
  const { factories = 1 } = problem;
  if (machines.length * factories === 1) return valid;
  const ids = machines.map(({ id }) => String(id));
  const nameOf = (machine: string, factory: number): string => (factories > 1 ? `${factory}/${machine}` : machine);
  const byJob = problem.jobs.map((): Place[] => []);
  for (const place of places) byJob[place.job][place.operation] = place;

  const jobs = problem.jobs.map((job, index): Job => {
    const factory = Math.min(factories, byJob[index][0]?.factory ?? 1);
    const steps = operationsOf(job).map(({ machine: named, duration }, operation) => {
      const able = named !== undefined ? [String(named)] : typeof duration === "object" ? Object.keys(duration) : ids;
      const pinned = operation === 0 ? job.pin?.machine?.toString() : undefined;
      const machine = pinned ?? byJob[index][operation]?.machine ?? able[0];
      if (!able.includes(machine)) throw notAllowed(jobIds[index], machine);
      return {
        machine: nameOf(machine, factory),
        duration: typeof duration === "object" ? duration[machine] : duration,
      };
    });
    const pin = job.pin?.start === undefined ? undefined : { start: job.pin.start };
    if (!job.operations) return { ...job, pin, duration: Object.fromEntries([[steps[0].machine, steps[0].duration]]) };
    return { ...job, pin, operations: job.operations.map((step, k): Operation => ({ ...step, ...steps[k] })) };
  });
  const copies = Array.from({ length: factories }, (_, index) =>
    machines.map((machine) => ({ ...machine, id: nameOf(String(machine.id), index + 1) })),
  );
  // The sequence itself keeps a common job order.
  const apart = factories > 1 && { factories: 1, permutation: false };
  return derived(valid, { ...problem, jobs, machines: copies.flat(), ...apart });
}

export function notAllowed(job: string, machine: string | undefined): InputError {
  return new InputError(`the plan: job ${show(job)} cannot run on machine ${show(machine)}; choose one that it allows`);
}
