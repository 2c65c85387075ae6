import type { Slot } from "../engine/mending.ts";
import type { Id } from "../model/problem.ts";
import type { Move, Position, Replanning } from "../model/result.ts";
import { fromTicks } from "../model/time-grid.ts";
import { hasMoved } from "./calm.ts";
import type { Kept } from "./kept.ts";
import type { Moment, OldPlan } from "./old-plan.ts";

type Changes = Pick<Replanning, "moved" | "started" | "frozen" | "added" | "finished" | "cancelled">;

/** `slots` is the new plan by job, if there is one. */
export function changesOf(kept: Kept, old: OldPlan, { now }: Moment, slots: Slot[][] | undefined): Changes {
  const { problem, jobIds, machines, grid, timeline } = kept.valid;
  const position = (machine: Id | undefined, start: number): Position => ({
    machine: String(machine),
    start,
    ...(timeline && { startDate: timeline.dateOf(start) }),
  });
  const moved = (slots ? old.slots.flat() : [])
    .filter((was) => hasMoved(was, slots?.[was.job][was.operation]))
    .sort((first, second) => first.start - second.start)
    .map(({ job, operation, row }): Move => {
      const slot = slots?.[job][operation];
      return {
        job: jobIds[job],
        ...(problem.jobs[job].operations && { operation }),
        from: position(row.machine, row.start),
        to: slot ? position(machines[slot.lane].id, fromTicks(grid, slot.start)) : null,
      };
    });
  const keptFrom = (job: number): number => fromTicks(grid, kept.slots[job][0]?.start ?? NaN);
  return {
    moved,
    started: jobIds.filter((_, job) => keptFrom(job) < now),
    frozen: jobIds.filter((_, job) => keptFrom(job) >= now),
    added: jobIds.filter((_, job) => old.slots[job].length === 0 && slots?.[job].length),
    finished: old.finished,
    cancelled: old.cancelled,
  };
}
