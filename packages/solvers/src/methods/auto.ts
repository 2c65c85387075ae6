import type { Method } from "../engine/method.ts";
import { ONE_MACHINE, ONE_MACHINE_FEATURES } from "./single/parts/one-machine.ts";
import { mostUsefulLanes, searchAndProve } from "./single/parts/portfolio.ts";

export const auto: Method = {
  name: "auto",
  kind: "solve",
  exact: true,
  source: "Punctual",
  summary: "A search and the proof that fits the problem, side by side, until they meet.",
  needs: ONE_MACHINE,
  supports: ONE_MACHINE_FEATURES,
  mostLanes: mostUsefulLanes,
  run: searchAndProve,
};

export const autoBound: Method = {
  ...auto,
  kind: "bound",
  summary: "The best bound within the limits: that of `solve`, whose search lets the proof prune.",
};
