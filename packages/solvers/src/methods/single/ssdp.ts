import type { Method } from "../../engine/method.ts";
import { ONE_MACHINE, SUMMED_FEATURES } from "./parts/one-machine.ts";
import { relaxFromScratch } from "./parts/relaxing.ts";

export const ssdp: Method = {
  name: "ssdp",
  kind: "solve",
  exact: true,
  source: "Tanaka, Fujikuma and Araki (2009)",
  summary: "Successive sublimation dynamic programming over end times.",
  needs: `${ONE_MACHINE}; summed costs`,
  supports: SUMMED_FEATURES,
  run: (context) => relaxFromScratch(context, true),
};
