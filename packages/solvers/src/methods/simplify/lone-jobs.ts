// Jobs that belong so far ahead that the others will long be done. If they can all run there at no cost, they are planned
// apart. Leaving them out costs the others nothing, so the rest has the same optimum.
import { largest } from "../../model/costs.ts";
import type { Instance, Schedule } from "../../model/instance.ts";
import { Draft } from "../plant/draft.ts";
import { NO_DATES } from "../plant/operation-costs.ts";
import { Plant } from "../plant/plant.ts";
import { breaksUntil, usefulHorizon } from "./far-limits.ts";
import { changed, type Reduction, reductionTo } from "./reduction.ts";
import { withJobs } from "./subset.ts";

/** No more than this share of the jobs are looked at: the aim is a short horizon for the many. */
const MOST_SHARE = 0.25;

/** Checking that no family is a shortcut takes the square of their number. */
const MOST_SETUP_ENTRIES = 1e7;

export function withoutLoneJobs(instance: Instance): Reduction | undefined {
  const { idle, features, curves } = instance;
  const tiesJobs = !idle || features.includes("a common job order") || features.includes("setup costs");
  if (tiesJobs || curves.time.length > 0 || instance.operations.optionDuration.includes(0)) return undefined;
  const far = farJobs(instance);
  if (far.length === 0 || isLinked(instance, far) || mayBeShortcut(instance, far)) return undefined;
  const isFar = new Set(far);
  const kept = new Int32Array(instance.jobCount).map((_, job) => job).filter((job) => !isFar.has(job));
  const { tables, operations } = withJobs(instance, kept);
  const horizon = usefulHorizon(tables);
  const plant = new Plant(instance);
  const apart = planApart(plant, far, horizon);
  if (!apart) return undefined;
  const places = new Int32Array(plant.operationCount).fill(-1);
  for (const [place, operation] of operations.entries()) places[operation] = place;
  return reductionTo(changed(instance, { ...tables, machines: breaksUntil(tables.machines, horizon) }), {
    restore: (schedule) =>
      largest(schedule.ends) > horizon
        ? undefined
        : joinedWith({ ...schedule, operations: schedule.operations.map((own) => operations[own]) }, apart),
    reduce: (schedule) => withoutOthers(plant, schedule, places, horizon),
    restoreConflict: (conflict) => ({ ...conflict, jobs: conflict.jobs.map((job) => kept[job]) }),
  });
}

/** The end before which the job cannot or would not end. */
function wishedEnd({ jobs }: Instance, job: number): number {
  return Math.max(jobs.release[job], jobs.pinStart[job] || 0, jobs.earlyWeight[job] > 0 ? jobs.dueFrom[job] : 0);
}

/** Those beyond the first gap between wishes that all the work would fit into, by their wishes. */
function farJobs(instance: Instance): number[] {
  const { optionDuration, optionStart } = instance.operations;
  let [work, latest] = [0, 0];
  for (let operation = 0; operation + 1 < optionStart.length; operation++)
    work += optionDuration[optionStart[operation]];
  const late: number[] = [];
  for (let job = 0; job < instance.jobCount; job++) {
    if (wishedEnd(instance, job) > work) late.push(job);
    else latest = Math.max(latest, wishedEnd(instance, job));
  }
  const most = Math.max(1, Math.floor(MOST_SHARE * instance.jobCount));
  const wishes = Float64Array.from(late, (job) => wishedEnd(instance, job)).sort();
  const gap = wishes.findIndex(
    (wish, rank) => rank >= late.length - most && wish - (wishes[rank - 1] ?? latest) > work,
  );
  if (gap < 0 || late.length - gap === instance.jobCount) return [];
  const far = late.filter((job) => wishedEnd(instance, job) >= wishes[gap]);
  return far.sort((one, other) => wishedEnd(instance, one) - wishedEnd(instance, other));
}

function isLinked({ jobs }: Instance, far: number[]): boolean {
  const before = new Set(jobs.predecessors);
  return far.some((job) => before.has(job) || jobs.predecessorStart[job] < jobs.predecessorStart[job + 1]);
}

