// The best date and times for a given order.

import type { Run, RunContext, Steps } from "../../engine/method.ts";
import { runFor } from "../../engine/steps.ts";
import type { Instance } from "../../model/instance.ts";
import { dateSpaceOf } from "./parts/date-space.ts";
import { DateTree } from "./parts/date-tree.ts";
import { atDates } from "./parts/given-dates.ts";
import { Quoter } from "./parts/quoter.ts";
import { needsNoGaps } from "./parts/scope.ts";
import { runOn } from "./parts/side-run.ts";

/** Where very many dates are equally good the tree would try each, long after it has found one. */
const MOST_WORK = 5000;
const MOST_WORK_PER_JOB = 2;

/** Then the cost of an order's best timing is convex in the date. */
function isConvexSum({ penalty, aggregate, jobCount, jobs, curves }: Instance): boolean {
  for (let job = 0; job < jobCount; job++) {
    const slopes = curves.slope.subarray(jobs.curveStart[job], jobs.curveStart[job + 1]);
    if (slopes.some((slope, piece) => slope < slopes[piece - 1])) return false;
  }
  return penalty === "linear" && aggregate === "sum";
}

/** `timeGiven` times the order for given dates. */
export function* timeAndQuote(context: RunContext, timeGiven: Run): Steps {
  const { instance } = context;
  const quoter = new Quoter(context);
  const timeAt = (date: number) => runOn(context, quoter, atDates(instance, date), timeGiven, { cold: true });
  yield* timeAt(0);
  if (!context.incumbent || needsNoGaps(instance)) return;
  if (isConvexSum(instance)) {
    for (let [low, high] = [0, instance.horizon]; low < high; ) {
      const date = Math.floor((low + high) / 2);
      if ((yield* timeAt(date)).upperBound <= (yield* timeAt(date + 1)).upperBound) high = date;
      else low = date + 1;
    }
    return;
  }
  function* timeExactly(side: RunContext): Steps {
    yield* timeGiven(side);
    side.proveOptimal();
  }
  const tree = new DateTree(context, quoter, dateSpaceOf(instance), { run: timeExactly, cold: true });
  if (!(yield* runFor(tree.run(), MOST_WORK + MOST_WORK_PER_JOB * instance.jobCount)))
    context.warn("the search for the best date was cut short, so another date may cost less");
}
