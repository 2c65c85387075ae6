// The run that the user watches.
import { batch, computed, signal } from "@preact/signals";
import type { Progress } from "@punctual/solvers";
import type { DrawnResult, Plan } from "../shared/plan.ts";
import { extended } from "./curve.ts";
import { commit, currentPlan, work } from "./history.ts";
import { notice, tellFailure } from "./notices.ts";
import { run, warmUp } from "./workers.ts";

const MOST_THREADS = 4;

/** One core is left to the page. */
export const spareCores = Math.max(1, (navigator.hardwareConcurrency || 1) - 1);

interface LiveRun extends Pick<Plan, "problem" | "pins" | "yesterday"> {
  curve: Progress[];
  best?: DrawnResult;
  /** It was begun by opening the orders, and is undone with that. */
  isFirst: boolean;
  controller: AbortController;
}

/** In seconds. */
export const timeLimit = signal(10);
export const live = signal<LiveRun | undefined>();
export const isSolving = computed(() => live.value !== undefined);

export const shownPlan = computed(() => {
  const running = live.value;
  return running?.best ? planOf(running, running.best) : work.value?.plan;
});

function planOf({ problem, curve, pins, yesterday }: LiveRun, best: DrawnResult): Plan {
  return { ...best, problem, curve, pins, yesterday, origin: "solved" };
}

/**
 * Goes on from the present plan, so the result is no worse. Its pins and its started and frozen work stay even if it is
 * out of date, unless the run `isAnew`.
 */
export async function startSolving({ isFirst = false, isAnew = false } = {}): Promise<void> {
  const problem = work.value?.isUnread ? undefined : work.value?.reading.problem;
  if (!problem || live.value) return;
  const controller = new AbortController();
  const own = (): LiveRun | undefined => (live.value?.controller === controller ? live.value : undefined);
  const earlier = isAnew ? undefined : work.value?.plan;
  const { pins, yesterday } = earlier ?? {};
  const start = earlier?.head.cost == null ? undefined : earlier.result;
  const options = { timeLimit: timeLimit.value, threads: Math.min(MOST_THREADS, spareCores) };
  live.value = { problem, pins, yesterday, curve: [], isFirst, controller };
  if (!isFirst) notice.value = undefined;
  try {
    const best = await run(
      "solve",
      { problem, pins, start, isStale: !currentPlan.value, options },
      {
        signal: controller.signal,
        onReport: ({ points, best }) => {
          const running = own();
          if (running) live.value = { ...running, curve: extended(running.curve, points), best: best ?? running.best };
        },
      },
    );
    if (own()) finish(best);
  } catch (error) {
    if (!own()) return;
    interrupt();
    tellFailure("Solving ended early", error);
  }
}

/** The run ends with its very best and its last bound. */
export function stopSolving(): void {
  live.value?.controller.abort();
}

/** Ends a run at once with the best that the page has seen, before the work is changed in another way. */
export function interrupt(): void {
  stopSolving();
  finish(live.value?.best);
}

function finish(best: DrawnResult | undefined): void {
  const [running, present] = [live.value, work.value];
  if (!running || !present) return;
  batch(() => {
    live.value = undefined;
    if (!best) return;
    const next = { ...present, plan: planOf(running, best) };
    if (running.isFirst) work.value = next;
    else commit("solving", next);
  });
  warmUp();
}
