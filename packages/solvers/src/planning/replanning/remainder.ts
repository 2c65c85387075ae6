// What is left to plan once some work is kept, as an instance of its own. The kept work shows in it only as windows, as
// the state of the machines and as periods of less capacity.
import { floatsOf, intsOf } from "../../model/columns.ts";
import { featuresOf } from "../../model/features.ts";
import { horizonOf } from "../../model/horizon.ts";
import type { Instance, Schedule, Tables } from "../../model/instance.ts";
import { placesOf } from "../../model/picking.ts";
import type { Arc, Mode, Rules, Station, Step } from "../../model/rules.ts";
import { setupTablesOf } from "../../model/setups.ts";
import type { Stretch } from "../../model/stretches.ts";
import { type Anchor, isBeyondRelease } from "./anchors.ts";
import type { Booked, Bookings } from "./bookings.ts";
import type { OldPlan, OldRow } from "./old-plan.ts";
import { inPlanOrder, type Wish } from "./order.ts";
import { slicedTables } from "./slicing.ts";
import type { Today } from "./today.ts";

/** The same jobs and steps for the board and, unless only the board can take them, for the other methods. */
export interface Views {
  board: Instance & { rules: Rules };
  plain?: Instance;
}

const fromZero = (breaks: Stretch[]): Stretch[] =>
  breaks[0]?.[0] < 0 ? breaks.filter(([, to]) => to > 0).map(([from, to]) => [Math.max(0, from), to]) : breaks;

/**
 * Its jobs and steps are those of today that are not kept, in their order. Stand-ins follow: for each anchor that is more
 * than a release a pinned job of one step, on a machine of their own, and one that is complete when the kept work is.
 */
export class Remainder {
  readonly views: Views;
  /** For each of its steps and jobs but the stand-ins, today's. */
  readonly positions: number[];
  readonly owners: number[];
  /** By job: 1 if the old plan has it and it can stay as it was. */
  readonly canStay: Uint8Array;
  /** Otherwise it rules out some plans, and its bounds and proofs are not today's. */
  isExact = true;
  /** By machine: the family whose tool has come off since its last kept run. */
  private readonly unmounted = new Map<number, number>();

  constructor(
    private readonly today: Today,
    private readonly old: OldPlan,
    private readonly kept: Bookings,
    readonly anchors: Anchor[],
  ) {
    const { whole, rules, valid } = today;
    this.positions = [...rules.steps.keys()].filter((position) => !kept.booked[position]);
    this.owners = [...new Set(this.positions.map((position) => rules.steps[position].job))];
    const stations = rules.stations.map((station, machine) => this.stationLeft(station, machine));
    const steps = this.stepsLeft();
    const tails = this.owners.map((job) => rules.tails[job]);
    this.addStandIns(steps, tails, stations.length);
    const hasStandIns = steps.length > this.positions.length;
    if (hasStandIns) stations.push({ ...STAND_IN_STATION, table: rules.changeovers.length });
    const left: Rules = {
      ...rules,
      steps,
      stations,
      tails: Float64Array.from(tails),
      changeovers: [...rules.changeovers, { ...setupTablesOf({}, valid.grid, 0), forbidden: new Uint8Array(0) }],
      resources: kept.stocks.map((stock) => stock.leftFrom(Math.max(0, today.now))),
      calendars: [...rules.calendars.map(fromZero), []],
    };
    const tables = slicedTables(whole, left, this);
    const instanceOf = <Own extends Tables>(own: Own): Own & Instance => {
      const { costScale, wholeCosts } = whole;
      return { ...own, costScale, wholeCosts, horizon: horizonOf(own), features: featuresOf(own) };
    };
    this.views = {
      board: instanceOf({ ...tables, setups: setupTablesOf({}, valid.grid, 0), rules: left }),
      plain: whole.rules || hasStandIns ? undefined : instanceOf(tables),
    };
    this.canStay = Uint8Array.from(tails, (_, job) =>
      Number(job < this.owners.length && this.mayStay(this.owners[job])),
    );
  }

