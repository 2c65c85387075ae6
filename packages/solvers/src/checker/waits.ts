// The time between a row and what it waits for: the operation before it, or another job.
import { show } from "../model/input-error.ts";
import type { Link, Waits } from "../model/problem.ts";
import type { Placement, Placements } from "./placements.ts";

/** Holds a row to the one before it in its job, raises its `ready`, and returns the price of the wait. */
export function checkHandover(rows: Placements, before: Placement, placement: Placement): number {
  const step = rows.stepOf(before);
  const { minWait, maxWait, waitWeight, transferShare = 1 } = step;
  if (transferShare === 1 && !minWait && maxWait === undefined && !waitWeight) {
    placement.ready = Math.max(placement.ready, before.end);
    return 0;
  }
  const name = (): string => rows.operationName(before);
  const ends = (): string => `${name()} ends at ${rows.when(before.end)}`;
  if (transferShare === 1) {
    checkShortestWait(rows, placement, before.end, step, ends);
  } else {
    // The margin keeps 0.3 of 10 ticks at 3.
    const { done = 0, duration } = before;
    const work = Math.max(0, Math.ceil(transferShare * (done + duration) - 1e-7) - done);
    const handover = rows.endOfWork(before, work);
    const handsOver = (): string =>
      `${name()} has done its transferShare of ${transferShare} at ${rows.when(handover)}`;
    checkShortestWait(rows, placement, handover, step, handsOver);
    if (placement.end < before.end + rows.ticks(minWait ?? 0)) {
      const limit = minWait ? `less than the minWait of ${rows.wording.showSpan(minWait)} after` : "before";
      rows.failAt(placement, `ends at ${rows.when(placement.end)}, ${limit} ${ends()}, which feeds it`);
    }
  }
  return checkLongestWait(rows, placement, before.end, step, ends);
}

/** The same for an entry of `after`. */
export function checkLink(rows: Placements, link: Link, placement: Placement): number {
  const job = rows.jobNamed(link.job);
  const name = (): string => show(String(link.job));
  const completion = rows.completionOf(job);
  if (completion === undefined) rows.failAt(placement, `runs although ${name()}, which must come first, does not`);
  const ends = (): string => `${name()} ${rows.wordCompletion(job)}`;
  checkShortestWait(rows, placement, completion, link, ends);
  return checkLongestWait(rows, placement, completion, link, ends);
}

/** `event` words what happens at the tick `since`. */
function checkShortestWait(
  rows: Placements,
  placement: Placement,
  since: number,
  { minWait = 0 }: Waits,
  event: () => string,
): void {
  const ready = since + rows.ticks(minWait);
  if (placement.start < ready) {
    const limit = minWait ? `less than the minWait of ${rows.wording.showSpan(minWait)} after` : "before";
    rows.failAt(placement, `starts at ${rows.when(placement.start)}, ${limit} ${event()}`);
  }
  placement.ready = Math.max(placement.ready, ready);
}

/** Returns the price of the wait. */
function checkLongestWait(
  rows: Placements,
  placement: Placement,
  since: number,
  { minWait = 0, maxWait, waitWeight = 0 }: Waits,
  event: () => string,
): number {
  const wait = placement.start - since;
  if (maxWait !== undefined && wait > rows.ticks(maxWait)) {
    const limit = `more than the maxWait of ${rows.wording.showSpan(maxWait)} after`;
    rows.failAt(placement, `starts at ${rows.when(placement.start)}, ${limit} ${event()}`);
  }
  return waitWeight * rows.time(Math.max(0, wait - rows.ticks(minWait)));
}
