import type { RunContext, Steps } from "../../../engine/method.ts";
import { runFor } from "../../../engine/steps.ts";
import { Fitting } from "./fitting.ts";

/** Work for shrinking a conflict, in all and for one trial, beyond what grows with the number of jobs. */
const SHRINK_WORK = 400;
const TRIAL_WORK = 20;

/** Runs until there is an incumbent, from here or elsewhere, and returns true; or proves that there is none. */
export function* settleDeadlines(context: RunContext): Steps<boolean> {
  if (context.incumbent) return true;
  const fitting = new Fitting(context);
  const decision = fitting.exact({ level: Infinity });
  while (!context.incumbent) {
    const step = decision.next();
    if (step.done) break;
    yield step.value;
  }
  if (context.incumbent) return true;

  const { jobCount, jobs } = context.instance;
  const bound = Array.from({ length: jobCount }, (_, job) => job).filter((job) => jobs.deadline[job] < Infinity);
  context.proveInfeasible({ kind: "deadlines", jobs: bound });
  bound.sort((first, second) => jobs.deadline[second] - jobs.deadline[first]);
  yield* runFor(shrink(context, fitting, bound), SHRINK_WORK + jobCount / 20);
  return false;
}

/** Waives ever smaller groups of deadlines for as long as the rest still clash. At the end none can be spared. */
function* shrink(context: RunContext, fitting: Fitting, suspects: number[]): Steps {
  const trialWork = TRIAL_WORK + context.instance.jobCount / 500;
  let clash = suspects;
  for (let size = clash.length; size > 1; ) {
    size = Math.ceil(Math.min(size, clash.length) / 2);
    for (let from = 0; from < clash.length && clash.length > 1; ) {
      const rest = clash.toSpliced(from, size);
      const trial = yield* runFor(fitting.exact({ level: Infinity, deadlinesOf: rest }), trialWork);
      if (trial?.outcome === null && rest.length > 0) {
        clash = rest;
        context.proveInfeasible({ kind: "deadlines", jobs: clash.toSorted((first, second) => first - second) });
      } else {
        from += size;
      }
    }
  }
}
