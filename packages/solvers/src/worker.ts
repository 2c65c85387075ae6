import { runnerServer } from "./engine/driver.ts";
import { isHostRequest, serveHosted } from "./engine/hosted-runner.ts";
import type { Method } from "./engine/method.ts";
import { findMethod } from "./engine/registry.ts";

export { provideHighs } from "./lp/highs.ts";

/**
 * For the script of a worker thread: pass each message to the returned function, and post back what it returns.
 * Given `post`, which posts a message in the same way, the worker can also run the methods that use HiGHS.
 */
export function createWorkerHandler(post?: (message: unknown) => void): (message: unknown) => unknown {
  // Only methods that are always loaded have several threads.
  const serveSlice = runnerServer(({ method }) => findMethod(method.kind, method.name) as Method);
  return (message) => (isHostRequest(message) ? serveHosted(message, post) : serveSlice(message));
}
