// What a layout demands of the times. Every schedule that completes the layout keeps it all, and for a complete layout
// the network and the holds are all the rules.
import type { Need } from "../../../model/rules.ts";
import type { Plant } from "./end-cost.ts";
import { eventsOf, MAKESPAN, type StepEvents } from "./events.ts";
import { type Layout, type Load, mayRemount, type Option, staysMounted } from "./layout.ts";
import { leastChangeover } from "./least-changeover.ts";
import type { Hold } from "./overloads.ts";
import { ORIGIN, TimeNetwork } from "./time-network.ts";

const NO_OPTIONS: readonly Option[] = [];

export class Relaxation {
  readonly events: StepEvents[];
  readonly network: TimeNetwork;
  /** By resource. */
  holds: Hold[][] = [];
  /** The least that changeovers and running cost. */
  machineCost = 0;
  /** By step, for the first of a load: whether its changeover takes time and needs a tool or a crew. */
  readonly isSetupTimed: Uint8Array;

  constructor(
    private readonly plant: Plant,
    private readonly layout: Layout,
  ) {
    const { events, count } = eventsOf(plant.rules);
    this.events = events;
    this.network = new TimeNetwork(count, plant.horizon);
    this.isSetupTimed = new Uint8Array(events.length);
  }

  /** States the layout afresh. Returns false if it has no schedule. */
  build(): boolean {
    const { layout, network } = this;
    const { steps, resources, stations } = this.plant.rules;
    network.clear();
    this.holds = resources.map(() => []);
    this.machineCost = 0;
    const pending = stations.map((): Option[] => []);
    for (let step = 0; step < steps.length; step++) {
      if (layout.isPending(step)) for (const option of layout.options[step]) pending[option.mode.machine].push(option);
      if (layout.fates[steps[step].job] !== "runs") continue;
      if (layout.options[step].length === 0 || !this.addJobRules(step)) return false;
      if (!layout.placed[step]) this.addUnplaced(step);
    }
    for (let machine = 0; machine < stations.length; machine++) {
      const loads = layout.loads[machine];
      const isSequenced = stations[machine].kind !== "unlimited";
      const between = isSequenced && !layout.order ? pending[machine] : NO_OPTIONS;
      for (let slot = 0; slot < loads.length; slot++) {
        this.addWork(loads[slot], stations[machine].kind === "batches" ? pending[machine] : NO_OPTIONS);
        this.addChangeover(isSequenced && slot > 0 ? loads[slot - 1][0] : undefined, loads[slot][0], between);
      }
    }
    for (const { from, to, gap } of layout.gaps) network.addGap(from, to, gap);
    return network.propagate();
  }

  /** Returns false if the step waits for a rejected job. */
  private addJobRules(step: number): boolean {
    const { network, events, layout } = this;
    const { jobs, rules, horizon } = this.plant;
    const { job, release, pinStart, arcs } = rules.steps[step];
    const { start, end, waitEnd } = events[step];
    network.raise(start, release);
    if (pinStart >= 0) network.lower(start, pinStart);
    for (const { from, minWait, maxWait } of arcs) {
      const fate = layout.fates[rules.steps[from].job];
      if (fate === "rejected") return false;
      if (fate === "open") continue;
      const before = events[from];
      network.addGap(before.handover, start, minWait);
      network.addGap(start, before.end, -maxWait);
      if (before.handover === before.end) continue;
      network.addGap(before.end, end, minWait);
      if (waitEnd !== start) network.addGap(before.end, waitEnd, minWait);
    }
    if (waitEnd !== start) network.addGap(start, waitEnd, 0);
    if (step === jobs.operationStart[job + 1] - 1) {
      network.lower(end, Math.min(horizon, jobs.deadline[job]) - rules.tails[job]);
      if (rules.makespanWeight > 0) network.addGap(end, MAKESPAN, rules.tails[job]);
    }
    return true;
  }

