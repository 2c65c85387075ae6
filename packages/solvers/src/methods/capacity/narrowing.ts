// Narrows the windows by what one machine forces, and refutes those that leave no schedule.
import type { Steps } from "../../engine/method.ts";
import type { Calendar } from "../../model/calendar.ts";
import { floatsOf } from "../../model/columns.ts";
import { overloadIn, TASK_WORK } from "./overload.ts";
import type { Pool } from "./pools.ts";
import type { Windows } from "./windows.ts";

/** Edge finding takes the square of a machine's tasks. */
const MOST_TASKS_ORDERED = 300;
const PAIR_WORK = 1.2e-5;

/** Narrowing need not come to rest to be right, and it can creep. */
const MOST_PASSES = 30;

/**
 * Edge finding after Nuijten, in working time: a task that cannot go before or among a set must follow all of it. Returns
 * the new earliest starts, or none if the machine is overloaded. O(n²).
 */
function startsAfterEdges(starts: Float64Array, ends: Float64Array, works: number[]): Float64Array | undefined {
  const byStart = [...works.keys()].sort((one, other) => starts[one] - starts[other]);
  const [later, finishes] = [starts.slice(), new Float64Array(works.length)];
  for (const limit of new Set(ends)) {
    if (limit === Infinity) continue;
    let work = 0;
    let finish = -Infinity;
    for (let rank = byStart.length - 1; rank >= 0; rank--) {
      const task = byStart[rank];
      if (ends[task] <= limit) {
        work += works[task];
        finish = Math.max(finish, starts[task] + work);
      }
      finishes[task] = finish;
    }
    if (finish > limit) return undefined;
    let reach = -Infinity;
    for (const task of byStart) {
      if (ends[task] <= limit) {
        reach = Math.max(reach, starts[task] + work);
        work -= works[task];
      } else if (reach + works[task] > limit) later[task] = Math.max(later[task], finish);
      else if (starts[task] + work + works[task] > limit) later[task] = Math.max(later[task], finishes[task]);
    }
  }
  return later;
}

export class Narrowing {
  private readonly ordered: Pool[];
  private readonly others: Pool[];
  /** By ordered pool: the windows that it last saw, which it need not look at again. */
  private readonly seen: Float64Array[];

  constructor(
    pools: Pool[],
    private readonly windows: Windows,
  ) {
    const isOrdered = ({ calendar, tasks }: Pool): boolean =>
      calendar !== undefined && tasks.length <= MOST_TASKS_ORDERED;
    [this.ordered, this.others] = [pools.filter(isOrdered), pools.filter((pool) => !isOrdered(pool))];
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
        const outcome = this.findEdges(pool);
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
   * One round of shaving: takes from each window's ends what is refuted. False if nothing is left. A task that `mayPause`
   * while its machine works is passed over, as its end does not tell its start.
   */
  *shave(mayPause: (task: number) => boolean): Steps<boolean | "same"> {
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
          const step = Math.floor(slack / 4);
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

  /** The latest ends are the earliest starts of the mirrored problem. */
  private findEdges({ tasks, works, calendar: own }: Pool): "overloaded" | "narrowed" | "same" {
    const { earliestStarts, latestEnds } = this.windows;
    const calendar = own as Calendar;
    const starts = floatsOf(tasks, (task) => calendar.workBefore(earliestStarts[task]));
    const ends = floatsOf(tasks, (task) => calendar.workBefore(latestEnds[task]));
    const later = startsAfterEdges(starts, ends, works);
    // A task without a limit need not run, so it forces nothing.
    const mirroredEnds = floatsOf(starts, (start, member) => (ends[member] < Infinity ? -start : Infinity));
    const sooner =
      later &&
      startsAfterEdges(
        floatsOf(ends, (end) => -end),
        mirroredEnds,
        works,
      );
    if (!later || !sooner) return "overloaded";
    let outcome: "narrowed" | "same" = "same";
    tasks.forEach((task, member) => {
      if (ends[member] === Infinity) return;
      if (later[member] > starts[member]) earliestStarts[task] = calendar.finish(0, later[member]);
      if (-sooner[member] < ends[member]) latestEnds[task] = calendar.finish(0, -sooner[member]);
      if (later[member] > starts[member] || -sooner[member] < ends[member]) outcome = "narrowed";
    });
    return outcome;
  }
}
