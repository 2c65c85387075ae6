import { SubsetSolver } from "@punctual/core-wasm";
import type { Method } from "../../engine/method.ts";
import { settleDeadlines } from "./parts/deadlines.ts";
import { ONE_MACHINE, SUMMED_FEATURES } from "./parts/one-machine.ts";
import { proveBySubsets } from "./parts/subsets.ts";

export const subsetDp: Method = {
  name: "subset-dp",
  kind: "solve",
  exact: true,
  source: "Punctual",
  summary: "Dynamic programming over sets of jobs. Its time does not depend on the length of the horizon.",
  needs: `${ONE_MACHINE}; summed costs; at most ${SubsetSolver.mostJobs} jobs`,
  supports: SUMMED_FEATURES,
  mostJobs: SubsetSolver.mostJobs,
  *run(context) {
    if (yield* settleDeadlines(context)) yield* proveBySubsets(context);
  },
};
