import { runnerServer } from "./engine/driver.ts";
import { isHostRequest, serveHosted } from "./engine/hosted-runner.ts";
import type { Method, Run } from "./engine/method.ts";
import { findMethod } from "./engine/registry.ts";
import type { PreloadReport, PreloadRequest } from "./engine/remote-runner.ts";

export { provideHighs } from "./lp/highs.ts";

/**
 * For the script of a worker thread: pass each message to the returned function, and post back what it returns.
 * Given `post`, which posts a message in the same way, the worker can also run the methods that use HiGHS.
 */
export function createWorkerHandler(post?: (message: unknown) => void): (message: unknown) => unknown {
  let forRules: Run | undefined;
  let failure: unknown;
  const serveSlice = runnerServer(({ method, instance }) => {
    // Only methods that are always loaded have several threads.
    const card = findMethod(method.kind, method.name) as Method;
    return instance.rules && forRules ? { ...card, run: forRules } : card;
  });
  const preload = ({ preload: { kind, name }, isFirst }: PreloadRequest): PreloadReport => {
    if (isFirst) {
      [forRules, failure] = [undefined, undefined];
      const card = findMethod(kind, name) as Method;
      Promise.resolve(card.loadForRules?.() ?? card.run).then(
        (run) => {
          forRules = run;
        },
        (error) => {
          failure = error;
        },
      );
    }
    if (failure) throw failure;
    return { isLoaded: forRules !== undefined };
  };
  return (message) => {
    if (isHostRequest(message)) return serveHosted(message, post);
    return "preload" in (message as object) ? preload(message as PreloadRequest) : serveSlice(message);
  };
}