  /** With the kept work, as a schedule of today's problem. Its cost is not known. */
  lifted({ operations, lanes, starts, ends, setupStarts, remounts }: Schedule): Schedule {
    const { steps } = this.today.rules;
    const firstStarts = new Map<number, number>();
    const rows = this.kept.booked
      .filter((run) => run !== undefined)
      .map(({ position, mode: { machine }, start, end, setupStart, remount }) => ({
        position,
        machine,
        start,
        end,
        setupStart,
        remount,
      }));
    operations.forEach((step, entry) => {
      const position = this.positions[step];
      if (position === undefined) return;
      const machine = lanes[entry];
      const start = starts[entry];
      if (!firstStarts.has(machine)) firstStarts.set(machine, start);
      const isUnmounted = firstStarts.get(machine) === start && this.unmounted.get(machine) === steps[position].family;
      const remount = isUnmounted || remounts?.[entry] === 1;
      rows.push({ position, machine, start, end: ends[entry], setupStart: setupStarts?.[entry] ?? NaN, remount });
    });
    const all = rows.sort(
      (first, second) => first.start - second.start || first.end - second.end || first.position - second.position,
    );
    return {
      operations: intsOf(all, ({ position }) => position),
      lanes: intsOf(all, ({ machine }) => machine),
      starts: floatsOf(all, ({ start }) => start),
      ends: floatsOf(all, ({ end }) => end),
      setupStarts: floatsOf(all, ({ setupStart }) => setupStart),
      remounts: Uint8Array.from(all, ({ remount }) => Number(remount)),
      cost: NaN,
    };
  }

  private stationLeft(station: Station, machine: number): Station {
    const { now, cut } = this.today;
    const last = this.kept.lastOn[machine];
    if (!last) return { ...station, availableFrom: Math.max(now, station.availableFrom) };
    const isContested = last.end === last.start && last.start >= cut && this.mightBeReadAhead(last, station);
    const availableFrom = Math.max(now, station.availableFrom, last.end + Number(isContested));
    this.isExact &&= !isContested;
    const { family } = last.step;
    const tools = family >= 0 ? last.mode.tools.filter(({ resource }) => this.isWantedAfter(last, resource)) : [];
    const isMounted = tools.every(({ resource, amount }) =>
      this.kept.stocks[resource].hasRoomFor([last.end, availableFrom, amount]),
    );
    if (!isMounted) this.unmounted.set(machine, family);
    this.isExact &&= isMounted;
    return {
      ...station,
      availableFrom,
      initialFamily: isMounted ? family : -1,
      initialClass: last.mode.setupClass,
      mounted: isMounted && tools.length > 0 ? tools : undefined,
    };
  }

  /** A tool stays on its machine only for a run of the same family that needs it too. */
  private isWantedAfter({ step: { family }, mode: { machine } }: Booked, tool: number): boolean {
    const needsIt = (mode: Mode): boolean =>
      mode.machine === machine && mode.tools.some(({ resource }) => resource === tool);
    const { steps } = this.today.rules;
    return this.positions.some((other) => steps[other].family === family && steps[other].modes.some(needsIt));
  }

  /** Whether other work at the instant of this run of no length would count as its mate, or as going before it. */
  private mightBeReadAhead({ position, mode: { machine } }: Booked, { kind }: Station): boolean {
    const isInstant = (other: number): boolean =>
      this.today.rules.steps[other].modes.some((mode) => mode.machine === machine && mode.duration === 0);
    return kind === "batches" || this.positions.some((other) => other < position && isInstant(other));
  }

