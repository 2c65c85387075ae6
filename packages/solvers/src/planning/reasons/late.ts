// Why an operation ends after its date. The job is followed back from that end, through its pauses and waits, until
// they add up to its tardiness. Closed hours before the date are passed over at first: on time it would meet them too.
// What is still missing when nothing earlier could have helped is the job's own: its work, its release or its pin.
import { piecesOf } from "../../charts/lanes.ts";
import type { Slot } from "../../engine/mending.ts";
import { show } from "../../model/input-error.ts";
import type { Stretch } from "../../model/stretches.ts";
import { type Account, type Cause, Untold } from "./account.ts";
import { alternativeOf, earliestEnd, evenAlone } from "./alone.ts";
import { Obstacles } from "./obstacles.ts";
import type { Occupation } from "./occupation.ts";
import type { Plan, Tie } from "./plan.ts";

export function accountForLateness(occupation: Occupation, account: Account, late: Slot): void {
  new Lateness(occupation, account, late).tell();
}

class Lateness {
  private readonly plan: Plan;
  private readonly due: number;
  /** The ticks of tardiness that have no cause yet. */
  private missing: number;
  private readonly passedOver: { slot: Slot; stretch: Stretch }[] = [];
  private readonly alternative: ReturnType<typeof alternativeOf>;

  constructor(
    private readonly occupation: Occupation,
    private readonly account: Account,
    private readonly late: Slot,
  ) {
    this.plan = occupation.plan;
    this.due = this.plan.dueOf(late)[1];
    this.missing = late.end - this.due;
    this.alternative = alternativeOf(this.plan, late);
  }

  tell(): void {
    const { plan, late, due, account } = this;
    if (this.alternative) account.add(this.alternative.cause);
    const first = this.followBack();
    const ownShare = Math.max(0, earliestEnd(plan, late, { onItsMachines: true }) - due);
    const own = Math.min(this.missing, ownShare);
    this.missing -= own;
    for (const { slot, stretch } of this.passedOver) {
      const closed = plan.wayOf(slot).calendar.closedWithin(...stretch);
      this.tellPauses(slot, this.lastOf(closed));
    }
    if (ownShare + this.missing > 0 || plan.isPinned(first)) account.add(this.ownCause(first), own + this.missing);
  }

  /** Returns the operation before which nothing matters. */
  private followBack(): Slot {
    const { plan } = this;
    for (let [slot, time] = [this.late, this.late.end]; ; ) {
      this.tellWork(slot, Math.min(time, slot.end));
      if (plan.isPinned(slot) || plan.isKept(slot)) return slot;
      const tie = slot.operation > 0 ? plan.tiesTo(slot)[0] : undefined;
      const [ready, floor] = [tie ? plan.readyBy(tie) : -Infinity, Math.max(0, plan.frozenUntil, plan.releaseOf(slot))];
      const free = this.tellWait(slot, this.counted(slot, [Math.max(ready, floor), Math.min(time, slot.start)]));
      this.tellFree(slot, free);
      if (!tie || floor > ready) return slot;
      [slot, time] = [tie.before, Math.min(time, ready)];
    }
  }

  /** The last ticks of the stretches, as far as they are missing. */
  private lastOf(stretches: Stretch[]): Untold {
    const taken: Stretch[] = [];
    for (const [from, to] of stretches.toReversed()) {
      const length = Math.min(this.missing, to - from);
      if (length <= 0) continue;
      taken.push([to - length, to]);
      this.missing -= length;
    }
    return new Untold(this.account, taken.reverse());
  }

  /** What counts of a stretch in which the job gets no further. */
  private counted(slot: Slot, [from, to]: Stretch): Untold {
    const { calendar } = this.plan.wayOf(slot);
    const date = Math.max(from, Math.min(to, this.due));
    const begins = Math.max(from, calendar.begin(date, Math.ceil(this.missing)));
    const open = piecesOf(calendar.closedWithin(begins, date), begins, date);
    this.passedOver.push({ slot, stretch: [from, date] });
    const last = open.at(-1) as Stretch;
    if (last[1] === date) last[1] = to;
    else open.push([date, to]);
    return this.lastOf(open);
  }

  /** The pauses of the work up to `time`, and its stay in a batch that takes longer. */
  private tellWork(slot: Slot, time: number): void {
    const { plan, occupation } = this;
    const { calendar, duration } = plan.wayOf(slot);
    const longer = occupation.turnOf(slot).filter((other) => plan.wayOf(other).duration > duration);
    const done = longer.length > 0 && !plan.isKept(slot) ? Math.min(time, calendar.finish(slot.start, duration)) : time;
    if (done < time) {
      const untold = this.counted(slot, [done, time]);
      new Obstacles(occupation, slot).claimHours(untold);
      const jobs = longer.map(({ job }) => job);
      untold.claimRest({ kind: "batch", words: "it stays in its batch for the longer work of", slot }, jobs);
    }
    const date = Math.max(slot.start, Math.min(done, this.due));
    this.tellPauses(slot, this.lastOf(calendar.closedWithin(date, done)));
    this.passedOver.push({ slot, stretch: [slot.start, date] });
  }

  private tellPauses(slot: Slot, untold: Untold): void {
    new Obstacles(this.occupation, slot).claimHours(untold);
    untold.claimRest({ kind: "shift", words: `${this.plan.machineName(slot.lane)} stands still outside its shifts` });
  }

