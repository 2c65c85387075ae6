// Makes a set harder by moving its due dates earlier.
import { InputError, type Job, type Problem } from "@punctual/solvers";
import type { Case } from "./sets.ts";

function earlier(date: number, percent: number): number {
  if (typeof date !== "number") throw new InputError("--due-earlier needs due dates that are numbers");
  return Math.floor((date * (100 - percent)) / 100);
}

function moved<Terms extends Pick<Job, "due">>(terms: Terms, percent: number): Terms {
  const { due } = terms;
  if (due === undefined) return terms;
  return { ...terms, due: Array.isArray(due) ? due.map((date) => earlier(date, percent)) : earlier(due, percent) };
}

/** Nothing that is known of the case holds for the new one. Releases and deadlines stay. */
export function withEarlierDues({ name, load }: Case, percent: number): Case {
  const loadMoved = (): Problem => {
    const problem = load();
    const jobs = problem.jobs.map((job) => ({
      ...moved(job, percent),
      ...(job.operations && { operations: job.operations.map((operation) => moved(operation, percent)) }),
    }));
    return { ...problem, jobs };
  };
  return { name, load: loadMoved };
}
