// Takes out of a problem what cannot matter, so that its route is chosen by what can bind and not by what was typed.

import type { RunContext, Steps } from "../../engine/method.ts";
import { covers } from "../../engine/scope.ts";
import { largest } from "../../model/costs.ts";
import type { Feature } from "../../model/features.ts";
import type { Instance } from "../../model/instance.ts";
import { BASIC_FEATURES } from "../plant/features.ts";
import { quickPlan } from "../shop/quick-plan.ts";
import { lastEndsWithin, mayHaveDearChoices, withoutDearRejections, withoutSlowModes } from "./dear-choices.ts";
import { usefulHorizon, withoutFarLimits } from "./far-limits.ts";
import { withoutLoneJobs } from "./lone-jobs.ts";
import { chained, type Reduction } from "./reduction.ts";
import { pinsAsWindows, withoutImpliedLinks } from "./windows.ts";

/** What the reductions are tested on. A quoted date ties all jobs together, and has no horizon of its own. */
export const SIMPLIFIED_FEATURES: readonly Feature[] = [
  ...BASIC_FEATURES.filter((feature) => feature !== "links against the order of simultaneous jobs"),
  "the max aggregate",
];

/** Beyond this a plan is too dear to make twice. */
const MOST_OPERATIONS_PLANNED = 50_000;

/** None if there is nothing to take out. It may offer a plan, and gives the same in every thread. */
export function* simplify(context: RunContext): Steps<Reduction | undefined> {
  let reduction: Reduction | undefined;
  const present = (): Instance => reduction?.instance ?? context.instance;
  const apply = (next: Reduction | undefined): void => {
    if (next) reduction = reduction ? chained(reduction, next) : next;
  };
  if (present().jobCount === 0 || !covers(SIMPLIFIED_FEATURES, present())) return undefined;
  const isSmall = present().jobs.operationStart[present().jobCount] <= MOST_OPERATIONS_PLANNED;
  const known = isSmall && mayHaveDearChoices(present()) ? yield* quickPlan(present()) : undefined;
  if (known) {
    context.offer(known);
    // The margin keeps a choice that costs the same but for rounding.
    const limit = known.cost * (1 + 1e-9);
    apply(withoutDearRejections(present(), limit));
    apply(withoutSlowModes(present(), limit));
    apply(withoutFarLimits(present(), largest(lastEndsWithin(present(), limit))));
  }
  apply(withoutLoneJobs(present()));
  apply(pinsAsWindows(present()));
  apply(withoutImpliedLinks(present()));
  const { features } = present();
  if (features.includes("breaks") || features.includes("deadlines"))
    apply(withoutFarLimits(present(), usefulHorizon(present())));
  return reduction;
}
