// One worker for a series of runs, so that starting it and compiling HiGHS are in no run's seconds.
import type { SolverWorker, StartWorker } from "../engine/remote-runner.ts";

type Listeners = Parameters<StartWorker>;

export class KeptWorker {
  private worker: SolverWorker | undefined;
  private listeners: Listeners | undefined;
  private isIdle = false;

  constructor(private readonly startWorker: StartWorker) {}

  /** The next run finds a worker that has run before. */
  get isWarm(): boolean {
    return this.worker !== undefined;
  }

  /** For `RunOptions`. A run that ends in the middle of a step still terminates the worker. */
  readonly lend: StartWorker = (...listeners) => {
    this.listeners = listeners;
    this.isIdle = false;
    this.worker ??= this.start();
    const { worker } = this;
    return { post: (message) => worker.post(message), terminate: () => void (this.isIdle || this.close()) };
  };

  close(): void {
    this.worker?.terminate();
    this.worker = undefined;
  }

  private start(): SolverWorker {
    // A terminated worker's last messages may still arrive, and belong to no later run.
    const worker = this.startWorker(
      (message) => {
        if (worker !== this.worker) return;
        this.isIdle = (message as { report?: { finished: boolean } }).report?.finished === true;
        this.listeners?.[0](message);
      },
      (error) => {
        if (worker !== this.worker) return;
        this.close();
        this.listeners?.[1](error);
      },
    );
    return worker;
  }
}
