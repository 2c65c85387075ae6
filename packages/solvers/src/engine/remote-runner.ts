import type { Schedule } from "../model/instance.ts";
import type { Findings } from "./ledger.ts";
import type { News, RunnerSetup, SliceReport } from "./runner.ts";

/** A thread whose script passes each message to the function from `createWorkerHandler` and posts its reply. */
export interface SolverWorker {
  post(message: unknown): void;
  terminate(): void;
}

export type StartWorker = (onMessage: (message: unknown) => void, onError: (error: Error) => void) => SolverWorker;

/** The first request carries the setup. Each request is answered by one SliceReport. */
export interface SliceRequest {
  setup?: RunnerSetup;
  news: News;
}

/** The driver's end of a runner that works elsewhere. Reports come back in the order of the requests. */
export class RemoteRunner {
  /** Requests whose reports have not been taken yet. */
  pending = 0;
  finished = false;
  /** What the other threads have posted since the last request. */
  readonly posts: Schedule[] = [];
  failure: Error | null = null;
  private readonly worker: SolverWorker;
  private readonly reports: SliceReport[] = [];
  private sent: Schedule | null = null;
  private wake: () => void = () => {};

  constructor(
    private setup: RunnerSetup | undefined,
    startWorker: StartWorker,
  ) {
    this.worker = startWorker(
      (report) => {
        this.reports.push(report as SliceReport);
        this.wake();
      },
      (error) => {
        this.failure = error;
        this.finished = true;
        this.wake();
      },
    );
  }

  request({ incumbent, lowerBound, conflict }: Findings): void {
    const news = {
      incumbent: incumbent === this.sent ? null : incumbent,
      lowerBound,
      conflict,
      posts: this.posts.splice(0),
    };
    this.worker.post({ setup: this.setup, news } satisfies SliceRequest);
    this.sent = incumbent;
    this.setup = undefined;
    this.pending++;
  }

  /** Resolves once a report can be taken or none will come. */
  async ready(): Promise<void> {
    if (this.reports.length > 0 || this.finished) return;
    await new Promise<void>((resolve) => {
      this.wake = resolve;
    });
  }

  take(): SliceReport | undefined {
    const report = this.finished ? undefined : this.reports.shift();
    if (!report) return undefined;
    this.pending--;
    this.finished = report.finished;
    this.sent = report.incumbent ?? this.sent;
    return report;
  }

  close(): void {
    this.worker.terminate();
  }
}
