// The messages between the page and a worker, which does one task at a time.
export type Request = { task: string; input: unknown } | { stop: true };

/** An error that is not of a plan is about the orders, and may well name a field that the user has written. */
export type Reply =
  { report: unknown } | { output: unknown } | { error: string; isInputError: boolean; isOfPlan: boolean };

export interface TaskContext<Report = never> {
  /** Aborted when the page asks the task to end with what it has. */
  signal: AbortSignal;
  report(news: Report): void;
}
