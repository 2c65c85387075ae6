// The work that runs now by its `actual`. What the orders leave open about it is taken from the old plan.
import { wordingOf } from "../../model/dated/timeline.ts";
import type { Progress } from "../../model/history/history.ts";
import { InputError, show } from "../../model/input-error.ts";
import type { Mode } from "../../model/rules.ts";
import { fromTicks, toTicks } from "../../model/time-grid.ts";
import type { Booked, Bookings } from "./bookings.ts";
import type { OldPlan } from "./old-plan.ts";
import type { Today } from "./today.ts";

interface Claim {
  position: number;
  mode: Mode;
  start: number;
  progress: Progress;
}

/** Each step that the orders show as part done, with its position. Without a moment there is none. */
export function* stepsInProgress({ valid, whole, now }: Today): Generator<[position: number, progress: Progress]> {
  if (now === -Infinity) return;
  for (const [id, steps] of valid.history?.progress ?? []) {
    const first = whole.jobs.operationStart[valid.jobIndex.get(id) as number];
    for (const [k, progress] of steps.entries()) if (progress) yield [first + k, progress];
  }
}

/**
 * Each must be booked before the next is asked for. Of several on one machine the latest runs and has interrupted the
 * others, unless they are a batch, which then has the start of its first.
 */
export function* runsUnderWay(today: Today, old: OldPlan, bookings: Bookings, redone: Set<number>): Generator<Booked> {
  const { rules, calendars, now } = today;
  const all = [...stepsInProgress(today)].flatMap(([position, progress]) =>
    redone.has(position) ? [] : (claimOf(today, old, position, progress) ?? []),
  );
  const leaders = new Map<number, Claim>();
  for (const claim of all) {
    const { machine } = claim.mode;
    const other = leaders.get(machine);
    const lead =
      other && (Number(claim.progress.isStarted) - Number(other.progress.isStarted) || claim.start - other.start);
    if ((lead ?? 1) > 0) leaders.set(machine, claim);
  }
  const claims = all.filter((claim) => {
    const leader = leaders.get(claim.mode.machine) as Claim;
    const { kind } = rules.stations[claim.mode.machine];
    const isKin = rules.steps[claim.position].family === rules.steps[leader.position].family;
    return (
      kind === "unlimited" ||
      claim === leader ||
      (kind === "batches" && isKin && (claim.progress.isStarted || claim.start === leader.start))
    );
  });
  const firstStarts = new Map<number, number>();
  for (const { mode, start } of claims)
    firstStarts.set(mode.machine, Math.min(start, firstStarts.get(mode.machine) ?? start));
  const runs = claims.map(({ position, mode, start: own, progress }) => {
    const start = rules.stations[mode.machine].kind === "batches" ? (firstStarts.get(mode.machine) as number) : own;
    const done = progress.isWhole ? calendars[mode.workCalendar].workWithin(start, now) : 0;
    return { position, mode, start, left: Math.max(0, mode.duration - done) };
  });
  runs.sort(
    (first, second) => first.start - second.start || second.left - first.left || first.position - second.position,
  );
  // A second round is for a step that is reported to have started before the one that it follows.
  for (const { position, mode, start, left } of [...runs, ...runs]) {
    const isInTurn =
      !bookings.booked[position] && rules.steps[position].arcs.every(({ from }) => bookings.booked[from]);
    const run = isInTurn && bookings.underWay(position, mode, start, left);
    if (run) yield run;
  }
}

function claimOf(
  { valid, rules, calendars, now }: Today,
  old: OldPlan,
  position: number,
  progress: Progress,
): Claim | undefined {
  const { job, modes } = rules.steps[position];
  const row = old.rows[position];
  const mode = modes.length === 1 ? modes[0] : row?.mode;
  if (!mode) return undefined;
  if (progress.start !== undefined) {
    const start = toTicks(valid.grid, progress.start);
    if (start <= now) return { position, mode, start, progress };
    const [said, present] = [start, now].map((time) => wordingOf(valid).showTime(fromTicks(valid.grid, time)));
    throw new InputError(
      `job ${show(valid.jobIds[job])}: actual.start is ${said}, which is after now, ${present}; correct one of them`,
    );
  }
  const planned = row && row.start < now ? row.start : undefined;
  if (progress.isStarted) return { position, mode, start: planned ?? now - 1, progress };
  // With as much left as was planned for it, it has not begun.
  const length = row?.end === undefined ? Infinity : calendars[mode.workCalendar].workWithin(row.start, row.end);
  return planned !== undefined && mode.duration < length ? { position, mode, start: planned, progress } : undefined;
}
