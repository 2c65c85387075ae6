// A feasible plan, arranged for questions about it. Times are ticks.
import type { Slot } from "../engine/mending.ts";
import type { Calendar } from "../model/calendar.ts";
import { wordingOf } from "../model/dated/timeline.ts";
import type { DueTerms } from "../model/problem.ts";
import type { NumericClaim, ScheduleRow } from "../model/result.ts";
import { setupBefore } from "../model/setups.ts";
import { floorOf, type ShopFloor } from "../model/shop-floor.ts";
import { exactTicks, fromTicks, tickFrom, toTicks } from "../model/time-grid.ts";
import type { ValidProblem } from "../model/validate.ts";
import { dueOf, isDueByJob, rowsOf, slotsByJob, tailOf, tidy } from "./rows.ts";
import { earliestEndUnder, waitingCost } from "./under-rules.ts";

export class Plan {
  /** By job and operation. A rejected job has none. */
  readonly slots: Slot[][];
  readonly rows: ScheduleRow[][];
  readonly floor: ShopFloor;
  /** Work before this was kept from an earlier plan. */
  readonly frozenUntil: number;
  private readonly lanes: Slot[][] = [];
  private readonly changeoverStarts = new Map<Slot, number>();

  /** `slots` are by lane and then by time. */
  constructor(
    readonly valid: ValidProblem,
    readonly claim: NumericClaim,
    slots: Slot[],
    readonly cost: number,
  ) {
    this.slots = slotsByJob(valid, slots);
    const rows = rowsOf(valid, this.slots.flat(), claim.due);
    let taken = 0;
    this.rows = this.slots.map((own) => own.map(() => rows[taken++]));
    this.frozenUntil = claim.replan ? tickFrom(valid.grid, claim.replan.frozenUntil) : -Infinity;
    this.floor = floorOf(valid);
    for (const slot of slots) {
      this.lanes[slot.lane] ??= [];
      this.lanes[slot.lane].push(slot);
    }
  }

  costOf(job: number): number {
    if (this.rows[job].length === 0) return this.valid.problem.jobs[job].rejectCost as number;
    return tidy(this.rows[job].reduce((sum, row) => sum + row.cost, waitingCost(this.floor, this.slots, job)));
  }

  /** The job's last operation that is early or late. */
  missOf(job: number): Slot | undefined {
    return this.slots[job].findLast((_, k) => this.rows[job][k].earliness + this.rows[job][k].tardiness > 0);
  }

  /** The ticks from the slot's end to the moment that its date is for. */
  tailOf(slot: Slot): number {
    return isDueByJob(this.valid, slot) ? toTicks(this.valid.grid, tailOf(this.valid, slot.job)) : 0;
  }

  /** The first and last end at which the slot is on time. */
  dueOf(slot: Slot): [number, number] {
    const { grid, problem } = this.valid;
    const [from, to] = dueOf(this.valid, slot, this.claim.due) as [number, number];
    const ticksOf = problem.quoteDue ? exactTicks : toTicks;
    return [ticksOf(grid, from) - this.tailOf(slot), ticksOf(grid, to) - this.tailOf(slot)];
  }

  /** The job, or the operation, whose weights price the slot's end. */
  termsOf(slot: Slot): DueTerms {
    const job = this.valid.problem.jobs[slot.job];
    return isDueByJob(this.valid, slot) ? job : (job.operations?.[slot.operation] ?? job);
  }

  /** The earliest that the slot could end with the plant to itself and no changeovers. */
  earliestEnd({ job, operation: last }: Slot): number {
    const { rules } = this.floor.tables;
    if (rules) return earliestEndUnder(rules, this.floor.firstOf(job), last);
    const { problem, machines, grid } = this.valid;
    const { release = 0, pin, pausable } = problem.jobs[job];
    let end = toTicks(grid, Math.max(release, pin?.start ?? 0));
    for (const slot of this.slots[job].slice(0, last + 1)) {
      const ready = Math.max(0, end, this.frozenUntil);
      end = slot.start < this.frozenUntil ? slot.end : Infinity;
      if (end < Infinity) continue;
      for (const [lane, { availableFrom = 0 }] of machines.entries()) {
        const [duration, calendar] = [this.floor.durationOfStep(job, slot.operation, lane), this.calendarOf(lane)];
        if (duration === undefined) continue;
        const from = Math.max(ready, toTicks(grid, availableFrom));
        end = Math.min(end, calendar.finish(calendar.firstStart(from, pausable === false ? duration : 0), duration));
      }
    }
    return end;
  }

  /** `earliestEnd` in words, for the moment that the slot's date is for. */
  evenAlone(slot: Slot): string {
    const tail = this.tailOf(slot);
    return `even alone it cannot ${tail > 0 ? "be complete" : "end"} before ${this.when(this.earliestEnd(slot) + tail)}`;
  }

  on(lane: number): Slot[] {
    return this.lanes[lane] ?? [];
  }

  machineOf(lane: number): number {
    return lane % this.valid.machines.length;
  }

  calendarOf(lane: number): Calendar {
    return this.floor.calendars[this.machineOf(lane)];
  }

  /** The changeover before the slot at this position of the lane is taken to run just before it. */
  changeoverStart(lane: number, position: number): number {
    const { valid } = this;
    const [previous, slot] = [this.on(lane)[position - 1], this.on(lane)[position]];
    let start = this.changeoverStarts.get(slot);
    if (start === undefined) {
      const { time } = setupBefore(valid, valid.machines[this.machineOf(lane)], previous?.job, slot.job);
      start = time > 0 ? this.calendarOf(lane).begin(slot.start, toTicks(valid.grid, time)) : slot.start;
      this.changeoverStarts.set(slot, start);
    }
    return start;
  }

  time(ticks: number): number {
    return tidy(fromTicks(this.valid.grid, ticks));
  }

  when(ticks: number): string {
    return wordingOf(this.valid).showTime(this.time(ticks));
  }

  span(ticks: number): string {
    return wordingOf(this.valid).showSpan(this.time(ticks));
  }
}
