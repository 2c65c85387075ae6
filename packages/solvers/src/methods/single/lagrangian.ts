import type { Method } from "../../engine/method.ts";
import { ONE_MACHINE, SUMMED_FEATURES } from "./parts/one-machine.ts";
import { relaxFromScratch } from "./parts/relaxing.ts";

export const lagrangian: Method = {
  name: "lagrangian",
  kind: "bound",
  exact: false,
  source: "Tanaka, Fujikuma and Araki (2009)",
  summary: "The Lagrangian relaxations that `ssdp` starts from, tuned until they stall. Valid at every moment.",
  needs: `${ONE_MACHINE}; summed costs`,
  supports: SUMMED_FEATURES,
  run: (context) => relaxFromScratch(context, false),
};
