// Adds new orders to a problem, where at least one of the two is not in tables.
import { isDeepStrictEqual } from "node:util";
import { type DatedProblem, InputError, type Job, type Problem } from "@punctual/solvers";
import { readProblem } from "@punctual/solvers/formats";
import type { ProblemFile, ReadingFlags } from "./input.ts";

interface NewOrders extends Pick<ProblemFile, "notes" | "warnings"> {
  jobs: Job[];
}

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** A problem that has not been checked yet may hold anything in place of a list. */
const objectsIn = <Item>(list: Item[] | number | undefined): Item[] =>
  Array.isArray(list) ? list.filter(isObject) : [];

const tablesOfSetups = (problem: Problem) =>
  [problem, ...objectsIn(problem.machines)].flatMap(({ setups }) =>
    isObject(setups) && Object.keys(setups).length > 0 ? [setups as NonNullable<Problem["setups"]>] : [],
  );

function machinesNamedBy(jobs: Job[]): string[] {
  const work = jobs.flatMap((job) => [job, ...objectsIn(job.operations)]);
  return work.flatMap((own) => [
    ...("machine" in own && own.machine !== undefined && own.machine !== null ? [String(own.machine)] : []),
    ...(isObject(own.duration) ? Object.keys(own.duration) : []),
  ]);
}

/** A problem, a list of jobs or one job. `isOfTables` says that `problem` was read from tables. */
export function jobsOfJson(problem: Problem, content: Uint8Array, isOfTables: boolean): NewOrders {
  const value: unknown = readProblem(content, { format: "json" }).problem;
  const { jobs, ...fields } = isObject(value) && "jobs" in value ? value : { jobs: [value].flat() };
  if (!Array.isArray(jobs) || !jobs.every(isObject)) {
    throw new InputError("it must hold a job, a list of jobs, or a problem with such a list as jobs");
  }
  const own: Record<string, unknown> = { format: 1, ...problem };
  const differing = Object.entries(fields).filter(
    ([name, field]) => field !== null && !isDeepStrictEqual(field, own[name]),
  );
  if (differing.length > 0) {
    const names = differing.map(([name]) => name).join(", ");
    throw new InputError(
      `it differs from the problem in ${names}; give only the new jobs, or change the problem itself`,
    );
  }
  // Tables give setups only for the families of their own jobs.
  const families = isOfTables ? problem.setups?.families : undefined;
  if (families && jobs.some(({ family, operations }) => !operations && !families.includes(family as string))) {
    const known = families.slice(0, 10).map((family) => JSON.stringify(family));
    throw new InputError(
      `a new job has none of the families ${known.join(", ")}; give it one, or give the new jobs in a table`,
    );
  }
  return { jobs: jobs as Job[], notes: [], warnings: [] };
}

/** The table is read by itself, which is sound only where its jobs need nothing but machines from the problem. */
export async function jobsOfTable(
  problem: Problem,
  name: string,
  load: (flags: ReadingFlags) => Promise<ProblemFile>,
): Promise<NewOrders> {
  const refuse = (cause: string): never => {
    throw new InputError(`${name}: ${cause}; give the new jobs as JSON too, or the problem in tables`);
  };
  const hasBatches = objectsIn(problem?.machines).some(({ batchCapacity }) => batchCapacity);
  if (!isObject(problem)) refuse("the problem is no object with jobs");
  if (tablesOfSetups(problem).length > 0 || problem.resources?.length || hasBatches)
    refuse("a table of new jobs cannot refer to the setups, tools, crews or batches of a problem in JSON");
  const { planStart, timeZone, weightsPer = "hour" } = problem as unknown as Partial<DatedProblem>;
  const {
    problem: read,
    notes,
    warnings,
  } = await load(planStart === undefined ? {} : { planStart, timeZone, weightsPer });
  if ("planStart" in read && planStart === undefined) refuse("it has dates, but the problem has plain numbers");
  const { jobs, machines, ...fields } = read;
  const stated = Object.keys(fields).filter(
    (field) => !["planStart", "timeZone", "weightsPer", "makespanWeight"].includes(field),
  );
  if (objectsIn(machines).some((machine) => Object.keys(machine).length > 1)) stated.push("machines");
  if (stated.length > 0) refuse(`it states ${stated.join(" and ")} beside its jobs`);
  // That new jobs have not started must not be taken for a report on all the others.
  for (const work of jobs.flatMap((job) => [job, ...(job.operations ?? [])])) {
    if (work.actual && work.actual.started !== false) refuse("it tells of work that has been done");
    delete work.actual;
  }
  return { jobs, notes, warnings };
}

/** A new job without an id is named by its position among all jobs, as any other is. */
export function withNewJobs(first: ProblemFile, added: NewOrders, name: string): ProblemFile & { newJobs: string[] } {
  const { problem } = first;
  if (!Array.isArray(problem?.jobs))
    throw new InputError("the problem has no list of jobs to add these to; correct it");
  if (tablesOfSetups(problem).some(({ families }) => !families)) {
    throw new InputError("the problem's setups go by job, so there are none for new jobs; give it setups by family");
  }
  const jobs = [...problem.jobs, ...added.jobs];
  const ids = jobs.map((job, index) => String(job?.id ?? index + 1));
  const [known, newJobs] = [new Set(ids.slice(0, problem.jobs.length)), ids.slice(problem.jobs.length)];
  const repeated = newJobs.find((id) => known.size === known.add(id).size);
  if (repeated !== undefined)
    throw new InputError(`there is a job ${JSON.stringify(repeated)} already; give the new one another id`);
  const warnings = [...first.warnings, ...added.warnings];
  const named = machinesNamedBy(objectsIn(problem.jobs));
  const machines = new Set(named.length > 0 ? named : ["M1"]);
  const unknown = problem.machines ? [] : [...new Set(machinesNamedBy(added.jobs))].filter((id) => !machines.has(id));
  if (unknown.length > 0) {
    const names = unknown.slice(0, 10).map((id) => JSON.stringify(id));
    warnings.push(`${name}: only the new jobs name ${names.join(", ")}; correct that, or list the problem's machines`);
  }
  return { ...first, problem: { ...problem, jobs }, notes: [...first.notes, ...added.notes], warnings, newJobs };
}
