import type { Method } from "../../engine/method.ts";
import { isLong, ONE_MACHINE, ONE_MACHINE_FEATURES } from "./parts/one-machine.ts";
import { findIncumbent, proveIfTiny } from "./parts/opening.ts";
import { Search } from "./parts/search.ts";

export const localSearch: Method = {
  name: "local-search",
  kind: "solve",
  exact: false,
  source: "Punctual",
  summary:
    "Annealing and iterated descent over insertions, swaps, block moves and rejections. Tiny problems are solved exactly.",
  needs: ONE_MACHINE,
  supports: ONE_MACHINE_FEATURES,
  mostLanes: (instance) => (isLong(instance) ? 1 : Infinity),
  *run(context) {
    const search = new Search(context).run();
    if (!(yield* findIncumbent(context, search))) return;
    yield* proveIfTiny(context);
    yield* search;
  },
};
