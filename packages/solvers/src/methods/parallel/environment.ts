// Jobs of one operation on parallel machines, or on one machine with breaks or pins.
import type { Requirement } from "../../engine/method.ts";
import { type Feature, tiesAreOrdered } from "../../model/features.ts";
import type { Environment } from "../general/environment.ts";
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
 * A move holds the times of linked jobs on other machines. The general search shifts them, which then counts for more.
 */
const looseLinks: Requirement = ({ jobs, jobCount, idle }) =>
  jobs.predecessors.length > (idle ? 2 * jobCount : 0) ? "needs few links, and idle time with them" : undefined;

export const PARALLEL: Environment = {
  solving: [
    {
      supports: SUPPORTED,
      requires: [plainInstants, looseLinks],
      search: searchLanes,
      bound: boundByPaths,
      boundRatio: 0.35,
    },
    { supports: SUPPORTED, requires: [plainInstants], bound: boundByPaths },
  ],
  timing: [{ supports: SUPPORTED, requires: [plainInstants], run: timeLanes }],
};
