// `auto`, `local-search` and `time` for a plant with rules: the search on the board, a first bound, and the exact method
// for tiny problems. The last two run only if they list the problem's features.
import type { RunContext, Steps } from "../../engine/method.ts";
import { covers } from "../../engine/scope.ts";
import { alongside, runFor } from "../../engine/steps.ts";
import type { Rules } from "../../model/rules.ts";
import { ALONE_FEATURES, boundAlone } from "./proof/alone.ts";
import { EXHAUST_FEATURES, exhaust } from "./proof/exhaust.ts";
import { projectOf, searchProject } from "./search/project.ts";
import { searchBoard } from "./search/search.ts";

/** Up to the first the exact method usually ends within seconds; beyond the second it has no chance. */
const TINY_STEPS = 10;
const MOST_STEPS_EXHAUSTED = 30;

/** The work that `time` may take for each step, and at most. */
const TIMING_WORK_PER_STEP = 40;
const MOST_TIMING_WORK = 3000;

export function* searchAndProve(context: RunContext): Steps {
  const { instance, thread } = context;
  if (thread === 0 && covers(ALONE_FEATURES, instance) && !(yield* boundAlone(context))) return;
  const rules = instance.rules as Rules;
  const project = !rules.movePrices && projectOf(instance, rules);
  yield* besideProof(context, project ? searchProject(context, rules, project) : searchBoard(context, rules));
}

/** Each machine takes its operations in the given order. Machines, batches and times are free. */
export function* timeGivenOrder(context: RunContext): Steps {
  const { instance, sequence } = context;
  const rules = instance.rules as Rules;
  const isPlaced = new Uint8Array(rules.steps.length);
  for (const step of sequence) {
    const open = rules.steps[step].arcs.find(({ from }) => !isPlaced[from]);
    if (open)
      return context.proveInfeasible({ kind: "link", jobs: [step, open.from].map((end) => rules.steps[end].job) });
    isPlaced[step] = 1;
  }
  if (covers(ALONE_FEATURES, instance) && !(yield* boundAlone(context))) return;
  const work = Math.min(MOST_TIMING_WORK, TIMING_WORK_PER_STEP * Math.max(TINY_STEPS, sequence.length));
  const run = besideProof(context, searchBoard(context, rules, { order: sequence, work: work / 2 }), sequence);
  const hasEnded = yield* runFor(run, work);
  while (!hasEnded && !context.incumbent && sequence.length > 1000 && !(yield* runFor(run, 1)));
  if (context.incumbent && context.lowerBound < context.upperBound && !(hasEnded && canExhaust(context, sequence))) {
    context.warn("with plant rules, this timing may not be the best of its order");
  }
}

function canExhaust({ instance, thread }: RunContext, order?: Int32Array): boolean {
  const size = order?.length ?? instance.jobs.operationStart[instance.jobCount];
  // It does not know of a tool that is mounted from the beginning.
  if (instance.rules?.stations.some(({ mounted }) => mounted)) return false;
  return thread === 0 && size <= MOST_STEPS_EXHAUSTED && covers(EXHAUST_FEATURES, instance);
}

/** Ends with the proof, or with the search if there can be none. */
function* besideProof(context: RunContext, search: Steps, order?: Int32Array): Steps {
  if (!canExhaust(context, order)) return yield* search;
  const { jobs, jobCount } = context.instance;
  const isTiny = order !== undefined || jobs.operationStart[jobCount] <= TINY_STEPS;
  // The smallest problems are settled before a kernel has been loaded.
  const proof = exhaust(context, order);
  if (isTiny && (yield* runFor(proof, 3))) return;
  yield* alongside(proof, search, () => (isTiny ? 0.25 : context.incumbent ? 8 : 1));
}
