import fc from "fast-check";
import { expect } from "vitest";
import { check } from "../../src/index.ts";
import { Random } from "../../src/model/random.ts";
import { replan } from "../../src/planning/index.ts";
import { holds } from "../support/problems.js";
import { BASIC_FEATURES, RULE_FEATURES, randomRuleProblem } from "../support/rule-problems.js";

export const LIMIT = { workLimit: 60 };

export const planOf = (rows, rest) => ({
  schedule: rows.map(([job, start, machine]) => ({ job, start, machine })),
  ...rest,
});

export const spansOf = ({ schedule }) => schedule.map(({ job, start, end }) => `${job} ${start}-${end}`);

export const datesOf = ({ schedule }) =>
  schedule.map(({ job, startDate, endDate }) => `${job} ${startDate.slice(5, 16)} ${endDate.slice(5, 16)}`);

export function expectChecked(problem, result) {
  expect(check(problem, result)).toEqual({ valid: true, feasible: true, cost: result.cost });
}

export async function replanned(problem, plan, options) {
  const result = await replan(problem, plan, { ...LIMIT, ...options });
  if (result.cost !== null) expectChecked(problem, result);
  return result;
}

/** A table by job would have to change with the jobs, and "max" takes no price of moves. */
const FEATURES = [...RULE_FEATURES, ...BASIC_FEATURES].filter((one) => !["jobTable", "max", "decimals"].includes(one));

/** `predicate` gets a random plant whose jobs have ids, and returns true if it has tested anything. */
export async function holdsInPlants({ runs, without = [], ...sizes }, predicate) {
  let tested = 0;
  await holds(fc.noBias(fc.nat()), runs, async (seed) => {
    const random = new Random(seed);
    const drawn = randomRuleProblem(random, { features: FEATURES.filter((one) => !without.includes(one)), ...sizes });
    const jobs = drawn.jobs.map((job, k) => ({ ...job, id: String(job.id ?? k + 1) }));
    if (await predicate({ ...drawn, jobs, timeStep: 1 }, random)) tested++;
  });
  expect(tested).toBeGreaterThan(runs / 4);
}

/** The problem without its last job, unless another waits for that. */
export function withoutLast(problem) {
  const links = problem.jobs.flatMap((job) => [job, ...(job.operations ?? [])]).flatMap(({ after = [] }) => after);
  const isAwaited = links.some((link) => String(link.job ?? link) === problem.jobs.at(-1).id);
  return isAwaited || problem.jobs.length < 2 ? undefined : { ...problem, jobs: problem.jobs.slice(0, -1) };
}