  /** What holds in each of the step's modes. A batch may be longer than the step, and may be paid for already. */
  private addUnplaced(step: number): void {
    const { network, layout } = this;
    const { start, end, handover } = this.events[step];
    const options = layout.options[step];
    const { workCalendar } = options[0].mode;
    let [least, most, passed, opening, cost] = [Infinity, 0, Infinity, Infinity, Infinity];
    let isOneCalendar = true;
    for (const option of options) {
      const { mode } = option;
      const { kind, costRate } = this.plant.rules.stations[mode.machine];
      least = Math.min(least, mode.duration);
      most = Math.max(most, kind === "batches" ? Infinity : mode.duration);
      passed = Math.min(passed, mode.handover);
      opening = Math.min(opening, option.opening);
      cost = Math.min(cost, kind === "batches" ? 0 : costRate * mode.duration);
      isOneCalendar &&= mode.workCalendar === workCalendar;
    }
    const [calendar, { pausable }] = [layout.openings.calendars[workCalendar], options[0].step];
    network.raise(start, opening);
    if (isOneCalendar) network.addSpan({ start, end, calendar, least, most, pausable });
    else network.addGap(start, end, least);
    if (handover !== end) network.addGap(start, handover, passed);
    this.machineCost += cost;
  }

  /** Some of `joiners` may yet lengthen the batch. */
  private addWork(load: Load, joiners: readonly Option[]): void {
    const { network, events } = this;
    const { step, mode, position, opening } = load[0];
    const { start, end, handover } = events[position];
    let least = mode.duration;
    let { pausable } = step;
    for (let member = 1; member < load.length; member++) {
      least = Math.max(least, load[member].mode.duration);
      pausable &&= load[member].step.pausable;
      this.tie(start, events[load[member].position].start);
      this.tie(end, events[load[member].position].end);
    }
    let most = least;
    for (const other of joiners) if (other.step.family === step.family) most = Math.max(most, other.mode.duration);
    const calendar = this.layout.openings.calendars[mode.workCalendar];
    network.raise(start, opening);
    network.addSpan({ start, end, calendar, least, most, pausable });
    if (handover !== end) {
      network.addSpan({ start, end: handover, calendar, least: mode.handover, most: mode.handover, pausable });
    }
    if (least > 0) for (const need of mode.crews) this.hold(need, start, end, mode.workCalendar);
    this.machineCost += this.plant.rules.stations[mode.machine].costRate * least;
  }

  private addChangeover(previous: Option | undefined, next: Option, between: readonly Option[]): void {
    const { network, layout } = this;
    const { rules } = this.plant;
    const { mode, position } = next;
    const { start, end, setupStart, setupEnd } = this.events[position];
    const remount = layout.remounts[position];
    const { time, gap, cost } = leastChangeover(rules, previous, next, between, remount);
    const vacated = previous ? this.events[previous.position].end : ORIGIN;
    const delay = previous ? 0 : rules.stations[mode.machine].availableFrom;
    this.machineCost += cost;
    network.addGap(vacated, start, delay + gap);
    if (gap === Infinity) return;
    if (previous && this.mustStartApart(previous, next)) network.addGap(this.events[previous.position].start, start, 1);

    const isKnown = between.length === 0 && (remount !== undefined || !previous || !mayRemount(previous, next));
    const isTimed = time > 0 && mode.tools.length + mode.setters.length > 0;
    this.isSetupTimed[position] = Number(isTimed);
    if (setupStart !== start) {
      const calendar = layout.openings.calendars[mode.setupCalendar];
      const most = isKnown ? time : Infinity;
      network.addGap(vacated, setupStart, delay);
      if (time > 0) network.addSpan({ start: setupStart, end: setupEnd, calendar, least: time, most, pausable: true });
      else network.addGap(setupStart, setupEnd, 0);
      network.addGap(setupEnd, start, 0);
      if (isKnown && time === 0) network.addGap(start, setupStart, 0);
    }
    if (time > 0) for (const need of mode.setters) this.hold(need, setupStart, setupEnd, mode.setupCalendar);
    for (const need of mode.tools) {
      const stays = remount === false && previous && staysMounted(previous, next, need.resource);
      this.hold(need, stays ? vacated : isTimed ? setupStart : start, end, undefined, mode.duration === 0);
    }
  }

  /** Equal starts make one batch, and steps that tie in start and end count in the order of their positions. */
  private mustStartApart(previous: Option, next: Option): boolean {
    if (this.plant.rules.stations[next.mode.machine].kind === "batches") return true;
    return previous.mode.duration + next.mode.duration === 0 && previous.position > next.position;
  }

  private tie(one: number, other: number): void {
    this.network.addGap(one, other, 0);
    this.network.addGap(other, one, 0);
  }

  private hold({ resource, amount }: Need, start: number, end: number, pauses?: number, mayBeEmpty = false): void {
    const calendar = pauses === undefined ? undefined : this.layout.openings.calendars[pauses];
    this.holds[resource].push({ start, end, amount, calendar, mayBeEmpty });
  }
}
