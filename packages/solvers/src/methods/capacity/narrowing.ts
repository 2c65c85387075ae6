// Narrows the windows by what one machine forces, and refutes those that leave no schedule.
import type { Steps } from "../../engine/method.ts";
import { Edges } from "./edges.ts";
import { overloadIn, TASK_WORK } from "./overload.ts";
import type { Pool } from "./pools.ts";
import type { Windows } from "./windows.ts";

/** Edge finding takes the square of a machine's tasks. */
const MOST_TASKS_ORDERED = 300;
const PAIR_WORK = 1.2e-5;

/** Narrowing need not come to rest to be right, and it can creep. */
const MOST_PASSES = 30;

export class Narrowing {
  private readonly ordered: Pool[];
  private readonly others: Pool[];
  private readonly edges: { forward: Edges; mirrored: Edges }[];
  /** By ordered pool: the windows that it last saw, which it need not look at again. */
  private readonly seen: Float64Array[];

  constructor(
    pools: Pool[],
    private readonly windows: Windows,
  ) {
    const isOrdered = ({ calendar, tasks }: Pool): boolean =>
      calendar !== undefined && tasks.length <= MOST_TASKS_ORDERED;
    [this.ordered, this.others] = [pools.filter(isOrdered), pools.filter((pool) => !isOrdered(pool))];
    this.edges = this.ordered.map(({ works }) => ({ forward: new Edges(works), mirrored: new Edges(works) }));
    this.seen = this.ordered.map(({ tasks }) => new Float64Array(2 * tasks.length).fill(NaN));
  }

  /** False if the windows leave no schedule. */
  *holds(): Steps<boolean> {
    const { windows } = this;
    for (let pass = 0, hasChanged = true; hasChanged && pass < MOST_PASSES; pass++) {
      if (!windows.tighten()) return false;
      let work = 0.15 * TASK_WORK * windows.latestEnds.length;
      hasChanged = false;
      for (let index = 0; index < this.ordered.length; index++) {
        const pool = this.ordered[index];
        if (this.isAsSeen(pool, this.seen[index])) continue;
        const outcome = this.findEdges(index);
        work += PAIR_WORK * pool.tasks.length ** 2 + 0.4 * TASK_WORK * pool.tasks.length;
        if (outcome !== "same") this.seen[index][0] = NaN;
        if (outcome === "overloaded") return false;
        hasChanged ||= outcome === "narrowed";
      }
      yield work;
    }
    for (const pool of this.others) {
      if (overloadIn(pool, windows)) return false;
      yield TASK_WORK * pool.tasks.length;
    }
    return true;
  }

  /**
   * One round of shaving: takes this share of the slack from each window's ends, where it is refuted. False if nothing is left. A task that `mayPause`
   * while its machine works is passed over, as its end does not tell its start.
   */
  *shave(share: number, mayPause: (task: number) => boolean): Steps<boolean | "same"> {
    const { earliestStarts, latestEnds } = this.windows;
    let outcome: true | "same" = "same";
    for (const { tasks, works, calendar } of this.ordered as Required<Pool>[]) {
      for (const [member, task] of tasks.entries()) {
        for (const isEarly of [true, false]) {
          const first = calendar.workBefore(earliestStarts[task]);
          const last = calendar.workBefore(latestEnds[task]);
          const slack = last - first - works[member];
          if (!(slack > 0 && slack < Infinity) || mayPause(task)) continue;
          // Can it end within `step` of its earliest end, or else start within that of its latest start?
          const step = Math.floor(share * slack);
          const [starts, ends] = [earliestStarts.slice(), latestEnds.slice()];
          if (isEarly) latestEnds[task] = calendar.finish(0, first + works[member] + step);
          else earliestStarts[task] = calendar.finish(0, last - works[member] - step);
          const fits = yield* this.holds();
          earliestStarts.set(starts);
          latestEnds.set(ends);
          if (fits) continue;
          if (isEarly) earliestStarts[task] = calendar.finish(0, first + step + 1);
          else latestEnds[task] = calendar.finish(0, last - step - 1);
          if (!(yield* this.holds())) return false;
          outcome = true;
        }
      }
    }
    return outcome;
  }

  private isAsSeen({ tasks }: Pool, seen: Float64Array): boolean {
    const { earliestStarts, latestEnds } = this.windows;
    let isSame = true;
    for (let member = 0; member < tasks.length; member++) {
      isSame &&=
        seen[2 * member] === earliestStarts[tasks[member]] && seen[2 * member + 1] === latestEnds[tasks[member]];
      seen[2 * member] = earliestStarts[tasks[member]];
      seen[2 * member + 1] = latestEnds[tasks[member]];
    }
    return isSame;
  }

  /** The latest ends are the earliest starts of the mirror image. A task without a limit need not run, and forces nothing. */
  private findEdges(index: number): "overloaded" | "narrowed" | "same" {
    const { earliestStarts, latestEnds } = this.windows;
    const { tasks, calendar } = this.ordered[index] as Required<Pool>;
    const { forward, mirrored } = this.edges[index];
    for (let member = 0; member < tasks.length; member++) {
      forward.starts[member] = calendar.workBefore(earliestStarts[tasks[member]]);
      forward.ends[member] = calendar.workBefore(latestEnds[tasks[member]]);
      mirrored.starts[member] = -forward.ends[member];
      mirrored.ends[member] = forward.ends[member] < Infinity ? -forward.starts[member] : Infinity;
    }
    if (!forward.find() || !mirrored.find()) return "overloaded";
    let outcome: "narrowed" | "same" = "same";
    for (let member = 0; member < tasks.length; member++) {
      if (forward.ends[member] === Infinity) continue;
      const isLater = forward.starts[member] > -mirrored.ends[member];
      const isSooner = -mirrored.starts[member] < forward.ends[member];
      if (isLater) earliestStarts[tasks[member]] = calendar.finish(0, forward.starts[member]);
      if (isSooner) latestEnds[tasks[member]] = calendar.finish(0, -mirrored.starts[member]);
      if (isLater || isSooner) outcome = "narrowed";
    }
    return outcome;
  }
}
