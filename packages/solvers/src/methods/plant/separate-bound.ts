import type { Feature } from "../../model/features.ts";
import type { Draft } from "./draft.ts";
import { BASIC_FEATURES } from "./features.ts";
import type { Dates } from "./operation-costs.ts";
import { NONE, type Plant } from "./plant.ts";

export const SEPARATE_BOUND_FEATURES: readonly Feature[] = [
  ...BASIC_FEATURES,
  "a quoted due date",
  "the max aggregate",
];

/** The whole range of the quoted date. */
export function allDates({ instance }: Plant): Dates {
  return { first: 0, last: instance.quoteWeight === null ? 0 : instance.horizon };
}

/**
 * The least that a job pays in any completion of the draft if it runs, as though the operations still to be placed had
 * the lanes to themselves and needed no setups. Infinity if it cannot keep its pin and its deadline. The least ends of
 * its predecessors are read from `leastEnds`, and its own is written there.
 */
export function leastJobCost(draft: Draft, job: number, leastEnds: Float64Array): number {
  const { plant } = draft;
  const { jobs, idle, horizon } = plant.instance;
  const dates = allDates(plant);
  const latest = Math.min(horizon, jobs.deadline[job]);
  let end = plant.releaseOf(plant.firstOf(job));
  for (let link = jobs.predecessorStart[job]; link < jobs.predecessorStart[job + 1]; link++) {
    end = Math.max(end, leastEnds[jobs.predecessors[link]]);
  }
  let cost = 0;
  for (let operation = plant.firstOf(job); operation <= plant.lastOf(job); operation++) {
    const isPlaced = draft.lanes[operation] !== NONE;
    end = isPlaced ? draft.ends[operation] : leastEnd(draft, operation, end);
    leastEnds[job] = end;
    if (end > latest) return Infinity;
    const best = isPlaced && !idle ? end : plant.costs.cheapestEnd(operation, end, latest, dates);
    cost += plant.costs.at(operation, best, dates);
  }
  return cost;
}

function leastEnd(draft: Draft, operation: number, ready: number): number {
  const { plant } = draft;
  let least = Infinity;
  for (const machine of plant.machinesOf(operation)) {
    let free = draft.freeAt(machine);
    for (let lane = machine; lane < plant.laneCount && draft.order.length > 0; lane += plant.machineCount) {
      free = Math.min(free, draft.freeAt(lane));
    }
    const [calendar, duration] = [plant.calendars[machine], plant.durationOn(operation, machine)];
    const start = calendar.firstStart(Math.max(ready, free), plant.unbroken(operation, duration));
    if (!(start > plant.pinnedStart(operation))) least = Math.min(least, calendar.finish(start, duration));
    if (least === ready + plant.shortestDuration(operation)) break;
  }
  return least;
}
