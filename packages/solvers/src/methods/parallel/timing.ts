import type { RunContext, Steps } from "../../engine/method.ts";
import { draftSequence, timeGivenOrder } from "../general/given-order.ts";
import { Plant } from "../plant/plant.ts";
import { bestSchedule, retime, searcherOf } from "./searcher.ts";

/** `time`: where no link crosses lanes, each lane's order is timed exactly on its own. */
export function* timeLanes(context: RunContext): Steps {
  const plant = new Plant(context.instance);
  const draft = yield* draftSequence(context, plant);
  if (!draft) return;
  const { order, lanes, starts } = draft;
  if (order.some((job) => plant.predecessorsOf(job).some((before) => lanes[before] !== lanes[job]))) {
    return yield* timeGivenOrder(context);
  }
  const searcher = searcherOf(context, plant);
  searcher.load({ ...draft.routing(), starts: Float64Array.from(order, (job) => starts[job]) });
  searcher.calls.recordIfBest();
  context.offer(bestSchedule(searcher));
  yield* retime(searcher, Infinity);
  context.offer(bestSchedule(searcher));
}
