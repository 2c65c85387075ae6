// Finds a calendar that is long enough, where a schedule that passes its end cannot be mended by lining it up again.
//
// A run stops at its first such schedule and leaves its time to the next, on a longer calendar. Work that fits nowhere
// passes every end, so when the longer ones stop helping, a last run must keep within the shifts laid out. That run is
// for a narrower problem: its schedules hold, but its bounds and proofs do not.

import { causesFor } from "../model/dated/limited.ts";
import { reachOf } from "../model/dated/results.ts";
import { DAY } from "../model/dated/text.ts";
import type { Timeline } from "../model/dated/timeline.ts";
import type { Dating, Reach } from "../model/dated/to-numbers.ts";
import { InputError, show, showList } from "../model/input-error.ts";
import { type Job, operationsOf } from "../model/problem.ts";
import type { ClaimedResult, Result } from "../model/result.ts";
import { exactTicks, fromTicks } from "../model/time-grid.ts";
import { derived, type ValidProblem } from "../model/validate.ts";

/** A run as the user would see it. */
export interface Attempt {
  valid: ValidProblem;
  result: Result;
  /** Its best schedule that ends within the calendar, if `result` does not. */
  fallback?: Result;
}

/** The further runs, which share the limits of the first. */
export interface Reruns {
  prepare(reach: Reach): ValidProblem;
  retry(valid: ValidProblem, start?: ClaimedResult, isNarrowed?: boolean): Promise<Attempt>;
  /** Of the time or work limit. */
  spentShare(): number;
}

/** Each calendar is at least twice as long as the one before, and this much more. */
const LEAST_EXTENSION = 14 * DAY;
/** So many longer calendars may fail to bring more of the work within their end. */
const MOST_IN_VAIN = 2;
/** Once this share of the limit is spent, the rest is for the run that cannot pass its calendar. */
const MOST_SHARE = 0.5;

/** `first` has passed its calendar. The result that comes back does not. */
export async function lengthened(first: Attempt, reruns: Reruns): Promise<Attempt> {
  let [last, start] = [first, first.fallback];
  let [fewest, inVain] = [Infinity, 0];
  for (let beyond = jobsBeyond(last); beyond.length > 0; beyond = jobsBeyond(last)) {
    if (beyond.length < fewest) fewest = beyond.length;
    else inVain++;
    const longer = inVain < MOST_IN_VAIN ? longerThan(last, reruns) : undefined;
    if (!longer || reruns.spentShare() > MOST_SHARE) return confined(longer ?? last.valid, last, start, reruns);
    last = await reruns.retry(longer, start);
    start = last.fallback ?? start;
  }
  return last;
}

function jobsBeyond({ valid, result }: Attempt): string[] {
  const { until } = valid.dating as Dating;
  return [...new Set(result.schedule.filter(({ end }) => end > until).map(({ job }) => job))];
}

/** Undefined if it would be beyond the limits of a layout. */
function longerThan({ valid, result }: Attempt, { prepare }: Reruns): ValidProblem | undefined {
  const doubled = (valid.timeline as Timeline).instantOf(2 * (valid.dating as Dating).until) + LEAST_EXTENSION;
  try {
    return prepare((timeline) => {
      const [begin, end] = reachOf(result)(timeline);
      return [begin, Math.max(end, doubled)];
    });
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Keeps every job within the calendar of `valid`. `open` is the last attempt that did not. */
async function confined(
  valid: ValidProblem,
  open: Attempt,
  start: Result | undefined,
  { retry }: Reruns,
): Promise<Attempt> {
  const { grid, problem } = valid;
  const end = fromTicks(grid, Math.floor(exactTicks(grid, (valid.dating as Dating).until)));
  const jobs = problem.jobs.map(
    (job): Job => ({
      ...job,
      deadline: Math.min(job.deadline ?? Infinity, end + (operationsOf(job).at(-1)?.minWait ?? 0)),
    }),
  );
  const { result: narrow } = await retry(derived(valid, { ...problem, jobs }), start, true);
  const { conflict, reason: _, ...found } = narrow;
  const { lowerBound } = open.result;
  if (found.cost === null) {
    const reason = reasonWithin(valid, end, conflict ?? jobsBeyond(open));
    return { valid, result: { ...found, status: "unknown", lowerBound, reason } };
  }
  // What is best within the calendar may be best of all, and a run that starts from it can prove that.
  const again = found.status === "optimal" ? await retry(valid, found) : open;
  if (again.result.cost !== null && jobsBeyond(again).length === 0) return again;
  const bound = again.result.lowerBound;
  return {
    valid,
    result: { ...found, status: "feasible", lowerBound: bound === null ? null : Math.min(bound, found.cost) },
  };
}

function reasonWithin(valid: ValidProblem, end: number, ids: string[]): string {
  const jobs = ids.length > 1 ? `jobs ${showList(ids)}` : `job ${show(ids[0])}`;
  const cause =
    causesFor(valid, ids) || "the shifts may never leave room for the waits, tools and crews that the work needs";
  return `no schedule was found that fits ${jobs} into the shifts up to ${valid.timeline?.showTime(end)}; ${cause}`;
}
