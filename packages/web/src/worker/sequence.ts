import type { Job, Result, ScheduleRow } from "@punctual/solvers";
import { type AnyProblem, awaitedBy, jobsById } from "./problems.ts";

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
