import type { Route } from "../parts/route.ts";
import { SharedJobs } from "./parts/shared-jobs.ts";
import { rootOf, solveRoot } from "./parts/shared-root.ts";
import { SHARED_WEIGHTS_SCOPE } from "./parts/shared-scope.ts";

/**
 * A common due date with shared weights, where the matching proves a schedule in O(n log n): always if the date does
 * not bind or no job can be early, and for most others beyond a few dozen jobs.
 */
export const sharedWeightsRoute: Route = {
  supports: SHARED_WEIGHTS_SCOPE.supports,
  requires: [
    ...SHARED_WEIGHTS_SCOPE.requires,
    (instance) =>
      rootOf(new SharedJobs(instance)).open ? "needs a matching that fills the time before the date" : undefined,
  ],
  *run(context) {
    yield* solveRoot(context, new SharedJobs(context.instance));
  },
};
