// A simpler problem with the same optimum, and how a method runs on it in place of the given one.
import { Ledger } from "../../engine/ledger.ts";
import type { Blocking, Conflict, Run, RunContext, Steps } from "../../engine/method.ts";
import { featuresOf } from "../../model/features.ts";
import { latestEnd } from "../../model/horizon.ts";
import type { Instance, Schedule, Tables } from "../../model/instance.ts";

/** It has the optimum of the given problem, and a schedule exactly if that has one. */
export interface Reduction {
  instance: Instance;
  /** Each gives the same plan in the other problem's terms, or none if it is no schedule there. */
  restore(schedule: Schedule): Schedule | undefined;
  reduce(schedule: Schedule): Schedule | undefined;
  restoreConflict(conflict: Conflict): Conflict;
}

/** Completes a reduction that leaves the rest as it is. */
export function reductionTo(instance: Instance, changes: Partial<Reduction> = {}): Reduction {
  const same = <Value>(value: Value): Value => value;
  return { instance, restore: same, reduce: same, restoreConflict: same, ...changes };
}

/** With these tables, and the features and the horizon that they give. */
export function changed(instance: Instance, changes: Partial<Tables>): Instance {
  const tables = { ...instance, ...changes };
  return { ...tables, horizon: Math.min(instance.horizon, latestEnd(tables)), features: featuresOf(tables) };
}

export function chained(first: Reduction, second: Reduction): Reduction {
  return {
    instance: second.instance,
    restore(schedule) {
      const between = second.restore(schedule);
      return between && first.restore(between);
    },
    reduce(schedule) {
      const between = first.reduce(schedule);
      return between && second.reduce(between);
    },
    restoreConflict: (conflict) => first.restoreConflict(second.restoreConflict(conflict)),
  };
}

/** All threads reduce alike, so their posts pass as they are. */
class ReducedContext extends Ledger implements RunContext {
  readonly seed: number;
  readonly thread: number;
  readonly threadCount: number;
  readonly memoryBytes: number;
  readonly parameters: RunContext["parameters"];
  readonly sequence: Int32Array;
  readonly blocking: Blocking;

  constructor(
    private readonly outer: RunContext,
    readonly instance: Instance,
  ) {
    super(instance, { target: -Infinity, gap: 0 });
    ({ seed: this.seed, thread: this.thread, threadCount: this.threadCount, memoryBytes: this.memoryBytes } = outer);
    ({ parameters: this.parameters, sequence: this.sequence, blocking: this.blocking } = outer);
  }

  post = (schedule: Schedule): void => this.outer.post(schedule);
  takePosts = (): Schedule[] => this.outer.takePosts();
  count = (statistic: string, amount?: number): void => this.outer.count(statistic, amount);
  spentShare = (): number => this.outer.spentShare();
  workLeft = (): number => this.outer.workLeft();
  warn = (message: string): void => this.outer.warn(message);
  onClose = (release: () => void): void => this.outer.onClose(release);
}

/** Runs on the simpler problem. Schedules pass both ways after each step, and bounds and proofs outwards. */
export function* runReduced(context: RunContext, reduction: Reduction, run: Run): Steps {
  const inner = new ReducedContext(context, reduction.instance);
  const seen: Record<"inner" | "outer", Schedule | null> = { inner: null, outer: null };
  let isRestored = false;
  const passInwards = (): void => {
    if (context.incumbent === seen.outer || !context.incumbent) return;
    seen.outer = context.incumbent;
    const reduced = reduction.reduce(context.incumbent);
    if (reduced) inner.offer(reduced);
  };
  const passOutwards = (): void => {
    if (inner.incumbent && inner.incumbent !== seen.inner) {
      seen.inner = inner.incumbent;
      const restored = reduction.restore(inner.incumbent);
      isRestored = restored !== undefined;
      if (restored) context.offer(restored);
      if (restored === context.incumbent) seen.outer = restored;
    }
    inner.requireSoundBound("the run on the simplified problem");
    if (inner.conflict) context.proveInfeasible(reduction.restoreConflict(inner.conflict));
    if (inner.isProved && isRestored) context.proveOptimal();
    else context.raiseBound(inner.lowerBound);
  };
  passInwards();
  const steps = run(inner);
  try {
    for (let step = steps.next(); !step.done; step = steps.next()) {
      passOutwards();
      yield step.value;
      passInwards();
    }
    passOutwards();
  } finally {
    steps.return();
  }
}
