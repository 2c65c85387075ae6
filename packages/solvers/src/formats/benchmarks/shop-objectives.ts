// The classic shops hold only routes. An objective makes jobs of them.
import { InputError, show } from "../../model/input-error.ts";
import type { Operation, Problem } from "../../model/problem.ts";
import { datesByFactor } from "./due-factor.ts";
import { type Choices, OBJECTIVES, type Objective } from "./format.ts";

const DEFAULT_FACTOR = 1.5;

/** With a choice of machines, the fastest counts. */
function workOf(route: Operation[]): number {
  return route.reduce(
    (sum, { duration }) =>
      sum + (typeof duration === "number" ? duration : Object.values(duration).reduce((a, b) => Math.min(a, b))),
    0,
  );
}

/** After Singer and Pinedo (1998). */
function weightByFifths(job: number, jobCount: number): number {
  const fifth = Math.floor(jobCount / 5);
  return job < fifth ? 4 : job < jobCount - fifth ? 2 : 1;
}

/** `usual` is the objective if nothing is chosen. `terms` tells the user what the jobs cost. */
export function withObjective(
  routes: Operation[][],
  { dueFactor, objective: chosen }: Choices,
  usual: Objective,
): Pick<Problem, "aggregate" | "jobs"> & { terms: string } {
  const objective = chosen ?? (dueFactor === undefined ? usual : "earliness-tardiness");
  if (!OBJECTIVES.includes(objective)) {
    throw new InputError(`--objective is ${show(objective)}; it must be one of ${OBJECTIVES.join(", ")}`);
  }
  if (objective === "makespan") {
    if (dueFactor !== undefined) throw new InputError("--due-factor does not apply to the makespan; leave it out");
    const jobs = routes.map((operations) => ({ operations, completionWeight: 1 }));
    return { aggregate: "max", jobs, terms: "the makespan (--objective)" };
  }
  const factor = dueFactor ?? DEFAULT_FACTOR;
  const jobs = routes.map((operations) => ({ operations, due: datesByFactor(workOf(operations), factor) }));
  const dates = `each job due at ${[factor].flat().join(" to ")} times its own work (--due-factor)`;
  if (objective === "earliness-tardiness") {
    return { jobs, terms: `${dates}, weights 1, for earliness and tardiness (--objective)` };
  }
  return {
    jobs: jobs.map((job, index) => ({ ...job, tardyWeight: weightByFifths(index, jobs.length) })),
    terms: `${dates}; tardiness weighs 4 in the first fifth of the jobs, 1 in the last and else 2 (--objective)`,
  };
}
