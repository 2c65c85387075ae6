import fc from "fast-check";
import { checkSchedule } from "../../src/checker/checker.ts";
import { obstacle } from "../../src/engine/scope.ts";
import { MODELS } from "../../src/methods/mip/catalog.ts";
import { compile } from "../../src/model/compile.ts";
import { validate } from "../../src/model/validate.ts";

export const ROSA = ["img", "imw", "imr", "imrn", "br", "brn"];
export const NOGUEIRA = ["manne", "manne-alternative", "wagner", "sousa-wolsey", "sousa-wolsey-improved", "pessoa"];

export const SETUPS = {
  times: [
    [0, 1, 3, 2],
    [2, 0, 1, 3],
    [1, 2, 0, 1],
    [3, 1, 2, 0],
  ],
};

/** Jobs from one list for each field. */
export function jobsOf(columns) {
  const entries = Object.entries(columns);
  return entries[0][1].map((_, job) => Object.fromEntries(entries.map(([field, values]) => [field, values[job]])));
}

export const WINDOWED = {
  jobs: jobsOf({
    duration: [3, 2, 4, 2],
    due: [[6, 7], [5, 6], [7, 9], 8],
    earlyWeight: [2, 3, 1, 2],
    tardyWeight: [4, 5, 3, 6],
  }),
  setups: SETUPS,
};

export function modelsFor(problem) {
  const instance = compile(validate(problem));
  return MODELS.filter((model) => !obstacle(model, instance)).map(({ name }) => name);
}

/** Two or three jobs with five operations at most, on two machines. */
export const shops = fc.infiniteStream(fc.noBias(fc.nat(2 ** 30))).map((stream) => {
  const draw = (low, high) => low + (stream.next().value % (high - low + 1));
  const sometimes = (fields) => (draw(1, 4) === 1 ? fields : {});
  const dueTerms = () => ({ due: draw(0, 6), earlyWeight: draw(0, 3), tardyWeight: draw(0, 3) / 2 });
  const hasSetups = draw(1, 4) === 1;
  const step = () => ({ machine: `M${draw(1, 2)}`, duration: draw(hasSetups ? 1 : 0, 2), ...sometimes(dueTerms()) });
  const jobs = [2, draw(1, 2), 1].slice(0, draw(2, 3)).map((length, index) => ({
    operations: Array.from({ length }, step),
    ...dueTerms(),
    ...sometimes({ release: draw(0, 2) }),
    ...sometimes({ deadline: draw(4, 8) }),
    ...sometimes({ completionWeight: 1 }),
    ...(index === 1 && sometimes({ after: [1] })),
  }));
  const row = () => jobs.map(() => draw(0, 1));
  return {
    jobs,
    machines: [{ id: "M1", ...sometimes({ availableFrom: 1 }) }, { id: "M2" }],
    ...(hasSetups && { setups: { times: jobs.map(row), initialTimes: row() } }),
    ...sometimes({ aggregate: "max" }),
    ...sometimes({ penalty: "count" }),
  };
});

/** The checker's least cost over all starts that keep each chain in order and the machines free of overlaps. */
export function shopOptimum(problem) {
  const valid = validate(problem);
  const steps = problem.jobs.flatMap((job, index) =>
    job.operations.map((step, operation) => ({ ...step, job: index + 1, operation })),
  );
  const horizon = Math.min(compile(valid).horizon, 13);
  const extend = (rows) => {
    if (rows.length === steps.length) return checkSchedule(valid, { schedule: rows })[0].cost ?? Infinity;
    const step = steps[rows.length];
    let least = Infinity;
    for (let start = step.operation > 0 ? rows.at(-1).end : 0; start + step.duration <= horizon; start++) {
      const row = { ...step, start, end: start + step.duration };
      const clashes = rows.some((other) => other.machine === row.machine && other.start < row.end && start < other.end);
      if (!clashes) least = Math.min(least, extend([...rows, row]));
    }
    return least;
  };
  return extend([]);
}