/** Whether running one of the jobs between two others could take less than the changeover between those. */
function mayBeShortcut({ setups, jobs, operations }: Instance, far: number[]): boolean {
  const { classCount, times, initialTimes } = setups;
  if (times.length * far.length > MOST_SETUP_ENTRIES) return true;
  const timeOf = (from: number, to: number): number =>
    (from < 0 ? initialTimes[to] : times[from * classCount + to]) ?? 0;
  return far.some((job) => {
    const options = [job, job + 1].map((own) => operations.optionStart[jobs.operationStart[own]]);
    const shortest = operations.optionDuration
      .subarray(options[0], options[1])
      .reduce((least, own) => Math.min(least, own));
    const via = jobs.setupClass[job];
    for (let from = -1; from < (times.length > 0 ? classCount : 0); from++) {
      for (let to = 0; to < classCount; to++)
        if (timeOf(from, via) + shortest + timeOf(via, to) < timeOf(from, to)) return true;
    }
    return false;
  });
}

/** A plan at no cost for the jobs alone that leaves each machine free until after any changeover from the horizon on. */
function planApart(plant: Plant, far: number[], horizon: number): Schedule | undefined {
  const { instance } = plant;
  const draft = new Draft(plant);
  const longestSetup = largest(instance.setups.times);
  for (const job of far) {
    for (let operation = plant.firstOf(job); operation <= plant.lastOf(job); operation++) {
      const wish = plant.costs.cheapestEnd(operation, 0, instance.horizon, NO_DATES);
      const startOn = (machine: number): number => {
        const calendar = plant.calendars[machine];
        const wished =
          wish > 0 ? calendar.begin(calendar.finish(wish - 1, 1), plant.durationOn(operation, machine)) : 0;
        return Math.max(wished, calendar.finish(horizon, longestSetup));
      };
      const ends = plant
        .machinesOf(operation)
        .map((machine) => ({ machine, end: draft.tryOn(operation, machine, startOn(machine)) }));
      const free = ends
        .filter(({ end }) => plant.costs.at(operation, end, NO_DATES) === 0)
        .sort((one, other) => one.end - other.end);
      if (free.length === 0) return undefined;
      const { machine } = free[0];
      const end = draft.tryOn(operation, machine, startOn(machine));
      draft.pushAt(operation, machine, draft.starts[operation], end);
      if (draft.isLate(operation)) return undefined;
    }
  }
  const [starts, ends] = [draft.starts, draft.ends].map((times) =>
    Float64Array.from(draft.order, (operation) => times[operation]),
  );
  return { ...draft.routing(), starts, ends, cost: 0 };
}

function joinedWith(first: Schedule, second: Schedule): Schedule {
  const join = <Values extends Int32Array | Float64Array>(
    joint: Values,
    name: "operations" | "lanes" | "starts" | "ends",
  ): Values => {
    joint.set(first[name]);
    joint.set(second[name], first[name].length);
    return joint;
  };
  const size = first.operations.length + second.operations.length;
  return {
    operations: join(new Int32Array(size), "operations"),
    lanes: join(new Int32Array(size), "lanes"),
    starts: join(new Float64Array(size), "starts"),
    ends: join(new Float64Array(size), "ends"),
    cost: first.cost,
  };
}

/** None unless the far jobs run at no cost, and the others end by the horizon. */
function withoutOthers(plant: Plant, schedule: Schedule, places: Int32Array, horizon: number): Schedule | undefined {
  const { operations, lanes, starts, ends, cost } = schedule;
  const isKept = (_: number, entry: number): boolean => places[operations[entry]] >= 0;
  const isFree = (operation: number, entry: number): boolean =>
    places[operation] < 0 && plant.costs.at(operation, ends[entry], NO_DATES) === 0;
  const kept = ends.filter(isKept);
  if (operations.filter(isFree).length !== places.filter((place) => place < 0).length || largest(kept) > horizon)
    return undefined;
  return {
    operations: operations.filter(isKept).map((own) => places[own]),
    lanes: lanes.filter(isKept),
    starts: starts.filter(isKept),
    ends: kept,
    cost,
  };
}
