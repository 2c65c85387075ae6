// The search for a plant that is a plain project: its work needs only tools and crews, waits only for other work, and
// only the makespan has a price. Its builder is ten times as fast as the board's.

import {
  type Direction,
  LARGEST_CREW,
  MOST_CREWS,
  ProjectKernel,
  type ProjectModel,
} from "@punctual/core-wasm/project";
import type { RunContext, Steps } from "../../../engine/method.ts";
import { covers } from "../../../engine/scope.ts";
import { startsOf } from "../../../model/columns.ts";
import type { Feature } from "../../../model/features.ts";
import type { Instance, Schedule } from "../../../model/instance.ts";
import type { Rules } from "../../../model/rules.ts";
import { Cooling } from "../../parts/cooling.ts";

const FEATURES: readonly Feature[] = [
  "several machines",
  "chains of operations",
  "release dates",
  "precedence",
  "tools and crews",
  "shortest waits",
  "unlimited machines",
  "a price on the makespan",
];

/** The builder looks at each tick. */
const LONGEST_MEAN_TIME = 200;
const LONGEST_HORIZON = 1_000_000;

/** The work of one population, over the cube of the number of steps. Beyond the second, a new start gains more. */
const FIRST_RUN = 8e-5;
const LONGEST_RUN = 0.035;

/** The population grows with the root of the work, and shrinks with the size of a plan. */
const POPULATION_FACTOR = 92;
const LARGEST_POPULATION = 400;
const MUTATIONS = 2;

/** At first, plans are alike if their starts differ by less than this many mean durations, on average. */
const FIRST_RADIUS = 0.8;

/** None if the plant is no such project. */
export function projectOf(instance: Instance, rules: Rules): ProjectModel | undefined {
  const { steps, stations, resources, tails } = rules;
  const isWhole = (amount: number): boolean => Number.isInteger(amount) && amount <= LARGEST_CREW;
  const isProject =
    covers(FEATURES, instance) &&
    rules.makespanWeight > 0 &&
    instance.jobs.tardyWeight.every((weight) => weight === 0) &&
    instance.horizon <= Math.min(LONGEST_HORIZON, LONGEST_MEAN_TIME * steps.length) &&
    resources.length <= MOST_CREWS &&
    resources.every(({ capacity, periods }) => isWhole(capacity) && periods.length === 0) &&
    steps.every(({ modes }) => modes.length === 1 && stations[modes[0].machine].kind === "unlimited");
  if (!isProject) return undefined;

  const amounts = new Int32Array(MOST_CREWS * (steps.length + 1));
  amounts.set(
    resources.map(({ capacity }) => capacity),
    MOST_CREWS * steps.length,
  );
  for (const [step, { modes }] of steps.entries()) {
    for (const { resource, amount } of [...modes[0].tools, ...modes[0].crews]) {
      if (!isWhole(amount) || amount > resources[resource].capacity) return undefined;
      amounts[MOST_CREWS * step + resource] = amount;
    }
  }
  const durations = Int32Array.from(steps, ({ modes }) => modes[0].duration);
  const before = Int32Array.from(steps, ({ release, modes }) =>
    Math.max(release, stations[modes[0].machine].availableFrom),
  );
  const after = Int32Array.from(steps, ({ job }, step) => (steps[step + 1]?.job === job ? 0 : tails[job]));
  const mirrored = steps.map((): Wait[] => []);
  for (const [step, { arcs }] of steps.entries())
    for (const { from, minWait } of arcs) mirrored[from].push({ from: step, minWait });
  const forwards = directionOf(
    steps.map(({ arcs }) => arcs),
    durations,
    before,
    after,
  );
  return {
    durations,
    amounts,
    directions: [forwards, directionOf(mirrored, durations, after, before)],
    horizon: instance.horizon,
  };
}

interface Wait {
  from: number;
  minWait: number;
}

function directionOf(arcs: Wait[][], durations: Int32Array, heads: Int32Array, tails: Int32Array): Direction {
  return {
    arcStart: startsOf(arcs),
    arcFrom: Int32Array.from(arcs.flat(), ({ from }) => from),
    arcLag: Int32Array.from(arcs.flat(), ({ from, minWait }) => durations[from] + minWait),
    heads,
    spans: durations.map((duration, step) => duration + tails[step]),
  };
}

/** Populations of growing length, each from new plans. It never ends. */
export function* searchProject(context: RunContext, rules: Rules, model: ProjectModel): Steps {
  const { durations } = model;
  const count = durations.length;
  const kernel = new ProjectKernel(model, LARGEST_POPULATION, context.seed, context.thread);
  const stride = durations.reduce((sum, duration) => sum + duration, 0) / count;
  const longest = LONGEST_RUN * count ** 3;
  for (let wanted = FIRST_RUN * count ** 3; ; wanted = Math.min(longest, 4 * wanted)) {
    const left = context.workLeft();
    const work = Math.max(1, 8 * wanted > left ? Math.min(left, 2 * longest) : wanted);
    const clock = new Cooling(context, work, { hottest: 0, coldest: 0 });
    const size = (POPULATION_FACTOR * Math.sqrt(work)) / Math.max(100, count);
    kernel.restart(Math.round(Math.max(4, Math.min(LARGEST_POPULATION, size))));
    while (!clock.isDone) {
      const step = kernel.evolve(FIRST_RADIUS * stride * (1 - clock.progress), MUTATIONS);
      context.count("iterations", step.children);
      if (rules.makespanWeight * kernel.makespan < context.upperBound)
        context.offer(scheduleOf(rules, kernel, durations));
      yield step.work;
      clock.advance(step.work);
    }
  }
}

function scheduleOf({ steps, makespanWeight }: Rules, kernel: ProjectKernel, durations: Int32Array): Schedule {
  const starts = kernel.starts();
  const operations = Int32Array.from(steps.keys()).sort(
    (first, second) => starts[first] - starts[second] || durations[first] - durations[second] || first - second,
  );
  return {
    operations,
    lanes: operations.map((step) => steps[step].modes[0].machine),
    starts: Float64Array.from(operations, (step) => starts[step]),
    ends: Float64Array.from(operations, (step) => starts[step] + durations[step]),
    cost: makespanWeight * kernel.makespan,
  };
}
