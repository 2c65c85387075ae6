import type { Run, RunContext, Steps } from "../../engine/method.ts";
import { covers } from "../../engine/scope.ts";
import { alongside } from "../../engine/steps.ts";
import { boundLargestCost, LARGEST_COST_FEATURES } from "./largest-cost.ts";
import { OVERLOAD_FEATURES, proveOverload } from "./overload.ts";

/** The exact methods settle so few at once, and name fewer jobs. */
const FEWEST_OPERATIONS = 9;

/** The work of the bound for each unit of the rest: on the only thread, and on the second of several. */
const BOUND_RATIO = { alone: 0.1, beside: 2 };

/** `run` after the test for overload, and beside the bound on the largest cost. One plain machine has proofs of its own. */
export function withCapacityChecks(run: Run, { bounds }: { bounds: boolean }): Run {
  return function* (context: RunContext): Steps {
    const { instance, thread, threadCount } = context;
    const { features, jobs, jobCount, rules, aggregate } = instance;
    const isShop =
      rules || features.some((one) => one === "several machines" || one === "several factories" || one === "breaks");
    if (!isShop || jobs.operationStart[jobCount] < FEWEST_OPERATIONS) return yield* run(context);
    const mayOverload = thread === 0 && !context.incumbent && features.includes("deadlines");
    if (mayOverload && covers(OVERLOAD_FEATURES, instance) && (yield* proveOverload(context))) return;
    const isBounding = bounds && aggregate === "max" && thread === Math.min(1, threadCount - 1);
    if (!isBounding || !covers(LARGEST_COST_FEATURES, instance)) return yield* run(context);
    const ratio = threadCount > 1 ? BOUND_RATIO.beside : BOUND_RATIO.alone;
    yield* alongside(run(context), boundLargestCost(context), () => (context.incumbent ? ratio : 0));
  };
}
