import type { Run, Scope } from "../../engine/method.ts";
import type { Engines } from "./portfolio.ts";

/** What `auto`, `local-search` and `time` use for one kind of plant. Each part has a scope of its own. */
export interface Environment {
  solving: readonly (Scope & Engines)[];
  timing: readonly (Scope & { run: Run })[];
}
