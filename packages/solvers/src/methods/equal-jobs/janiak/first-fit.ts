import type { RunContext } from "../../../engine/method.ts";
import { offerEnds } from "../parts/ends.ts";
import { machineCount } from "../parts/structure.ts";
import type { Block, SlotGrid } from "./partition.ts";

/** A schedule for a run that is stopped: each job in the first free slot from its ideal one on, if deadlines allow. */
export function offerFirstFit(context: RunContext, grid: SlotGrid, blocks: Block[]): void {
  const { instance } = context;
  const ends = new Float64Array(instance.jobCount);
  let [slot, used] = [0, 0];
  for (const { jobs } of blocks) {
    for (const job of jobs) {
      const next = Math.max(grid.idealSlot(job), used === machineCount(instance) ? slot + 1 : slot);
      [slot, used] = [next, next === slot ? used + 1 : 1];
      ends[job] = grid.endOf(slot);
      if (ends[job] > instance.jobs.deadline[job]) return;
    }
  }
  offerEnds(context, ends);
}
