// Shares the time by which a job misses its date among causes, so that no tick counts twice and none is left out.
import type { Slot } from "../../engine/mending.ts";
import { DAY, HOUR, showSpan } from "../../model/dated/text.ts";
import { UNIT_LENGTH } from "../../model/dated/timeline.ts";
import { show, showList } from "../../model/input-error.ts";
import type { Stretch } from "../../model/stretches.ts";
import type { Reason } from "../reasons.ts";
import type { Block } from "./blocks.ts";
import type { Plan } from "./plan.ts";

export interface Cause extends Pick<Reason, "kind" | "resource"> {
  /** The jobs concerned follow them in the text, if there are any. */
  words: string;
  /** The operation that it holds up. */
  slot?: Slot;
}

interface Entry {
  cause: Cause;
  ticks: number;
  jobs: Set<number>;
}

const MOST_JOBS_LISTED = 50;
const MOST_JOBS_SHOWN = 6;

/** These count only time in which the machine works. */
const IN_WORKING_TIME: Reason["kind"][] = ["busy", "room", "changeover", "tool", "crew", "gap", "unpausable", "free"];

export class Account {
  private readonly entries = new Map<string, Entry>();

  constructor(private readonly plan: Plan) {}

  /** Without ticks, the cause is a remark. */
  add(cause: Cause, ticks = 0, jobs: Iterable<number> = []): void {
    const key = `${cause.slot?.operation} ${cause.words}`;
    const entry = this.entries.get(key) ?? { cause, ticks: 0, jobs: new Set() };
    this.entries.set(key, entry);
    entry.ticks += ticks;
    for (const job of jobs) if (entry.jobs.size <= MOST_JOBS_LISTED) entry.jobs.add(job);
  }

  /** Remarks first, and then the longest. */
  get reasons(): Reason[] {
    const rank = ({ ticks }: Entry): number => ticks || Number.MAX_VALUE;
    return [...this.entries.values()].sort((first, second) => rank(second) - rank(first)).map((one) => this.told(one));
  }

  /** Days of 24 hours would mislead about the hours of shifts. */
  private lengthOf(kind: Reason["kind"], ticks: number): string {
    const { timeline, dating } = this.plan.valid;
    if (!timeline || !dating?.calendar || !IN_WORKING_TIME.includes(kind)) return this.plan.span(ticks);
    const length = this.plan.time(ticks) * UNIT_LENGTH[timeline.unit];
    if (length < DAY) return this.plan.span(ticks);
    return `${Math.floor(length / HOUR)} h${length % HOUR > 0 ? ` ${showSpan(length % HOUR)}` : ""} of working time`;
  }

  private told({ cause: { kind, words, slot, resource }, ticks, jobs: indices }: Entry): Reason {
    const { plan } = this;
    const jobs = Array.from(indices, (job) => plan.valid.jobIds[job]);
    const names =
      jobs.length > MOST_JOBS_LISTED
        ? `${jobs.slice(0, MOST_JOBS_SHOWN).map(show).join(", ")} and many more`
        : showList(jobs, MOST_JOBS_SHOWN);
    const { operation, operationId } = slot ? plan.rows[slot.job][slot.operation] : ({} as Partial<Reason>);
    const place = slot && operation !== undefined ? `at ${plan.operationName(slot)}, ` : "";
    return {
      kind,
      text: `${place}${words}${jobs.length > 0 ? ` ${names}` : ""}${ticks > 0 ? `: ${this.lengthOf(kind, ticks)}` : ""}`,
      ...(ticks > 0 && { time: plan.time(ticks) }),
      ...(jobs.length > 0 && { jobs: jobs.slice(0, MOST_JOBS_LISTED) }),
      ...(operation !== undefined && { operation }),
      ...(operationId !== undefined && { operationId }),
      ...(resource !== undefined && { resource }),
    };
  }
}

/** Time that has no cause yet. Each tick goes to the first cause that claims it. */
export class Untold {
  /** `left` is in order and without overlap. */
  constructor(
    readonly account: Account,
    public left: Stretch[],
  ) {}

  /** Gives the cause the time within its blocks, which come in the order of their starts. O(blocks + stretches). */
  claim(cause: Cause, blocksWithin: (from: number, to: number) => Block[]): void {
    if (this.left.length === 0) return;
    const blocks = blocksWithin(this.left[0][0], (this.left.at(-1) as Stretch)[1]);
    const [rest, jobs]: [Stretch[], Set<number>] = [[], new Set()];
    let [first, ticks] = [0, 0];
    for (const [from, to] of this.left) {
      while (first < blocks.length && blocks[first].to <= from) first++;
      let time = from;
      for (let k = first; k < blocks.length && blocks[k].from < to; k++) {
        const block = blocks[k];
        if (block.to <= Math.max(from, block.from)) continue;
        if (block.jobs && jobs.size <= MOST_JOBS_LISTED) for (const job of block.jobs) jobs.add(job);
        if (block.from > time) rest.push([time, block.from]);
        const end = Math.max(time, Math.min(to, block.to));
        ticks += end - Math.max(time, block.from);
        time = end;
      }
      if (time < to) rest.push([time, to]);
    }
    this.left = rest;
    if (ticks > 0) this.account.add(cause, ticks, jobs);
  }

  claimWithin(cause: Cause, from: number, to: number, jobs?: number[]): void {
    this.claim(cause, () => [{ from, to, jobs }]);
  }

  claimRest(cause: Cause, jobs?: number[]): void {
    this.claimWithin(cause, -Infinity, Infinity, jobs);
  }

  /** Gives each stretch whole to the cause that is found for it, if any. */
  claimEach(find: (stretch: Stretch) => { cause: Cause; jobs?: number[] } | undefined): void {
    this.left = this.left.filter((stretch) => {
      const found = find(stretch);
      if (found) this.account.add(found.cause, stretch[1] - stretch[0], found.jobs);
      return !found;
    });
  }

  /** Takes out the time before `time`, to be told elsewhere. */
  takeBefore(time: number): Stretch[] {
    const before = this.left.filter(([from]) => from < time).map(([from, to]): Stretch => [from, Math.min(to, time)]);
    this.left = this.left.filter(([, to]) => to > time).map(([from, to]) => [Math.max(from, time), to]);
    return before;
  }
}
