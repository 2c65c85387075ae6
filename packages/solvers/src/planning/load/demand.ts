// The load that the orders ask for: each step as late as its dates allow, as if nothing else were in the plant.
import type { Activity, Usage } from "../../charts/load/usage.ts";
import { Calendar, calendarOf } from "../../model/calendar.ts";
import { ANY_MACHINE, type Tables } from "../../model/instance.ts";
import { LIMITS, requireAtMost } from "../../model/limits.ts";
import { operationsOf } from "../../model/problem.ts";
import { rulesOf } from "../../model/rule-tables.ts";
import type { Mode, Need, Rules } from "../../model/rules.ts";
import type { Stretch } from "../../model/stretches.ts";
import { tablesOf } from "../../model/tables.ts";
import { fromTicks, toTicks } from "../../model/time-grid.ts";
import type { ValidProblem } from "../../model/validate.ts";
import { LeastSetups } from "./least-setups.ts";
import { type Choice, shareOut } from "./sharing.ts";

/** Exports write dates such as 9999-12-31 for "no date". */
const FURTHEST_DATE = "3660 d";

interface Part extends Choice {
  step: number;
  mode: Mode;
  /** Its part of a full batch; 1 on any other machine. */
  fill: number;
}

/** `last` is the last tick for which the shifts must be laid out. O(modes log modes). */
export function demandOf(valid: ValidProblem): { usage: Usage; last: number } {
  const demand = new Demand(valid, rulesFor(valid, tablesOf(valid)));
  return { usage: demand.usage(), last: demand.last };
}

/** Any problem can be stated in the primitives of plant rules. */
function rulesFor(valid: ValidProblem, { rules, jobs, operations }: Tables): Rules {
  const count = operations.optionMachine.reduce((sum, id) => sum + (id === ANY_MACHINE ? valid.machines.length : 1), 0);
  requireAtMost(count, LIMITS.modes, "pairs of an operation and a machine for it, for a load without a plan");
  return rules ?? rulesOf(valid, jobs, operations);
}

class Demand {
  last = 0;
  private readonly calendars: Calendar[];
  /** By step: the earliest start, and the latest end, which is Infinity if nothing is due. */
  private readonly earliest: Float64Array;
  private readonly latest: Float64Array;

  constructor(
    private readonly valid: ValidProblem,
    private readonly rules: Rules,
  ) {
    this.calendars = rules.calendars.map((breaks) => new Calendar(breaks));
    this.earliest = Float64Array.from(rules.steps, ({ release }) => release);
    this.latest = this.ownDates();
    const ofJob = valid.problem.jobs.map((): number[] => []);
    for (const [step, { job }] of rules.steps.entries()) ofJob[job].push(step);
    const order = Array.from(valid.precedence.topologicalOrder).flatMap((job) => ofJob[job]);
    this.passForward(order);
    this.passBackward(order.reverse());
  }

  usage(): Usage {
    const { rules, valid } = this;
    const timeOf = (ticks: number): number => fromTicks(valid.grid, ticks);
    const inTime = ([from, to]: Stretch): Stretch => [timeOf(from), timeOf(to)];
    const breaks = rules.calendars.map((calendar) => calendar.map(inTime));
    const ids = valid.problem.resources?.map(({ id }) => String(id)) ?? [];
    const usesOf = (needs: Need[]): Activity["uses"] =>
      needs.map((need) => ({ ...need, resource: ids[need.resource] }));
    const setups = new LeastSetups(rules);
    const usage: Usage = { activities: [], holds: [] };
    for (const { step, mode, start, end, share, fill } of this.parts()) {
      const { machine, tools } = mode;
      const { availableFrom } = rules.stations[machine];
      const add = (what: Activity["kind"], ticks: Stretch, calendar: number, part: number, crews: Need[]): void => {
        const [stretch, uses] = [inTime(ticks), usesOf([...tools, ...crews])];
        usage.activities.push({ kind: what, machine, stretch, breaks: breaks[calendar], share: part, uses });
        for (const tool of usesOf(tools)) usage.holds.push({ ...tool, amount: tool.amount * part, stretch });
        this.last = Math.max(this.last, ticks[1]);
      };
      add("work", [start, end], mode.workCalendar, share * fill, mode.crews);
      const setup = setups.charge({ step: rules.steps[step], mode }, share, fill);
      if (setup < 1e-9) continue;
      const [calendar, length] = [this.calendars[mode.setupCalendar], Math.ceil(setup / share - 1e-9)];
      const from = calendar.firstStart(Math.max(availableFrom, calendar.begin(start, length)), 0);
      add("setup", [from, calendar.finish(from, length)], mode.setupCalendar, setup / length, mode.setters);
    }
    return usage;
  }

