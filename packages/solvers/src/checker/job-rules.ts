// The constraints of a job that do not depend on its neighbours on a machine.
import { show } from "../model/input-error.ts";
import { linksOf } from "../model/problem.ts";
import type { Placement, Placements } from "./placements.ts";

export function checkRejected(rows: Placements, index: number): void {
  const { rejectCost, pin } = rows.valid.problem.jobs[index];
  if (rejectCost === undefined) rows.fail(index, "is rejected, but has no rejectCost");
  if (pin) rows.fail(index, "is rejected, but is pinned");
  if (rows.slots.slice(rows.firstSlot[index], rows.firstSlot[index + 1]).some(Boolean)) {
    rows.fail(index, "is both rejected and scheduled");
  }
}

/** Also sets `ready` in the job's rows. */
export function checkScheduled(rows: Placements, index: number): void {
  const { valid, slots, firstSlot } = rows;
  const machineCount = valid.machines.length;
  const first = slots[firstSlot[index]];
  if (!first) rows.fail(index, "is neither scheduled nor rejected");
  let ready = readyTime(rows, first);
  for (let slot = firstSlot[index]; slot < firstSlot[index + 1]; slot++) {
    const placement = slots[slot];
    if (!placement) rows.fail(index, `has no row for operation ${slot - firstSlot[index]}`);
    if (Math.floor(placement.lane / machineCount) !== Math.floor(first.lane / machineCount)) {
      rows.fail(index, "is spread over two factories");
    }
    if (placement.start < ready) {
      const limit = ready === 0 && valid.timeline ? "before planStart" : "but is not ready before";
      rows.fail(index, `starts at ${rows.when(placement.start)}, ${limit} ${rows.when(ready)}`);
    }
    placement.ready = ready;
    ready = placement.end;
  }
  const { deadline } = valid.problem.jobs[index];
  if (deadline !== undefined && ready > rows.ticks(deadline)) {
    rows.fail(index, `ends at ${rows.when(ready)}, after its deadline ${rows.wording.showTime(deadline)}`);
  }
}

/** Holds a job's first row to its predecessors and its pin. */
function readyTime(rows: Placements, { job, lane, start }: Placement): number {
  const { problem, machines } = rows.valid;
  const { release, pin } = problem.jobs[job];
  let ready = rows.earliest(release, start);
  for (const { job: id } of linksOf(problem.jobs[job])) {
    const last = rows.slots[rows.firstSlot[rows.jobNamed(id) + 1] - 1];
    if (!last) rows.fail(job, `runs although ${show(String(id))}, which must come first, does not`);
    if (start < last.end) {
      rows.fail(job, `starts at ${rows.when(start)}, before ${show(String(id))} ends at ${rows.when(last.end)}`);
    }
    ready = Math.max(ready, last.end);
  }
  if (pin?.machine !== undefined && String(machines[lane % machines.length].id) !== String(pin.machine)) {
    rows.fail(job, `has left its pinned machine ${show(pin.machine)}`);
  }
  if (pin?.start === undefined) return ready;
  if (start !== rows.ticks(pin.start)) rows.fail(job, `has left its pinned start ${rows.wording.showTime(pin.start)}`);
  return Math.max(ready, start);
}
