// Why an operation ends before its date: what fills the time between the two.
import type { Slot } from "../../engine/mending.ts";
import { tailOf } from "../../engine/rows.ts";
import { causesFor, ownDeadline } from "../../model/dated/limited.ts";
import { show } from "../../model/input-error.ts";
import { type Account, Untold } from "./account.ts";
import { alternativeOf } from "./alone.ts";
import { Obstacles } from "./obstacles.ts";
import type { Occupation } from "./occupation.ts";
import type { Plan } from "./plan.ts";

export function accountForEarliness(occupation: Occupation, account: Account, slot: Slot, isPriced: boolean): void {
  const { plan } = occupation;
  const untold = new Untold(account, [[slot.end, plan.dueOf(slot)[0]]]);
  claimLimits(plan, slot, untold);
  if (untold.left.length === 0) return;
  const alternative = alternativeOf(plan, slot);
  if (alternative && isPriced) account.add(alternative.cause);

  const [obstacles, machine] = [new Obstacles(occupation, slot), plan.machineName(slot.lane)];
  obstacles.claimHours(untold);
  obstacles.claimMachine(untold, "room", isPriced ? `it makes room on ${machine} for` : `${machine} then works on`);
  obstacles.claimResources(untold);
  const mates = occupation.turnOf(slot).flatMap((other) => (other === slot ? [] : [other.job]));
  if (mates.length > 0) untold.claimRest({ kind: "batch", words: "it goes in one batch with", slot }, mates);
  claimLongestWaits(plan, slot, untold);
  obstacles.claimGaps(untold);
  if (alternative?.isDearer && isPriced) untold.claimRest(alternative.cause);
  const price = priceOnEnd(plan, slot);
  if (price) untold.claimRest({ kind: "price", words: `${price} pulls it forward`, slot });
  untold.claimRest({ kind: "free", words: `${machine} is free before the date, and the plan leaves it unused`, slot });
}

/** The time that the slot may not reach whatever the machines do. */
function claimLimits(plan: Plan, slot: Slot, untold: Untold): void {
  const { valid } = plan;
  const start = plan.when(slot.start);
  if (plan.isKept(slot)) {
    untold.claimRest({ kind: "kept", words: `it had started or was frozen, and keeps its start ${start}`, slot });
  }
  if (plan.isPinned(slot)) untold.claimRest({ kind: "pin", words: `it is pinned to start at ${start}`, slot });
  if (valid.problem.idle === false) {
    untold.claimRest({ kind: "no-idle", words: "idle is false, so it may not wait for its date" });
  }
  const [own = Infinity, imposed = Infinity] = [ownDeadline(valid, slot.job), valid.problem.jobs[slot.job].deadline];
  const lastEndBy = (deadline: number): number => plan.ticks(deadline - tailOf(valid, slot.job));
  if (own < Infinity) {
    const words = `its deadline ${plan.when(plan.ticks(own))} comes before its date`;
    untold.claimWithin({ kind: "deadline", words }, lastEndBy(own), Infinity);
  }
  if (imposed < own) {
    const words = causesFor(valid, [valid.jobIds[slot.job]]);
    untold.claimWithin({ kind: "shift", words }, lastEndBy(imposed), Infinity);
  }
  const { calendar, duration, handover } = plan.wayOf(slot);
  const links = plan.tiesFrom(slot).filter((tie) => tie.slot.job !== slot.job);
  for (const { slot: next, minWait } of plan.tiesFrom(slot).filter((tie) => tie.slot.job === slot.job)) {
    const latest = Math.min(next.end - minWait, calendar.finish(next.start - minWait, duration - handover));
    const words = `its ${plan.operationName(next)} follows at ${plan.when(next.start)}`;
    untold.claimWithin({ kind: "successor", words }, latest, Infinity);
  }
  untold.claim({ kind: "successor", words: "it must be done before the start of" }, () =>
    links
      .map(({ slot: next, minWait }) => ({ from: next.start - minWait, to: Infinity, jobs: [next.job] }))
      .sort((first, second) => first.from - second.from),
  );
  untold.claimWithin({ kind: "distant", words: "the rest lies too far ahead to be looked at" }, plan.until, Infinity);
}

function claimLongestWaits(plan: Plan, slot: Slot, untold: Untold): void {
  const { calendar, duration } = plan.wayOf(slot);
  for (const { before, maxWait } of plan.tiesTo(slot).filter((tie) => tie.maxWait < Infinity)) {
    const name = before.job === slot.job ? plan.operationName(before) : show(plan.valid.jobIds[before.job]);
    const words = `it must start within ${plan.span(maxWait)} of ${name}, which ends at ${plan.when(before.end)}`;
    const latest = calendar.finish(calendar.lastStart(before.end + maxWait, 0), duration);
    untold.claimWithin({ kind: "maxWait", words, slot }, latest, Infinity);
  }
}

/** What else a later end would cost. */
function priceOnEnd(plan: Plan, slot: Slot): string | undefined {
  const { problem } = plan.valid;
  const { costCurve, completionWeight, operations } = problem.jobs[slot.job];
  if (plan.tiesTo(slot).some(({ waitWeight }) => waitWeight > 0)) return "the price on its wait";
  if (costCurve || completionWeight) return `its ${costCurve ? "costCurve" : "completionWeight"}`;
  const step = operations?.[slot.operation];
  if (step?.due !== undefined && step !== plan.termsOf(slot)) return "the operation's own date";
  return problem.makespanWeight && plan.dueOf(slot)[0] + plan.tailOf(slot) > plan.makespan
    ? "the price on the makespan"
    : undefined;
}
