// An earlier plan, seen from today's problem.
import { type Wish, wishOf } from "../engine/mending.ts";
import { wordingOf } from "../model/dated/timeline.ts";
import { isNearlyWhole } from "../model/decimals.ts";
import { InputError, show } from "../model/input-error.ts";
import type { Id } from "../model/problem.ts";
import type { NumericClaim, NumericRow } from "../model/result.ts";
import { floorOf } from "../model/shop-floor.ts";
import { exactTicks, fromTicks } from "../model/time-grid.ts";
import type { ValidProblem } from "../model/validate.ts";

/** In the problem's units of time. */
export interface Moment {
  now: number;
  frozenUntil: number;
}

/** Its lane is undefined if today's orders do not allow the old one. */
export type OldSlot = Wish & { row: NumericRow; isStarted: boolean; isOnGrid: boolean };

export interface OldPlan {
  /** By job and operation, with holes for operations that are new. */
  slots: OldSlot[][];
  rejected: Set<string>;
  finished: string[];
  cancelled: string[];
  /** By machine: the last row that started on it among those of jobs that are gone. */
  lastGone: Map<string, NumericRow>;
}

export function oldPlanOf(valid: ValidProblem, claim: NumericClaim, { now, frozenUntil }: Moment): OldPlan {
  const { jobIds, jobIndex, grid } = valid;
  const floor = floorOf(valid);
  const { showTime, showSpan } = wordingOf(valid);
  const slots = jobIds.map((): OldSlot[] => []);
  const isOver = new Map<string, boolean>();
  const lastGone = new Map<string, NumericRow>();
  for (const given of claim.schedule) {
    const id = String(given.job);
    const job = jobIndex.get(id);
    const { operation = 0, start, end } = given;
    const isStarted = start < now;
    const fail = (fault: string): never => {
      throw new InputError(`the old plan: job ${show(id)} ${fault}`);
    };
    const row = { ...given, machine: given.machine ?? onlyMachine(valid, job, operation) };
    if (job === undefined) {
      isOver.set(id, (isOver.get(id) ?? true) && isStarted && (end ?? start) <= now);
      if (isStarted && start >= (lastGone.get(String(row.machine))?.start ?? start))
        lastGone.set(String(row.machine), row);
      continue;
    }
    if (operation >= floor.lengthOf(job)) {
      if (!isStarted) continue;
      fail(`started its operation ${operation} at ${showTime(start)}, but the orders no longer have that; put it back`);
    }
    if (slots[job][operation]) fail(`has two rows for operation ${operation}; remove one`);
    if (row.machine === undefined) fail("has a row without a machine; name one");
    if ((row.factory ?? 1) !== 1) fail(`is in factory ${row.factory}, but the orders have only one; correct it`);
    const isOnGrid = isNearlyWhole(exactTicks(grid, start));
    if (start < frozenUntil && !isOnGrid) {
      const step = showSpan(fromTicks(grid, 1));
      fail(`starts at ${showTime(start)}, off the orders' grid of ${step}; give the orders a timeStep that holds it`);
    }
    const slot = { ...wishOf(valid, row), row, isStarted, isOnGrid };
    if (slot.lane !== undefined && floor.durationOfStep(job, operation, slot.lane) === undefined) slot.lane = undefined;
    if (isStarted && slot.lane === undefined && valid.problem.jobs[job].pin?.start === undefined) {
      const remedy = "allow that machine, or correct the plan; a machine that is down takes a break";
      fail(
        `started at ${showTime(start)} on machine ${show(row.machine)}, where the orders do not let it run; ${remedy}`,
      );
    }
    slots[job][operation] = slot;
  }
  const rejected = new Set(claim.rejected?.map(String));
  const gone = [...isOver.keys()];
  return {
    slots,
    rejected,
    finished: gone.filter((id) => isOver.get(id)),
    cancelled: [
      ...gone.filter((id) => !isOver.get(id)),
      ...[...rejected].filter((id) => jobIndex.get(id) === undefined),
    ],
    lastGone,
  };
}

/** A row need not name its machine if there is no choice. */
function onlyMachine(valid: ValidProblem, job: number | undefined, operation: number): Id | undefined {
  const floor = floorOf(valid);
  const isKnown = job !== undefined && operation < floor.lengthOf(job);
  const choices = valid.machines.filter(
    (_, lane) => !isKnown || floor.durationOfStep(job, operation, lane) !== undefined,
  );
  return choices.length === 1 ? choices[0].id : undefined;
}
