// Jobs whose working hours run out. The compiled problem keeps them within these by a deadline, which is not the user's
// and so must not be called one.

import { listed } from "../input-error.ts";
import type { Job, Problem } from "../problem.ts";
import { derived, type ValidProblem } from "../validate.ts";
import type { Closing } from "./fitting.ts";

export interface LimitedJob {
  closings: Closing[];
  /** Infinity for none. It is the job's deadline unless its own comes sooner. */
  imposedDeadline: number;
  ownDeadline?: number;
}

const MOST_CAUSES = 4;

/** The deadline that the user gave the job at this position. */
export function ownDeadline({ problem, jobIds, dating }: ValidProblem, job: number): number | undefined {
  const [{ deadline }, limited] = [problem.jobs[job], dating?.limited?.get(jobIds[job])];
  return limited && limited.imposedDeadline === deadline ? limited.ownDeadline : deadline;
}

export function withOwnDeadlines(valid: ValidProblem): ValidProblem {
  const jobs = valid.problem.jobs.map((job, index): Job => ({ ...job, deadline: ownDeadline(valid, index) }));
  return { ...valid, problem: { ...valid.problem, jobs } };
}

/** The problem as if the user had written `problem`, with the deadlines in it. Those of the working hours stay. */
export function withOtherDeadlines(valid: ValidProblem, problem: Problem): ValidProblem {
  const { dating, jobIds } = valid;
  if (!dating?.limited?.size) return derived(valid, problem);
  const limited = new Map(dating.limited);
  const jobs = problem.jobs.map((job, index): Job => {
    const hours = limited.get(jobIds[index]);
    if (!hours) return job;
    limited.set(jobIds[index], { ...hours, ownDeadline: job.deadline });
    return hours.imposedDeadline < (job.deadline ?? Infinity) ? { ...job, deadline: hours.imposedDeadline } : job;
  });
  return derived({ ...valid, dating: { ...dating, limited } }, { ...problem, jobs });
}

/** Whose hours run out for these jobs, and when. Empty if nobody's do. */
export function causesFor({ dating }: ValidProblem, ids: string[]): string {
  const causes = ids.flatMap((id) => dating?.limited?.get(id)?.closings.map(({ cause }) => cause) ?? []);
  return listed([...new Set(causes)], MOST_CAUSES);
}
