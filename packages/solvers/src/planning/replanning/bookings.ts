// The work that is kept, booked step by step in the order of time, each at the end of its machine. Times are ticks.
import type { Calendar } from "../../model/calendar.ts";
import { AMOUNT_MARGIN, changeoverBetween, type Mode, type Need, type Run } from "../../model/rules.ts";
import type { OldRow } from "./old-plan.ts";
import { type Hold, Stock } from "./stock.ts";
import type { Today } from "./today.ts";

export interface Booked extends Run {
  position: number;
  start: number;
  end: number;
  /** From here on, waits aside, the job's next step may follow. */
  handover: number;
  /** NaN where its row needs none. */
  setupStart: number;
  remount: boolean;
  /** It runs on from now, by its `actual`. */
  isUnderWay: boolean;
  /** It joins the last batch of its machine. */
  isMate: boolean;
  holds: [resource: number, hold: Hold][];
}

export class Bookings {
  /** By step. */
  readonly booked: (Booked | undefined)[];
  /** By machine: its last run, or the longest step of its last batch. */
  readonly lastOn: (Booked | undefined)[] = [];
  readonly stocks: Stock[];
  /** By machine: the size of its last batch. */
  private readonly loads: number[] = [];

  constructor(private readonly today: Today) {
    this.booked = new Array(today.rules.steps.length).fill(undefined);
    this.stocks = today.rules.resources.map((resource) => new Stock(resource));
  }

  /** A release of 0 is none, and only a dated plan has a past before time 0. */
  private get since(): number {
    return this.today.valid.timeline ? -Infinity : 0;
  }

  put(run: Booked): void {
    const { machine } = run.mode;
    this.booked[run.position] = run;
    this.loads[machine] = run.step.size + (run.isMate ? this.loads[machine] : 0);
    if (!run.isMate && this.today.rules.stations[machine].kind !== "unlimited") this.lastOn[machine] = run;
    for (const [resource, hold] of run.holds) this.stocks[resource].take(hold);
  }

  /** Undefined if the step cannot start then, after what is booked. `old` is its row in the old plan. */
  at(position: number, mode: Mode, start: number, old?: OldRow): Booked | undefined {
    const { rules, calendars } = this.today;
    const [step, calendar] = [rules.steps[position], calendars[mode.workCalendar]];
    const { since } = this;
    if (start < Math.max(step.release || since, rules.stations[mode.machine].availableFrom || since)) return undefined;
    const run = this.draft(position, mode, start, start, mode.duration);
    if (!run || calendar.firstStart(start, step.pausable ? 0 : calendar.workWithin(start, run.end)) !== start)
      return undefined;
    const keepsArcs = step.arcs.every(({ from, minWait, maxWait }) => {
      const { handover = Infinity, end = Infinity } = this.booked[from] ?? {};
      return start >= handover + minWait && run.end >= end + minWait && start <= end + maxWait;
    });
    if (!keepsArcs) return undefined;
    const isUnchanged = old?.start === start && old.mode === mode;
    return run.isMate ? run : this.withChangeover(run, isUnchanged ? old : undefined);
  }

  /** The same from `from` on, as soon as it can, but before `limit`. */
  soonest(position: number, mode: Mode, [from, limit]: number[], old?: OldRow): Booked | undefined {
    const { rules, calendars, now } = this.today;
    const [step, last] = [rules.steps[position], this.lastOn[mode.machine]];
    const [calendar, setupCalendar] = [calendars[mode.workCalendar], calendars[mode.setupCalendar]];
    const { kind, availableFrom } = rules.stations[mode.machine];
    let ready = Math.max(from, step.release, availableFrom);
    for (const arc of step.arcs) {
      const { handover = Infinity, end = Infinity } = this.booked[arc.from] ?? {};
      if (end === Infinity) return undefined;
      ready = Math.max(ready, handover + arc.minWait, calendar.begin(end + arc.minWait, mode.duration));
    }
    // It can start when it is ready, or a changeover after its machine or something that it needs has come free.
    const needs = [...mode.tools, ...mode.crews, ...mode.setters];
    const vacant = Math.max(now, availableFrom, last?.end ?? 0);
    const freed = needs.flatMap(({ resource }) => this.stocks[resource].after(now).map(([, to]) => to));
    const times = [false, true].map((remount) => changeoverBetween(rules, last, { step, mode }, remount).time);
    const starts = [vacant, ...freed.filter((time) => time > vacant && time < limit)]
      .flatMap((time) => [time, ...times.map((length) => setupCalendar.finish(time, length))])
      .map((time) => calendar.firstStart(Math.max(ready, time), step.pausable ? 0 : mode.duration));
    if (kind === "batches" && last && last.start >= ready) starts.push(last.start);
    for (const start of [...new Set([from, ...starts])].sort((first, second) => first - second)) {
      const run = start < limit ? this.at(position, mode, start, old) : undefined;
      if (run) return run;
    }
    return undefined;
  }

  /** Work that began at `start` and has `left` to go from now. Undefined if its machine or what it needs is taken. */
  underWay(position: number, mode: Mode, start: number, left: number): Booked | undefined {
    const run = this.draft(position, mode, start, this.today.now, left);
    return run && this.hasRoomFor(run.holds) ? { ...run, isUnderWay: true } : undefined;
  }

