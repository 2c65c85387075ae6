// `auto` beyond one plain machine. A route brings the search and the bound that fit its problems; this adds a first
// bound, the exact method for tiny problems, and proofs that there is no schedule, each if it lists the problem's features.

import type { RunContext, Steps } from "../../engine/method.ts";
import { covers } from "../../engine/scope.ts";
import { alongside, runFor } from "../../engine/steps.ts";
import type { Instance } from "../../model/instance.ts";
import { raiseComputedBound } from "../parts/cutoff.ts";
import { Draft } from "../plant/draft.ts";
import { Plant } from "../plant/plant.ts";
import { leastJobCost, SEPARATE_BOUND_FEATURES } from "../plant/separate-bound.ts";
import { ShopSearch } from "../shop/search.ts";
import { CLASH_FEATURES, clashOfRoutes, conflictOf, explainInfeasible, huntClash } from "./clashes.ts";
import { ENUMERATION_FEATURES, Enumeration, isEnumerable } from "./enumeration.ts";
import { Network } from "./network.ts";
import { TIMING_FEATURES, timeOptimally } from "./timing.ts";

export interface Engines {
  /** Offers ever better schedules, and never ends. It runs in every thread. Default: the shop engine. */
  search?(context: RunContext, plant: Plant): Steps;
  /** Raises the bound, and returns when it can do no more. It starts once there is an incumbent. */
  bound?(context: RunContext, plant: Plant): Steps;
  /** The work of the bound for each unit of the search's, where they share a thread. */
  boundRatio?: number;
}

/** Up to the first the enumeration usually ends within a second; beyond the second it has no chance. */
export const TINY_OPERATIONS = 12;
const MOST_OPERATIONS_ENUMERATED = 30;

/** The work for naming fewer jobs, once it is known that there is no schedule. */
const NAMING_WORK = 200;

/** Searches of a huge plant cannot help one another in time, so a thread beyond the bound's would only cost memory. */
export function mostPlantThreads({ jobs, jobCount }: Instance): number {
  return jobs.operationStart[jobCount] > 20_000 ? 2 : Infinity;
}

export function* solvePlant(context: RunContext, { search, bound, boundRatio = 0.2 }: Engines = {}): Steps {
  const { instance, thread, threadCount } = context;
  const plant = new Plant(instance);
  if (covers(SEPARATE_BOUND_FEATURES, instance) && !(yield* boundSeparately(context, plant))) return;
  const clash = covers(CLASH_FEATURES, instance) && clashOfRoutes(plant);
  if (clash) return context.proveInfeasible(clash);
  const shop = new ShopSearch(context, plant);
  const searching = search?.(context, plant) ?? shop.steps;
  const proving = prove(context, plant, shop);
  const provingRatio = plant.operationCount <= TINY_OPERATIONS ? 4 : 0.15;
  yield* runFor(searching, Math.min(2, 0.01 * plant.operationCount ** 2));
  const run = alongside(searching, proving, () => (context.incumbent ? provingRatio : 1));
  while (!context.incumbent) {
    if (context.conflict) return void (yield* runFor(proving, NAMING_WORK));
    yield* runFor(run, Number.MIN_VALUE);
  }
  if (!bound || thread !== Math.min(1, threadCount - 1)) return yield* run;
  // The engine's threads help one another, so there the bound gets no thread to itself.
  const ratio = threadCount > 1 && search ? 20 : boundRatio;
  yield* alongside(run, bound(context, plant), () => ratio);
}

function* prove(context: RunContext, plant: Plant, shop: ShopSearch): Steps {
  if (context.thread > 0) return;
  const rescue = untilScheduled(context, plant, shop);
  const isCovered = covers(ENUMERATION_FEATURES, context.instance) && covers(TIMING_FEATURES, context.instance);
  if (!isCovered || plant.operationCount > MOST_OPERATIONS_ENUMERATED) return yield* rescue;
  yield* alongside(enumerate(context, plant), rescue, () => (plant.operationCount <= TINY_OPERATIONS ? 0 : 1));
}

/** Each job has the plant to itself. Returns false with a proof if one that must run cannot even then. */
export function* boundSeparately(context: RunContext, plant: Plant): Steps<boolean> {
  const { jobs, jobCount, aggregate } = context.instance;
  const [draft, leastEnds] = [new Draft(plant), new Float64Array(jobCount)];
  let bound = 0;
  for (const [rank, job] of jobs.topologicalOrder.entries()) {
    const least = Math.min(jobs.rejectCost[job], leastJobCost(draft, job, leastEnds));
    if (least === Infinity) {
      context.proveInfeasible(conflictOf(context.instance, [job]));
      return false;
    }
    bound = aggregate === "max" ? Math.max(bound, least) : bound + least;
    if (rank % 1000 === 999) yield 1;
  }
  raiseComputedBound(context, bound);
  return true;
}

export function* enumerate(context: RunContext, plant: Plant): Steps {
  const visit = (draft: Draft): Steps => timeOptimally(context, new Network(plant, draft.routing()));
  yield* new Enumeration(context, plant, visit).run(Array.from(context.instance.jobs.topologicalOrder));
  if (!isEnumerable(plant)) return;
  if (context.incumbent) context.proveOptimal();
  else yield* explainInfeasible(context);
}

/** While there is no schedule, lets the shop engine try, and ever less often looks for a clash in its nearest miss. */
function* untilScheduled(context: RunContext, plant: Plant, shop: ShopSearch): Steps {
  const isOpen = (): boolean => !context.incumbent && !context.conflict;
  const mayHunt = covers(CLASH_FEATURES, context.instance);
  for (let work = 2; isOpen(); work *= 2) {
    yield* runFor(shop.steps, work);
    if (mayHunt && isOpen() && shop.nearest) yield* runFor(huntClash(context, plant, shop.nearest), 4 * work);
  }
}
