// The parts of the cost that depend on the times. Each is a function of the distance between two events.
import { type EndCost, endCostOf, type Plant } from "./end-cost.ts";
import { Envelope } from "./envelope.ts";
import { MAKESPAN, type StepEvents } from "./events.ts";
import { type Gap, ORIGIN, type TimeNetwork } from "./time-network.ts";

/** In place of a job, for what comes on top of the aggregate. */
export const ON_TOP = -1;

export abstract class Term {
  /** The distance within the windows at which it costs least, and that cost, as of the last `survey`. */
  best = 0;
  least = 0;

  /** It counts while `job` and `awaited` both run. */
  constructor(
    readonly job: number,
    readonly awaited: number,
    readonly base: number,
    readonly event: number,
  ) {}

  distanceIn(times: Float64Array): number {
    return times[this.event] - times[this.base];
  }

  abstract at(distance: number): number;
  abstract survey(network: TimeNetwork, splits: readonly Gap[]): void;
  /** Rules out distances that cost more than `slack` above the least. */
  abstract limit(network: TimeNetwork, slack: number): void;
}

export class EndTerm extends Term {
  readonly envelope: Envelope;

  constructor(
    readonly cost: EndCost,
    end: number,
  ) {
    super(cost.job, cost.job, ORIGIN, end);
    this.envelope = new Envelope(cost);
  }

  at(end: number): number {
    return this.cost.at(end);
  }

  survey({ earliest, latest }: TimeNetwork): void {
    this.best = this.cost.cheapest(earliest[this.event], latest[this.event]);
    this.least = this.at(this.best);
  }

  limit(network: TimeNetwork, slack: number): void {
    const { event, cost, best, least } = this;
    network.raise(event, cost.firstWithin(network.earliest[event], best, least + slack));
    network.lower(event, cost.firstWithin(network.latest[event], best, least + slack));
  }
}

/** A price for each tick beyond `free`, which the distance is never below: a wait, or the makespan. */
export class RateTerm extends Term {
  constructor(
    [job, awaited]: [number, number],
    [base, event]: [number, number],
    readonly rate: number,
    private readonly free: number,
  ) {
    super(job, awaited, base, event);
  }

  at(distance: number): number {
    return this.rate * (distance - this.free);
  }

  survey({ earliest, latest }: TimeNetwork, splits: readonly Gap[]): void {
    this.best = Math.max(this.free, earliest[this.event] - latest[this.base]);
    for (const { from, to, gap } of splits) {
      if (from === this.base && to === this.event) this.best = Math.max(this.best, gap);
    }
    this.least = this.at(this.best);
  }

  limit(network: TimeNetwork, slack: number): void {
    network.addGap(this.event, this.base, -this.best - Math.floor(slack / this.rate));
  }
}

export function termsOf(plant: Plant, events: StepEvents[]): Term[] {
  const { steps, makespanWeight } = plant.rules;
  const terms: Term[] = [];
  for (const [step, { job, arcs }] of steps.entries()) {
    const { start, end, waitEnd } = events[step];
    const cost = endCostOf(plant, step);
    if (cost) terms.push(new EndTerm(cost, end));
    for (const { from, minWait, waitWeight } of arcs) {
      const before = events[from];
      const until = before.handover === before.end ? start : waitEnd;
      if (waitWeight > 0) terms.push(new RateTerm([job, steps[from].job], [before.end, until], waitWeight, minWait));
    }
  }
  if (makespanWeight > 0) terms.push(new RateTerm([ON_TOP, ON_TOP], [ORIGIN, MAKESPAN], makespanWeight, 0));
  return terms;
}