  /** When its changeover begins if the row stays, and is the next on its machine. */
  setupStartOf({ step: position, mode, start, setupStart, given }: OldRow): number {
    const { rules, calendars } = this.today;
    if (position === undefined || !mode) return start;
    const { time } = changeoverBetween(
      rules,
      this.lastOn[mode.machine],
      { step: rules.steps[position], mode },
      given.remount,
    );
    return time > 0 && setupStart <= start ? setupStart : calendars[mode.setupCalendar].begin(start, time);
  }

  /** With what its work needs, or in the machine's last batch. */
  private draft(position: number, mode: Mode, start: number, workStart: number, work: number): Booked | undefined {
    const { rules, calendars } = this.today;
    const [step, last, calendar] = [rules.steps[position], this.lastOn[mode.machine], calendars[mode.workCalendar]];
    const { kind, batchCapacity } = rules.stations[mode.machine];
    const end = calendar.finish(workStart, work);
    const handover = calendar.finish(workStart, Math.max(0, mode.handover - (mode.duration - work)));
    const run = { position, step, mode, start, end, handover, setupStart: NaN, remount: false, isUnderWay: false };
    if (kind === "batches" && last?.start === start) {
      const fits = this.loads[mode.machine] + step.size <= batchCapacity + AMOUNT_MARGIN;
      if (!fits || end > last.end || step.family !== last.step.family) return undefined;
      return { ...run, end: last.end, handover: last.end, isMate: true, holds: [] };
    }
    // Two runs of no length at one instant are read in the order of their steps.
    if (last && (start < last.end || (end === last.start && position < last.position))) return undefined;
    const holds = [
      ...holdsOf(mode.tools, [[workStart, end]]),
      ...holdsOf(mode.crews, openWithin(calendar, workStart, end)),
    ];
    return { ...run, isMate: false, holds };
  }

  /** A changeover lies in the past only as the old plan had it, and is then a fact if nothing before it has grown. */
  private withChangeover(run: Booked, old: OldRow | undefined): Booked | undefined {
    const { rules, calendars, now } = this.today;
    const { step, mode, start } = run;
    const [last, calendar] = [this.lastOn[mode.machine], calendars[mode.setupCalendar]];
    const { availableFrom } = rules.stations[mode.machine];
    const { mayHaveBegun, isFact } = old ? this.pastBefore(old) : { mayHaveBegun: false, isFact: !last };
    const isKin = last !== undefined && step.family >= 0 && last.step.family === step.family;
    for (const remount of isKin ? new Set([old?.given.remount ?? false, true]) : [false]) {
      const { time, isForbidden } = changeoverBetween(rules, last, run, remount);
      const given = old && old.setupStart <= start ? [old.setupStart] : [];
      for (const setupStart of time > 0 ? [...given, calendar.begin(start, time)] : [start]) {
        const setupEnd = calendar.finish(setupStart, time);
        const fits = !isForbidden && setupStart >= (last?.end ?? availableFrom) && setupEnd <= start;
        const isPast = setupStart < now;
        if (isPast && start >= now && !(mayHaveBegun && setupStart >= (availableFrom || this.since))) continue;
        const isFirstOrAfterGone = old?.previous?.step === undefined;
        if (!fits && !(isPast && isFact && (start < now || (isFirstOrAfterGone && setupEnd <= start)))) continue;
        // Where a job has gone from before it, the changeover that it has today is not the one that was made.
        const isAsMade = fits && old?.previous?.step === last?.position && (time === 0 || setupStart === given[0]);
        const since = (from: number): number => (isAsMade ? from : Math.max(from, Math.min(start, now)));
        const stays = ({ resource }: Need): boolean =>
          isKin && !remount && last.mode.tools.some((tool) => tool.resource === resource);
        const holds = [
          ...run.holds,
          ...mode.tools.flatMap((tool) =>
            holdsOf([tool], [[since(stays(tool) ? (last?.end ?? start) : setupStart), start]]),
          ),
          ...holdsOf(mode.setters, openWithin(calendar, since(setupStart), Math.min(start, setupEnd))),
        ];
        if (!this.hasRoomFor(holds)) continue;
        const isNeeded = fits ? mode.tools.length + mode.setters.length > 0 : start >= now;
        const isStated = time > 0 && (isNeeded || setupStart === given[0]);
        return { ...run, setupStart: isStated ? setupStart : NaN, remount, holds };
      }
    }
    return undefined;
  }

  private pastBefore({ previous }: OldRow): { mayHaveBegun: boolean; isFact: boolean } {
    if (previous?.step === undefined) {
      const isOver = (previous?.end ?? previous?.start ?? -Infinity) <= this.today.now;
      return { mayHaveBegun: isOver, isFact: isOver };
    }
    const { end = Infinity } = this.booked[previous.step] ?? {};
    return { mayHaveBegun: end <= this.today.now, isFact: end <= (previous.end ?? -Infinity) };
  }

  private hasRoomFor(holds: Booked["holds"]): boolean {
    return holds.every(([resource, hold]) => this.stocks[resource].hasRoomFor(hold));
  }
}

function holdsOf(needs: Need[], stretches: number[][]): Booked["holds"] {
  const real = stretches.filter(([from, to]) => from < to);
  return needs.flatMap(({ resource, amount }) =>
    real.map(([from, to]): [number, Hold] => [resource, [from, to, amount]]),
  );
}

function openWithin(calendar: Calendar, from: number, to: number): number[][] {
  const edges = [from, ...calendar.closedWithin(from, to).flat(), to];
  return edges.flatMap((edge, k) => (k % 2 === 0 ? [[edge, edges[k + 1]]] : []));
}
