import { FlowShopKernel } from "@punctual/core-wasm/flow-shop";
import type { RunContext, Steps } from "../../engine/method.ts";
import { draftSequence } from "../general/given-order.ts";
import { Plant } from "../plant/plant.ts";
import { Flow } from "./flow.ts";

/** Only the last machine gains by waiting, so the optimal timing takes O(operations + n log n). */
export function* timeLines(context: RunContext): Steps {
  const draft = yield* draftSequence(context, new Plant(context.instance));
  if (!draft) return;
  const flow = new Flow(context.instance);
  const kernel = new FlowShopKernel(flow, flow.setups);
  const plan = flow.planOf(draft.routing());
  kernel.load(plan, flow.overrunWeight);
  context.offer(flow.scheduleOf(plan, kernel.calls.endOf));
}
