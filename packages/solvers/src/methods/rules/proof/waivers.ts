// Tells which rules stand in the way of a schedule, by trying the plant without each.
import type { Obstacle, Steps } from "../../../engine/method.ts";
import type { Arc, Mode, Rules, Step } from "../../../model/rules.ts";
import type { Plant } from "./end-cost.ts";

interface Waiver {
  concerns(step: Step, plant: Plant): boolean;
  waive(plant: Plant): Plant;
}

const NO_TIMES = new Float64Array(0);

const withRules = (plant: Plant, changes: Partial<Rules>): Plant => ({
  ...plant,
  rules: { ...plant.rules, ...changes },
});

const withSteps = (plant: Plant, change: (step: Step) => Partial<Step>): Plant =>
  withRules(plant, { steps: plant.rules.steps.map((step) => ({ ...step, ...change(step) })) });

const withArcs = (plant: Plant, changes: Partial<Arc>): Plant =>
  withSteps(plant, ({ arcs }) => ({ arcs: arcs.map((arc) => ({ ...arc, ...changes })) }));

const inSomeMode =
  (test: (mode: Mode, rules: Rules) => boolean): Waiver["concerns"] =>
  ({ modes }, { rules }) =>
    modes.some((mode) => test(mode, rules));

const withoutLimits = (plant: Plant, isTool: boolean): Plant =>
  withRules(plant, {
    resources: plant.rules.resources.map((resource) =>
      resource.isTool === isTool ? { isTool, capacity: Infinity, periods: [] } : resource,
    ),
  });

/** In the order in which a reason names them. */
const WAIVERS: Record<Obstacle, Waiver> = {
  deadlines: {
    concerns: ({ job }, { jobs }) => jobs.deadline[job] < Infinity,
    waive: (plant) => ({ ...plant, jobs: { ...plant.jobs, deadline: plant.jobs.deadline.map(() => Infinity) } }),
  },
  pins: {
    concerns: ({ pinStart }) => pinStart >= 0,
    waive: (plant) => withSteps(plant, () => ({ pinStart: NaN })),
  },
  "longest waits": {
    concerns: ({ arcs }) => arcs.some(({ maxWait }) => maxWait < Infinity),
    waive: (plant) => withArcs(plant, { maxWait: Infinity }),
  },
  "forbidden successions": {
    concerns: inSomeMode(({ machine }, rules) => rules.changeovers[rules.stations[machine].table].forbidden.length > 0),
    waive: (plant) =>
      withRules(plant, {
        changeovers: plant.rules.changeovers.map((table) => ({ ...table, forbidden: new Uint8Array(0) })),
      }),
  },
  tools: { concerns: inSomeMode(({ tools }) => tools.length > 0), waive: (plant) => withoutLimits(plant, true) },
  crews: {
    concerns: inSomeMode(({ crews, setters }) => crews.length + setters.length > 0),
    waive: (plant) => withoutLimits(plant, false),
  },
  batches: {
    concerns: inSomeMode(({ machine }, { stations }) => stations[machine].kind === "batches"),
    waive: (plant) =>
      withRules(plant, { stations: plant.rules.stations.map((station) => ({ ...station, batchCapacity: Infinity })) }),
  },
  "shortest waits": {
    concerns: ({ job, arcs }, { rules }) => rules.tails[job] > 0 || arcs.some(({ minWait }) => minWait > 0),
    waive: (plant) => withRules(withArcs(plant, { minWait: 0 }), { tails: plant.rules.tails.map(() => 0) }),
  },
  links: {
    concerns: ({ job, arcs }, { rules }) => arcs.some(({ from }) => rules.steps[from].job !== job),
    waive: (plant) =>
      withSteps(plant, ({ job, arcs }) => ({ arcs: arcs.filter(({ from }) => plant.rules.steps[from].job === job) })),
  },
  changeovers: {
    concerns: inSomeMode(({ machine, setup }, { changeovers, stations }) => {
      const { times, initialTimes } = changeovers[stations[machine].table];
      return setup + times.length + initialTimes.length > 0;
    }),
    waive: (plant) =>
      withRules(
        withSteps(plant, ({ modes }) => ({ modes: modes.map((mode) => (mode.setup ? { ...mode, setup: 0 } : mode)) })),
        {
          changeovers: plant.rules.changeovers.map((table) => ({ ...table, times: NO_TIMES, initialTimes: NO_TIMES })),
        },
      ),
  },
  releases: {
    concerns: ({ release, pinStart, modes }, { rules }) =>
      release > (pinStart || 0) || modes.some(({ machine }) => rules.stations[machine].availableFrom > 0),
    waive: (plant) =>
      withRules(
        withSteps(plant, ({ pinStart }) => ({ release: pinStart || 0 })),
        { stations: plant.rules.stations.map((station) => ({ ...station, availableFrom: 0 })) },
      ),
  },
  "unbroken work": {
    concerns: ({ pausable }) => !pausable,
    waive: (plant) => withSteps(plant, () => ({ pausable: true })),
  },
  breaks: {
    concerns: inSomeMode(
      ({ workCalendar, setupCalendar }, { calendars }) =>
        calendars[workCalendar].length + calendars[setupCalendar].length > 0,
    ),
    waive: (plant) => withRules(plant, { calendars: plant.rules.calendars.map(() => []) }),
  },
};

/** The jobs and all that they wait for, in topological order. */
export function withAwaited({ jobs }: Plant, named: readonly number[]): number[] {
  const members = new Set(named);
  for (const job of members) {
    for (const other of jobs.predecessors.subarray(jobs.predecessorStart[job], jobs.predecessorStart[job + 1])) {
      members.add(other);
    }
  }
  return Array.from(jobs.topologicalOrder).filter((job) => members.has(job));
}

/**
 * The rules that concern the jobs, less those without which `isStuck` still proves that they have no schedule. This
 * only words a proof that stands already.
 */
export function* obstaclesTo(
  plant: Plant,
  jobs: readonly number[],
  isStuck: (plant: Plant) => Steps<boolean>,
): Steps<Obstacle[]> {
  const members = new Set(withAwaited(plant, jobs));
  const steps = plant.rules.steps.filter(({ job }) => members.has(job));
  const obstacles: Obstacle[] = [];
  let rest = plant;
  for (const obstacle of (Object.keys(WAIVERS) as Obstacle[]).reverse()) {
    const { concerns, waive } = WAIVERS[obstacle];
    if (!steps.some((step) => concerns(step, plant))) continue;
    const without = waive(rest);
    if (yield* isStuck(without)) rest = without;
    else obstacles.unshift(obstacle);
  }
  return obstacles;
}
