// What keeps an operation out of a stretch of time: the hours, other work, tools and crews. Times are ticks.
import type { Slot } from "../../engine/mending.ts";
import { show } from "../../model/input-error.ts";
import { changeoverBetween, type Need, type Run } from "../../model/rules.ts";
import { NONE } from "../../model/shop-floor.ts";
import type { Stretch } from "../../model/stretches.ts";
import type { Cause, Untold } from "./account.ts";
import { CLOSURES, type Closure } from "./closures.ts";
import type { Occupation } from "./occupation.ts";
import type { Plan } from "./plan.ts";

type Purpose = "work" | "changeover";
type Found = { cause: Cause; jobs?: number[] } | undefined;

export class Obstacles {
  private readonly plan: Plan;
  private readonly run: Run | undefined;
  private readonly machine: string;

  constructor(
    private readonly occupation: Occupation,
    private readonly slot: Slot,
  ) {
    this.plan = occupation.plan;
    this.run = this.plan.runOf(slot);
    this.machine = this.plan.machineName(slot.lane);
  }

  /** The time in which the work could not go on in an empty plant. */
  claimHours(untold: Untold): void {
    for (const kind of Object.keys(CLOSURES) as Closure[]) {
      const cause = { kind, words: `${this.machine} stands still ${CLOSURES[kind]}` };
      untold.claim(cause, (from, to) => this.occupation.closed(this.slot.lane)[kind].within(from, to));
    }
    for (const need of this.run?.mode.crews ?? []) this.claimAbsence(untold, need, "work");
  }

  /** `words` say that other jobs have the machine. */
  claimMachine(untold: Untold, kind: "busy" | "room", words: string): void {
    const { occupation, slot } = this;
    const [{ changeovers, taken }, own] = [occupation.on(slot.lane), occupation.turnOf(slot)];
    const changing = `${this.machine} is being changed over`;
    untold.claim({ kind: "changeover", words: changing, slot }, (from, to) => changeovers.within(from, to));
    untold.claim({ kind, words, slot }, (from, to) => taken.within(from, to).filter(({ turn }) => turn !== own));
  }

  /** The crews of its changeover count only until that is done. */
  claimResources(untold: Untold): void {
    const { occupation, slot, run } = this;
    if (!run) return;
    const [begins, ends] = occupation.changeoverOf(slot);
    const claim = (need: Need, purpose: Purpose, until: number): void => {
      this.claimAbsence(untold, need, purpose, until);
      untold.claim(this.causeOf(need, purpose, "is taken by"), (from, to) =>
        from < until ? occupation.shortages(slot, need, from, Math.min(to, until)) : [],
      );
    };
    for (const need of [...run.mode.tools, ...run.mode.crews]) claim(need, "work", Infinity);
    for (const need of begins < ends ? run.mode.setters : []) claim(need, "changeover", ends);
  }

  /** Time in which all that the work needs is there, but not for long enough. */
  claimGaps(untold: Untold): void {
    untold.claimEach((gap) => this.misfitIn(gap));
  }

  private claimAbsence(untold: Untold, need: Need, purpose: Purpose, until = Infinity): void {
    untold.claim(this.causeOf(need, purpose, this.awayWords(need)), (from, to) =>
      this.occupation.absences(need, from, to).map((block) => ({ from: block.from, to: Math.min(block.to, until) })),
    );
  }

  private awayWords({ resource, amount }: Need): string {
    return amount > 1 ? `has fewer than the ${amount} needed` : this.isTool(resource) ? "is not there" : "is away";
  }

  private isTool(resource: number): boolean {
    return this.plan.rules?.resources[resource].isTool ?? false;
  }

  private causeOf({ resource: position }: Need, purpose: Purpose, predicate: string): Cause {
    const kind = this.isTool(position) ? "tool" : "crew";
    const resource = String(this.plan.valid.problem.resources?.[position].id);
    const role = purpose === "changeover" ? ", which its changeover needs," : "";
    return { kind, words: `${kind} ${show(resource)}${role} ${predicate}`, slot: this.slot, resource };
  }

  /** Tries the work from the beginning of a gap before it, or up to the end of a gap after it. */
  private misfitIn([from, to]: Stretch): Found {
    const { occupation, plan, slot, machine } = this;
    const { calendar, duration, unbroken } = plan.wayOf(slot);
    const [previous, next] = occupation.neighbours(slot, from);
    const isBefore = from < slot.start;
    const keepsPlace = isBefore ? !next || next.start >= slot.end : !previous || previous.end <= slot.start;
    const isSetUp = keepsPlace && from >= occupation.changeoverOf(slot)[1];
    const [into, out] = [this.changeover(previous, slot), next && this.changeover(slot, next)];
    const setup = isSetUp ? 0 : into.time;
    const tried = isBefore ? calendar.firstStart(calendar.finish(from, setup), 0) : calendar.begin(to, duration);
    const start = isBefore ? calendar.firstStart(tried, unbroken) : calendar.lastStart(tried, unbroken);
    const end = calendar.finish(start, duration);
    if (unbroken > 0 && start !== tried && (isBefore ? start >= to : end <= from)) {
      return {
        cause: { kind: "unpausable", words: "it may not pause, and the time up to a break is too short", slot },
      };
    }
    const begins = isBefore ? from : calendar.begin(start, setup);
    if (!keepsPlace) {
      if (begins < (previous?.end ?? begins) || (next && calendar.finish(end, out?.time ?? 0) > next.start)) {
        return { cause: { kind: "gap", words: `${machine} is idle only in gaps that are too short for it`, slot } };
      }
      if (into.isForbidden || out?.isForbidden) {
        const words = `a forbidden succession keeps it out of the gaps on ${machine}`;
        return { cause: { kind: "forbidden", words, slot } };
      }
    }
    const { tools = [], crews = [], setters = [] } = this.run?.mode ?? {};
    return (
      this.lackOf(tools, "work", [begins, end]) ??
      this.lackOf(crews, "work", [start, end]) ??
      this.lackOf(setters, "changeover", [begins, setup > 0 ? start : begins])
    );
  }

  private lackOf(needs: Need[], purpose: Purpose, [from, to]: Stretch): Found {
    for (const need of from < to ? needs : []) {
      const jobs = this.occupation.shortages(this.slot, need, from, to).flatMap((block) => block.jobs ?? []);
      if (jobs.length > 0) return { cause: this.causeOf(need, purpose, "is free too briefly, because of"), jobs };
      // Work pauses for a crew, but a tool must be there throughout.
      const mustWait = this.isTool(need.resource) || purpose === "changeover";
      if (mustWait && this.occupation.absences(need, from, to).length > 0) {
        return { cause: this.causeOf(need, purpose, "is there too briefly") };
      }
    }
    return undefined;
  }

  private changeover(previous: Slot | undefined, next: Slot): { time: number; isForbidden?: boolean } {
    const { plan } = this;
    const { rules, floor } = plan;
    if (rules) return changeoverBetween(rules, previous && plan.runOf(previous), plan.runOf(next) as Run);
    const [from, to] = [previous, next].map((slot) => (slot ? floor.firstOf(slot.job) + slot.operation : NONE));
    return { time: floor.gap(plan.machineOf(next.lane), from, to) };
  }
}