  private stepsLeft(): Step[] {
    const { rules, cut } = this.today;
    const stepIndex = placesOf(this.positions, rules.steps.length);
    const jobIndex = placesOf(this.owners, rules.tails.length);
    const steps = this.positions.map((position): Step => {
      const step = rules.steps[position];
      const arcs: Arc[] = [];
      for (const arc of step.arcs) if (stepIndex[arc.from] >= 0) arcs.push({ ...arc, from: stepIndex[arc.from] });
      const { job, family, release, pinStart, pausable, size, modes } = step;
      // Spread and then given a home, each step would get a hidden class of its own, and all that reads them be slow.
      const own = Math.max(release, cut);
      return { job: jobIndex[job], family, release: own, pinStart, pausable, size, modes, arcs, home: undefined };
    });
    for (const { position, release } of this.anchors) {
      const step = steps[stepIndex[position]];
      step.release = Math.max(step.release, release);
    }
    this.inOldOrder().forEach(({ position, start, row }, rank) => {
      const { machine, workCalendar, duration } = row.mode as Mode;
      const end = this.today.calendars[workCalendar].finish(start, duration);
      const remount = row.given.remount ?? false;
      steps[stepIndex[position]].home = { machine, start, end, setupStart: row.setupStart, remount, rank };
    });
    return steps;
  }

  private inOldOrder(): (Wish & { row: OldRow })[] {
    const wishes: (Wish & { row: OldRow })[] = [];
    for (const position of this.positions) {
      const row = this.old.rows[position];
      if (row?.mode) wishes.push({ position, modes: [row.mode], start: row.start, row });
    }
    return inPlanOrder(this.today.rules, wishes);
  }

  /** A stand-in's tail takes its end back to 0, so that it has no say in the makespan. */
  private addStandIns(steps: Step[], tails: number[], machine: number): void {
    const { whole, rules } = this.today;
    const add = (start: number, end: number, completion: number): number => {
      const calendar = rules.calendars.length;
      const mode = {
        ...STAND_IN_MODE,
        machine,
        duration: end - start,
        workCalendar: calendar,
        setupCalendar: calendar,
      };
      const job = tails.push(completion - end) - 1;
      return (
        steps.push({
          job,
          family: -1,
          release: start,
          pinStart: start,
          pausable: true,
          size: 1,
          modes: [mode],
          arcs: [],
        }) - 1
      );
    };
    const anchors = this.anchors.filter(isBeyondRelease);
    const stepIndex = placesOf(this.positions, rules.steps.length);
    for (const { position, release, leastEnd, latestStart, waitWeight } of anchors) {
      const end = Math.max(0, leastEnd);
      const from = add(Math.min(end, Math.max(0, release)), end, 0);
      steps[stepIndex[position]].arcs.push({ from, minWait: 0, maxWait: latestStart - end, waitWeight });
    }
    if (rules.makespanWeight === 0) return;
    const completions = rules.tails.map(
      (tail, job) => (this.kept.booked[whole.jobs.operationStart[job + 1] - 1]?.end ?? -Infinity) + tail,
    );
    const makespan = completions.reduce((last, completion) => Math.max(last, completion), 0);
    if (makespan > 0) add(0, 0, makespan);
  }

  private mayStay(job: number): boolean {
    const { whole, cut } = this.today;
    let isInOldPlan = false;
    for (let position = whole.jobs.operationStart[job]; position < whole.jobs.operationStart[job + 1]; position++) {
      const [row, run] = [this.old.rows[position], this.kept.booked[position]];
      if (!row || run?.isUnderWay) continue;
      if (!row.mode || !row.isOnGrid || (run ? run.start !== row.start || run.mode !== row.mode : row.start < cut))
        return false;
      isInOldPlan = true;
    }
    return isInOldPlan;
  }
}

const STAND_IN_STATION: Omit<Station, "table"> = {
  kind: "unlimited",
  availableFrom: 0,
  batchCapacity: Infinity,
  costRate: 0,
  initialFamily: -1,
  initialClass: -1,
};

const STAND_IN_MODE = { handover: 0, setup: 0, setupClass: 0, tools: [], crews: [], setters: [] };
