import type { Run, RunContext, Steps } from "../../../engine/method.ts";
import { draftSequence } from "../../general/given-order.ts";
import { Plant } from "../../plant/plant.ts";
import { ordersOf, scheduleOf } from "../timing.ts";
import { Shifter } from "./shifter.ts";

/** It stops by itself with this much work left, so that its timing and its warning still reach the result. */
const RESERVE = 10;

export const runListing: Run = (context) => run(context, false);
export const runPruning: Run = (context) => run(context, true);

function* run(context: RunContext, prunes: boolean): Steps {
  const plant = new Plant(context.instance);
  const draft = yield* draftSequence(context, plant);
  if (!draft) return;
  const routing = draft.routing();
  context.offer(scheduleOf(plant, routing, draft.starts));
  const shifter = new Shifter(plant, prunes, context.memoryBytes);
  let isDone = false;
  try {
    for (const work of shifter.time(ordersOf(plant, routing))) {
      if (context.workLeft() < RESERVE && context.spentShare() > 0.5) return;
      yield work;
    }
    isDone = true;
  } finally {
    context.count("shifts", shifter.shifts);
    context.offer(scheduleOf(plant, routing, shifter.finish()));
    if (!isDone) context.warn("a limit stopped the timing, so it may not be the best of its order");
  }
}
