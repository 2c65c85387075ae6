// One script serves the page's tasks and, under the name "lane", the further threads of a solve.
import { InputError } from "@punctual/solvers";
import { createWorkerHandler, provideHighs } from "@punctual/solvers/worker";
import highsUrl from "highs/runtime";
import type { Reply, Request, TaskContext } from "../shared/protocol.ts";
import { PLAN_TASKS } from "./plan-tasks.ts";
import { TASKS } from "./tasks.ts";

provideHighs(async () => {
  const { default: load } = await import("highs");
  return { default: () => load({ locateFile: () => new URL(highsUrl, import.meta.url).href }) };
});

function serveLane(): void {
  const handle = createWorkerHandler((message) => postMessage(message));
  self.onmessage = ({ data }) => postMessage(handle(data));
}

function serveTasks(): void {
  const reply = (message: Reply): void => postMessage(message);
  let running = new AbortController();
  self.onmessage = async ({ data: request }: MessageEvent<Request>) => {
    if ("stop" in request) return running.abort();
    running = new AbortController();
    const task = TASKS[request.task as keyof typeof TASKS] as (input: unknown, context: TaskContext) => unknown;
    try {
      reply({ output: await task(request.input, { signal: running.signal, report: (report) => reply({ report }) }) });
    } catch (error) {
      reply({
        error: error instanceof Error ? error.message : String(error),
        isInputError: error instanceof InputError,
        isOfPlan: request.task in PLAN_TASKS,
      });
    }
  };
}

if (self.name === "lane") serveLane();
else serveTasks();