  /** In order of time. */
  private parts(): Part[] {
    const { machines, grid, problem } = this.valid;
    const calendars = machines.map(({ breaks }) => calendarOf(grid, breaks));
    const steps = this.rules.steps.map((_, step) => this.choicesOf(step));
    shareOut(steps, (machine, from, to) => {
      const { kind, availableFrom } = this.rules.stations[machine];
      const hours = calendars[machine].workWithin(Math.max(from, availableFrom), to);
      return kind === "unlimited" ? Infinity : hours * (problem.factories ?? 1);
    });
    return steps.flatMap((own) => own.filter(({ share }) => share > 0)).sort((a, b) => a.start - b.start);
  }

  private ownDates(): Float64Array {
    const { problem, grid, timeline } = this.valid;
    const furthest = timeline?.lengthOf(FURTHEST_DATE) ?? Infinity;
    const ticksOf = (date: number | Stretch = Infinity): number => {
      const time = typeof date === "number" ? date : date[1];
      return time > furthest ? Infinity : toTicks(grid, time);
    };
    const dates = problem.jobs.flatMap((job, index) => {
      const own = operationsOf(job).map(({ due }) => ticksOf(due));
      const end = Math.min(ticksOf(job.due), ticksOf(job.deadline)) - this.rules.tails[index];
      return own.with(-1, Math.min(own[own.length - 1], end));
    });
    return Float64Array.from(dates);
  }

  private startOn(step: number, mode: Mode, wish = -Infinity): number {
    const from = Math.max(wish, this.earliest[step], this.rules.stations[mode.machine].availableFrom);
    return this.calendars[mode.workCalendar].firstStart(from, 0);
  }

  /** By the quickest machine. */
  private passForward(order: number[]): void {
    const handovers = new Float64Array(order.length);
    for (const step of order) {
      const { arcs, modes, pinStart } = this.rules.steps[step];
      for (const { from, minWait } of Number.isNaN(pinStart) ? arcs : []) {
        this.earliest[step] = Math.max(this.earliest[step], handovers[from] + minWait);
      }
      const times = modes.map((mode) =>
        this.calendars[mode.workCalendar].finish(this.startOn(step, mode), mode.handover),
      );
      handovers[step] = times.reduce((first, time) => Math.min(first, time), times[0] ?? this.earliest[step]);
    }
  }

  private passBackward(order: number[]): void {
    const { steps } = this.rules;
    for (const step of order) {
      const { arcs, modes, pinStart } = steps[step];
      const end = this.latest[step];
      if (end === Infinity && Number.isNaN(pinStart)) continue;
      const start = Number.isNaN(pinStart)
        ? modes.reduce((last, mode) => Math.max(last, this.latestStartOn(step, mode)), -Infinity)
        : pinStart;
      for (const { from, minWait } of arcs) {
        // What follows the handover may run beside this step.
        const ends = steps[from].modes.map(({ workCalendar, duration, handover }) =>
          this.calendars[workCalendar].finish(start - minWait, duration - handover),
        );
        const allowed = ends.reduce((last, time) => Math.max(last, time), start - minWait);
        this.latest[from] = Math.min(this.latest[from], end - minWait, allowed);
      }
    }
  }

  private latestStartOn(step: number, { workCalendar, duration }: Mode): number {
    return this.calendars[workCalendar].begin(this.latest[step], duration);
  }

  /**
   * The machines that can be on time. If none can, those that can start before the quickest would end, so
   * that a machine that is down for a month gets none.
   */
  private choicesOf(step: number): Part[] {
    const { modes, pinStart, size } = this.rules.steps[step];
    const isDue = this.latest[step] < Infinity && Number.isNaN(pinStart);
    if (isDue) this.last = Math.max(this.last, this.latest[step]);
    const all = modes.map((mode) => {
      const start = this.startOn(step, mode, isDue ? this.latestStartOn(step, mode) : undefined);
      const end = this.calendars[mode.workCalendar].finish(start, mode.duration);
      const { kind, batchCapacity } = this.rules.stations[mode.machine];
      const fill = kind === "batches" ? size / batchCapacity : 1;
      return { step, mode, machine: mode.machine, start, end, fill, work: fill * mode.duration, share: 1 };
    });
    const soonest = all.reduce((first, { end }) => Math.min(first, end), Infinity);
    const inTime = isDue ? all.filter(({ end }) => end <= this.latest[step]) : [];
    return inTime.length > 0 ? inTime : all.filter(({ start, end }) => start < soonest || end === soonest);
  }
}
