// `auto` for a quoted date where no polynomial algorithm applies: a search and a proof, both on given dates.

import type { Run, RunContext, Steps } from "../../engine/method.ts";
import { alongside } from "../../engine/steps.ts";
import { readyTime } from "../parts/common-release.ts";
import { boundComputedImprovements, raiseComputedBound } from "../parts/cutoff.ts";
import { settleDeadlines } from "../single/parts/deadlines.ts";
import { proveMinimax } from "../single/parts/minimax.ts";
import { isProvable } from "../single/parts/one-machine.ts";
import { findIncumbent, TINY_JOBS } from "../single/parts/opening.ts";
import { Search } from "../single/parts/search.ts";
import { proveBySubsets } from "../single/parts/subsets.ts";
import { type DateSpace, dateSpaceOf, plainSpaceOf } from "./parts/date-space.ts";
import { DateTree } from "./parts/date-tree.ts";
import { atDates, payingForEarlyWork } from "./parts/given-dates.ts";
import { Quoter } from "./parts/quoter.ts";
import { isPlainSum } from "./parts/scope.ts";
import { runOn } from "./parts/side-run.ts";

/** Jobs times ticks up to which the general proof takes seconds, and the jobs beyond which it has no chance. */
const QUICK_STATES = 2e6;
const MOST_JOBS_IN_ONE = 600;

/** With whole costs the bounds of the stand-ins are exact, and need no margin. */
function raiseDateBound(context: RunContext, bound: number): void {
  if (context.instance.wholeCosts) context.raiseBound(bound);
  else raiseComputedBound(context, bound);
}

/** The same for the tree, which drops the ranges that cannot beat the incumbent. */
function boundByTree(context: RunContext, { bound }: DateTree): void {
  if (context.instance.wholeCosts) context.boundImprovements(bound);
  else boundComputedImprovements(context, bound);
}

/** Tries the incumbent's date and one on either side, ever closer, and then all over again with more work for each. */
function* searchDates(context: RunContext, quoter: Quoter, auto: Run): Steps {
  const { instance } = context;
  const isPlain = isPlainSum(instance);
  const model = isPlain ? { ...instance, idle: true } : instance;
  const search: Run = isPlain ? auto : (side) => new Search(side).run();
  const finest = Math.max(1, instance.horizon / instance.jobCount / 2);
  let seed = context.seed + 1_000_003 * context.thread;
  for (let work = 1 + 0.02 * instance.jobCount, widest = instance.horizon / 4; ; work *= 3) {
    for (let step = Math.max(widest, finest); step >= finest; ) {
      const centre = context.incumbent?.due ?? 0;
      const dates = [centre + step, centre - step, centre].map((date) =>
        Math.round(Math.max(0, Math.min(instance.horizon, date))),
      );
      for (const date of new Set(dates))
        yield* runOn(context, quoter, atDates(model, date), search, { work, seed: seed++ });
      if (Math.abs((context.incumbent?.due ?? 0) - centre) < step / 2) step /= 2;
    }
    widest /= 2;
  }
}

/** Proves a problem with given dates, by the least that it takes. */
function proverOf(auto: Run): Run {
  return function* (side) {
    const { instance } = side;
    const isMax = instance.aggregate === "max";
    if (!isProvable(instance) || (!isMax && instance.jobCount > TINY_JOBS)) return yield* auto(side);
    if (yield* settleDeadlines(side)) yield* isMax ? proveMinimax(side) : proveBySubsets(side);
  };
}

function* proveByRanges(context: RunContext, quoter: Quoter, run: Run, space: DateSpace): Steps {
  const tree = new DateTree(context, quoter, space, { run });
  for (const work of tree.run()) {
    boundByTree(context, tree);
    yield work;
  }
  boundByTree(context, tree);
}

/** A plain sum is one problem with a given date. Where that is large, ranges of dates give a bound much sooner. */
function* provePlainSum(context: RunContext, quoter: Quoter, run: Run): Steps {
  const space = plainSpaceOf(context.instance);
  const { model } = space;
  const { jobCount, horizon, quoteWeight } = model;
  function* inOne(): Steps {
    const standIn = quoteWeight === 0 ? atDates(model, horizon) : payingForEarlyWork(model, readyTime(model, 0));
    const onBound = (bound: number): boolean => {
      raiseDateBound(context, bound);
      return false;
    };
    yield* runOn(context, quoter, standIn, run, { onBound });
  }
  if (quoteWeight === 0 || jobCount <= TINY_JOBS || jobCount * horizon <= QUICK_STATES) return yield* inOne();
  yield* alongside(proveByRanges(context, quoter, run, space), inOne(), () => Number(jobCount <= MOST_JOBS_IN_ONE));
}

/** `auto` solves problems with given dates. With a `space`, the proof is known to be quick and runs alone. */
export function* searchAndProveQuoted(context: RunContext, auto: Run, space?: DateSpace): Steps {
  const { instance, thread, threadCount } = context;
  const quoter = new Quoter(context);
  function* open(side: RunContext): Steps {
    yield* findIncumbent(side, new Search(side).run());
  }
  if (!context.incumbent) yield* runOn(context, quoter, atDates(instance, 0), open);
  if (!context.incumbent) return;
  const search = searchDates(context, quoter, auto);
  const searchRatio = space || threadCount > 1 || instance.jobCount <= TINY_JOBS ? 0 : 1;
  const proof = isPlainSum(instance)
    ? provePlainSum(context, quoter, proverOf(auto))
    : proveByRanges(context, quoter, proverOf(auto), space ?? dateSpaceOf(instance));
  if (thread === 0) yield* alongside(proof, search, () => searchRatio);
  yield* search;
}
