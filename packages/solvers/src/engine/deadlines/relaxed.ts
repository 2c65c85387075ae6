// The user's problem with its deadlines loosened, in the forms that the search for the least overrun solves.
import { ownDeadline, withOtherDeadlines } from "../../model/dated/limited.ts";
import { repriced } from "../../model/dated/weights.ts";
import { latestEnd } from "../../model/horizon.ts";
import type { DueTerms, Job } from "../../model/problem.ts";
import { floorOf } from "../../model/shop-floor.ts";
import { fromTicks, toTicks } from "../../model/time-grid.ts";
import { derived, type ValidProblem } from "../../model/validate.ts";
import { costRulesOf } from "../rows.ts";

/** A price times the longest overrun stays below this, well within exact numbers. */
const MOST_PENALTY = 1e13;

/** Each of the user's deadlines becomes what `moved` gives for it, in ticks, but none lies before time 0. */
export function withMovedDeadlines(
  valid: ValidProblem,
  moved: (deadline: number, job: number) => number,
): ValidProblem {
  const { problem, grid } = valid;
  const jobs = problem.jobs.map((job, index): Job => {
    const own = ownDeadline(valid, index);
    const ticks = own === undefined ? Infinity : Math.max(0, moved(toTicks(grid, own), index));
    return { ...job, deadline: ticks < Infinity ? fromTicks(grid, ticks) : undefined };
  });
  return withOtherDeadlines(valid, { ...problem, jobs });
}

/** The cost of a plan is its total overrun, and nothing else has a price. */
export function forOverrun(valid: ValidProblem): ValidProblem {
  const free = (): number => 0;
  const { quoteDue, penalty, aggregate, ...problem } = repriced(valid.problem, {
    deviation: free,
    linear: free,
    fixed: free,
  });
  const undated = <Terms extends DueTerms>({ due, earlyWeight, tardyWeight, ...rest }: Terms): Terms => rest as Terms;
  const jobs = problem.jobs.map(({ deadline, costCurve, ...job }, index): Job => {
    const due = ownDeadline(valid, index);
    return {
      ...undated(job),
      ...(job.operations && { operations: job.operations.map(undated) }),
      ...(due !== undefined && { due, tardyWeight: 1 }),
    };
  });
  return withOtherDeadlines(valid, { ...problem, jobs });
}

/** No job overruns by more than `most` ticks, and each tick of overrun costs `price`, or as much as numbers allow. */
export function withPricedOverrun(valid: ValidProblem, most: number, price: number): ValidProblem {
  const { grid } = valid;
  const loose = withMovedDeadlines(valid, (deadline) => deadline + most);
  const perTick = Math.ceil(
    Math.min(price, MOST_PENALTY / (1 + most + latestEnd(floorOf(loose).tables, valid.jobIds))),
  );
  const rules = costRulesOf(valid);
  const jobs = loose.problem.jobs.map((job, index): Job => {
    const own = ownDeadline(valid, index);
    if (own === undefined) return job;
    // A curve's outer pieces extend, so it needs a point on either side of the deadline.
    const deadline = toTicks(grid, own);
    const ticks = [deadline - 1, deadline, deadline + 1, ...(job.costCurve ?? []).map(([time]) => toTicks(grid, time))];
    const costCurve = [...new Set(ticks)]
      .sort((first, second) => first - second)
      .map((tick): [number, number] => {
        const time = fromTicks(grid, tick);
        return [time, rules.curve(job, time) + perTick * Math.max(0, tick - deadline)];
      });
    return { ...job, costCurve };
  });
  return derived(loose, { ...loose.problem, jobs });
}
