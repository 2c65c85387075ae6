// Runs each task in a worker that has no other, so that a long one holds nothing up.
import type { Reply, Request, TaskContext } from "../shared/protocol.ts";
import { inPlannerWords } from "../text/planner-words.ts";
import type { TASKS } from "../worker/tasks.ts";

type Tasks = typeof TASKS;
type ReportOf<Task> = Task extends (input: never, context: TaskContext<infer Report>) => unknown ? Report : never;

const MOST_IDLE = 2;

/** WASM memory never shrinks, so a worker that has worked this long is ended, to give back what it took. */
const RETIRE_MILLISECONDS = 3000;

/** How long a task may take to end by itself once it is told to. */
const STOP_MILLISECONDS = 5000;

/** The user's input is at fault, and the message says how. */
export class Refusal extends Error {}

const idle: Worker[] = [];

function startWorker(): Worker {
  const worker = new Worker(new URL(WORKER_FILE, import.meta.url), { type: "module" });
  worker.addEventListener("error", () => {
    if (idle.includes(worker)) idle.splice(idle.indexOf(worker), 1);
  });
  return worker;
}

/** Has a worker ready for the next task. */
export function warmUp(): void {
  if (idle.length === 0) idle.push(startWorker());
}

interface RunOptions<Report> {
  onReport?(report: Report): void;
  signal?: AbortSignal;
  /** In a new worker, which gains nothing from code that earlier tasks have loaded and compiled. */
  isCold?: boolean;
}

export function run<Name extends keyof Tasks>(
  task: Name,
  input: Parameters<Tasks[Name]>[0],
  { onReport, signal, isCold }: RunOptions<ReportOf<Tasks[Name]>> = {},
): Promise<Awaited<ReturnType<Tasks[Name]>>> {
  const worker = (isCold ? undefined : idle.pop()) ?? startWorker();
  const post = (request: Request): void => worker.postMessage(request);
  const began = performance.now();
  return new Promise((resolve, reject) => {
    let timer: number | undefined;
    const release = (isSound: boolean): void => {
      clearTimeout(timer);
      signal?.removeEventListener("abort", stop);
      worker.onmessage = worker.onerror = worker.onmessageerror = null;
      if (isSound && idle.length < MOST_IDLE && performance.now() - began < RETIRE_MILLISECONDS) idle.push(worker);
      else worker.terminate();
    };
    const fail = (cause: string): void => {
      release(false);
      reject(new Error(cause));
    };
    const stop = (): void => {
      post({ stop: true });
      timer = setTimeout(fail, STOP_MILLISECONDS, "it did not stop when it was asked to");
    };
    worker.onerror = ({ message }) => fail(message || "its script could not be loaded");
    worker.onmessageerror = () => fail("its answer could not be read");
    worker.onmessage = ({ data: reply }: MessageEvent<Reply>) => {
      if ("report" in reply) return onReport?.(reply.report as ReportOf<Tasks[Name]>);
      if ("error" in reply && !reply.isInputError) return fail(reply.error);
      release(true);
      if ("error" in reply) reject(new Refusal(reply.isOfPlan ? inPlannerWords(reply.error) : reply.error));
      else resolve(reply.output as Awaited<ReturnType<Tasks[Name]>>);
    };
    post({ task, input });
    signal?.addEventListener("abort", stop);
  });
}
