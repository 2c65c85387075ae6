// Looking into a problem, whether it counts in numbers or in dates.
import type { DatedProblem, Job, Machine, Operation, Problem } from "@punctual/solvers";

/** Typed as numeric: the page only carries times along, and never computes with them. */
export type AnyProblem = Problem & Pick<DatedProblem, "shifts">;

export function jobsById({ jobs }: AnyProblem): Map<string, Job> {
  return new Map(jobs.map((job, index) => [String(job.id ?? index + 1), job]));
}

export function stepsOf(job: Job): Operation[] {
  return job.operations ?? [job as Operation];
}

/** The jobs that the job or one of its operations waits for. */
export function awaitedBy(job: Job): string[] {
  const links = [job, ...(job.operations ?? [])].flatMap(({ after = [] }) => after);
  return [...new Set(links.map((link) => String(typeof link === "object" ? link.job : link)))];
}

/** What fixes the job's operation at this position. */
export function pinOf(job: Job, operation: number): Job["pin"] {
  return job.operations?.[operation].pin ?? (operation === 0 ? job.pin : undefined);
}

/** Null if any machine will do. */
export function machinesFor({ machine, duration }: Operation): string[] | null {
  if (machine !== undefined) return [String(machine)];
  return typeof duration === "object" ? Object.keys(duration) : null;
}

export function machinesOf({ machines, jobs }: AnyProblem): Machine[] {
  if (Array.isArray(machines)) return machines;
  const named = machines === undefined ? jobs.flatMap(stepsOf).flatMap((step) => machinesFor(step) ?? []) : [];
  const ids = named.length > 0 ? new Set(named) : Array.from({ length: machines ?? 1 }, (_, index) => `M${index + 1}`);
  return Array.from(ids, (id) => ({ id }));
}
