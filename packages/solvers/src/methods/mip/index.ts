import type { LazyMethod } from "../../engine/method.ts";
import { onOff } from "../../model/parameters.ts";
import { MODELS } from "./catalog.ts";

const START = onOff("start the solver from a schedule of our search; in a shop, from a dispatching rule", true);

export const MIP_METHODS: readonly LazyMethod[] = MODELS.flatMap((model): LazyMethod[] => {
  const { source, page, needs, supports, requires } = model;
  const card = { name: `mip-${model.name}`, source, page, needs, supports, requires, blocking: true };
  return [
    {
      ...card,
      kind: "solve",
      exact: true,
      summary: `An integer program with ${model.about}, solved by HiGHS.`,
      parameters: { start: START },
      load: async () => (await import("./run.ts")).integerRun(model),
    },
    {
      ...card,
      kind: "bound",
      exact: false,
      summary: `The LP of the integer program with ${model.about}.`,
      load: async () => (await import("./run.ts")).relaxedRun(model),
    },
  ];
});
