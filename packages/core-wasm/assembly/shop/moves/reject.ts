// A job is rejected, and with it all that wait for it.
import { Job, Shop } from "../model/shop";
import { Scratch } from "../solution";
import { slotOf } from "../timetable/slot";
import { takeOut } from "../timetable/timetable";

/** What waits for a job that may be rejected may be too. */
export function reject(job: Job): bool {
  if (job.rejectCost === Infinity) return false;
  const open = Scratch.counts;
  open[0] = job.first;
  takeOut(slotOf(job.first));
  for (let size = 1; size > 0; ) {
    const operation = Shop.operations[open[--size]];
    for (let arc = 0; arc < operation.successorCount; arc++) {
      const successor = slotOf(operation.successors[arc]);
      if (!successor.isPlaced) continue;
      takeOut(successor);
      open[size++] = successor.index;
    }
  }
  return true;
}
