import { Timer } from "@punctual/core-wasm";
import type { RunContext, Steps } from "../../engine/method.ts";
import { misreadSequence } from "../parts/misread-sequence.ts";
import type { Route } from "../parts/route.ts";
import { timeAndQuote } from "../quoted-due/timing.ts";
import { brokenLink, ONE_MACHINE_FEATURES, offerOrder, oneMachineOf } from "./parts/one-machine.ts";

export const timingRoute: Route = {
  supports: [...ONE_MACHINE_FEATURES, "a quoted due date"],
  run: (context) => (context.instance.quoteWeight === null ? run(context) : timeAndQuote(context, run)),
};

function* run(context: RunContext): Steps {
  const { instance, sequence } = context;
  const link = brokenLink(instance, sequence);
  if (link) return context.proveInfeasible({ kind: "link", jobs: link });
  const timer = new Timer(oneMachineOf(instance));
  const timed = timer.time(sequence);
  offerOrder(context, timed);
  if (timed.overrun > 0) {
    const late = sequence.filter((job, position) => timed.ends[position] > instance.jobs.deadline[job]);
    if (late.length === 0) {
      throw misreadSequence();
    }
    context.proveInfeasible({ kind: "order", jobs: [late[0]] });
  }
  yield timer.endStep();
}
