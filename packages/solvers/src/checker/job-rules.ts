// The constraints of a job that do not depend on its neighbours on a machine.
import { show } from "../model/input-error.ts";
import { isPinned, type Job, linksOf, type Operation } from "../model/problem.ts";
import type { Placement, Placements } from "./placements.ts";
import { checkHandover, checkLink } from "./waits.ts";

export function checkRejected(rows: Placements, index: number): void {
  const job = rows.valid.problem.jobs[index];
  if (job.rejectCost === undefined) rows.fail(index, "is rejected, but has no rejectCost");
  if (isPinned(job)) rows.fail(index, "is rejected, but is pinned");
  if (rows.slots.slice(rows.firstSlot[index], rows.firstSlot[index + 1]).some(Boolean)) {
    rows.fail(index, "is both rejected and scheduled");
  }
}

/** Returns the price of the job's waits. Also sets `ready` in its rows. */
export function checkScheduled(rows: Placements, index: number): number {
  const { valid, slots, firstSlot } = rows;
  const job = valid.problem.jobs[index];
  const machineCount = valid.machines.length;
  const first = slots[firstSlot[index]];
  if (!first) rows.fail(index, "is neither scheduled nor rejected");
  let cost = first.done === undefined ? checkStartTerms(rows, job, first) : 0;
  for (let slot = firstSlot[index]; slot < firstSlot[index + 1]; slot++) {
    const operation = slot - firstSlot[index];
    const placement = slots[slot];
    if (!placement) rows.fail(index, `has no row for ${rows.operationName({ job: index, operation })}`);
    if (Math.floor(placement.lane / machineCount) !== Math.floor(first.lane / machineCount)) {
      rows.fail(index, "is spread over two factories");
    }
    // That it has started is a fact.
    if (placement.done !== undefined) continue;
    if (operation > 0) cost += checkHandover(rows, slots[slot - 1] as Placement, placement);
    if (job.operations) cost += checkStartTerms(rows, job.operations[operation], placement);
    const { start, ready } = placement;
    if (start < ready) {
      const limit = ready === 0 && valid.timeline ? "before planStart" : "but is not ready before";
      rows.failAt(placement, `starts at ${rows.when(start)}, ${limit} ${rows.when(ready)}`);
    }
  }
  if (job.deadline !== undefined && (rows.completionOf(index) as number) > rows.ticks(job.deadline)) {
    rows.fail(index, `${rows.wordCompletion(index)}, after its deadline ${rows.wording.showTime(job.deadline)}`);
  }
  return cost;
}

/** Holds a row to the release, the links and the pin of its job or operation. Returns the price of the links' waits. */
function checkStartTerms(rows: Placements, terms: Job | Operation, placement: Placement): number {
  const { release, after, pin } = terms;
  const { start } = placement;
  let cost = 0;
  if (release) placement.ready = Math.max(placement.ready, rows.ticks(release));
  if (after) for (const link of linksOf(terms)) cost += checkLink(rows, link, placement);
  if (pin?.machine !== undefined && String(rows.machineOf(placement).id) !== String(pin.machine)) {
    rows.failAt(placement, `has left its pinned machine ${show(pin.machine)}`);
  }
  if (pin?.start !== undefined) {
    if (start !== rows.ticks(pin.start)) {
      rows.failAt(placement, `has left its pinned start ${rows.wording.showTime(pin.start)}`);
    }
    placement.ready = Math.max(placement.ready, start);
  }
  return cost;
}
