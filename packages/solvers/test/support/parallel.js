// Problems on identical machines: their optimum by brute force, and random ones with equal durations.
import fc from "fast-check";
import { optimum } from "./brute-force.js";
import { problems } from "./problems.js";

/** The least cost over all ways to share the jobs out, each machine's part solved alone. No job may have `after`. */
export function parallelOptimum({ jobs, machines = 1, factories = 1, ...rest }) {
  const list = Array.isArray(machines) ? machines : Array.from({ length: machines }, () => ({}));
  const combine = rest.aggregate === "max" ? Math.max : (first, second) => first + second;
  const sets = Array.from({ length: 2 ** jobs.length }, (_, set) => set);
  const all = sets.at(-1);
  const partOf = (set) => jobs.filter((_, index) => set & (1 << index));
  const alone = (set, availableFrom) => optimum({ ...rest, machines: [{ availableFrom }], jobs: partOf(set) });
  if (list.length * factories === 1) return alone(all, list[0].availableFrom ?? 0);

  const tables = new Map();
  let best = sets.map((set) => (set === 0 ? 0 : Infinity));
  for (const { availableFrom = 0 } of Array(factories).fill(list).flat()) {
    if (!tables.has(availableFrom))
      tables.set(
        availableFrom,
        sets.map((set) => alone(set, availableFrom)),
      );
    const [before, own] = [best, tables.get(availableFrom)];
    const parts = (set) => sets.filter((part) => (part & set) === part);
    best = sets.map((set) => Math.min(...parts(set).map((part) => combine(before[set - part], own[part]))));
  }
  return best[all];
}

/** What `problems` draws, with a function `draw(low, high)` for reshaping it. */
export function reshaped(options, reshape) {
  return fc.tuple(problems(options), fc.infiniteStream(fc.noBias(fc.nat(2 ** 30)))).map(([problem, stream]) => {
    return reshape(problem, (low, high) => low + (stream.next().value % (high - low + 1)));
  });
}

/** Gives all jobs one duration, and maps their dates by `dateOf`, which must rise. */
export function withEqualJobs(problem, duration, dateOf = (date) => date) {
  const jobs = problem.jobs.map(({ due, release, deadline, costCurve, ...job }) => ({
    ...job,
    duration,
    due: Array.isArray(due) ? due.map(dateOf) : dateOf(due),
    ...(release !== undefined && { release: dateOf(release) }),
    ...(deadline !== undefined && { deadline: dateOf(deadline) }),
    ...(costCurve && { costCurve: costCurve.map(([time, cost]) => [dateOf(time), cost]) }),
  }));
  return { ...problem, jobs };
}

/** Unit jobs whose dates crowd together, on up to three machines, stretched to slots of one to three ticks. */
export function unitProblems(features, { always = [], most = 5, lateMachines = false } = {}) {
  return reshaped({ features, always, most }, (drawn, draw) => {
    const squeeze = draw(1, 4);
    const near = (date) => Math.floor(date / squeeze);
    const problem = withEqualJobs(drawn, 1, near);
    for (const [index, job] of problem.jobs.entries()) {
      if (job.costCurve) job.costCurve = drawn.jobs[index].costCurve;
    }
    const mayStretch = drawn.penalty !== "squared" && drawn.aggregate !== "max";
    const length = mayStretch ? draw(1, 3) : 1;
    const machines = Array.from({ length: draw(1, 3) }, (_, index) => ({
      id: `M${index + 1}`,
      availableFrom: lateMachines ? length * Math.max(0, draw(-3, 3)) : 0,
    }));
    return {
      ...withEqualJobs(problem, length, (date) => date * length),
      machines,
      factories: draw(1, 6) === 1 ? 2 : 1,
    };
  });
}
