import type { Route } from "../parts/route.ts";
import { isLong, ONE_MACHINE_FEATURES } from "./parts/one-machine.ts";
import { findIncumbent, proveIfTiny } from "./parts/opening.ts";
import { Search } from "./parts/search.ts";

export const localSearchRoute: Route = {
  supports: ONE_MACHINE_FEATURES,
  mostThreads: (instance) => (isLong(instance) ? 1 : Infinity),
  *run(context) {
    const search = new Search(context).run();
    if (!(yield* findIncumbent(context, search))) return;
    yield* proveIfTiny(context);
    yield* search;
  },
};
