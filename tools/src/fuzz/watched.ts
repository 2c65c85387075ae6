// A worker with limits on its memory and on the CPU time of a case. One that breaks them is replaced.
import { Worker } from "node:worker_threads";
import { STAGES, type Stage } from "./trial.ts";

const MOST_SECONDS = 6;
const HEAP_MEGABYTES = 512;
/** Of the whole process, as typed arrays and WASM are outside the heap. */
const MOST_BYTES = 1.5e9;
const WATCH_MILLISECONDS = 200;

export interface CaseId {
  target: string;
  seed: number;
  index: number;
  /** Whether a stage that is slow for the size of its input is a finding. */
  isTimed: boolean;
}

export interface Outcome {
  /** The last that was entered. */
  stage: Stage;
  refusal?: string;
  failure?: string;
}

export function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

export class WatchedWorker {
  private readonly stage = new Int32Array(new SharedArrayBuffer(4));
  private worker?: Worker;

  async run(id: CaseId): Promise<Outcome> {
    this.worker ??= new Worker(new URL("./worker.js", import.meta.url), {
      workerData: this.stage,
      resourceLimits: { maxOldGenerationSizeMb: HEAP_MEGABYTES },
    });
    const { worker } = this;
    const start = cpuSeconds();
    let watchdog: NodeJS.Timeout | undefined;
    const answer = await new Promise<Outcome | string>((resolve) => {
      worker.once("message", resolve).once("error", (error) => resolve(error.stack ?? error.message));
      worker.postMessage(id);
      watchdog = setInterval(() => {
        if (cpuSeconds() > start + MOST_SECONDS) resolve(`it was stopped after ${MOST_SECONDS} s`);
        if (process.memoryUsage.rss() > MOST_BYTES) resolve("it was stopped for its memory");
      }, WATCH_MILLISECONDS);
    });
    clearInterval(watchdog);
    if (typeof answer === "string") {
      await this.stop();
      return { stage: STAGES[Atomics.load(this.stage, 0)], failure: answer };
    }
    worker.removeAllListeners("error");
    return answer;
  }

  async stop(): Promise<void> {
    await this.worker?.terminate();
    this.worker = undefined;
  }
}
