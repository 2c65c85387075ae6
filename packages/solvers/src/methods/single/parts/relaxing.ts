import type { RunContext, Steps } from "../../../engine/method.ts";
import { findIncumbent, warmUp } from "./opening.ts";
import { Search } from "./search.ts";
import { Sublimation } from "./sublimation.ts";

/** The relaxations on their own. The search only supplies a first incumbent and repairs their paths. */
export function* relaxFromScratch(context: RunContext, sublimating: boolean): Steps {
  const search = new Search(context);
  const steps = search.run();
  if (!(yield* findIncumbent(context, steps))) return;
  yield* warmUp(context, steps);
  yield* new Sublimation(context, { polish: (order) => search.polish(order) }).run(sublimating);
}
