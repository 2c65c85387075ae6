// From when each mode can start, whatever else runs, and which modes never can.
import { Calendar } from "../../../model/calendar.ts";
import { AMOUNT_MARGIN, changeoverBetween, type Mode, type Need, type Rules, type Step } from "../../../model/rules.ts";

/** O(modes), and O(families²) for each machine with forbidden successions. */
export class Openings {
  readonly calendars: Calendar[];
  /** The modes of step s are entries `firstMode[s]..firstMode[s + 1]` of `ticks`. */
  private readonly firstMode: Int32Array;
  private readonly ticks: Float64Array;

  constructor(private readonly rules: Rules) {
    const { steps, stations } = rules;
    this.calendars = rules.calendars.map((breaks) => new Calendar(breaks));
    this.firstMode = new Int32Array(steps.length + 1);
    for (let step = 0; step < steps.length; step++) {
      this.firstMode[step + 1] = this.firstMode[step] + steps[step].modes.length;
    }
    this.ticks = new Float64Array(this.firstMode[steps.length]);

    // A step is the first on its machine, or follows the end of one that is.
    const firstEnd = new Float64Array(stations.length).fill(Infinity);
    const firstStep = new Int32Array(stations.length);
    const secondEnd = firstEnd.slice();
    this.eachMode((step, mode, entry, position) => {
      this.ticks[entry] = this.fits(step, mode) ? this.startAsFirst(step, mode) : NaN;
      const end = this.ticks[entry] + mode.duration;
      if (end < firstEnd[mode.machine]) {
        secondEnd[mode.machine] = firstEnd[mode.machine];
        firstEnd[mode.machine] = end;
        firstStep[mode.machine] = position;
      } else if (end < secondEnd[mode.machine]) secondEnd[mode.machine] = end;
    });
    const barred = this.barredClasses();
    this.eachMode((step, mode, entry, position) => {
      const otherEnd = (firstStep[mode.machine] === position ? secondEnd : firstEnd)[mode.machine];
      const ownSetup = step.family < 0 ? mode.setup : 0;
      const asLater = ownSetup > 0 && !this.mayChangeOver(mode) ? Infinity : otherEnd + ownSetup;
      const isBarred = Number.isNaN(this.ticks[entry]) || barred[mode.machine]?.has(mode.setupClass);
      this.ticks[entry] = isBarred ? Infinity : Math.min(this.ticks[entry], asLater);
    });
  }

  /** For the step's mode at this position. Infinity if no schedule uses it. */
  of(step: number, mode: number): number {
    return this.ticks[this.firstMode[step] + mode];
  }

  private eachMode(visit: (step: Step, mode: Mode, entry: number, position: number) => void): void {
    let entry = 0;
    this.rules.steps.forEach((step, position) => {
      for (const mode of step.modes) visit(step, mode, entry++, position);
    });
  }

  private exist(needs: Need[]): boolean {
    for (const { resource, amount } of needs) {
      if (amount > this.rules.resources[resource].capacity + AMOUNT_MARGIN) return false;
    }
    return true;
  }

  private fits(step: Step, mode: Mode): boolean {
    if (step.size > this.rules.stations[mode.machine].batchCapacity + AMOUNT_MARGIN) return false;
    return mode.duration === 0 || (this.exist(mode.tools) && this.exist(mode.crews));
  }

  private mayChangeOver(mode: Mode): boolean {
    return this.exist(mode.tools) && this.exist(mode.setters);
  }

  private startAsFirst(step: Step, mode: Mode): number {
    const { time, isForbidden } = changeoverBetween(this.rules, undefined, { step, mode });
    if (isForbidden || (time > 0 && !this.mayChangeOver(mode))) return Infinity;
    return this.calendars[mode.setupCalendar].finish(this.rules.stations[mode.machine].availableFrom, time);
  }

  /** By machine: the classes of its steps to which no allowed successions lead from its initial one. */
  private barredClasses(): (Set<number> | undefined)[] {
    const { stations, changeovers } = this.rules;
    const barred = stations.map(({ table, initialClass }) =>
      initialClass >= 0 && changeovers[table].forbidden.length > 0 ? new Set<number>() : undefined,
    );
    if (barred.some(Boolean)) this.eachMode((_, { machine, setupClass }) => barred[machine]?.add(setupClass));
    barred.forEach((classes, machine) => {
      const { forbidden, classCount } = changeovers[stations[machine].table];
      const reached = [stations[machine].initialClass];
      for (const from of reached) {
        for (const to of classes ?? []) if (!forbidden[from * classCount + to] && classes?.delete(to)) reached.push(to);
      }
    });
    return barred;
  }
}
