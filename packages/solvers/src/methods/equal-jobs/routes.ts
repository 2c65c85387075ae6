// The polynomial cases of `auto`. The algorithms that apply run in this order, until one has a proof.
import type { Requirement, RunContext, Steps } from "../../engine/method.ts";
import { obstacle } from "../../engine/scope.ts";
import { alongside, runFor } from "../../engine/steps.ts";
import { curveCost } from "../../model/costs.ts";
import type { Instance } from "../../model/instance.ts";
import type { Route } from "../parts/route.ts";
import { mostUsefulThreads, searchAndProve } from "../single/parts/portfolio.ts";
import { type Algorithm, firstProof } from "./parts/algorithm.ts";
import { commonDate } from "./parts/common-date.ts";
import { rejection } from "./parts/rejection.ts";
import { equalJobs, machineCount } from "./parts/structure.ts";
import { zigzag } from "./parts/zigzag.ts";
import { unitJobs } from "./unit-jobs.ts";

/** Unequal jobs that must all run are left to the search for a common due date, which also copes with an early one. */
const rejectsOrIsEqual: Requirement = (instance, nameOf) =>
  instance.features.includes("rejection") ? undefined : equalJobs(instance, nameOf);

const ALGORITHMS: readonly Algorithm[] = [
  { ...commonDate, requires: [rejectsOrIsEqual, ...(commonDate.requires ?? [])] },
  zigzag,
  rejection,
  unitJobs,
];

/** On one machine the general engine joins in after this much work, or this share of the limit if that is less. */
const HEAD_START_WORK = 1000;
const HEAD_START_SHARE = 0.05;

/** Only curves can make a cost negative. */
function plainBound(instance: Instance): number {
  const { jobs, curves, horizon } = instance;
  let bound = 0;
  for (let job = 0; job < instance.jobCount && instance.aggregate === "sum"; job++) {
    let least = Math.min(0, curveCost(instance, job, 0), curveCost(instance, job, horizon));
    for (let point = jobs.curveStart[job]; point < jobs.curveStart[job + 1]; point++) {
      least = Math.min(least, curves.cost[point]);
    }
    bound += Math.floor(least);
  }
  return bound;
}

function* run(context: RunContext): Steps {
  const { instance, memoryBytes } = context;
  if (context.thread > 0) return yield* searchAndProve(context);
  context.raiseBound(plainBound(instance));
  const algorithms = ALGORITHMS.filter((algorithm) => !obstacle(algorithm, instance));
  if (machineCount(instance) > 1) {
    if (!(yield* firstProof(context, algorithms, memoryBytes))) context.warn("the memory limit is too low for a proof");
    return;
  }
  const exact = firstProof(context, algorithms, memoryBytes / 2);
  const ended = yield* runFor(exact, Math.min(HEAD_START_WORK, 1 + HEAD_START_SHARE * context.workLeft()));
  if (ended?.outcome) return;
  const general = searchAndProve(context);
  if (ended || !(yield* alongside(exact, general, () => 1))) yield* general;
}

export const EQUAL_JOB_ROUTES: readonly Route[] = ALGORITHMS.map(({ supports, requires, mostJobs }) => ({
  supports,
  requires,
  mostJobs,
  mostThreads: (instance) => (machineCount(instance) > 1 ? 1 : mostUsefulThreads(instance)),
  run,
}));
