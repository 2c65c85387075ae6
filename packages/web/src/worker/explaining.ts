import { explain, type JobExplanation } from "@punctual/solvers/planning";
import type { SavedPlan } from "../shared/plan.ts";
import type { TaskContext } from "../shared/protocol.ts";
import { problemOf } from "./pins.ts";
import { awaitedBy, jobsById } from "./problems.ts";

/** For finding what it would cost to have the job on time. */
const TIME_LIMIT = 2;

export interface JobStory extends Pick<JobExplanation, "reasons" | "onTime" | "parts"> {
  /** The user's own columns, and the job's hard terms. */
  facts: [label: string, value: string][];
}

/** Reports the reasons at once, and then solves again. */
export async function explainJob(
  { plan, job }: { plan: SavedPlan; job: string },
  { signal, report }: TaskContext<JobStory>,
): Promise<JobStory> {
  const problem = problemOf(plan);
  const result = JSON.parse(plan.result);
  const order = jobsById(problem).get(job) ?? {};
  const { family, release, deadline, details = {} } = order;
  const after = awaitedBy(order).join(", ") || undefined;
  const terms = { Family: family, Released: release || undefined, Deadline: deadline, After: after };
  const facts = [...Object.entries(terms), ...Object.entries(details)].flatMap(([label, value]): JobStory["facts"] =>
    value === undefined ? [] : [[label, String(value)]],
  );
  const [{ reasons, onTime, parts }] = (await explain(problem, result, { job, timeLimit: 0 })).jobs;
  if (!onTime || signal.aborted) return { facts, parts, reasons };
  report({ facts, parts, reasons });
  const [deeper] = (await explain(problem, result, { job, timeLimit: TIME_LIMIT, signal })).jobs;
  return { facts, parts, reasons, onTime: deeper.onTime };
}

/** The hard terms of the jobs that cannot all be planned. */
export async function explainClash(plan: SavedPlan, { signal }: TaskContext): Promise<JobExplanation[]> {
  const { conflict, jobs } = await explain(problemOf(plan), undefined, { signal });
  return conflict ? jobs : [];
}
