import { Timer } from "@punctual/core-wasm";
import type { Method, RunContext, Steps } from "../../engine/method.ts";
import { InputError } from "../../model/input-error.ts";
import { timeAndQuote } from "../quoted-due/timing.ts";
import { brokenLink, ONE_MACHINE_FEATURES, offerOrder, oneMachineOf } from "./parts/one-machine.ts";

export const timing: Method = {
  name: "auto",
  kind: "time",
  exact: true,
  source: "Punctual",
  summary: "Optimal timing of a given order, by the fastest algorithm that fits the shape of the costs.",
  needs: "one machine without breaks, pins or chains",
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
      throw new InputError(
        "the sequence puts jobs of no duration at one instant against their order in the job list, which a schedule cannot express; name them in the order of the list",
      );
    }
    context.proveInfeasible({ kind: "order", jobs: [late[0]] });
  }
  yield timer.endStep();
}
