import { laneServer } from "./engine/driver.ts";
import type { Method } from "./engine/method.ts";
import { findMethod } from "./engine/registry.ts";

/** For the script of a worker thread: pass each message to the returned function, and post back what it returns. */
export function createWorkerHandler(): (message: unknown) => unknown {
  // Only methods that are always loaded have several lanes.
  return laneServer(({ method }) => findMethod(method.kind, method.name) as Method);
}
