// `auto` for a common due date or window with linear costs.

import type { Requirement, RunContext, Steps } from "../../../engine/method.ts";
import { alongside, runFor } from "../../../engine/steps.ts";
import { commonRelease } from "../../parts/common-release.ts";
import { commonDue, positiveDurations } from "../../parts/requirements.ts";
import type { Route } from "../../parts/route.ts";
import { TINY_JOBS } from "../../single/parts/opening.ts";
import { searchAndProve } from "../../single/parts/portfolio.ts";
import { Frame } from "./frame.ts";
import { VShapedProof } from "./proof.ts";
import { SideSearch } from "./search.ts";

/** Most proofs end within this much work for each job. Then the general engine joins in, where it has a chance. */
const HEAD_START = 2;
const MOST_JOBS_FOR_GENERAL = 300;

const notTiny: Requirement = ({ jobCount }) => (jobCount > TINY_JOBS ? undefined : "leaves tiny problems to others");

export const vShapedRoute: Route = {
  supports: ["release dates", "due windows", "earliness costs", "no idle time"],
  requires: [notTiny, commonDue, commonRelease, positiveDurations],
  mostJobs: 1_000_000,
  mostThreads: ({ jobCount }) => (jobCount > 50_000 ? 1 : 2),
  run,
};

function* run(context: RunContext): Steps {
  const frame = new Frame(context.instance);
  const sides = new SideSearch(context, frame);
  yield* sides.open();
  const search = sides.run();
  if (context.thread > 0) return yield* search;
  const proof = alongside(keepProving(new VShapedProof(context, frame), context, search), search, () => 0.3);
  yield* runFor(proof, HEAD_START * context.instance.jobCount);
  if (context.instance.jobCount > MOST_JOBS_FOR_GENERAL) return yield* proof;
  yield* alongside(searchAndProve(context), proof, () => 1);
}

/** Starts afresh whenever a better incumbent has halved the gap: the network is then far smaller, or fits at last. */
function* keepProving(proof: VShapedProof, context: RunContext, search: Steps): Steps {
  for (;;) {
    const worthRestart = (context.upperBound + context.lowerBound) / 2;
    const attempt = proof.run();
    do if (yield* runFor(attempt, 1)) yield* runFor(search, 1);
    while (context.upperBound >= worthRestart);
  }
}