  /** Leaves the time for which it finds no cause. */
  private tellWait(slot: Slot, untold: Untold): Untold {
    if (untold.left.length === 0) return untold;
    const { plan, occupation } = this;
    const machine = plan.machineName(slot.lane);
    const links = plan.tiesTo(slot).filter(({ before }) => before.job !== slot.job);
    const lastEnd = links.reduce((last, { before }) => Math.max(last, before.end), 0);
    untold.claim({ kind: "predecessor", words: `it waits until ${plan.when(lastEnd)} for`, slot }, () =>
      links.map(({ before }) => ({ from: -Infinity, to: before.end, jobs: [before.job] })),
    );
    untold.claim({ kind: "minWait", words: "it keeps the shortest wait after", slot }, () =>
      links.map(({ before, minWait }) => ({ from: -Infinity, to: before.end + minWait, jobs: [before.job] })),
    );
    const { availableFrom } = plan.floor.tables.machines[plan.machineOf(slot.lane)];
    const unavailable = `${machine} is available only from ${plan.when(availableFrom)}`;
    untold.claimWithin({ kind: "availability", words: unavailable, slot }, -Infinity, availableFrom);

    const obstacles = new Obstacles(occupation, slot);
    obstacles.claimHours(untold);
    obstacles.claimMachine(untold, "busy", `${machine} is taken by`);
    obstacles.claimResources(untold);
    untold.claim({ kind: "batch", words: "its batch waits for", slot }, () =>
      occupation
        .turnOf(slot)
        .filter((other) => other !== slot)
        .map((other) => ({ from: -Infinity, to: this.readyOf(other), jobs: [other.job] })),
    );
    obstacles.claimGaps(untold);
    for (const tie of plan.tiesFrom(slot)) this.tellHeldBack(tie, untold);
    return untold;
  }

  private readyOf(slot: Slot): number {
    const { plan } = this;
    if (plan.isPinned(slot)) return slot.start;
    return plan.tiesTo(slot).reduce((last, tie) => Math.max(last, plan.readyBy(tie)), plan.releaseOf(slot));
  }

  /** Work that may not wait long for what follows starts late for the sake of that, so the causes lie there. */
  private tellHeldBack({ before, slot, minWait, maxWait, waitWeight }: Tie, untold: Untold): void {
    if (maxWait === Infinity && waitWeight === 0) return;
    const { plan, account } = this;
    const { calendar, duration } = plan.wayOf(before);
    const isOwn = slot.job === before.job;
    const follower = isOwn ? plan.operationName(slot) : show(plan.valid.jobIds[slot.job]);
    const tell = (kind: Cause["kind"], rule: string, until: number): void => {
      const held = untold.takeBefore(until);
      if (held.length === 0) return;
      const cause = { kind, words: `it is held back, as ${rule}`, slot: before };
      const lag = Math.min(before.end + minWait, slot.start) - before.start;
      const later = new Untold(
        account,
        held.map(([from, to]) => [from + lag, to + lag]),
      );
      account.add(cause);
      (isOwn && !plan.isPinned(slot) ? this.tellWait(slot, later) : later).claimRest(cause);
    };
    if (maxWait < Infinity) {
      const rule = `${follower} must follow within ${plan.span(maxWait)}`;
      tell("maxWait", rule, calendar.begin(slot.start - maxWait, duration));
    }
    if (waitWeight > 0) tell("price", `the wait for ${follower} has a price`, Infinity);
  }

  private tellFree(slot: Slot, untold: Untold): void {
    const { plan, alternative } = this;
    if (alternative?.isDearer) untold.claimRest(alternative.cause);
    const { job, operation } = slot;
    const { dues } = plan.floor.tables.operations;
    const index = plan.floor.firstOf(job) + operation;
    if (slot !== this.late && dues && dues.earlyWeight[index] > 0 && slot.end <= dues.dueFrom[index]) {
      untold.claimRest({ kind: "price", words: "it would pay for ending before its own date", slot });
    }
    untold.claimRest({
      kind: "free",
      words: `${plan.machineName(slot.lane)} is free, and the plan leaves it unused`,
      slot,
    });
  }

  private ownCause(slot: Slot): Cause {
    const { plan, late, due } = this;
    const start = plan.when(slot.start);
    if (plan.isKept(slot))
      return { kind: "kept", words: `it had started or was frozen, and keeps its start ${start}`, slot };
    if (plan.isPinned(slot)) return { kind: "pin", words: `it is pinned to start at ${start}`, slot };
    if (earliestEnd(plan, late) <= due) {
      const soonest = evenAlone(plan, late, earliestEnd(plan, late, { onItsMachines: true }));
      return { kind: "duration", words: `on the machines that the plan gives it, ${soonest}` };
    }
    const [soonest, release] = [evenAlone(plan, late), plan.releaseOf(slot)];
    if (plan.frozenUntil > release) {
      return { kind: "kept", words: `nothing new starts before ${plan.when(plan.frozenUntil)}, so ${soonest}` };
    }
    if (release > 0) return { kind: "release", words: `it is released at ${plan.when(release)}, so ${soonest}`, slot };
    if (due + plan.tailOf(late) < 0)
      return { kind: "overdue", words: `it is overdue when the plan begins, and ${soonest}` };
    const steps = plan.slots[late.job].slice(1, late.operation + 1);
    const rests = plan.tailOf(late) > 0 || steps.some((step) => plan.tiesTo(step)[0].minWait > 0);
    const work = rests ? "its work and its shortest waits take" : "its work takes";
    return { kind: "duration", words: `${work} longer than the time left, so ${soonest}` };
  }
}
