import type { Requirement, RunContext, Scope, Steps } from "../../engine/method.ts";
import { alongside } from "../../engine/steps.ts";
import type { Environment } from "../general/environment.ts";
import { boundByPrices } from "../job-shop/bound.ts";
import type { Plant } from "../plant/plant.ts";
import { ShopSearch } from "../shop/search.ts";
import { boundByPartition } from "./partition.ts";
import { FLOW_FEATURES, noInstantTies, oneRoute } from "./scope.ts";
import { FlowSearch } from "./search.ts";
import { timeLines } from "./timing.ts";

/** The kernel keeps times in 32 bits, and adds and subtracts two of them. */
const LATEST_TICK = 2 ** 30;

/** The partition keeps a row of machines for each set of jobs, and tries 3^jobs splits for each factory. */
const MOST_PARTITIONED = { jobs: 16, machines: 100 };

/** Where jobs may pass each other: the fewest jobs, and the share of the limit, for a search in which none do. */
const WITHOUT_PASSING = { jobs: 50, share: 0.8 };

const fitsKernel: Requirement = ({ horizon, machines }) => {
  if (horizon > LATEST_TICK) return "needs a shorter horizon";
  const isAlike = machines.every(({ initialClass }) => initialClass === machines[0].initialClass);
  return isAlike ? undefined : "needs one initial family for all machines";
};

const commonOrder: Requirement = ({ features }) =>
  features.includes("a common job order") ? undefined : "needs a common job order";

const fewMachines: Requirement = ({ machines }) =>
  machines.length <= MOST_PARTITIONED.machines ? undefined : "needs fewer machines";

const manyChains: Requirement = ({ jobs, jobCount }) =>
  jobCount >= WITHOUT_PASSING.jobs && jobs.operationStart[1] > 1 ? undefined : "needs more chains of operations";

function flowShops(...requires: Requirement[]): Scope {
  return {
    supports: [...FLOW_FEATURES, "deadlines", "completion weights", "rejection", "setup times", "setup costs"],
    requires: [...requires, oneRoute, noInstantTies, fitsKernel],
  };
}

const search = (context: RunContext): Steps => new FlowSearch(context).run();

function* searchThenLetPass(context: RunContext, plant: Plant): Steps {
  yield* new FlowSearch(context, WITHOUT_PASSING.share).run();
  yield* new ShopSearch(context, plant).steps;
}

export const FLOW_SHOP: Environment = {
  solving: [
    {
      ...flowShops(commonOrder, fewMachines),
      mostJobs: MOST_PARTITIONED.jobs,
      search,
      bound: (context, plant) => alongside(boundByPartition(context), boundByPrices(context, plant), () => 0.05),
      boundRatio: 4,
    },
    { ...flowShops(commonOrder), search, bound: boundByPrices, boundRatio: 0.1 },
    { ...flowShops(manyChains), search: searchThenLetPass, bound: boundByPrices, boundRatio: 0.1 },
  ],
  timing: [{ ...flowShops(commonOrder), run: timeLines }],
};
