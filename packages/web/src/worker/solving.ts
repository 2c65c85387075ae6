import { type Progress, type Result, type SolveOptions, type StartWorker, solve } from "@punctual/solvers";
import type { DrawnResult } from "../shared/plan.ts";
import type { TaskContext } from "../shared/protocol.ts";
import { drawn } from "./drawing.ts";

const NEWS_MILLISECONDS = 100;

/** A schedule is drawn only after the search has had this many times as long as the last drawing took. */
const SEARCH_PER_DRAWING = 12;

export interface SolveRequest {
  problem: string;
  /** A result, as JSON. */
  start?: string;
  options: Pick<SolveOptions, "method" | "timeLimit" | "workLimit" | "threads">;
  /** No schedule is drawn before the last. */
  isUnwatched?: boolean;
}

export interface SolveNews {
  /** Those since the last news. */
  points: Progress[];
  best?: DrawnResult;
}

const startWorker: StartWorker = (onMessage, onError) => {
  const worker = new Worker(location.href, { type: "module", name: "lane" });
  worker.onmessage = ({ data }) => onMessage(data);
  worker.onerror = (event) => {
    // Or it would reach the page as a failure of this worker, too.
    event.preventDefault();
    onError(new Error(event.message || "its script could not be loaded"));
  };
  return { post: (message) => worker.postMessage(message), terminate: () => worker.terminate() };
};

export async function solvePlan(
  request: SolveRequest,
  { signal, report }: TaskContext<SolveNews>,
): Promise<DrawnResult> {
  const problem = JSON.parse(request.problem);
  const points: Progress[] = [];
  let undrawn: (() => Result) | undefined;
  let [nextNews, nextDrawing] = [0, 0];

  const draw = (): DrawnResult | undefined => {
    const began = performance.now();
    if (!undrawn || began < nextDrawing) return undefined;
    const best = drawn(problem, undrawn());
    undrawn = undefined;
    nextDrawing = performance.now() + SEARCH_PER_DRAWING * (performance.now() - began);
    return best;
  };

  const result = await solve(problem, {
    ...request.options,
    start: request.start && JSON.parse(request.start),
    signal,
    startWorker,
    onSchedule: (latest) => {
      if (!request.isUnwatched) undrawn = latest;
    },
    onProgress: (point) => {
      points.push(point);
      if (performance.now() < nextNews) return;
      report({ points: points.splice(0), best: draw() });
      nextNews = performance.now() + NEWS_MILLISECONDS;
    },
  });
  const { seconds, cost, lowerBound } = result;
  report({ points: [...points, { seconds, cost, lowerBound }] });
  return drawn(problem, result);
}
