// Jobs of one operation on parallel machines, or on one machine with breaks or pins.
import type { Requirement, RunContext, Steps } from "../../engine/method.ts";
import { type Feature, tiesAreOrdered } from "../../model/features.ts";
import type { Environment } from "../general/environment.ts";
import type { Plant } from "../plant/plant.ts";
import { offerFirstPlans } from "../shop/search.ts";
import { SUMMED_FEATURES } from "../single/parts/one-machine.ts";
import { boundByPaths } from "./bound.ts";
import { searchLanes } from "./search.ts";
import { timeLanes } from "./timing.ts";

const SUPPORTED: readonly Feature[] = [...SUMMED_FEATURES, "several machines", "several factories", "breaks", "pins"];

/** The kernels know nothing of the order within an instant, nor on which side of a break an instant lies. */
const plainInstants: Requirement = (instance) => {
  const { features, operations, idle } = instance;
  const matter = tiesAreOrdered(instance) || !idle || features.includes("breaks") || features.includes("precedence");
  return matter && operations.optionDuration.includes(0) ? "needs durations above 0 here" : undefined;
};

/**
 * A move holds the times of linked jobs on other machines. The shop engine shifts them, which then counts for more.
 */
const looseLinks: Requirement = ({ jobs, jobCount, idle }) =>
  jobs.predecessors.length > (idle ? 2 * jobCount : 0) ? "needs few links, and idle time with them" : undefined;

/**
 * From this many jobs on, the search cannot get far from its first plan, and the engine's tuned rule gives a better one.
 * Beyond the most, the engine's memory would outweigh that.
 */
const SEEDING = { fewestJobs: 3000, mostJobs: 300_000, share: 0.15, mostWork: 3000 };

function* seedAndSearch(context: RunContext, plant: Plant): Steps {
  const work = Math.min(SEEDING.mostWork, SEEDING.share * context.workLeft());
  const isSeeded = plant.operationCount >= SEEDING.fewestJobs && plant.operationCount <= SEEDING.mostJobs;
  if (isSeeded) yield* offerFirstPlans(context, plant, work);
  yield* searchLanes(context, plant);
}

export const PARALLEL: Environment = {
  solving: [
    {
      supports: SUPPORTED,
      requires: [plainInstants, looseLinks],
      search: seedAndSearch,
      bound: boundByPaths,
      boundRatio: 0.35,
    },
    { supports: SUPPORTED, requires: [plainInstants], bound: boundByPaths },
  ],
  timing: [{ supports: SUPPORTED, requires: [plainInstants], run: timeLanes }],
};
