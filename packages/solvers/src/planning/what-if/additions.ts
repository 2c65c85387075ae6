// One more machine, or one more of a crew or tool.
import { type DatedProblem, type DatedResource, isDated } from "../../model/dated/problem.ts";
import { InputError, show } from "../../model/input-error.ts";
import type { Id, Job, Operation, Problem, Resource } from "../../model/problem.ts";
import { hasId, kindOf, listedMachines } from "./plant.ts";
import type { Addition, AnyProblem } from "./variant.ts";

export function withAddition(problem: AnyProblem, { id }: Addition): AnyProblem {
  if (kindOf(problem, id) === "machine") return withTwin(problem, String(id));
  const resources = (problem.resources as (Resource & DatedResource)[]).map((resource) =>
    hasId(id)(resource) ? enlarged(resource) : resource,
  );
  return { ...problem, resources } as AnyProblem;
}

/** A crew has one more whenever any of it is there. `capacity` may be too small where shifts overlap, until it is settled. */
function enlarged(resource: Resource & DatedResource): Resource & DatedResource {
  const { kind, capacity = 1, periods, shifts } = resource;
  if (shifts)
    return { ...resource, shifts: shifts.map((one) => ({ ...one, capacity: (one.capacity ?? capacity) + 1 })) };
  const more = periods?.map(([from, to, then]): [number, number, number] => [
    from,
    to,
    then > 0 || kind === "tool" ? then + 1 : 0,
  ]);
  return { ...resource, capacity: capacity + 1, ...(more && { periods: more }) };
}

/** The twin is free from the start. In a dated problem it has the machine's shifts, but not its own breaks. */
function withTwin(problem: AnyProblem, id: string): AnyProblem {
  if (problem.permutation) {
    const cause = "under permutation every machine takes every job";
    throw new InputError(`machine ${show(id)} cannot share its work, as ${cause}; leave permutation out`);
  }
  // Nothing here reads a time, so the two forms of a problem are alike.
  const { jobs, resources = [] } = problem as Problem;
  const machines = listedMachines(problem as Problem);
  let number = 2;
  while ([...machines, ...resources].some(hasId(`${id} (${number})`))) number++;
  const twin = `${id} (${number})`;
  const { availableFrom: _, breaks, ...terms } = machines.find(hasId(id)) ?? {};
  const changed = {
    ...problem,
    machines: [...machines, { ...terms, id: twin, ...(breaks && !isDated(problem) && { breaks }) }],
    jobs: jobs.map((job) =>
      job.operations
        ? { ...job, operations: job.operations.map((operation) => alsoOn(operation, id, twin)) }
        : alsoOn(job, id, twin),
    ),
  };
  const shifts = (problem as DatedProblem).shifts?.map((shift) =>
    shift.machines?.some((one: Id) => String(one) === id) ? { ...shift, machines: [...shift.machines, twin] } : shift,
  );
  return { ...changed, ...(shifts && { shifts }) } as AnyProblem;
}

/** Work that has begun stays on its machine. */
function alsoOn<Work extends Job | Operation>(work: Work, id: string, twin: string): Work {
  const { machine, ...free } = work as Operation;
  const { actual = {}, duration, setup } = free;
  const hasBegun =
    actual.started ?? ((actual.start ?? actual.end ?? actual.remaining) !== undefined || actual.quantityDone);
  const isByMachine = (times: unknown): times is Record<string, number> => typeof times === "object";
  const canRun = String(machine ?? id) === id && (!isByMachine(duration) || Object.hasOwn(duration, id));
  if (!canRun || (hasBegun && (machine !== undefined || isByMachine(duration)))) return work;
  if (isByMachine(setup) && Object.hasOwn(setup, id)) free.setup = { ...setup, [twin]: setup[id] };
  const length = isByMachine(duration) ? duration[id] : duration;
  if (machine !== undefined) free.duration = { [id]: length, [twin]: length };
  else if (isByMachine(duration)) free.duration = { ...duration, [twin]: length };
  return free as Work;
}
